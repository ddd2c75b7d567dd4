// Package knapsack bounds 0-1 knapsack problems with float profits and whole
// loads, in a time that does not grow with the fineness of the loads.
//
// Let r be the profit per load of the first item that the greedy order cannot
// fit. Any selection within the capacity earns at most its ceiling,
// profit + r·(capacity − load). The greedy selection has the highest ceiling, and
// flipping an item in or out of it lowers the ceiling by the item's loss,
// |profit − r·load|. So items are flipped in the order of their loss, keeping
// only undominated selections whose ceiling still matters. A few items suffice;
// where they do not and loads are coarse, a table finishes the job.
package knapsack

import "math"

const (
	// maxStates and maxFlips end a solve on subset-sum-like input. The bound
	// stays valid, but may then exceed the selection's profit.
	maxStates = 600
	maxFlips  = 64
	// maxTableStates does the same for Tabulate.
	maxTableStates = 75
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
	loss, perLoad float64
	change        int64
	item          int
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
	// Conceded is how far the last bound lies above the best profit known.
	Conceded float64
	// Work counts elementary steps, for the caller's bookkeeping.
	Work int

	capacity int64
	// greedy is how many items, first in Items, form the greedy selection, base.
	greedy        int
	base          state
	rate          float64
	flips         []flip
	states, spare []state
	table         []float64
	// dropped is the highest ceiling that a selection missing from the table can have.
	dropped float64
}

// Solve returns a profit that no selection exceeds, but for rounding errors in
// sums of the profits. If it finds a selection that earns more than known, it
// marks it and reports so. The bound exceeds the better of the two by at most
// the tolerance, unless the search had to be cut short.
func (s *Solver) Solve(capacity int64, known, tolerance float64) (bound float64, better bool) {
	s.capacity = capacity
	best := s.takeGreedily()
	if s.greedy == len(s.Items) {
		s.Conceded = 0
		return best, true
	}
	tolerance += tieTolerance * s.base.ceiling
	better = best > known
	best = max(best, known)
	bestFlips, unexplored := uint64(0), 0.0
	s.listFlips(s.base.ceiling - best - tolerance)
	startWork := s.Work
	for done := 0; ; done++ {
		ahead, found := s.nextFlip(done, s.base.ceiling-best-tolerance)
		if !found {
			break
		}
		highest := s.keepPromising(&ahead, best+tolerance)
		if len(s.states) == 0 {
			break
		}
		// States that have taken a part of the table's work mostly go on to take more than all of it.
		if done%2 == 1 && done > 2 && denseEagerness*(s.Work-startWork) > s.denseWork() {
			if profit := s.solveDensely(best); profit > best {
				best, bestFlips, better = profit, 0, true
			}
			break
		}
		if done == maxFlips || len(s.states) > maxStates {
			unexplored = highest
			break
		}
		s.merge(&s.flips[done], 1<<done, 0)
		if fit := s.lastWithin(capacity); fit != nil {
			if profit := fit.ceiling - s.rate*float64(capacity-fit.load); profit > best {
				best, bestFlips, better = profit, fit.flips, true
			}
		}
	}
	for k := 0; bestFlips != 0; k, bestFlips = k+1, bestFlips>>1 {
		if bestFlips&1 != 0 {
			item := &s.Items[s.flips[k].item]
			item.Chosen = !item.Chosen
		}
	}
	s.Conceded = min(max(tolerance, unexplored-best), max(0, s.base.ceiling-best)+tieTolerance*s.base.ceiling)
	return best + s.Conceded, better
}

// Tabulate prepares Within after a Solve. Answers are sharp where they matter
// for telling whether a forced item leaves more than the given profit.
func (s *Solver) Tabulate(floor float64) {
	s.dropped = min(floor, s.base.ceiling)
	s.listFlips(s.base.ceiling - floor)
	for done := 0; ; done++ {
		if _, found := s.nextFlip(done, s.base.ceiling-floor); !found {
			return
		}
		if done == maxFlips || len(s.states) > maxTableStates {
			s.dropped = s.base.ceiling - s.flips[done].loss
			return
		}
		s.merge(&s.flips[done], 0, floor)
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
		if loss := math.Abs(item.Profit - rate*float64(item.Load)); loss < limit && item.Load > 0 {
			change := item.Load
			if k < s.greedy {
				change = -change
			}
			flips = append(flips, flip{loss, loss / float64(item.Load), change, k})
		}
	}
	s.flips = flips
	s.states = append(s.states[:0], s.base)
}

// prospect holds the least that the remaining flips of one direction lose: in
// one flip, and for each unit of load.
type prospect struct{ loss, perLoad float64 }

type prospects struct{ add, remove prospect }

// nextFlip drops the remaining flips that lose limit or more, and brings the one
// of least loss to the given index. It reports whether there is one.
func (s *Solver) nextFlip(index int, limit float64) (prospects, bool) {
	rest := s.flips[index:]
	s.Work += 2 * len(rest)
	// Room that is left empty loses the whole rate.
	add, remove := prospect{math.MaxFloat64, s.rate}, prospect{math.MaxFloat64, s.rate}
	least, leastLoss := 0, limit
	for k := 0; k < len(rest); k++ {
		f := &rest[k]
		if f.loss >= limit {
			*f, rest = rest[len(rest)-1], rest[:len(rest)-1]
			k--
			continue
		}
		if f.loss < leastLoss {
			least, leastLoss = k, f.loss
		}
		side := &add
		if f.change < 0 {
			side = &remove
		}
		if f.loss < side.loss {
			side.loss = f.loss
		}
		if f.perLoad < side.perLoad {
			side.perLoad = f.perLoad
		}
	}
	s.flips = s.flips[:index+len(rest)]
	if len(rest) > 0 {
		rest[0], rest[least] = rest[least], rest[0]
	}
	return prospects{add, remove}, len(rest) > 0
}

// keepPromising drops the states that no further flips can bring above floor,
// and returns the most that the others can reach. A state that fits must add an
// item to gain, and loses on its room whether it fills it or not. One that does
// not fit must remove its excess.
func (s *Solver) keepPromising(ahead *prospects, floor float64) float64 {
	states, kept, highest := s.states, 0, floor
	for k := range states {
		st := &states[k]
		side, distance := ahead.add, s.capacity-st.load
		if distance < 0 {
			side, distance = ahead.remove, -distance
		}
		if loss := side.perLoad * float64(distance); loss > side.loss {
			side.loss = loss
		}
		if reach := st.ceiling - side.loss; reach > floor {
			states[kept] = *st
			kept++
			if reach > highest {
				highest = reach
			}
		}
	}
	s.states = states[:kept]
	s.Work += 2 * len(states)
	return highest
}

// merge adds the flipped copy of each state whose ceiling stays above floor.
// States are ordered by load, and each earns more than all lighter ones.
func (s *Solver) merge(f *flip, bit uint64, floor float64) {
	old, rate, change, loss := s.states, s.rate, f.change, f.loss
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
			next = state{from.load + change, from.ceiling - loss, from.flips | bit}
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
