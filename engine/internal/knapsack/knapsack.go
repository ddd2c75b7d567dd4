// Package knapsack bounds 0-1 knapsack problems with float profits and whole
// loads, in a time that does not depend on the unit of the loads.
//
// Let r be the profit per load of the first item that the greedy order cannot
// fit. Any selection within the capacity earns at most its ceiling,
// profit + r·(capacity − load). The greedy selection has the highest ceiling, and
// flipping an item in or out of it lowers the ceiling by the item's loss,
// |profit − r·load|. So items are flipped in the order of their loss, keeping
// only undominated selections whose ceiling still matters. A few items suffice.
package knapsack

import "math"

const (
	// maxStates and maxFlips end a solve on subset-sum-like input. The bound
	// stays valid, but may then exceed the selection's profit.
	maxStates = 600
	maxFlips  = 64
	// maxTableStates does the same for Tabulate.
	maxTableStates = 300
	// tieTolerance, relative to the profit, keeps rounding noise from passing
	// for room to improve. It is added to the bound.
	tieTolerance = 0x1p-49
)

// Item is something to pack. Its profit is positive, and it fits the empty knapsack.
type Item struct {
	Profit float64
	Load   int64
	// Tag is the caller's name for the item.
	Tag int32
	// Chosen is set by Solve.
	Chosen bool
}

// flip is the change from taking an item out of the greedy selection, or adding one.
type flip struct {
	loss float64
	item int
}

// state is a selection: the greedy one, with the flips marked in a mask.
type state struct {
	load    int64
	ceiling float64
	flips   uint64
}

// Solver holds the buffers for one knapsack at a time.
type Solver struct {
	// Items is filled by the caller, and reordered by Solve.
	Items []Item
	// Work counts elementary steps, for the caller's bookkeeping.
	Work int

	capacity int64
	// greedy is how many items, first in Items, form the greedy selection, base.
	greedy        int
	base          state
	rate          float64
	flips         []flip
	states, spare []state
	// dropped is the highest ceiling that a selection missing from the table can have.
	dropped float64
}

// Solve marks a good selection, nearly always the best, and returns a profit
// that no selection exceeds, but for rounding errors in sums of the profits.
func (s *Solver) Solve(capacity int64) float64 {
	s.capacity = capacity
	profit := s.takeGreedily()
	if s.greedy == len(s.Items) {
		return profit
	}
	tolerance := tieTolerance * s.base.ceiling
	best, bestFlips := profit, uint64(0)
	s.listFlips(s.base.ceiling - best)
	unexplored := 0.0
	for done := 0; s.nextFlip(done, s.base.ceiling-best-tolerance); done++ {
		loss := s.flips[done].loss
		// Every further flip loses at least as much, so lower ceilings cannot beat best.
		highest := s.keepAbove(best + tolerance + loss)
		if len(s.states) == 0 {
			break
		}
		if done == maxFlips || len(s.states) > maxStates {
			unexplored = highest - loss
			break
		}
		s.merge(s.flips[done], 1<<done, 0)
		if fit := s.lastWithin(capacity); fit != nil {
			if profit := fit.ceiling - s.rate*float64(capacity-fit.load); profit > best {
				best, bestFlips = profit, fit.flips
			}
		}
	}
	for k := 0; bestFlips != 0; k, bestFlips = k+1, bestFlips>>1 {
		if bestFlips&1 != 0 {
			item := &s.Items[s.flips[k].item]
			item.Chosen = !item.Chosen
		}
	}
	return max(best+tolerance, unexplored)
}

// Tabulate prepares Within after a Solve. Answers are sharp where they matter
// for telling whether a forced item leaves more than the given profit.
func (s *Solver) Tabulate(floor float64) {
	s.dropped = floor
	s.listFlips(s.base.ceiling - floor)
	for done := 0; s.nextFlip(done, s.base.ceiling-floor); done++ {
		if done == maxFlips || len(s.states) > maxTableStates {
			s.dropped = s.base.ceiling - s.flips[done].loss
			return
		}
		s.merge(s.flips[done], 0, floor)
	}
}

// Within returns a profit that no selection exceeds when the capacity changes by
// the given amount. A selection is in the table, or dominated by one that is, or
// has a ceiling of at most dropped.
func (s *Solver) Within(change int64) float64 {
	bound := s.dropped + s.rate*float64(change)
	if fit := s.lastWithin(s.capacity + change); fit != nil {
		if profit := fit.ceiling - s.rate*float64(s.capacity-fit.load); profit > bound {
			return profit
		}
	}
	return bound
}

// Ceiling is a cheaper and weaker Within that needs no table.
func (s *Solver) Ceiling(change int64) float64 { return s.base.ceiling + s.rate*float64(change) }

