package knapsack

import (
	"math"
	"slices"
)

// Profits are scaled so that their sizes add up to at most 2^profitBits. A sum
// that includes unreachable then stays below half of it, and two cannot overflow.
const profitBits, unreachable = 58, -1 << 61

// Window solves a knapsack whose load must lie between two bounds, by a table
// with a cell for every item and load. Profits may have any sign. They are rounded
// up to whole numbers, finer than floats, which compare without a branch.
type Window struct {
	// Items is filled by the caller.
	Items []Item

	least, width, exponent int
	profits                []int64
	// table holds the best profit of the first so many items, for each exact load.
	table, after []int64
}

// Solve marks the best selection and returns its profit, which is -Inf if there is none.
func (w *Window) Solve(least, most int64) float64 {
	width := int(most) + 1
	w.least, w.width = int(least), width
	w.scaleProfits()
	w.table = slices.Grow(w.table[:0], width*(len(w.Items)+1))[:width*(len(w.Items)+1)]
	table := w.table
	for load := range width {
		table[load] = unreachable
	}
	table[0] = 0
	for k, profit := range w.profits {
		before, after, load := table[k*width:][:width], table[(k+1)*width:][:width], w.Items[k].Load
		copy(after[:load], before)
		choose(after[load:], before[load:], before, profit)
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
	return w.unscaled(best)
}

func (w *Window) scaleProfits() {
	size := 0.0
	for k := range w.Items {
		size += math.Abs(w.Items[k].Profit)
	}
	_, w.exponent = math.Frexp(max(size, 0x1p-900))
	w.exponent -= profitBits
	scale := math.Ldexp(1, -w.exponent)
	w.profits = w.profits[:0]
	for k := range w.Items {
		w.profits = append(w.profits, int64(math.Ceil(w.Items[k].Profit*scale)))
	}
}

func (w *Window) unscaled(profit int64) float64 {
	if profit < unreachable/2 {
		return math.Inf(-1)
	}
	return math.Ldexp(float64(profit), w.exponent)
}

// choose sets each cell to the better of doing without an item and taking it.
func choose(cells, without, with []int64, profit int64) {
	without, with = without[:len(cells)], with[:len(cells)]
	for k := range cells {
		cells[k] = max(without[k], with[k]+profit)
	}
}

// Force calls visit, after a Solve, with the best profits with and without each item.
func (w *Window) Force(visit func(item *Item, with, without float64)) {
	// after holds the most that the later items add to each load so far.
	w.after = slices.Grow(w.after[:0], w.width)[:w.width]
	after := w.after
	for load := range after {
		if after[load] = 0; load < w.least {
			after[load] = unreachable
		}
	}
	for k := len(w.Items) - 1; k >= 0; k-- {
		item, before := &w.Items[k], w.table[k*w.width:][:w.width]
		visit(item, w.unscaled(w.profits[k]+bestSum(before, after[item.Load:])), w.unscaled(bestSum(before, after)))
		// Each cell reads only itself or a later one, so the row can change in place.
		choose(after[:w.width-int(item.Load)], after, after[item.Load:], w.profits[k])
	}
}

func bestSum(a, b []int64) int64 {
	best := int64(unreachable)
	for k, value := range a[:len(b)] {
		best = max(best, value+b[k])
	}
	return best
}

// Above calls visit, after a Solve, with every selection whose profit is at least
// floor, as the union of its items' marks. It stops when visit returns false, and
// reports whether it came to the end.
func (w *Window) Above(floor float64, marks []uint64, visit func(selection uint64, profit float64) bool) bool {
	const beyondAll = 1 << (profitBits + 1)
	needed := int64(math.Floor(max(-beyondAll, min(math.Ldexp(floor, -w.exponent), beyondAll))))
	// extend makes up a load from the first so many items. The table says which of them can still lead to the floor.
	var extend func(items, load int, profit int64, selection uint64) bool
	extend = func(items, load int, profit int64, selection uint64) bool {
		for k := items - 1; k >= 0 && profit+w.table[(k+1)*w.width+load] >= needed; k-- {
			rest, with := load-int(w.Items[k].Load), profit+w.profits[k]
			if rest >= 0 && with+w.table[k*w.width+rest] >= needed && !extend(k, rest, with, selection|marks[k]) {
				return false
			}
		}
		return load > 0 || profit < needed || visit(selection, w.unscaled(profit))
	}
	for load := w.least; load < w.width; load++ {
		if !extend(len(w.Items), load, 0, 0) {
			return false
		}
	}
	return true
}
