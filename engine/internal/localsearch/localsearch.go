// Package localsearch turns a nearly feasible assignment into good plans, by
// shifting and swapping destinations under a fine for overload. Fines rise at
// overloaded sources and fall once a plan is found, so the search keeps crossing
// the edge of feasibility, where the good plans are.
package localsearch

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// nearSources is how many of its cheapest sources a destination tries.
	nearSources = 5
	// widenAfter is how many rounds without a plan make it try them all.
	widenAfter         = 25
	fineRise, fineFall = 1.25, 0.8
)

// Search is a running local search.
type Search struct {
	model *model.Model
	meter *relax.Meter
	// weights is by route, and infinite where there is none.
	weights []float64
	// ranked lists each destination's sources, cheapest first.
	ranked [][]int32

	assignment []int32
	members    [][]int32
	// escapes holds each destination's cheapest arrival elsewhere, when it last looked.
	escapes []move
	// excess is each source's load less its supply.
	excess        []int64
	fines, floors []float64
	// threshold is the least gain that counts, so that rounding cannot cause a cycle.
	threshold float64

	// A destination looks again only at sources that changed since it last looked.
	clock           int
	changed, looked []int
	barren          int

	// Closest is the assignment with the least total overload so far.
	Closest       []int32
	leastOverload int64
}

// New starts a search from an assignment of allowed routes, with the weights
// and prices of a linear relaxation.
func New(m *model.Model, meter *relax.Meter, prices *relax.Prices, start []int32) *Search {
	s := &Search{
		model: m, meter: meter, weights: slices.Clone(prices.Weights), ranked: prices.Ranked(),
		assignment: slices.Clone(start), members: make([][]int32, m.Sources), excess: make([]int64, m.Sources),
		fines: make([]float64, m.Sources), threshold: 1e-7 * prices.Spread,
		escapes: slices.Repeat([]move{{change: math.Inf(1)}}, m.Destinations),
		clock:   1, changed: make([]int, m.Sources), looked: make([]int, m.Destinations), leastOverload: math.MaxInt64,
	}
	for route, allowed := range m.Allowed {
		if !allowed {
			s.weights[route] = math.Inf(1)
		}
	}
	for i := range s.fines {
		s.excess[i] = -m.Supply[i]
		s.floors = append(s.floors, prices.PerLoad[i])
		s.fines[i] = prices.PerLoad[i] + relax.Tune[38]*prices.Spread/prices.TypicalLoad(i)
	}
	for j, i := range start {
		s.join(int32(j), i)
	}
	meter.Spend(2 * len(s.weights))
	return s
}

// Repair runs until so many rounds have ended in a plan. It gives up, with
// false, when too many in a row have not.
func (s *Search) Repair(plans int, found func(assignment []int32)) bool {
	for plans > 0 && s.barren < 3*widenAfter && !s.meter.Stopped {
		if s.Run(1, found); s.barren == 0 {
			plans--
		}
	}
	return plans == 0
}

// Run does so many rounds of descent, and passes on the plan that each ends in, if any.
func (s *Search) Run(rounds int, found func(assignment []int32)) {
	for ; rounds > 0 && !s.meter.Stopped; rounds-- {
		s.descend()
		var overload int64
		for _, excess := range s.excess {
			overload += max(0, excess)
		}
		if overload < s.leastOverload {
			s.Closest, s.leastOverload = slices.Clone(s.withEverySource()), overload
		}
		if s.barren++; overload == 0 {
			s.barren = 0
			found(s.withEverySource())
		}
		s.clock++
		for i, excess := range s.excess {
			if overload == 0 {
				s.fines[i] = s.floors[i] + (s.fines[i]-s.floors[i])*relax.Tune[37]
				s.changed[i] = s.clock
			} else if excess > 0 {
				s.fines[i] = s.fines[i]*(1+(relax.Tune[36]-1)*0.2) + (s.fines[i]-s.floors[i])*(relax.Tune[36]-1)
				s.changed[i] = s.clock
			}
		}
	}
}

func (s *Search) descend() {
	// Fines of very different sizes could round into a cycle despite the threshold.
	const maxSweeps = 50
	for sweep, moved := 0, true; moved && sweep < maxSweeps && !s.meter.Stopped; sweep++ {
		moved = false
		for j := range s.assignment {
			moved = s.improve(int32(j)) || moved
		}
	}
}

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
	targets := s.ranked[j]
	if s.barren < widenAfter {
		targets = targets[:min(len(targets), nearSources)]
	}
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
	s.meter.Spend(2 * len(targets))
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
	s.meter.Spend(4 + 3*len(s.members[to]))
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

// withEverySource returns the assignment after giving each unused source that
// must ship the destination that is cheapest to spare.
func (s *Search) withEverySource() []int32 {
	m := s.model
	if m.Needy == nil {
		return s.assignment
	}
	assignment, shipments := slices.Clone(s.assignment), make([]int, m.Sources)
	for j, i := range assignment {
		if m.Ships[int(i)*m.Destinations+j] {
			shipments[i]++
		}
	}
	for to, needy := range m.Needy {
		if !needy || shipments[to] > 0 {
			continue
		}
		best, leastChange := -1, math.Inf(1)
		for j, from := range assignment {
			old, route := int(from)*m.Destinations+j, to*m.Destinations+j
			if change := s.weights[route] - s.weights[old]; m.Ships[route] && shipments[from] > 1 && change < leastChange {
				best, leastChange = j, change
			}
		}
		if best >= 0 {
			shipments[assignment[best]]--
			assignment[best], shipments[to] = int32(to), 1
		}
	}
	return assignment
}
