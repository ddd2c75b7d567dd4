package cure

import (
	"cmp"
	"math/big"
	"slices"
)

// Bottleneck looks for destinations that cannot all be served even if demands
// could be split, because they need more than the sources open to them have. It
// returns those destinations and sources, or nil. Destinations that may be left
// out take no part, and each other one takes its least load.
//
// It adds one destination after another to a flow, and returns all that the first
// one which does not fit could displace. Where all loads are equal, the rest
// therefore fit without any one of them.
func (p Packing) Bottleneck() (destinations, sources []int) {
	f := flow{Packing: p, shipped: make([][]shipment, len(p.Supply))}
	var order []int
	loads := make([]*big.Int, len(p.Options))
	for j := range loads {
		if len(p.Options[j]) == 0 {
			return []int{j}, nil
		}
		if loads[j] = p.leastLoad(j); loads[j].Sign() > 0 {
			order = append(order, j)
		}
	}
	if order == nil {
		return nil, nil
	}
	unit := p.loadUnit()
	for _, supply := range p.Supply {
		usable := new(big.Int).Mod(supply, unit)
		f.room = append(f.room, usable.Sub(supply, usable))
	}
	// Those with few options, and then the large, make for a short answer.
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(len(p.Options[a]), len(p.Options[b])), loads[b].Cmp(loads[a]))
	})
	for _, j := range order {
		for need := loads[j]; need.Sign() > 0; {
			if p.Stop() {
				return nil, nil
			}
			steps, reached := f.explore(j)
			if end := reached[len(reached)-1]; f.room[end].Sign() > 0 {
				f.push(steps, end, need)
				continue
			}
			return f.servedBy(reached, j), slices.Sorted(slices.Values(reached))
		}
	}
	return nil, nil
}

// flow ships split demands.
type flow struct {
	Packing
	room    []*big.Int
	shipped [][]shipment
}

type shipment struct {
	destination int
	amount      *big.Int
}

// step says how a source was reached: by moving a shipment there from another
// source. From is LeftOut for the destination that is being added.
type step struct {
	from int
	shipment
}

// explore searches breadth first from a destination. The last source reached has room, unless none has.
func (f *flow) explore(destination int) (steps map[int]step, reached []int) {
	steps = map[int]step{}
	reach := func(via step) (room bool) {
		for _, i := range f.Options[via.destination] {
			if _, seen := steps[i]; !seen {
				if steps[i], reached = via, append(reached, i); f.room[i].Sign() > 0 {
					return true
				}
			}
		}
		return false
	}
	if reach(step{LeftOut, shipment{destination: destination}}) {
		return steps, reached
	}
	for k := 0; k < len(reached) && len(reached) < len(f.room); k++ {
		for _, s := range f.shipped[reached[k]] {
			if s.amount.Sign() > 0 && reach(step{reached[k], s}) {
				return steps, reached
			}
		}
	}
	return steps, reached
}

// push moves as much as it can along the steps to a source with room, and takes that off the need.
func (f *flow) push(steps map[int]step, end int, need *big.Int) {
	limits := []*big.Int{need, f.room[end]}
	for via := steps[end]; via.from != LeftOut; via = steps[via.from] {
		limits = append(limits, via.amount)
	}
	amount := new(big.Int).Set(slices.MinFunc(limits, (*big.Int).Cmp))
	for _, limit := range limits {
		limit.Sub(limit, amount)
	}
	for i := end; i != LeftOut; i = steps[i].from {
		f.shipped[i] = append(f.shipped[i], shipment{steps[i].destination, new(big.Int).Set(amount)})
	}
}

// servedBy returns the destinations that some sources ship to, and one more.
func (f *flow) servedBy(sources []int, more int) []int {
	destinations := []int{more}
	for _, i := range sources {
		for _, s := range f.shipped[i] {
			if s.amount.Sign() > 0 {
				destinations = append(destinations, s.destination)
			}
		}
	}
	slices.Sort(destinations)
	return slices.Compact(destinations)
}