// takeGreedily moves the items of the highest profit per load to the front, as
// many as fit, by a weighted quickselect. It returns their profit.
func (s *Solver) takeGreedily() float64 {
	items := s.Items
	s.Work += 8 * len(items)
	var load int64
	for k := range items {
		load += items[k].Load
	}
	s.greedy, s.rate = len(items), 0
	if load > s.capacity {
		s.greedy, load = splitByRate(items, s.capacity)
		s.rate = items[s.greedy].Profit / float64(items[s.greedy].Load)
	}
	profit := 0.0
	for k := range items[:s.greedy] {
		profit += items[k].Profit
		items[k].Chosen = true
	}
	s.base = state{load: load, ceiling: profit + s.rate*float64(s.capacity-load)}
	return profit
}

// splitByRate returns the index of the first item that does not fit, and the
// load before it. The items must not all fit.
func splitByRate(items []Item, capacity int64) (int, int64) {
	var taken int64
	low, high := 0, len(items)-1
	for low < high {
		middle := (low + high) / 2
		pivot := items[middle]
		items[middle] = items[high]
		pivotLoad := float64(pivot.Load)
		split, load := low, taken
		for k := low; k < high; k++ {
			item := items[k]
			// Ties go to either side by turns, which keeps equal rates from taking quadratic time.
			if lead := item.Profit*pivotLoad - pivot.Profit*float64(item.Load); lead > 0 || lead == 0 && k&1 == 0 {
				items[k], items[split] = items[split], item
				load += item.Load
				split++
			}
		}
		items[high], items[split] = items[split], pivot
		switch {
		case load > capacity:
			high = split - 1
		case load+pivot.Load > capacity:
			return split, load
		default:
			low, taken = split+1, load+pivot.Load
		}
	}
	return low, taken
}

// listFlips starts over with the greedy selection and the flips that lose less than limit.
func (s *Solver) listFlips(limit float64) {
	flips, rate := s.flips[:0], s.rate
	for k := range s.Items {
		item := &s.Items[k]
		if loss := math.Abs(item.Profit - rate*float64(item.Load)); loss < limit {
			flips = append(flips, flip{loss, k})
		}
	}
	s.flips = flips
	s.states = append(s.states[:0], s.base)
}

// nextFlip brings the least loss of the remaining flips to the given index, and
// reports whether it is below limit.
func (s *Solver) nextFlip(index int, limit float64) bool {
	rest := s.flips[index:]
	s.Work += len(rest)
	least := -1
	for k := range rest {
		if rest[k].loss < limit {
			least, limit = k, rest[k].loss
		}
	}
	if least < 0 {
		return false
	}
	rest[0], rest[least] = rest[least], rest[0]
	return true
}

// keepAbove drops the states whose ceiling is at most floor, and returns the highest ceiling.
func (s *Solver) keepAbove(floor float64) float64 {
	states, kept, highest := s.states, 0, floor
	for _, st := range states {
		if st.ceiling > floor {
			states[kept] = st
			kept++
			if st.ceiling > highest {
				highest = st.ceiling
			}
		}
	}
	s.states = states[:kept]
	return highest
}

// merge adds the flipped copy of each state whose ceiling stays above floor.
// States are ordered by load, and each earns more than all lighter ones.
func (s *Solver) merge(f flip, bit uint64, floor float64) {
	old, rate := s.states, s.rate
	change := s.Items[f.item].Load
	if f.item < s.greedy {
		change = -change
	}
	if cap(s.spare) < 2*len(old) {
		s.spare = make([]state, 4*len(old))
	}
	merged, count := s.spare[:2*len(old)], 0
	s.Work += 6 * len(old)
	last := state{load: -1, ceiling: math.Inf(-1)}
	for plain, flipped := 0, 0; plain < len(old) || flipped < len(old); {
		var next state
		if flipped == len(old) || plain < len(old) && old[plain].load <= old[flipped].load+change {
			next = old[plain]
			plain++
		} else {
			from := &old[flipped]
			next = state{from.load + change, from.ceiling - f.loss, from.flips | bit}
			flipped++
			if next.ceiling <= floor {
				continue
			}
		}
		if next.ceiling+rate*float64(next.load-last.load) > last.ceiling {
			if next.load == last.load {
				count--
			}
			merged[count], last = next, next
			count++
		}
	}
	s.states, s.spare = merged[:count], old
}

// lastWithin returns the most profitable state of at most the given load, or nil.
func (s *Solver) lastWithin(load int64) *state {
	states := s.states
	low, high := 0, len(states)
	for low < high {
		if middle := (low + high) >> 1; states[middle].load <= load {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == 0 {
		return nil
	}
	return &states[low-1]
}
