package relax

import "github.com/bulkplan/bulkplan/engine/internal/model"

// Eliminate closes the routes that no plan with a surplus of at most goal uses,
// and returns how many. Propagate must follow. Bound is the last ascent's.
//
// A plan through a route has it in that source's knapsack, and has its
// destination out of all the others'. Each of those costs the bound a penalty,
// and they add up, since the knapsacks are independent.
func (n *Node) Eliminate(bound, goal float64) (closed int) {
	reach := (goal - bound) * (1 + 1e-6)
	outside := n.cover
	for _, j := range n.free {
		outside[j] = 0
	}
	bound, size := n.payments(n.price)
	for _, src := range n.active {
		earned, offered := n.pack(src, n.price)
		bound -= earned
		size += offered
		n.penalise(src, earned, reach)
		for k := range src.routes {
			outside[src.routes[k].destination] += src.routes[k].out
		}
	}
	// The second margin is for the penalties, which are differences of such sums.
	gap := goal - bound + 2*n.margin(size+reach*float64(len(n.active)))
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			if r.in += outside[r.destination] - r.out; r.in > gap {
				n.open[r.id] = false
				closed++
			}
		}
	}
	return closed
}

// penalise sets the penalties of a source that was just packed. They are sharp
// up to reach, and capped at twice that.
func (n *Node) penalise(src *source, earned, reach float64) {
	solver := &n.knapsack
	solver.Work = 12 * len(src.routes)
	solver.Tabulate(earned - reach)
	for k := range src.routes {
		r := &src.routes[k]
		// With the route in, the others have that much less room.
		profit := n.price[r.destination] - r.weight
		if profit < 0 {
			profit *= 1 - 4*model.Epsilon // a loss is not among the sizes that the margin covers
		}
		penalty := earned - profit - solver.Ceiling(-r.load)
		if penalty <= reach {
			penalty = earned - profit - solver.Within(-r.load)
		}
		r.in, r.out = clamp(penalty, 2*reach), 0
	}
	for k := range solver.Items {
		// A packing without the route, plus the route, fits a larger knapsack.
		if item := &solver.Items[k]; src.routes[item.Tag].in <= n.tolerance+1e-6*reach {
			src.routes[item.Tag].out = clamp(earned+item.Profit-solver.Within(item.Load), 2*reach)
		}
	}
	n.meter.Spend(solver.Work)
}

func clamp(value, high float64) float64 {
	if value > high {
		return high
	}
	if value > 0 {
		return value
	}
	return 0
}
