package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// packed is the outcome of a source's knapsack.
type packed struct {
	// earned is the most that the source can earn if it is in use, and size the size of the terms behind that.
	earned, size float64
	// inner is the knapsack's own bound. It is earned, unless mirrored is set.
	inner float64
	// mirrored reports that the knapsack chose the routes to leave out.
	mirrored bool
	// windowed reports that both bounds on the load went into one table.
	windowed bool
}

// pack applies a source's own rules, as if it were in use: it finds the
// destinations that earn it most, and lists them in n.members.
//
// Unless a small table can hold both, it ignores its least load if all that pay
// come to that, and its supply if they do not. Either way it has more freedom than in a plan, so it earns no less.
func (n *Node) pack(src *source, prices []float64) packed {
	if least, isWindow := n.leastLoadOf(src); isWindow {
		if p, ok := n.packWindow(src, prices, least); ok {
			return p
		}
	}
	solver := &n.knapsack
	items, offered, load := solver.Items[:0], 0.0, int64(0)
	for k := range src.routes {
		r := &src.routes[k]
		if profit := prices[r.destination] - r.weight; profit > 0 {
			items = append(items, knapsack.Item{Profit: profit, Load: r.load, Tag: int32(k)})
			offered += profit
			load += r.load
		}
	}
	solver.Items, solver.Work = items, 2*len(src.routes)
	if load < src.Need || len(items) == 0 && src.Use != model.InUse {
		return n.packAtALoss(src, prices, offered, load)
	}
	known, knownProfit := src.bundle.best(prices)
	earned, better := solver.Solve(src.Left, knownProfit, n.tolerance)
	n.meter.Spend(solver.Work + 5*src.bundle.count)
	if better {
		n.listChosen(src, solver.Items)
	} else {
		n.members = append(n.members[:0], known...)
	}
	return packed{earned: earned, size: offered, inner: earned}
}

func (n *Node) listChosen(src *source, items []knapsack.Item) {
	members := n.members[:0]
	for k := range items {
		if item := &items[k]; item.Chosen {
			members = append(members, src.routes[item.Tag].destination)
		}
	}
	n.members = members
}

// packAtALoss is pack for a source that must take routes that do not pay. Those
// that do are in the knapsack, with the given profit and load.
func (n *Node) packAtALoss(src *source, prices []float64, profit float64, load int64) packed {
	solver := &n.knapsack
	var cheapest *route
	leastLoss := math.Inf(1)
	for k := range src.routes {
		r := &src.routes[k]
		if loss := r.weight - prices[r.destination]; loss >= 0 && loss < leastLoss {
			cheapest, leastLoss = r, loss
		}
	}
	if load+cheapest.load >= src.Need {
		// It must take one more route at least, and the cheapest will do.
		solver.Solve(src.offered, -1, 0)
		n.listChosen(src, solver.Items)
		n.members = append(n.members, cheapest.destination)
		n.meter.Spend(2 * solver.Work)
		return packed{earned: profit - leastLoss, size: profit + leastLoss, inner: profit - leastLoss}
	}
	return n.packMirrored(src, prices, profit)
}

// packMirrored starts from all routes, and saves as much loss as it can by
// leaving some out: a knapsack whose capacity is the load beyond the need.
func (n *Node) packMirrored(src *source, prices []float64, profit float64) packed {
	solver, capacity := &n.knapsack, src.offered-src.Need
	items, losses, members := solver.Items[:0], 0.0, n.members[:0]
	for k := range src.routes {
		r := &src.routes[k]
		loss := r.weight - prices[r.destination]
		if losses += max(0, loss); loss >= 0 && r.load <= capacity {
			// The least profit lets it leave out routes that break even, which might not fit the supply.
			items = append(items, knapsack.Item{Profit: max(loss, 1e-300), Load: r.load, Tag: int32(k)})
		} else {
			members = append(members, r.destination)
		}
	}
	solver.Items = items
	saved, _ := solver.Solve(capacity, -1, n.tolerance)
	for k := range items {
		if !items[k].Chosen {
			members = append(members, src.routes[items[k].Tag].destination)
		}
	}
	n.members = members
	n.meter.Spend(solver.Work + 4*len(src.routes))
	return packed{earned: profit - losses + saved, size: profit + 2*losses, inner: saved, mirrored: true}
}
