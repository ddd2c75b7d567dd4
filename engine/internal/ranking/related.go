package ranking

import (
	"math/big"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// related is the paper's related problem, with the objective Q = Σ(c + d·e) / F.
type related struct {
	// numerators holds c + d·e. Without f, divisors makes F = 1 by giving the
	// first destination's routes a 1.
	numerators, divisors model.Matrix
	// Q is unit × Σnumerators / Σdivisors, and F is divisorUnit × Σdivisors.
	unit, divisorUnit *big.Rat
}

func newRelated(rules *model.Rules, exact model.Coefficients, divisorUnit *big.Rat) *related {
	var term big.Int
	r := &related{divisors: exact.F, unit: exact.Unit, divisorUnit: divisorUnit}
	r.numerators = model.NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
		exact.D.At(route, z).Mul(z, exact.E.At(route, &term)).Add(z, exact.C.At(route, &term))
	})
	if !exact.F.Present() {
		r.divisors = model.NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
			if z.SetInt64(0); route%rules.Destinations == 0 {
				z.SetInt64(1)
			}
		})
	}
	return r
}

func (r *related) q(assignment []int32) *big.Rat {
	q := new(big.Rat).SetFrac(r.numerators.Sum(assignment), r.divisors.Sum(assignment))
	return q.Mul(q, r.unit)
}

// at returns the ordinary bulk problem of minimising Σ(c + d·e) − λ·F.
func (r *related) at(lambda *big.Rat, rules *model.Rules) *model.Model {
	ratio := new(big.Rat).Quo(lambda, r.unit)
	var term big.Int
	costs := model.NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
		r.numerators.At(route, z).Mul(z, ratio.Denom()).Sub(z, r.divisors.At(route, &term).Mul(&term, ratio.Num()))
	})
	unit := new(big.Rat).SetFrac(big.NewInt(1), ratio.Denom())
	unit.Mul(unit, r.unit).Mul(unit, r.divisorUnit)
	return model.New(rules, model.Coefficients{C: costs, Unit: unit})
}
