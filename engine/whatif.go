package engine

import "math/big"

// Alternative says how much worse than the best plan a route makes things.
type Alternative struct {
	Route Route
	// Infeasible reports that no plan uses the route. The other fields are then zero.
	Infeasible bool
	// Regret is how much worse the best plan through the route is, exactly. It
	// is never negative, and nil while it is not proven.
	Regret *big.Rat
	// AtLeast is a lower bound on the regret, proven or not.
	AtLeast float64
}

// SupplyStep is an amount of extra supply at which the best plan improves.
type SupplyStep struct {
	// Extra is the least addition to the source's supply that allows Plan's value.
	Extra *big.Rat
	// Gain is how much better Plan is than the best plan without it.
	Gain *big.Rat
	Plan Plan
}

// SupplyCurve says what more supply at one source would gain.
type SupplyCurve struct {
	// Steps is ordered by Extra. If Complete and empty, more supply gains nothing.
	Steps []SupplyStep
	// Complete is false if time ran out. Each step is then a real plan, but
	// steps may be missing, and less supply may gain as much.
	Complete bool
}
