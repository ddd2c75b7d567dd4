package relax

import (
	"cmp"
	"math"
	"slices"
)

// This file holds what heuristics read from the linear relaxation.

// Rounded gives each destination the source with its largest share.
func (p *Prices) Rounded() []int32 {
	assignment := make([]int32, len(p.offers))
	for j, offers := range p.offers {
		largest := -1.0
		for k := range offers {
			if o := &offers[k]; o.share > largest {
				assignment[j], largest = o.source, o.share
			}
		}
	}
	return assignment
}

// Greedy places the destinations, largest first, each at its cheapest source
// that still has room. If one finds none, it tries again with the least loads
// instead, and after that returns nil.
func (p *Prices) Greedy() []int32 {
	if assignment := p.place(p.chargeOf); assignment != nil {
		return assignment
	}
	return p.place(func(o *offer) float64 { return o.load })
}

func (p *Prices) place(chargeOf func(*offer) float64) []int32 {
	order, loads := make([]int, len(p.offers)), make([]float64, len(p.offers))
	for j, offers := range p.offers {
		best, _, _ := p.cheapest(offers)
		order[j], loads[j] = j, offers[best].load
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(loads[b], loads[a]) })
	p.meter.Spend(3*len(p.Weights) + 30*len(order))
	assignment, left := make([]int32, len(order)), slices.Clone(p.model.Supply)
	for _, j := range order {
		var best *offer
		least := math.Inf(1)
		for k := range p.offers[j] {
			o := &p.offers[j][k]
			if charge := chargeOf(o); charge < least && p.model.Load[o.route] <= left[o.source] {
				best, least = o, charge
			}
		}
		if best == nil {
			return nil
		}
		assignment[j] = best.source
		left[best.source] -= p.model.Load[best.route]
	}
	return assignment
}

// Charge returns a route's weight with the price of its load.
func (p *Prices) Charge(source, destination int) float64 {
	route := source*p.model.Destinations + destination
	return p.Weights[route] + p.PerLoad[source]*float64(p.model.Load[route])
}

// TypicalLoad returns the mean load of a source's routes, and at least 1.
func (p *Prices) TypicalLoad(source int) float64 { return p.typicalLoad[source] }

// Ranked returns each destination's sources in the order of their charge, as of
// the last change of prices.
func (p *Prices) Ranked() [][]int32 {
	if p.ranked != nil {
		return p.ranked
	}
	ranked := make([][]int32, len(p.offers))
	all := make([]int32, 0, len(p.Weights))
	charges := make([]float64, p.model.Sources)
	for j, offers := range p.offers {
		start := len(all)
		for k := range offers {
			o := &offers[k]
			charges[o.source] = p.chargeOf(o)
			all = append(all, o.source)
		}
		ranked[j] = all[start:]
		slices.SortFunc(ranked[j], func(a, b int32) int { return cmp.Compare(charges[a], charges[b]) })
		p.meter.Spend(20 * len(offers))
	}
	p.ranked = ranked
	return ranked
}
