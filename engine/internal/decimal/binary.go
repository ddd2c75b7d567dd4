package decimal

import "encoding/binary"

// asText starts the encoding of a number that is long or near a limit. Other
// encodings start with their exponent, as a signed byte of at most plainExponent.
const (
	asText        = 0x7f
	beyondMark    = '*' // after asText, in place of the digits
	plainExponent = maxExponent - shortDigits
)

// Append adds a compact encoding of d to a buffer.
func (d Decimal) Append(buffer []byte) []byte {
	if d == Beyond() {
		return append(buffer, asText, beyondMark)
	}
	if d.isLong() || max(d.exponent, -d.exponent) > plainExponent {
		return append(append(buffer, asText), d.String()...)
	}
	return binary.AppendVarint(append(buffer, byte(d.exponent)), d.short)
}

// Decode reads what Append wrote.
func Decode(data []byte) (Decimal, error) {
	if len(data) < 2 {
		return Decimal{}, errSyntax
	}
	if string(data) == string([]byte{asText, beyondMark}) {
		return Beyond(), nil
	}
	if data[0] == asText {
		return Parse(string(data[1:]))
	}
	digits, size := binary.Varint(data[1:])
	d := Decimal{short: digits, exponent: int32(int8(data[0]))}
	canonical := d == Decimal{} || digits%10 != 0 && digits < 1e18 && digits > -1e18
	if size != len(data)-1 || !canonical || max(d.exponent, -d.exponent) > plainExponent {
		return Decimal{}, errSyntax
	}
	return d, nil
}
