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
	// charges is by source, and counts in Q as it does in P.
	charges model.Matrix
	// Q is unit × Σnumerators / Σdivisors, and F is divisorUnit × Σdivisors.
	unit, divisorUnit *big.Rat
}

// newRelated takes the coefficients before destinations are merged, as the products are of the problem's own routes.
func newRelated(rules *model.Rules, layout model.Layout, exact model.Coefficients, divisorUnit *big.Rat) *related {
	var term big.Int
	r := &related{divisors: layout.Merge(exact.F, layout.Sources), charges: exact.Charges, unit: exact.Unit, divisorUnit: divisorUnit}
	r.numerators = layout.Merge(model.NewMatrix(layout.Sources*len(layout.Merged), func(route int, z *big.Int) {
		exact.D.At(route, z).Mul(z, exact.E.At(route, &term)).Add(z, exact.C.At(route, &term))
	}), layout.Sources)
	if !exact.F.Present() {
		r.divisors = model.NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
			if z.SetInt64(0); route%rules.Destinations == 0 {
				z.SetInt64(1)
			}
		})
	}
	return r
}

func (r *related) q(rules *model.Rules, assignment []int32) *big.Rat {
	numerator := r.numerators.Sum(assignment)
	for i, used := range rules.InUse(assignment) {
		if used {
			numerator.Add(numerator, r.charges.At(i, new(big.Int)))
		}
	}
	q := new(big.Rat).SetFrac(numerator, r.divisors.Sum(assignment))
	return q.Mul(q, r.unit)
}

// at returns the ordinary bulk problem of minimising Σ(c + d·e) − λ·F.
func (r *related) at(lambda *big.Rat, rules *model.Rules) *model.Model {
	ratio := new(big.Rat).Quo(lambda, r.unit)
	var term big.Int
	costs := model.NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
		r.numerators.At(route, z).Mul(z, ratio.Denom()).Sub(z, r.divisors.At(route, &term).Mul(&term, ratio.Num()))
	})
	charges := model.NewMatrix(rules.Sources, func(source int, z *big.Int) { r.charges.At(source, z).Mul(z, ratio.Denom()) })
	unit := new(big.Rat).SetFrac(big.NewInt(1), ratio.Denom())
	unit.Mul(unit, r.unit).Mul(unit, r.divisorUnit)
	return model.New(rules, model.Coefficients{C: costs, Charges: charges, Unit: unit})
}
