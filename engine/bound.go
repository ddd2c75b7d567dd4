package engine

import (
	"math"
	"math/big"
)

// nearestFloat returns the finite float64 nearest to value.
func nearestFloat(value *big.Rat) float64 {
	nearest, _ := value.Float64()
	return max(-math.MaxFloat64, min(math.MaxFloat64, nearest))
}

// floatBelow returns the greatest float64 that is at most value.
func floatBelow(value *big.Rat) float64 {
	nearest := nearestFloat(value)
	if new(big.Rat).SetFloat64(nearest).Cmp(value) > 0 {
		return math.Nextafter(nearest, -math.MaxFloat64)
	}
	return nearest
}

// safeBound rounds an exact bound to a float64 on the side where it stays valid.
func (p *Problem) safeBound(bound *big.Rat) float64 {
	if p.Maximize {
		return 0 - floatBelow(new(big.Rat).Neg(bound))
	}
	return floatBelow(bound)
}

// tighter returns the better of two valid bounds.
func (p *Problem) tighter(a, b float64) float64 {
	if p.Maximize {
		return min(a, b)
	}
	return max(a, b)
}
