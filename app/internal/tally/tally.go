// Package tally counts and groups what a plan does.
package tally

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// Served lists the destinations of each source.
func Served(plan *engine.Plan) [][]int {
	served := make([][]int, len(plan.Loads))
	for j, i := range plan.Assignment {
		if i != engine.LeftOut {
			served[i] = append(served[i], j)
		}
	}
	return served
}

// Load returns what a route takes from its source. Leaving out takes nothing.
func Load(p *engine.Problem, route engine.Route) engine.Number {
	switch {
	case route.Source == engine.LeftOut:
		return engine.Number{}
	case p.Load != nil:
		return p.Load[route.Source][route.Destination]
	}
	return p.Demand[route.Destination]
}

// Cost returns what a route adds to C. For leaving out, that is the penalty, taken off when maximising.
func Cost(p *engine.Problem, route engine.Route) *big.Rat {
	if route.Source != engine.LeftOut {
		return p.C[route.Source][route.Destination].Rat()
	}
	penalty := new(big.Rat)
	if p.Unserved != nil {
		penalty = p.Unserved[route.Destination].Rat()
	}
	if p.Maximize {
		penalty.Neg(penalty)
	}
	return penalty
}

// Options lists the sources that a destination may have, the cheapest first, and then [engine.LeftOut] if that is allowed.
func Options(p *engine.Problem, destination int) (sources []int) {
	for i := range p.Supply {
		if (p.Forbidden == nil || !p.Forbidden[i][destination]) && !slices.Contains(p.Ban, engine.Route{Source: i, Destination: destination}) {
			sources = append(sources, i)
		}
	}
	slices.SortStableFunc(sources, func(a, b int) int {
		if p.Maximize {
			a, b = b, a
		}
		return p.C[a][destination].Cmp(p.C[b][destination])
	})
	if p.MayLeaveOut(destination) {
		sources = append(sources, engine.LeftOut)
	}
	return sources
}

// HasChoices reports whether a problem's costs are people's choices.
func HasChoices(p *engine.Problem) bool { return p.Pricing != nil && p.Pricing.Basis == engine.Choices }

// Choice returns which choice a route is, from 1, in a problem that [HasChoices].
func Choice(p *engine.Problem, route engine.Route) int {
	rank := p.Pricing.Cells[route.Source][route.Destination].Rat()
	return int(new(big.Int).Quo(rank.Num(), rank.Denom()).Int64())
}

// Share is how many got one choice.
type Share struct{ Choice, Count int }

// Choices counts those who got their first, second, … choice. It lists the
// first few even if nobody got them, provided that somebody made them.
func Choices(p *engine.Problem, plan *engine.Plan) (shares []Share) {
	const alwaysListed = 3
	counts := map[int]int{}
	for j, i := range plan.Assignment {
		if i != engine.LeftOut {
			counts[Choice(p, engine.Route{Source: i, Destination: j})]++
		}
	}
	for choice := 1; choice <= alwaysListed; choice++ {
		made := func(ranks []engine.Number) bool { return slices.Contains(ranks, engine.Int(int64(choice))) }
		if slices.ContainsFunc(p.Pricing.Cells, made) {
			counts[choice] += 0
		}
	}
	for choice, count := range counts {
		shares = append(shares, Share{choice, count})
	}
	slices.SortFunc(shares, func(a, b Share) int { return a.Choice - b.Choice })
	return shares
}

// Names names the ends of routes, as [engine.Problem] does.
type Names interface {
	SourceName(source int) string
	DestinationName(destination int) string
}

// RouteName writes "North → Ash", or "Ash left out".
func RouteName(names Names, route engine.Route) string {
	if route.Source == engine.LeftOut {
		return names.DestinationName(route.Destination) + " left out"
	}
	return names.SourceName(route.Source) + " → " + names.DestinationName(route.Destination)
}
