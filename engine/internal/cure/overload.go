package cure

import (
	"math/big"
	"slices"
)

// maxPlacements limits the plain search to a few tenths of a second.
const maxPlacements = 1_000_000

// placer looks for the least total overload by a plain depth-first search in
// exact numbers. It settles small instances however fine their amounts are,
// which is where the padded model is weakest.
type placer struct {
	Instance
	// order lists the destinations, largest first, and ahead[k] sums the least
	// loads of order[k:].
	order []int
	ahead []*big.Int
	// room is each source's supply less its load, and shipments counts its positive loads.
	room      []big.Int
	shipments []int

	assignment, best []int32
	least            *big.Int
	budget           int
}

// leastOverload improves on an assignment, and reports whether nothing beats the result.
func (in Instance) leastOverload(start []int32) (best []int32, proven bool) {
	m, n := in.size()
	p := &placer{
		Instance: in, ahead: make([]*big.Int, n+1), room: make([]big.Int, m), shipments: make([]int, m),
		assignment: make([]int32, n), best: start, least: sum(in.overloads(start)), budget: maxPlacements,
	}
	loads := in.LeastLoads()
	for j := range n {
		p.order = append(p.order, j)
	}
	slices.SortStableFunc(p.order, func(a, b int) int { return loads[b].Cmp(loads[a]) })
	p.ahead[n] = new(big.Int)
	for k, j := range slices.Backward(p.order) {
		p.ahead[k] = new(big.Int).Add(p.ahead[k+1], loads[j])
	}
	for i, supply := range in.Supply {
		p.room[i].Set(supply)
	}
	p.place(0)
	return p.best, p.budget > 0
}

// bound returns the overload so far, plus what the destinations ahead need
// beyond all the room that is left. Overload never shrinks, so none is less.
func (p *placer) bound(placed int) *big.Int {
	overload, beyond := new(big.Int), new(big.Int).Set(p.ahead[placed])
	for i := range p.room {
		if p.room[i].Sign() < 0 {
			overload.Sub(overload, &p.room[i])
		} else {
			beyond.Sub(beyond, &p.room[i])
		}
	}
	if beyond.Sign() > 0 {
		overload.Add(overload, beyond)
	}
	return overload
}

func (p *placer) place(placed int) {
	before := p.budget
	if p.budget -= len(p.room); p.budget>>12 != before>>12 && p.Stop() {
		p.budget = 0
	}
	bound := p.bound(placed)
	if p.budget <= 0 || bound.Cmp(p.least) >= 0 {
		return
	}
	if placed == len(p.order) {
		if !p.UseEverySource || !slices.Contains(p.shipments, 0) {
			p.best, p.least = slices.Clone(p.assignment), bound
		}
		return
	}
	j, load := p.order[placed], new(big.Int)
	for i := range p.room {
		if route := i*len(p.order) + j; p.Open[route] && p.budget > 0 {
			p.assignment[j] = int32(i)
			p.room[i].Sub(&p.room[i], p.Load.At(route, load))
			p.shipments[i] += load.Sign()
			p.place(placed + 1)
			p.room[i].Add(&p.room[i], load)
			p.shipments[i] -= load.Sign()
		}
	}
}
