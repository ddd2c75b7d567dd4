package engine

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
	"github.com/bulkplan/bulkplan/engine/internal/decimal"
)

// maxPaddedRoutes keeps the exact search's problem within memory.
const maxPaddedRoutes = 2_000_000

// extraSupply returns what to add to each supply so that there is a plan under
// every rule, or nil. Least reports the proof that no smaller total would do.
func (g *diagnoser) extraSupply() (extra []*big.Rat, least bool) {
	o := newOverrun(g.problem, g.spent)
	plan, _ := g.seek(o.unlimited, query{anyPlan: true, workLimit: workPerQuestion})
	if plan == nil {
		return nil, false
	}
	plan = o.Balance(plan)
	if g.problem.MaxSources != nil {
		plan = g.balanceLargestSources(o, plan)
	}
	shortage := new(big.Rat).Sub(g.problem.leastDemand(), g.problem.mostShipped())
	if least = o.number(o.Overload(plan)).Rat().Cmp(shortage) == 0; !least {
		plan, least = o.LeastOverload(plan)
	}
	if !least {
		plan, least = g.searchPadded(o, plan)
	}
	for _, overload := range o.Overloads(plan) {
		extra = append(extra, o.number(overload).Rat())
	}
	return extra, least
}

// balanceLargestSources improves on a plan where balancing over all sources would use too many.
func (g *diagnoser) balanceLargestSources(o *overrun, plan []int) []int {
	narrowed := newOverrun(g.problem.withLargestSources(), g.spent)
	if start, _ := g.seek(narrowed.unlimited, query{anyPlan: true, workLimit: workPerTest}); start != nil {
		if balanced := narrowed.Balance(start); o.Overload(balanced).Cmp(o.Overload(plan)) < 0 {
			return balanced
		}
	}
	return plan
}

// searchPadded improves on the overload of a plan by the ordinary search.
func (g *diagnoser) searchPadded(o *overrun, plan []int) (best []int, least bool) {
	pad := newPadding(o, plan)
	if pad.pads == 1 {
		// The overload is one unit, and without any there is no plan.
		return plan, true
	}
	if sources, destinations := pad.size(); sources*destinations > maxPaddedRoutes {
		return plan, false
	}
	padded, proven := g.seek(pad.problem(), query{start: [][]int{pad.extend(plan)}, workLimit: workPerQuestion})
	if padded == nil {
		return plan, false
	}
	return padded[:len(plan)], proven
}

// overrun is a problem whose supplies may be overrun, in units of its finest amount.
type overrun struct {
	cure.Packing
	limited, unlimited *Problem
	places             int
}

func newOverrun(p *Problem, stop func() bool) *overrun {
	sources, destinations := p.Size()
	o := &overrun{limited: p, unlimited: new(*p)}
	o.unlimited.Supply = slices.Repeat([]Number{Unlimited()}, sources)
	o.Packing = cure.Packing{
		Options: make([][]int, destinations), MostLeftOut: p.mostLeftOut(), Admits: o.unlimited.admits, Stop: stop,
		Load: func(i, j int, z *big.Int) *big.Int { return p.load(i, j).value.Scaled(z, o.places) },
	}
	routes := p.routeOptions()
	for i := LeftOut; i < sources; i++ {
		if i != LeftOut {
			o.places = max(o.places, p.amountPlacesAt(i))
		}
		for j := range destinations {
			if routes.allow(i, j) && !slices.Contains(p.Closed, i) {
				o.Options[j] = append(o.Options[j], i)
			}
		}
	}
	for _, supply := range p.Supply {
		o.Supply = append(o.Supply, supply.value.Scaled(new(big.Int), o.places))
	}
	return o
}

func (o *overrun) number(units *big.Int) Number { return Number{decimal.FromScaled(units, o.places)} }
