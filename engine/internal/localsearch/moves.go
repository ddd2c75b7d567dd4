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
	if s.limits != nil {
		s.reliefs[j] = s.relief(j)
	}
	for _, to := range targets {
		if to == from {
			continue
		}
		if change := s.arrival(j, to); change < s.escapes[j].change {
			s.escapes[j] = move{change: change, to: to}
		}
		if s.sources[from].changed >= since || s.sources[to].changed >= since {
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

// arrival returns what a destination adds at a source, in weight and the source's own fine.
func (s *Search) arrival(j, to int32) float64 {
	route, src := s.route(j, to), &s.sources[to]
	return s.weights[route] + src.fined(src.excess+s.model.Load[route]) - src.fined(src.excess)
}

// tryTarget looks for a better move among those that send j to a given source.
func (s *Search) tryTarget(j, to int32, best *move) {
	from, n := s.assignment[j], int32(len(s.assignment))
	fromWeights, fromLoads := s.weights[from*n:][:n], s.model.Load[from*n:][:n]
	toWeights, toLoads := s.weights[to*n:][:n], s.model.Load[to*n:][:n]
	giver, taker := &s.sources[from], &s.sources[to]
	fromExcess, toExcess := giver.excess-fromLoads[j], taker.excess+toLoads[j]
	// Until a move looks best, it is credited with all the relief that the limits might give.
	base := toWeights[j] - fromWeights[j] - giver.fined(giver.excess) - taker.fined(taker.excess) - s.reliefs[j]
	vacated := giver.fined(fromExcess)
	if change := base + vacated + taker.fined(toExcess); change < best.change {
		s.consider(j, move{change, to, -1, -1}, best)
	}
	s.meter.Spend(8 + 4*len(taker.members))
	for _, k := range taker.members {
		evicted := base - toWeights[k] + taker.fined(toExcess-toLoads[k]) - s.reliefs[k]
		if change := evicted + fromWeights[k] + giver.fined(fromExcess+fromLoads[k]); change < best.change {
			s.consider(j, move{change, to, k, from}, best)
		}
		// The escape may be stale, so it only picks what to work out afresh.
		if escape := &s.escapes[k]; evicted+vacated+escape.change < best.change && escape.to != from && escape.to != to {
			if change := evicted + vacated + s.arrival(k, escape.to); change < best.change {
				s.consider(j, move{change, to, k, escape.to}, best)
			}
		}
	}
}

// consider makes a move the best if it still is once the limits' real fines replace the credit.
func (s *Search) consider(j int32, m move, best *move) {
	if s.limits != nil {
		if m.change += s.limitChange(j, m) + s.reliefs[j]; m.partner >= 0 {
			m.change += s.reliefs[m.partner]
		}
	}
	if m.change < best.change {
		*best = m
	}
}

func (s *Search) relocate(j, to int32) {
	from := s.assignment[j]
	src := &s.sources[from]
	src.members[slices.Index(src.members, j)] = src.members[len(src.members)-1]
	src.members = src.members[:len(src.members)-1]
	src.excess -= s.model.Load[s.route(j, from)]
	src.changed = s.clock
	s.book(j, from, -1)
	s.join(j, to)
}

func (s *Search) join(j, to int32) {
	src := &s.sources[to]
	s.assignment[j] = to
	src.members = append(src.members, j)
	src.excess += s.model.Load[s.route(j, to)]
	src.changed = s.clock
	s.book(j, to, 1)
}
