package model

import (
	"math/big"
	"math/bits"
)

// wideBits is the size of the largest cost that Wide sums without overflow, for any number of destinations.
const wideBits = 96

// Wide is a whole number of 128 bits.
type Wide struct {
	high int64
	low  uint64
}

// Plus returns the sum.
func (a Wide) Plus(b Wide) Wide {
	low, carry := bits.Add64(a.low, b.low, 0)
	return Wide{a.high + b.high + int64(carry), low}
}

// Less reports whether a is less than b.
func (a Wide) Less(b Wide) bool { return a.high < b.high || a.high == b.high && a.low < b.low }

// IsLinear reports whether a plan's value is its C alone.
func (o *Objective) IsLinear() bool { return !o.exact.D.Present() && !o.exact.F.Present() }

// HasWideCosts reports whether plans are in the order of their sums of WideCost and WideCharge.
func (o *Objective) HasWideCosts() bool {
	return o.IsLinear() && o.exact.C.bits <= wideBits && o.exact.Charges.bits <= wideBits
}

// WideCost returns a route's exact c.
func (o *Objective) WideCost(route int32) Wide { return o.exact.C.wideAt(int(route)) }

// WideCharge returns a source's exact charge.
func (o *Objective) WideCharge(source int) Wide { return o.exact.Charges.wideAt(source) }

func (m Matrix) wideAt(route int) Wide {
	if m.wide == nil {
		if m.narrow == nil {
			return Wide{}
		}
		return Wide{m.narrow[route] >> 63, uint64(m.narrow[route])}
	}
	var high, low big.Int
	high.Rsh(&m.wide[route], 64)
	return Wide{high.Int64(), low.Sub(&m.wide[route], low.Lsh(&high, 64)).Uint64()}
}
