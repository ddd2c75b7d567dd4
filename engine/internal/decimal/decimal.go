// Package decimal holds exact decimal numbers, compactly enough for matrices
// of a million cells.
package decimal

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
	"unique"
)

const (
	// maxExponent limits both the size (10^100) and the decimal places (100),
	// which keeps every sum and product of a problem within float64's range.
	maxExponent = 100
	// beyondExponent gives a size that no sum of a problem's numbers reaches.
	beyondExponent = maxExponent + 20
	// shortDigits is how many digits always fit an int64.
	shortDigits = 18
)

var (
	errSyntax = errors.New("is not a number")
	errLarge  = errors.New("is too large: the limit is 1e100")
	errFine   = errors.New("has more than 100 decimal places")
)

// Decimal is digits × 10^exponent. The digits never end in zero, so equal
// numbers compare equal with ==. The zero value is 0.
type Decimal struct {
	short    int64                 // the digits, or only their sign when long is set
	long     unique.Handle[string] // the signed digits, when there are more than shortDigits
	exponent int32
}

// FromInt returns value as a Decimal.
func FromInt(value int64) Decimal {
	if value >= 1e18 || value <= -1e18 {
		parsed, _ := Parse(strconv.FormatInt(value, 10))
		return parsed
	}
	d := Decimal{short: value}
	for d.short != 0 && d.short%10 == 0 {
		d.short /= 10
		d.exponent++
	}
	return d
}

// Beyond returns a number above any sum of those that Parse accepts.
func Beyond() Decimal { return Decimal{short: 1, exponent: beyondExponent} }

// Parse reads an optional sign, digits with an optional point, and an optional
// exponent. An error's text completes a sentence that begins with the number.
func Parse(text string) (Decimal, error) {
	mantissa, exponent, err := cutExponent(text)
	if err != nil {
		return Decimal{}, err
	}
	mantissa, negative := cutSign(mantissa)
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if whole == "" && fraction == "" || !allDigits(whole) || !allDigits(fraction) {
		return Decimal{}, errSyntax
	}
	padded := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(padded, "0")
	if digits == "" {
		return Decimal{}, nil
	}
	exponent += int64(len(padded) - len(digits) - len(fraction))
	if order := exponent + int64(len(digits)) - 1; order > maxExponent || order == maxExponent && digits != "1" {
		return Decimal{}, errLarge
	}
	if exponent < -maxExponent {
		return Decimal{}, errFine
	}
	return fromDigits(digits, negative, int32(exponent)), nil
}

func fromDigits(digits string, negative bool, exponent int32) Decimal {
	d := Decimal{short: 1, exponent: exponent}
	switch {
	case len(digits) <= shortDigits:
		d.short, _ = strconv.ParseInt(digits, 10, 64)
	case negative:
		d.long = unique.Make("-" + digits)
	default:
		d.long = unique.Make(digits)
	}
	if negative {
		d.short = -d.short
	}
	return d
}

func cutExponent(text string) (mantissa string, exponent int64, err error) {
	at := strings.IndexAny(text, "eE")
	if at < 0 {
		return text, 0, nil
	}
	if digits, _ := cutSign(text[at+1:]); digits == "" || !allDigits(digits) {
		return "", 0, errSyntax
	}
	// Out of range, ParseInt returns the nearest limit, which Parse refuses in turn.
	exponent, _ = strconv.ParseInt(text[at+1:], 10, 48)
	return text[:at], exponent, nil
}

func cutSign(text string) (rest string, negative bool) {
	if rest, found := strings.CutPrefix(text, "-"); found {
		return rest, true
	}
	return strings.TrimPrefix(text, "+"), false
}

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return true
}

func (d Decimal) isLong() bool { return d.long != unique.Handle[string]{} }

// Sign returns -1, 0 or 1.
func (d Decimal) Sign() int { return int(max(-1, min(1, d.short))) }

// Places returns how many decimal places d needs.
func (d Decimal) Places() int { return max(0, -int(d.exponent)) }

// Scaled sets z to d × 10^places and returns z. Places is at least d.Places().
func (d Decimal) Scaled(z *big.Int, places int) *big.Int {
	if d.isLong() {
		z.SetString(d.long.Value(), 10)
	} else {
		z.SetInt64(d.short)
	}
	if shift := int(d.exponent) + places; shift > 0 {
		z.Mul(z, PowerOfTen(shift))
	}
	return z
}

var powersOfTen = func() (powers [beyondExponent + 2*maxExponent + 1]*big.Int) {
	powers[0] = big.NewInt(1)
	for i := 1; i < len(powers); i++ {
		powers[i] = new(big.Int).Mul(powers[i-1], big.NewInt(10))
	}
	return powers
}()

// PowerOfTen returns 10^n for n up to 320. The caller must not change it.
func PowerOfTen(n int) *big.Int { return powersOfTen[n] }

// Rat returns d as a new fraction.
func (d Decimal) Rat() *big.Rat {
	scaled := d.Scaled(new(big.Int), d.Places())
	if d.Places() == 0 {
		return new(big.Rat).SetInt(scaled)
	}
	return new(big.Rat).SetFrac(scaled, PowerOfTen(d.Places()))
}

// String writes every digit of d, without an exponent.
func (d Decimal) String() string {
	signed := strconv.FormatInt(d.short, 10)
	if d.isLong() {
		signed = d.long.Value()
	}
	if d.exponent >= 0 {
		return signed + strings.Repeat("0", int(d.exponent))
	}
	digits := strings.TrimPrefix(signed, "-")
	sign := signed[:len(signed)-len(digits)]
	digits = strings.Repeat("0", max(0, d.Places()+1-len(digits))) + digits
	point := len(digits) - d.Places()
	return sign + digits[:point] + "." + digits[point:]
}
