package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
)

const (
	maxWindowCells = 1 << 15
	// A window is narrow if the mean load is at least narrow times as wide.
	narrow = 4
)

// fitsWindow reports whether a table with a cell for each of its routes and loads is small.
func (src *source) fitsWindow() bool { return src.reach() < maxWindowCells/int64(len(src.routes)) }

// leastLoadOf returns the least that a source in use must yet ship, and reports
// whether it is so near its reach that both bounds should go into one table. The
// others can take no more than their reach, so it must take all but the spare supply of its own.
func (n *Node) leastLoadOf(src *source) (least int64, isWindow bool) {
	reach, routes := src.reach(), int64(len(src.routes))
	least = max(src.Need, reach-n.spare)
	if least > 0 && src.fitsWindow() && (reach-least+1)*routes*narrow <= src.offered {
		return least, true
	}
	return src.Need, false
}

// packWindow is pack for a narrow window of loads. It reports false if no packing fits it.
func (n *Node) packWindow(src *source, prices []float64, least int64) (p packed, ok bool) {
	items, offered := n.window.Items[:0], 0.0
	for k := range src.routes {
		r := &src.routes[k]
		items = append(items, knapsack.Item{Profit: prices[r.destination] - r.weight, Load: r.load, Tag: int32(k)})
		offered += max(0, items[k].Profit)
	}
	n.window.Items = items
	earned := n.window.Solve(least, src.reach())
	n.meter.Spend(len(items) * (8 + int(src.reach())/2))
	n.listChosen(src, items)
	n.knapsack.Conceded = 0
	// A packing that earns about as much has losses of no more than offered less earned.
	return packed{earned: earned, size: 2*offered + math.Abs(earned), windowed: true}, earned > math.Inf(-1)
}

// penaliseWindow is penalise after packWindow.
func (n *Node) penaliseWindow(src *source, earned, reach float64) {
	n.window.Force(func(item *knapsack.Item, with, without float64) {
		r := &src.routes[item.Tag]
		r.in, r.out = clamp(earned-with, 2*reach), clamp(earned-without, 2*reach)
	})
	n.meter.Spend(len(src.routes) * (8 + int(src.reach())))
}
