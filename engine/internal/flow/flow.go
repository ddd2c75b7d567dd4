// Package flow places units at the leaves of a tree of bins at the least cost,
// by successive shortest paths. Each bin holds from a least to a most number of
// units, those of the bins within it included.
//
// It keeps a price for each bin. Every unit is where its cost plus the price is
// least, a bin that is dearer than its parent is full, and one that is cheaper
// holds its least. Paths then move units until the counts agree with that.
package flow

import (
	"math"
	"slices"
)

// Arc is a place for a unit.
type Arc struct {
	Cost float64
	Bin  int32
}

// Bin is a node of the tree. The last bin is the root, and every other comes before its parent.
type Bin struct {
	Parent      int32
	Least, Most int64

	// passed is what it hands on to its parent, and excess what it holds beyond that.
	passed, excess  int64
	units, children []int32
}

// Unit is something to place.
type Unit struct {
	// Arcs must not be empty.
	Arcs []Arc
	// Bin is where it would rather be among equals, and the result.
	Bin int32
	// Cost is that of its arc to Bin.
	Cost float64
}

// Solver holds one problem at a time.
type Solver struct {
	Bins  []Bin
	Units []Unit
	// Prices is by bin: a warm start, and the result. That of the root is 0.
	Prices []float64

	// By bin: the length of the shortest path so far, and its last step.
	distance []float64
	steps    []step
	// frontier lists the bins that are reached but not scanned, and scanned the others.
	frontier, scanned []int32
	waiting           []int32
	// end is a bin that lacks a unit, and that no other is nearer than, or -1.
	end  int32
	work int
}

// step moves a unit by one of its arcs or, with the unit -1, shifts one between a bin and its parent.
type step struct {
	from, unit int32
	cost       float64
}

// Solve places the units, and reports whether they fit. If they do not, it adds
// ray to the prices of some bins that are too full between them. It calls spend
// with the work done, and gives up if that returns false.
func (s *Solver) Solve(ray float64, spend func(work int) bool) bool {
	s.start()
	defer s.rebase()
	for b := range s.Bins {
		if !s.drain(int32(b), ray, spend) {
			return false
		}
	}
	for _, u := range s.waiting {
		if !s.drain(s.put(s.aim(u)), ray, spend) {
			return false
		}
	}
	return spend(s.work)
}

// drain sends a bin's excess to where units are lacking.
func (s *Solver) drain(b int32, ray float64, spend func(work int) bool) bool {
	for s.Bins[b].excess > 0 {
		end, reach := s.search(b), ray
		if end >= 0 {
			reach = s.distance[end]
			s.augment(b, end)
		}
		s.reprice(reach)
		work := s.work
		if s.work = 0; !spend(work) || end < 0 {
			return false
		}
	}
	return true
}

// start puts each unit at its cheapest place, and lets each bin pass on what its
// price calls for. Units whose place is full wait, as every search would scan them.
func (s *Solver) start() {
	s.distance = append(s.distance[:0], make([]float64, len(s.Bins))...)
	s.steps = slices.Grow(s.steps[:0], len(s.Bins))[:len(s.Bins)]
	for b := range s.Bins {
		bin := &s.Bins[b]
		bin.units, bin.children, bin.excess, s.distance[b] = bin.units[:0], bin.children[:0], 0, math.Inf(1)
	}
	s.work, s.waiting = 4*len(s.Bins), s.waiting[:0]
	for u := range int32(len(s.Units)) {
		if bin := &s.Bins[s.Units[s.aim(u)].Bin]; bin.excess < bin.Most {
			s.put(u)
		} else {
			s.waiting = append(s.waiting, u)
		}
	}
	root := len(s.Bins) - 1
	for b := range root {
		bin := &s.Bins[b]
		parent := &s.Bins[bin.Parent]
		switch bin.passed = min(max(bin.excess, bin.Least), bin.Most); {
		case s.Prices[b] > s.Prices[bin.Parent]:
			bin.passed = bin.Most
		case s.Prices[b] < s.Prices[bin.Parent]:
			bin.passed = bin.Least
		}
		bin.excess -= bin.passed
		parent.excess += bin.passed
		parent.children = append(parent.children, int32(b))
	}
	s.Bins[root].excess -= int64(len(s.Units))
}

// aim points a unit at its cheapest place, and returns it. Among equals it prefers one with room.
func (s *Solver) aim(u int32) int32 {
	unit := &s.Units[u]
	wish, least, roomy := unit.Bin, math.Inf(1), false
	for _, arc := range unit.Arcs {
		charge := arc.Cost + s.Prices[arc.Bin]
		if charge > least {
			continue
		}
		bin := &s.Bins[arc.Bin]
		if hasRoom := int64(len(bin.units)) < bin.Most; charge < least || hasRoom && (arc.Bin == wish || !roomy) {
			unit.Bin, unit.Cost, least, roomy = arc.Bin, arc.Cost, charge, hasRoom
		}
	}
	s.work += len(unit.Arcs) + 4
	return u
}

