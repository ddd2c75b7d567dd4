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

// safeBound rounds an exact bound to a float64 on the side where it stays valid.
func (p *Problem) safeBound(bound *big.Rat) float64 {
	nearest := nearestFloat(bound)
	side := new(big.Rat).SetFloat64(nearest).Cmp(bound)
	switch {
	case p.Maximize && side < 0:
		return math.Nextafter(nearest, math.MaxFloat64)
	case !p.Maximize && side > 0:
		return math.Nextafter(nearest, -math.MaxFloat64)
	}
	return nearest
}
