package input

import (
	"math"
	"math/big"
)

// Amount writes a sum of a problem's numbers, which is a decimal, in full.
func Amount(sum *big.Rat) string {
	places, _ := sum.FloatPrec()
	return sum.FloatString(places)
}

// Float returns the finite float64 nearest to value.
func Float(value *big.Rat) float64 {
	nearest, _ := value.Float64()
	return max(-math.MaxFloat64, min(math.MaxFloat64, nearest))
}
