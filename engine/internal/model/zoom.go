package model

import (
	"math/big"
	"slices"
)

// fineGranule is the granule below which the margins of bounds can hide it.
const fineGranule = 1e-10

// IsTooFine reports whether floats cannot tell a tie from a better plan, and Zoom could.
func (m *Model) IsTooFine() bool {
	return m.IsLinear() && m.Granule > 0 && m.Granule < fineGranule && !m.IsRounded()
}

// Zoom returns the part of a linear model that has only the given routes, and in
// which every source with a price ships its whole supply, or its least load if the
// price is negative. Paying that price on each load then adds the same to all plans,
// so they keep their order. If the prices make the routes of each destination nearly
// tie, all that is left of the costs is what the floats could not see.
//
// It also returns a level of the new model that every plan better than v is at
// or below. Prices are in the terms of Cost, and inUse marks sources to require.
func (m *Model) Zoom(routes []int32, inUse []bool, prices []float64, v Value) (zoomed *Model, cutoff float64) {
	rules := m.Rules.Copy()
	clear(rules.Allowed)
	for _, route := range routes {
		rules.Allowed[route] = true
	}
	rules.Least, rules.Supply = slices.Clone(rules.Least), slices.Clone(rules.Supply)
	// Values are whole numbers here, so a better one is less by at least 1.
	whole, worst := make([]big.Int, m.Sources), new(big.Int).Sub(v.numerator, big.NewInt(1))
	for i, price := range prices {
		if rules.Required[i] = rules.Required[i] || inUse[i]; price != 0 {
			exact := big.NewFloat(price)
			exact.SetMantExp(exact, -m.costExponent).Int(&whole[i])
			load := rules.Supply[i]
			if price < 0 {
				load = rules.Least[i]
			}
			rules.Least[i], rules.Supply[i], rules.Required[i] = load, load, true
			worst.Add(worst, product(&whole[i], big.NewInt(load)))
		}
	}
	rules.capSupplies()
	exact := m.exact
	var paid big.Int
	exact.C = NewMatrix(len(rules.Allowed), func(route int, z *big.Int) {
		if z.SetInt64(0); rules.Allowed[route] {
			m.exact.C.At(route, z).Add(z, paid.Mul(&whole[route/m.Destinations], paid.SetInt64(m.Load[route])))
		}
	})
	// The sources in use are the same in all plans, so their charges can go.
	for i, used := range inUse {
		if used {
			worst.Sub(worst, exact.Charges.At(i, &paid))
		}
	}
	exact.Charges = Matrix{}
	zoomed = New(rules, exact)
	return zoomed, zoomed.LevelOf(zoomed.fraction(worst, big.NewInt(1)))
}

// capSupplies lowers each supply to what the required sources' least loads leave
// of the greatest total load, which no plan exceeds. Once all others must be full,
// that tells the last source its exact load, and its knapsack can hold it to that.
func (r *Rules) capSupplies() {
	heaviest := make([]int64, r.Destinations)
	for route, allowed := range r.Allowed {
		if j := route % r.Destinations; allowed {
			heaviest[j] = max(heaviest[j], r.Load[route])
		}
	}
	var unclaimed int64
	for _, load := range heaviest {
		unclaimed += load
	}
	claims := make([]int64, r.Sources)
	for i, required := range r.Required {
		if required {
			claims[i] = r.Least[i]
			unclaimed -= r.Least[i]
		}
	}
	for i, claim := range claims {
		r.Supply[i] = min(r.Supply[i], claim+max(0, unclaimed))
	}
	for route, load := range r.Load {
		r.Allowed[route] = r.Allowed[route] && load <= r.Supply[route/r.Destinations]
	}
}