// put adds a unit to the bin that it points at, and returns that.
func (s *Solver) put(u int32) int32 {
	b := s.Units[u].Bin
	s.Bins[b].units = append(s.Bins[b].units, u)
	s.Bins[b].excess++
	return b
}

// search finds the nearest bin that lacks a unit by Dijkstra's method, or returns -1.
func (s *Solver) search(start int32) int32 {
	s.distance[start], s.frontier, s.end = 0, append(s.frontier, start), -1
	for s.end < 0 && len(s.frontier) > 0 {
		nearest, least := 0, math.Inf(1)
		for k, b := range s.frontier {
			if s.distance[b] < least {
				nearest, least = k, s.distance[b]
			}
		}
		s.work += len(s.frontier)
		b := s.frontier[nearest]
		if s.Bins[b].excess < 0 {
			return b
		}
		s.frontier[nearest] = s.frontier[len(s.frontier)-1]
		s.frontier, s.scanned = s.frontier[:len(s.frontier)-1], append(s.scanned, b)
		s.scan(b)
	}
	return s.end
}

func (s *Solver) scan(b int32) {
	bins, distance, prices := s.Bins, s.distance, s.Prices
	bin, here := &bins[b], distance[b]
	if int(b) < len(bins)-1 && bin.passed < bin.Most {
		s.reach(bin.Parent, here+prices[bin.Parent]-prices[b], step{from: b, unit: -1})
	}
	for _, child := range bin.children {
		if bins[child].passed > bins[child].Least {
			s.reach(child, here+prices[child]-prices[b], step{from: b, unit: -1})
		}
	}
	s.work += 4 + len(bin.children)
	for _, u := range bin.units {
		if s.end >= 0 {
			return
		}
		unit := &s.Units[u]
		base := here - unit.Cost - prices[b]
		for _, arc := range unit.Arcs {
			if length := base + arc.Cost + prices[arc.Bin]; length < distance[arc.Bin] {
				s.reach(arc.Bin, length, step{b, u, arc.Cost})
			}
		}
		s.work += len(unit.Arcs) + 2
	}
}

// reach records a path to a bin, if it is shorter. Rounding must not let a step gain.
func (s *Solver) reach(b int32, length float64, last step) {
	const tie = 1e-15
	here := s.distance[last.from]
	if length < here+tie*math.Abs(last.cost) {
		length = here
	}
	if length >= s.distance[b] {
		return
	}
	if s.distance[b] > math.MaxFloat64 {
		s.frontier = append(s.frontier, b)
	}
	if s.distance[b], s.steps[b] = length, last; length == here && s.Bins[b].excess < 0 {
		s.end = b
	}
}

// augment sends one unit along the path found.
func (s *Solver) augment(start, end int32) {
	s.Bins[start].excess--
	s.Bins[end].excess++
	for b := end; b != start; b = s.steps[b].from {
		last := s.steps[b]
		from, to := &s.Bins[last.from], &s.Bins[b]
		switch {
		case last.unit >= 0:
			from.units[slices.Index(from.units, last.unit)] = from.units[len(from.units)-1]
			from.units, to.units = from.units[:len(from.units)-1], append(to.units, last.unit)
			s.Units[last.unit].Bin, s.Units[last.unit].Cost = b, last.cost
		case last.from < b:
			from.passed++
		default:
			to.passed--
		}
	}
}

// reprice raises the prices of the scanned bins, so that the path found costs nothing, and ends the search.
func (s *Solver) reprice(reach float64) {
	for _, b := range s.scanned {
		s.Prices[b] += max(0, reach-s.distance[b])
		s.distance[b] = math.Inf(1)
	}
	for _, b := range s.frontier {
		s.distance[b] = math.Inf(1)
	}
	s.scanned, s.frontier = s.scanned[:0], s.frontier[:0]
}

// rebase makes the root's price 0, and that of a bin that is neither full nor at
// its least exactly its parent's.
func (s *Solver) rebase() {
	root := len(s.Bins) - 1
	offset := s.Prices[root]
	for b := root; b >= 0; b-- {
		bin := &s.Bins[b]
		if s.Prices[b] -= offset; b < root && bin.Least < bin.passed && bin.passed < bin.Most {
			s.Prices[b] = s.Prices[bin.Parent]
		}
	}
}
