package engine

import (
	"fmt"
	"math/big"

	"github.com/bulkplan/bulkplan/engine/internal/decimal"
)

// Number is an exact decimal: 0.1 is one tenth. Its size is at most 1e100, and
// it has at most 100 decimal places. The zero value is 0, and equal numbers
// compare equal with ==.
type Number struct{ value decimal.Decimal }

// Int returns a whole number as a Number.
func Int(value int64) Number { return Number{decimal.FromInt(value)} }

// Ints returns whole numbers as a row of Numbers.
func Ints(values ...int64) []Number {
	row := make([]Number, len(values))
	for i, value := range values {
		row[i] = Int(value)
	}
	return row
}

// unlimitedText is how [Unlimited] is written.
const unlimitedText = "unlimited"

// Unlimited returns the Number that stands for no limit, which is null in
// instance JSON. Its value is above any sum of other Numbers.
func Unlimited() Number { return Number{decimal.Beyond()} }

// IsUnlimited reports whether n is [Unlimited].
func (n Number) IsUnlimited() bool { return n == Unlimited() }

// ParseNumber reads a decimal such as "12", "-0.25" or "1.5e3".
func ParseNumber(text string) (Number, error) {
	value, err := decimal.Parse(text)
	if err != nil {
		return Number{}, fmt.Errorf("%.40q %w", text, err)
	}
	return Number{value}, nil
}

// Sign returns -1, 0 or 1.
func (n Number) Sign() int { return n.value.Sign() }

// Cmp returns -1, 0 or 1 as n is less than, equal to or greater than other.
func (n Number) Cmp(other Number) int { return decimal.Cmp(n.value, other.value) }

// Rat returns the number as a new fraction.
func (n Number) Rat() *big.Rat { return n.value.Rat() }

// String writes every digit of the number, without an exponent, or "unlimited".
func (n Number) String() string {
	if n.IsUnlimited() {
		return unlimitedText
	}
	return n.value.String()
}

// MarshalText implements [encoding.TextMarshaler].
func (n Number) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (n *Number) UnmarshalText(text []byte) (err error) {
	if string(text) == unlimitedText {
		*n = Unlimited()
		return nil
	}
	*n, err = ParseNumber(string(text))
	return err
}

// AppendBinary implements [encoding.BinaryAppender]. The encoding is for passing
// numbers between copies of one build, not for storing them.
func (n Number) AppendBinary(buffer []byte) ([]byte, error) { return n.value.Append(buffer), nil }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (n *Number) UnmarshalBinary(data []byte) (err error) {
	if n.value, err = decimal.Decode(data); err != nil {
		return fmt.Errorf("the encoded number %w", err)
	}
	return nil
}

// amountText writes a sum of Numbers, which is a decimal, in full.
func amountText(amount *big.Rat) string {
	places, _ := amount.FloatPrec()
	return amount.FloatString(places)
}

// sumAsNumber returns a sum of Numbers as one, for a problem that stays within the engine.
func sumAsNumber(amount *big.Rat) Number {
	places, _ := amount.FloatPrec()
	digits := new(big.Int).Mul(amount.Num(), decimal.PowerOfTen(places))
	return Number{decimal.FromScaled(digits.Quo(digits, amount.Denom()), places)}
}
