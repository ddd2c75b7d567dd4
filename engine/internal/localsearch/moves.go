package localsearch

import (
	"math"
	"slices"
)

// move sends a destination to a source and, unless partner is -1, sends a
// destination of that source on to another.
type move struct {
	change              float64
	to, partner, onward int32
}

// improve makes the best move of one destination, if any gains: a shift, a swap,
// or a shift that pushes another destination on to a third source.
func (s *Search) improve(j int32) bool {
	from := s.assignment[j]
	targets := s.targets[j]
	since, best := s.looked[j], move{change: -s.threshold, to: -1}
	s.escapes[j] = move{change: math.Inf(1)}
	for _, to := range targets {
		if to == from {
			continue
		}
		if change := s.arrival(j, to); change < s.escapes[j].change {
			s.escapes[j] = move{change: change, to: to}
		}
		if s.changed[from] >= since || s.changed[to] >= since {
			s.tryTarget(j, to, &best)
		}
	}
	s.meter.Spend(4 * len(targets))
	s.clock++
	s.looked[j] = s.clock
	if best.to < 0 {
		return false
	}
	s.relocate(j, best.to)
	if best.partner >= 0 {
		s.relocate(best.partner, best.onward)
	}
	return true
}

// arrival returns what a destination adds at a source, in weight and fine.
func (s *Search) arrival(j, to int32) float64 {
	route := int(to)*len(s.assignment) + int(j)
	return s.weights[route] + fined(s.excess[to]+s.model.Load[route], s.fines[to]) - fined(s.excess[to], s.fines[to])
}

// tryTarget looks for a better move among those that send j to a given source.
func (s *Search) tryTarget(j, to int32, best *move) {
	from, n := s.assignment[j], int32(len(s.assignment))
	fromWeights, fromLoads := s.weights[from*n:][:n], s.model.Load[from*n:][:n]
	toWeights, toLoads := s.weights[to*n:][:n], s.model.Load[to*n:][:n]
	fromExcess, fromFine := s.excess[from]-fromLoads[j], s.fines[from]
	toExcess, toFine := s.excess[to]+toLoads[j], s.fines[to]
	base := toWeights[j] - fromWeights[j] - fined(s.excess[from], fromFine) - fined(s.excess[to], toFine)
	vacated := fined(fromExcess, fromFine)
	if change := base + vacated + fined(toExcess, toFine); change < best.change {
		*best = move{change, to, -1, -1}
	}
	s.meter.Spend(8 + 4*len(s.members[to]))
	for _, k := range s.members[to] {
		evicted := base - toWeights[k] + fined(toExcess-toLoads[k], toFine)
		if change := evicted + fromWeights[k] + fined(fromExcess+fromLoads[k], fromFine); change < best.change {
			*best = move{change, to, k, from}
		}
		// The escape may be stale, so it only picks what to work out afresh.
		if escape := &s.escapes[k]; evicted+vacated+escape.change < best.change && escape.to != from && escape.to != to {
			if change := evicted + vacated + s.arrival(k, escape.to); change < best.change {
				*best = move{change, to, k, escape.to}
			}
		}
	}
}

func fined(excess int64, fine float64) float64 {
	if excess > 0 {
		return fine * float64(excess)
	}
	return 0
}

func (s *Search) relocate(j, to int32) {
	from := s.assignment[j]
	members := s.members[from]
	members[slices.Index(members, j)] = members[len(members)-1]
	s.members[from] = members[:len(members)-1]
	s.excess[from] -= s.model.Load[int(from)*len(s.assignment)+int(j)]
	s.changed[from] = s.clock
	s.join(j, to)
}

func (s *Search) join(j, to int32) {
	s.assignment[j] = to
	s.members[to] = append(s.members[to], j)
	s.excess[to] += s.model.Load[int(to)*len(s.assignment)+int(j)]
	s.changed[to] = s.clock
}
