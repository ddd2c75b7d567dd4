package cure

import (
	"math/big"
	"slices"
)

// maxPlacements limits the plain search to a few tenths of a second.
const maxPlacements = 1_000_000

// placer looks for the least total overload by a plain depth-first search in
// exact numbers. It settles small instances however fine their amounts are.
type placer struct {
	Packing
	// order lists the destinations, largest first, and ahead[k] sums the least
	// loads of order[k:].
	order []int
	ahead []*big.Int
	// room is each source's supply less its load.
	room []big.Int

	assignment, best []int
	least            *big.Int
	budget           int
}

// LeastOverload improves on an assignment that the packing admits, and reports
// whether nothing beats the result.
func (p Packing) LeastOverload(start []int) (best []int, proven bool) {
	n := len(p.Options)
	s := &placer{
		Packing: p, ahead: make([]*big.Int, n+1), room: make([]big.Int, len(p.Supply)),
		assignment: make([]int, n), best: start, least: p.Overload(start), budget: maxPlacements,
	}
	loads := make([]*big.Int, n)
	for j := range n {
		s.order, loads[j] = append(s.order, j), p.leastLoad(j)
	}
	slices.SortStableFunc(s.order, func(a, b int) int { return loads[b].Cmp(loads[a]) })
	s.ahead[n] = new(big.Int)
	for k, j := range slices.Backward(s.order) {
		s.ahead[k] = new(big.Int).Add(s.ahead[k+1], loads[j])
	}
	for i, supply := range p.Supply {
		s.room[i].Set(supply)
	}
	s.place(0, p.MostLeftOut)
	return s.best, s.budget > 0
}

// bound returns the overload so far, plus what the destinations ahead need
// beyond all the room that is left. Overload never shrinks, so none is less.
func (s *placer) bound(placed int) *big.Int {
	overload, beyond := new(big.Int), new(big.Int).Set(s.ahead[placed])
	for i := range s.room {
		if s.room[i].Sign() < 0 {
			overload.Sub(overload, &s.room[i])
		} else {
			beyond.Sub(beyond, &s.room[i])
		}
	}
	if beyond.Sign() > 0 {
		overload.Add(overload, beyond)
	}
	return overload
}

func (s *placer) spend(work int) {
	before := s.budget
	if s.budget -= work; s.budget>>12 != before>>12 && s.Stop() {
		s.budget = 0
	}
}

func (s *placer) place(placed, mayLeaveOut int) {
	s.spend(len(s.room))
	bound := s.bound(placed)
	if s.budget <= 0 || bound.Cmp(s.least) >= 0 {
		return
	}
	if placed == len(s.order) {
		if s.spend(len(s.order) + len(s.room)); s.Admits(s.assignment) {
			s.best, s.least = slices.Clone(s.assignment), bound
		}
		return
	}
	j, load := s.order[placed], new(big.Int)
	for _, i := range s.Options[j] {
		switch s.assignment[j] = i; {
		case s.budget <= 0:
		case i != LeftOut:
			s.room[i].Sub(&s.room[i], s.Load(i, j, load))
			s.place(placed+1, mayLeaveOut)
			s.room[i].Add(&s.room[i], load)
		case mayLeaveOut > 0:
			s.place(placed+1, mayLeaveOut-1)
		}
	}
}
