package model

import "math/big"

// amountBits is the width of the sum of all amounts, which leaves room to add a limit to it.
const amountBits = 61

// scaling holds amounts in the coarsest unit that keeps them whole, so a search
// is the same whichever unit the user chose. If that takes more than amountBits,
// they are rounded down, and their limits are loosened so that no plan is lost.
// An exact test must then reject what is gained.
type scaling struct {
	amounts []int64
	unit    big.Int
	rounded bool
}

// newScaling scales those of a matrix's first entries that matter. The others become 0.
func newScaling(exact Matrix, entries int, matters func(k int) bool) *scaling {
	s := &scaling{amounts: make([]int64, entries)}
	var total, z big.Int
	for k := range entries {
		if matters(k) {
			Absorb(&s.unit, exact.At(k, &z))
			total.Add(&total, &z)
		}
	}
	if s.unit.Sign() == 0 {
		s.unit.SetInt64(1)
	}
	if excess := z.Quo(&total, &s.unit).BitLen() - amountBits; excess > 0 {
		s.unit.Lsh(&s.unit, uint(excess))
		s.rounded = true
	}
	for k := range entries {
		if !matters(k) {
			continue
		}
		if exact.At(k, &z); z.IsInt64() && s.unit.IsInt64() {
			s.amounts[k] = z.Int64() / s.unit.Int64()
		} else {
			s.amounts[k] = z.Quo(&z, &s.unit).Int64()
		}
	}
	return s
}

// atMost scales an upper limit on amounts that add up to total. A sum of floors
// is at most the floor of the sum.
func (s *scaling) atMost(limit *big.Int, total int64) int64 {
	if scaled := new(big.Int).Quo(limit, &s.unit); scaled.IsInt64() {
		return min(total, scaled.Int64())
	}
	return total
}

// atLeast scales a lower limit on a sum of so many amounts. Rounding took less
// than a unit off each.
func (s *scaling) atLeast(limit *big.Int, amounts int) int64 {
	scaled := new(big.Int).Neg(limit)
	if scaled.Div(scaled, &s.unit).Neg(scaled); scaled.BitLen() > amountBits+1 {
		return 1 << (amountBits + 1)
	}
	if s.rounded {
		return max(0, scaled.Int64()-int64(amounts))
	}
	return scaled.Int64()
}

// evenUnits gives each source a unit of its own, if every destination then has
// one load, as when machines differ only in speed. Adding up the supplies then
// bounds as tightly as it does for demands.
func (r *Rules) evenUnits() {
	if r.unrounded != nil {
		return
	}
	units, demands := make([]int64, r.Counted), make([]int64, r.Destinations)
	for i := range units {
		loads := r.Load[i*r.Destinations:][:r.Destinations]
		for _, load := range loads {
			for load != 0 && units[i] != 1 {
				units[i], load = load, units[i]%load
			}
		}
		for j, load := range loads {
			if load != 0 && demands[j] != 0 && demands[j] != load/units[i] {
				return
			}
			demands[j] = max(demands[j], load/max(1, units[i]))
		}
	}
	for i, unit := range units {
		if unit > 1 {
			for route := i * r.Destinations; route < (i+1)*r.Destinations; route++ {
				r.Load[route] /= unit
			}
			r.Supply[i], r.Least[i] = r.Supply[i]/unit, (r.Least[i]+unit-1)/unit
		}
	}
}
