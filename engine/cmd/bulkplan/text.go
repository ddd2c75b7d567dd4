package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/width"
)

// lineWidth is where lists and help are wrapped.
const lineWidth = 100

// printable spells out the characters of a user's text that would steer a terminal.
func printable(text string) string {
	var shown strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for k, line := range lines {
		lines[k] = printable(line)
	}
	return strings.Join(lines, "\n")
}

// columnsOf returns how many columns text takes on a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// amount writes a number whose decimals end, such as a sum of a problem's numbers, in full.
func amount(value *big.Rat) string {
	places, _ := value.FloatPrec()
	return value.FloatString(places)
}

func isDecimal(value *big.Rat) bool {
	_, ends := value.FloatPrec()
	return ends
}

func float(value *big.Rat) float64 {
	nearest, _ := value.Float64()
	return max(-math.MaxFloat64, min(math.MaxFloat64, nearest))
}

// rounded keeps the whole part of a number, and decimals up to so many digits in all.
func rounded(value float64, digits int) string {
	size := math.Abs(value)
	if size == 0 {
		return "0"
	}
	if size >= 1e15 || size < 1e-6 {
		return strconv.FormatFloat(value, 'g', digits, 64)
	}
	text := strconv.FormatFloat(value, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// valueDigits is how many digits are shown of a value whose decimals do not end.
const valueDigits = 7

// decimal writes a value in full if its decimals end, and else rounded.
func decimal(value *big.Rat) string {
	if isDecimal(value) {
		return amount(value)
	}
	return rounded(float(value), valueDigits)
}

// exactly is [decimal] with the fraction after a rounded value.
func exactly(value *big.Rat) string {
	if isDecimal(value) {
		return amount(value)
	}
	return fmt.Sprintf("%s (exactly %s)", decimal(value), value.RatString())
}

func distance(a, b *big.Rat) *big.Rat {
	difference := new(big.Rat).Sub(a, b)
	return difference.Abs(difference)
}

// share returns " (4.2%)", or nothing if the whole is 0.
func share(part, whole float64) string {
	if whole == 0 {
		return ""
	}
	return " (" + rounded(100*math.Abs(part/whole), 3) + "%)"
}

func duration(elapsed time.Duration) string {
	switch {
	case elapsed < time.Millisecond:
		return "under 1 ms"
	case elapsed < time.Second:
		return fmt.Sprintf("%d ms", elapsed.Milliseconds())
	}
	return fmt.Sprintf("%.1f s", elapsed.Seconds())
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// numbered writes an assignment with its sources counted from 1.
func numbered(assignment []int) string { return strings.Trim(fmt.Sprint(fromOne(assignment)), "[]") }

func fromOne(indices []int) []int {
	numbers := make([]int, len(indices))
	for k, index := range indices {
		numbers[k] = index + 1
	}
	return numbers
}

func namesOf(indices []int, name func(int) string) []string {
	names := make([]string, len(indices))
	for k, index := range indices {
		names[k] = name(index)
	}
	return names
}

// mostListed is how many items a list or a table beside the plan shows. JSON has them all.
const mostListed = 12

// shortened counts the rest of a long list.
func shortened(items []string) []string {
	if len(items) <= mostListed+1 {
		return items
	}
	return append(items[:mostListed:mostListed], fmt.Sprintf("and %d more", len(items)-mostListed))
}
