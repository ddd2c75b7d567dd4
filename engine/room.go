package engine

import (
	"math/big"
	"slices"
)

// roomLeft spots the children of a node that are plainly infeasible: those in
// which the included routes leave the excluded route's destination no other
// source. The rules that it does not know only leave more children open.
type roomLeft struct {
	routeOptions
	supply   []*big.Rat
	leftOut  int
	included []bool
	// mates holds, for a destination, the groups of Together that it is in.
	mates map[int][][]int
}

func newRoomLeft(p *Problem) *roomLeft {
	r := &roomLeft{routeOptions: p.routeOptions(), included: make([]bool, len(p.C[0])), mates: map[int][][]int{}}
	for _, supply := range p.Supply {
		r.supply = append(r.supply, supply.Rat())
	}
	for _, group := range p.Together {
		for _, j := range group {
			r.mates[j] = append(r.mates[j], group)
		}
	}
	return r
}

func (r *roomLeft) take(route Route) {
	if r.included[route.Destination] = true; route.Source == LeftOut {
		r.leftOut++
		return
	}
	r.supply[route.Source].Sub(r.supply[route.Source], r.problem.load(route.Source, route.Destination).Rat())
}

func (r *roomLeft) hasOther(excluded Route) bool {
	p, j := r.problem, excluded.Destination
	for _, group := range r.mates[j] {
		if slices.ContainsFunc(group, func(mate int) bool { return r.included[mate] }) {
			return false
		}
	}
	for i, left := range r.supply {
		if i != excluded.Source && r.allow(i, j) && !slices.Contains(p.Closed, i) && p.load(i, j).Rat().Cmp(left) <= 0 {
			return true
		}
	}
	return excluded.Source != LeftOut && r.allow(LeftOut, j) && (p.MaxUnserved == nil || r.leftOut < *p.MaxUnserved)
}
