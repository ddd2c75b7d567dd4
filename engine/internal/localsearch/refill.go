package localsearch

import (
	"cmp"
	"math"
	"slices"
)

const (
	// From fineLoad units for a typical load on, shifts and swaps rarely fill a source exactly.
	fineLoad = 200
	// halfFlips is how many destinations each half of an exchange may move.
	halfFlips = 12
	// Refills wait for refillDelay of work, and then take at most one part in refillShare.
	refillDelay, refillShare = 300_000, 2
)

// flip moves a destination between two sources, or sums up several such moves.
type flip struct {
	// load is what the first source gains.
	load   int64
	change float64
	// which is the destination, or for a sum a bit for each of its flips.
	which int32
}

// refill fills the sources of a copy of the assignment exactly, the dearest first.
// Each makes the cheapest exchange with a later one that does so, which is a
// subset sum. It passes on the result, which may not be a plan.
func (s *Search) refill(found func(assignment []int32)) {
	if !s.fineLoads || s.meter.Work < s.nextRefill {
		return
	}
	start, assignment := s.meter.Work, slices.Clone(s.assignment)
	order, excess := make([]int32, len(s.sources)), make([]int64, len(s.sources))
	for i := range order {
		order[i], excess[i] = int32(i), s.sources[i].excess
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(s.sources[b].floor, s.sources[a].floor) })
	for k, i := range order[:len(order)-1] {
		var roomAhead int64
		for _, later := range order[k+1:] {
			roomAhead -= excess[later]
		}
		// A source without a price may leave as much as the later ones can make up for.
		low, high := -excess[i]-min(s.sources[i].window, max(0, roomAhead-excess[i])), -excess[i]
		if s.sources[i].floor > 0 && s.exchange(assignment, excess, order[k:], high, high) || low <= 0 && high >= 0 {
			continue
		}
		if !s.exchange(assignment, excess, order[k:], low, high) || s.meter.Stopped {
			break
		}
	}
	found(assignment)
	s.nextRefill = start + refillShare*(s.meter.Work-start)
}

// exchange changes the load of the first source by low to high, at the least
// charge, by taking from and giving to the others. It reports whether it could.
func (s *Search) exchange(assignment []int32, excess []int64, sources []int32, low, high int64) bool {
	if low == 0 && high == 0 {
		return true
	}
	flips, targets := s.cheapestFlips(assignment, excess, sources)
	var halves [2][]flip
	for k, f := range flips {
		halves[k%2] = append(halves[k%2], f)
	}
	left, right := subsets(halves[0]), subsets(halves[1])
	s.meter.Spend(30 * (len(left) + len(right)))
	least, first := math.Inf(1), len(right)
	var best [2]int32
	for _, l := range left {
		for first > 0 && l.load+right[first-1].load >= low {
			first--
		}
		for _, r := range right[first:min(len(right), first+16)] {
			if l.load+r.load <= high && l.change+r.change < least {
				least, best = l.change+r.change, [2]int32{l.which, r.which}
			}
		}
	}
	for k, f := range flips {
		if j := f.which; best[k%2]>>(k/2)&1 == 1 {
			excess[assignment[j]] -= s.model.Load[s.route(j, assignment[j])]
			assignment[j] = targets[j]
			excess[assignment[j]] += s.model.Load[s.route(j, assignment[j])]
		}
	}
	return least < math.Inf(1)
}

// cheapestFlips returns the moves into and out of the first source that cost
// least at the sources' prices, about as many each way, and where each destination would go.
func (s *Search) cheapestFlips(assignment []int32, excess []int64, sources []int32) (flips []flip, targets []int32) {
	charge := func(j, i int32) float64 {
		price := s.sources[i].floor
		if excess[i] > 0 {
			price = s.sources[i].fine
		}
		return s.weights[s.route(j, i)] + price*float64(s.model.Load[s.route(j, i)])
	}
	var ways [2][]flip
	own := sources[0]
	targets = slices.Repeat([]int32{own}, len(assignment))
	for j, from := range assignment {
		j, way := int32(j), 0
		f := flip{load: s.model.Load[s.route(j, own)], which: j}
		if from == own {
			targets[j] = slices.MinFunc(sources[1:], func(a, b int32) int { return cmp.Compare(charge(j, a), charge(j, b)) })
			f.load, way = -f.load, 1
		} else if !slices.Contains(sources, from) {
			continue
		}
		if f.change = charge(j, targets[j]) - charge(j, from); f.change < math.Inf(1) {
			ways[way] = append(ways[way], f)
		}
	}
	s.meter.Spend(len(assignment) * (20 + len(sources)))
	for _, way := range ways {
		slices.SortStableFunc(way, func(a, b flip) int { return cmp.Compare(a.change, b.change) })
	}
	out := min(len(ways[1]), max(halfFlips, 2*halfFlips-len(ways[0])))
	return slices.Concat(ways[1][:out], ways[0][:min(len(ways[0]), 2*halfFlips-out)]), targets
}

// subsets returns the sums of all subsets of flips, in the order of their load.
func subsets(flips []flip) []flip {
	sums, merged := make([]flip, 1, 1<<len(flips)), make([]flip, 0, 1<<len(flips))
	for bit, f := range flips {
		plain := sums
		merged = merged[:0]
		for _, with := range sums {
			with = flip{with.load + f.load, with.change + f.change, with.which | 1<<bit}
			for ; len(plain) > 0 && plain[0].load <= with.load; plain = plain[1:] {
				merged = append(merged, plain[0])
			}
			merged = append(merged, with)
		}
		merged = append(merged, plain...)
		sums, merged = merged, sums
	}
	return sums
}
