// Package figure writes numbers and lists for people to read.
package figure

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
)

const (
	// shownDigits is the least number of significant digits that rounding keeps.
	shownDigits = 5
	// Outside these sizes a number is easier to read with an exponent.
	tiny, huge = 1e-7, 1e18
)

// Decimal writes a value with its thousands grouped, rounded to five significant
// digits or two decimal places, whichever keeps more.
func Decimal(value *big.Rat) string {
	size := math.Abs(Float(value))
	if value.Sign() == 0 {
		return "0"
	}
	if size < tiny || size >= huge {
		return minus(new(big.Float).SetRat(value).Text('g', shownDigits))
	}
	places := max(2, shownDigits-1-int(math.Floor(math.Log10(size))))
	if needed, finite := value.FloatPrec(); finite {
		places = min(places, needed)
	}
	return Grouped(value.FloatString(places))
}

// Rounded reports whether [Decimal] leaves out digits of the value.
func Rounded(value *big.Rat) bool { return Decimal(value) != Exact(value) }

// Exact writes a value in full: as a decimal if it is one, or else as a fraction.
func Exact(value *big.Rat) string {
	if places, finite := value.FloatPrec(); finite {
		return Grouped(value.FloatString(places))
	}
	return minus(value.RatString())
}

// Fraction writes a value as a short fraction with its decimal, "27/11 ≈ 2.4545",
// or as the decimal alone.
func Fraction(value *big.Rat) string {
	const longest = 13
	fraction := minus(value.RatString())
	switch {
	case value.IsInt() || len(fraction) > longest:
		return Decimal(value)
	case Rounded(value):
		return fraction + " ≈ " + Decimal(value)
	}
	return fraction + " = " + Decimal(value)
}

// Signed is [Decimal] with a plus before a positive value.
func Signed(value *big.Rat) string {
	if value.Sign() > 0 {
		return "+" + Decimal(value)
	}
	return Decimal(value)
}

// Approximate is [Decimal] for a finite float.
func Approximate(value float64) string {
	shortest, ok := new(big.Rat).SetString(strconv.FormatFloat(value, 'g', -1, 64))
	if !ok {
		return "–"
	}
	return Decimal(shortest)
}

// Bound writes a finite bound rounded down, or up if it is an upper one, so that it stays true.
func Bound(value float64, upper bool) string {
	if value == 0 {
		return "0"
	}
	exponent := int(math.Floor(math.Log10(math.Abs(value)))) - shownDigits + 1
	if math.Abs(value) < huge {
		exponent = min(exponent, -2)
	}
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(exponent))
	units := new(big.Rat).SetFloat64(value)
	units.Quo(units, unit)
	whole := new(big.Int).Div(units.Num(), units.Denom())
	if upper && !units.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	return Decimal(unit.Mul(unit, new(big.Rat).SetInt(whole)))
}

// shortDigits is how many significant digits fit a cell of the heat map.
const shortDigits = 3

// Short writes a value that is not negative in a few characters, such as "12.3k".
func Short(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', shortDigits, 64), 64)
	for k, suffix := range []string{"", "k", "M", "G"} {
		if scaled := value / math.Pow10(3*k); scaled < 1000 {
			return strconv.FormatFloat(scaled, 'g', shortDigits, 64) + suffix
		}
	}
	return strconv.FormatFloat(value, 'g', shortDigits, 64)
}

// ShortBound is [Short] for a lower bound, which it rounds down.
func ShortBound(value float64) string {
	if value <= 0 {
		return "0"
	}
	unit := math.Pow10(int(math.Floor(math.Log10(value))) - shortDigits + 1)
	return Short(math.Floor(value/unit) * unit)
}

// Float returns the finite float nearest to a value.
func Float(value *big.Rat) float64 {
	nearest, _ := value.Float64()
	return max(-math.MaxFloat64, min(math.MaxFloat64, nearest))
}

// Grouped puts commas between the thousands of a plain decimal.
func Grouped(decimal string) string {
	digits, negative := strings.CutPrefix(decimal, "-")
	whole := strings.IndexByte(digits+".", '.')
	for at := whole - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if negative {
		return "−" + digits
	}
	return digits
}

func minus(text string) string { return strings.Replace(text, "-", "−", 1) }

// Percent writes a part of a whole, or "" if the whole is 0.
func Percent(part, whole float64) string {
	share := math.Abs(100 * part / whole)
	switch {
	case whole == 0:
		return ""
	case share == 0:
		return "0%"
	case share < 0.01:
		return "under 0.01%"
	case share < 10:
		return strconv.FormatFloat(share, 'f', 2, 64) + "%"
	}
	return Grouped(strconv.FormatFloat(share, 'f', 1, 64)) + "%"
}

// Duration writes a time as "12 ms", "3.4 s" or "2 min 5 s".
func Duration(d time.Duration) string {
	switch seconds := int(d.Seconds()); {
	case d < time.Second:
		return fmt.Sprintf("%d ms", max(1, d.Milliseconds()))
	case d < time.Minute:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", d.Seconds()), ".0") + " s"
	case seconds%60 == 0:
		return fmt.Sprintf("%d min", seconds/60)
	default:
		return fmt.Sprintf("%d min %d s", seconds/60, seconds%60)
	}
}

// Count writes "1 plan" or "1,200 plans".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(strconv.Itoa(n)) + " " + noun
}

// List names the first few of n things, and counts the rest.
func List(n, few int, name func(int) string) string {
	var names []string
	for k := range min(n, few) {
		names = append(names, name(k))
	}
	if n > few {
		return strings.Join(names, ", ") + " and " + Grouped(strconv.Itoa(n-few)) + " more"
	}
	return strings.Join(names, ", ")
}

// Sentence gives an error's text a capital letter and a full stop.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if first := text[0]; 'a' <= first && first <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?") {
		text += "."
	}
	return text
}

// Ordinal writes "1st", "12th" or "23rd".
func Ordinal(n int) string {
	suffix := "th"
	if last := n % 10; 1 <= last && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}
