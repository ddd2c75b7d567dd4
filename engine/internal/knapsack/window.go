package knapsack

import (
	"math"
	"slices"
)

// Window solves a knapsack whose load must lie between two bounds, exactly, by a
// table with a cell for every item and load. Profits may have any sign.
type Window struct {
	// Items is filled by the caller.
	Items []Item

	least, width int
	// table holds the best profit of the first so many items, for each exact load.
	table, after []float64
}

// Solve marks the best selection and returns its profit, which is -Inf if there is none.
func (w *Window) Solve(least, most int64) float64 {
	width := int(most) + 1
	w.least, w.width = int(least), width
	w.table = slices.Grow(w.table[:0], width*(len(w.Items)+1))[:width*(len(w.Items)+1)]
	table := w.table
	for load := range width {
		table[load] = math.Inf(-1)
	}
	table[0] = 0
	for k := range w.Items {
		before, after := table[k*width:][:width], table[(k+1)*width:][:width]
		copy(after, before)
		raise(after[w.Items[k].Load:], before, w.Items[k].Profit)
	}
	last := table[len(w.Items)*width:]
	best := slices.Max(last[least:])
	load := int(least) + slices.Index(last[least:], best)
	for k := len(w.Items) - 1; k >= 0; k-- {
		item := &w.Items[k]
		if item.Chosen = table[(k+1)*width+load] > table[k*width+load]; item.Chosen {
			load -= int(item.Load)
		}
	}
	return best
}

// raise lifts each cell to the other row's plus a gain.
func raise(cells, other []float64, gain float64) {
	for k, value := range other[:len(cells)] {
		if value += gain; value > cells[k] {
			cells[k] = value
		}
	}
}

// Force calls visit, after a Solve, with the best profits with and without each item.
func (w *Window) Force(visit func(item *Item, with, without float64)) {
	// after holds the most that the later items add to each load so far.
	w.after = slices.Grow(w.after[:0], w.width)[:w.width]
	after := w.after
	for load := range after {
		if after[load] = 0; load < w.least {
			after[load] = math.Inf(-1)
		}
	}
	for k := len(w.Items) - 1; k >= 0; k-- {
		item, before := &w.Items[k], w.table[k*w.width:][:w.width]
		visit(item, item.Profit+bestSum(before, after[item.Load:]), bestSum(before, after))
		// Each cell reads only itself or a later one, so the row can be raised in place.
		raise(after[:w.width-int(item.Load)], after[item.Load:], item.Profit)
	}
}

func bestSum(a, b []float64) float64 {
	best := math.Inf(-1)
	for k, value := range a[:len(b)] {
		if value += b[k]; value > best {
			best = value
		}
	}
	return best
}
