package engine

import (
	"math/big"
	"slices"
)

// Simple counts that show a problem to have no plan, for its reason to cite.

// stranded returns a destination that must be served, and fits no source that is open to it.
func (p *Problem) stranded() (destination int, found bool) {
	routes := p.routeOptions()
	for j := range p.C[0] {
		fits := routes.allow(LeftOut, j)
		for i := 0; i < len(p.Supply) && !fits; i++ {
			fits = routes.allow(i, j) && p.load(i, j).Cmp(p.Supply[i]) <= 0
		}
		if !fits {
			return j, true
		}
	}
	return 0, false
}

// leastLoads returns each destination's least load on a route that is open to it, or 0 without any.
func (p *Problem) leastLoads() []Number {
	routes, least := p.routeOptions(), make([]Number, len(p.C[0]))
	for j := range least {
		served := false
		for i := range p.Supply {
			if routes.allow(i, j) && (!served || p.load(i, j).Cmp(least[j]) < 0) {
				least[j], served = p.load(i, j), true
			}
		}
	}
	return least
}

// mostLeftOut returns how many destinations Unserved and MaxUnserved let a plan leave out.
func (p *Problem) mostLeftOut() (count int) {
	for j := range p.C[0] {
		if p.MayLeaveOut(j) {
			count++
		}
	}
	if p.MaxUnserved != nil {
		return min(count, *p.MaxUnserved)
	}
	return count
}

// leastDemand returns an amount that every plan ships.
func (p *Problem) leastDemand() *big.Rat { return p.leastDemands()(p.mostLeftOut()) }

// leastDemands returns the least that a plan ships if it leaves out so many, even the largest that it may.
func (p *Problem) leastDemands() func(leftOut int) *big.Rat {
	routes, least := p.routeOptions(), p.leastLoads()
	var optional []Number
	for j, load := range least {
		if routes.allow(LeftOut, j) {
			optional = append(optional, load)
		}
	}
	return func(leftOut int) *big.Rat { return new(big.Rat).Sub(total(least), total(largest(optional, leftOut))) }
}

// inUnitOf returns the problem with a further capacity in the place of its supplies and loads.
func (p *Problem) inUnitOf(capacity Capacity) *Problem {
	q := *p
	q.Supply, q.Demand, q.Load, q.MinLoad, q.Shared = capacity.Supply, capacity.Demand, capacity.Load, nil, nil
	return &q
}

// mostShipped returns an amount that no plan ships more than.
func (p *Problem) mostShipped() *big.Rat {
	open := slices.Clone(p.Supply)
	for _, i := range p.Closed {
		open[i] = Number{}
	}
	most := total(open)
	if p.MaxSources != nil {
		most = total(largest(open, *p.MaxSources))
	}
	for _, limit := range p.Shared {
		for _, i := range limit.Sources {
			open[i] = Number{}
		}
		open = append(open, limit.Supply)
	}
	return slices.MinFunc([]*big.Rat{most, total(open)}, (*big.Rat).Cmp)
}

func largest(amounts []Number, count int) []Number {
	return slices.SortedFunc(slices.Values(amounts), Number.Cmp)[max(0, len(amounts)-count):]
}

func total(amounts []Number) *big.Rat {
	var sum exactSum
	for _, amount := range amounts {
		sum.add(amount)
	}
	return sum.rat()
}

// amountPlacesAt returns the most decimal places of a source's supply and its loads.
func (p *Problem) amountPlacesAt(source int) int {
	places := p.Supply[source].value.Places()
	for j := range p.C[source] {
		if !p.forbids(source, j) {
			places = max(places, p.load(source, j).value.Places())
		}
	}
	return places
}
