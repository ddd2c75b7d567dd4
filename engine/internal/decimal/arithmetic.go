package decimal

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// MaxPlaces is the most decimal places that a Decimal has.
const MaxPlaces = maxExponent

// shortLimit is the least number with more than shortDigits.
const shortLimit = 1e18

// New returns digits × 10^exponent. Its errors are those of [Parse].
func New(digits int64, exponent int) (Decimal, error) {
	if digits >= shortLimit || digits <= -shortLimit || max(exponent, -exponent) > plainExponent {
		return Parse(strconv.FormatInt(digits, 10) + "e" + strconv.Itoa(exponent))
	}
	d := FromInt(digits)
	if digits != 0 {
		d.exponent += int32(exponent)
	}
	return d, nil
}

// FromScaled undoes [Decimal.Scaled]. It holds the size to no limit, so it is
// only for sums of Decimals, which stay below [Beyond].
func FromScaled(scaled *big.Int, places int) Decimal {
	padded := new(big.Int).Abs(scaled).String()
	digits := strings.TrimRight(padded, "0")
	if digits == "" {
		return Decimal{}
	}
	return fromDigits(digits, scaled.Sign() < 0, int32(len(padded)-len(digits)-places))
}

// Mul returns the exact product. Its errors are those of [Parse].
func Mul(a, b Decimal) (Decimal, error) {
	exponent := int(a.exponent + b.exponent)
	if !a.isLong() && !b.isLong() {
		if high, low := bits.Mul64(uint64(max(a.short, -a.short)), uint64(max(b.short, -b.short))); high == 0 && low < shortLimit {
			return New(a.short*b.short, exponent)
		}
	}
	product := a.Scaled(new(big.Int), -int(a.exponent))
	product.Mul(product, b.Scaled(new(big.Int), -int(b.exponent)))
	return Parse(product.String() + "e" + strconv.Itoa(exponent))
}

// Cmp returns -1, 0 or 1 as a is less than, equal to or greater than b.
func Cmp(a, b Decimal) int {
	if a.Sign() != b.Sign() {
		return cmp.Compare(a.Sign(), b.Sign())
	}
	places := max(a.Places(), b.Places())
	if x, ok := a.scaledShort(places); ok {
		if y, ok := b.scaledShort(places); ok {
			return cmp.Compare(x, y)
		}
	}
	return a.Scaled(new(big.Int), places).Cmp(b.Scaled(new(big.Int), places))
}

// Int returns d if it is a whole number of at most 18 digits.
func (d Decimal) Int() (value int64, ok bool) {
	if d.Places() > 0 {
		return 0, false
	}
	return d.scaledShort(0)
}

// scaledShort is Scaled for results of at most shortDigits.
func (d Decimal) scaledShort(places int) (value int64, ok bool) {
	value = d.short
	for range int(d.exponent) + places {
		if max(value, -value) >= shortLimit/10 {
			return 0, false
		}
		value *= 10
	}
	return value, !d.isLong()
}
