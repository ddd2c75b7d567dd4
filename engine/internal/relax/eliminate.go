package relax

import "github.com/bulkplan/bulkplan/engine/internal/model"

// Eliminate closes the routes that no plan with a surplus of at most goal uses,
// and returns how many. Propagate must follow. Bound is the last ascent's.
// An optional source that all such plans use is required, and counts as its routes.
//
// A plan through a route has it in that source's knapsack, has that source in
// its roster, and has the destination out of the knapsacks of all the others
// that are sure to count. Each of those costs the bound a penalty, and they add
// up, since the knapsacks are independent.
func (n *Node) Eliminate(bound, goal float64) (closed int) {
	reach := (goal - bound) * (1 + 1e-6)
	outside := n.cover
	for _, j := range n.free {
		outside[j] = 0
	}
	bound, size, saved := n.total(n.price, func(src *source, p packed) {
		n.penalise(src, p, reach)
		for k := range src.routes {
			if r := &src.routes[k]; src.Use == model.Optional {
				r.out = 0
			} else {
				outside[r.destination] += r.out
			}
		}
	})
	n.penaliseOptions(saved, reach)
	// The second margin is for the penalties, which are differences of such sums.
	gap := goal - bound + 2*n.margin(size+reach*float64(len(n.active)+2))
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			if r.in += outside[r.destination] - r.out + src.opening; r.in > gap {
				n.open[r.id] = false
				closed++
			}
		}
	}
	for _, src := range n.optional {
		if src.closing > gap {
			n.decideUse(src, true)
			closed += len(src.routes)
		}
	}
	return closed
}

// penalise sets the penalties of a source that was just packed. They are sharp
// up to reach, and capped at twice that.
func (n *Node) penalise(src *source, p packed, reach float64) {
	if src.opening, src.closing = 0, 0; p.windowed {
		n.penaliseWindow(src, p.earned, reach)
		return
	}
	solver := &n.knapsack
	solver.Work = 12 * len(src.routes)
	solver.Tabulate(p.inner - reach)
	sign := 1.0
	if p.mirrored {
		sign = -1
	}
	for k := range src.routes {
		r := &src.routes[k]
		r.in, r.out = n.forceIn(p.inner, sign*(n.price[r.destination]-r.weight), r.load, reach), 0
	}
	for k := range solver.Items {
		if item := &solver.Items[k]; src.routes[item.Tag].in <= n.tolerance+1e-6*reach {
			src.routes[item.Tag].out = n.forceOut(p.inner, item.Profit, item.Load, reach)
		}
	}
	if p.mirrored {
		for k := range src.routes {
			r := &src.routes[k]
			r.in, r.out = r.out, r.in
		}
	}
	n.meter.Spend(solver.Work)
}

// penaliseOptions is penalise for the knapsack of the roster, which was just solved.
func (n *Node) penaliseOptions(saved, reach float64) {
	if len(n.optional) == 0 {
		return
	}
	solver := &n.knapsack
	solver.Work = 12 * len(n.optional)
	solver.Tabulate(saved - reach)
	for _, src := range n.optional {
		if src.closing = n.forceIn(saved, src.value, src.reach(), reach); src.value > 0 {
			src.opening = n.forceOut(saved, src.value, src.reach(), reach)
		}
	}
	n.meter.Spend(solver.Work)
}

// forceIn returns how far the last knapsack falls below what it earned if it
// must hold something: the other items then have that much less room.
func (n *Node) forceIn(earned, profit float64, load int64, reach float64) float64 {
	if profit < 0 {
		profit *= 1 - 4*model.Epsilon // a loss is not among the sizes that the margin covers
	}
	penalty := earned - profit - n.knapsack.Ceiling(-load)
	if penalty <= reach {
		penalty = earned - profit - n.knapsack.Within(-load)
	}
	return clamp(penalty, 2*reach)
}

// forceOut is forceIn for doing without one of its items: a selection without
// the item, plus the item, fits a larger knapsack.
func (n *Node) forceOut(earned, profit float64, load int64, reach float64) float64 {
	return clamp(earned+profit-n.knapsack.Within(load), 2*reach)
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
