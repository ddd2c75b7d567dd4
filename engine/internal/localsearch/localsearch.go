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
	// excess is each source's load less its supply.
	excess []int64
	fines  []float64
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
		clock: 1, changed: make([]int, m.Sources), looked: make([]int, m.Destinations), leastOverload: math.MaxInt64,
	}
	for route, allowed := range m.Allowed {
		if !allowed {
			s.weights[route] = math.Inf(1)
		}
	}
	for i := range s.fines {
		s.excess[i] = -m.Supply[i]
		s.fines[i] = 1.1*prices.PerLoad[i] + 0.5*prices.Spread/prices.TypicalLoad(i)
	}
	for j, i := range start {
		s.join(int32(j), i)
	}
	meter.Spend(2 * len(s.weights))
	return s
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
				s.fines[i] *= fineFall
				s.changed[i] = s.clock
			} else if excess > 0 {
				s.fines[i] *= fineRise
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

// improve makes the best shift or swap of one destination, if any gains.
func (s *Search) improve(j int32) bool {
	from, n := s.assignment[j], int32(len(s.assignment))
	targets := s.ranked[j]
	if s.barren < widenAfter {
		targets = targets[:min(len(targets), nearSources)]
	}
	since, work := s.looked[j], len(targets)
	fromWeights, fromLoads := s.weights[from*n:][:n], s.model.Load[from*n:][:n]
	fromExcess, fromFine := s.excess[from]-fromLoads[j], s.fines[from]
	bestChange, bestTarget, bestPartner := -s.threshold, int32(-1), int32(-1)
	for _, to := range targets {
		if to == from || s.changed[from] < since && s.changed[to] < since {
			continue
		}
		toWeights, toLoads := s.weights[to*n:][:n], s.model.Load[to*n:][:n]
		toExcess, toFine := s.excess[to]+toLoads[j], s.fines[to]
		base := toWeights[j] - fromWeights[j] - fined(s.excess[from], fromFine) - fined(s.excess[to], toFine)
		if change := base + fined(fromExcess, fromFine) + fined(toExcess, toFine); change < bestChange {
			bestChange, bestTarget, bestPartner = change, to, -1
		}
		for _, k := range s.members[to] {
			change := base + fromWeights[k] - toWeights[k]
			if change >= bestChange {
				continue
			}
			if change += fined(fromExcess+fromLoads[k], fromFine) + fined(toExcess-toLoads[k], toFine); change < bestChange {
				bestChange, bestTarget, bestPartner = change, to, k
			}
		}
		work += 10 + 3*len(s.members[to])
	}
	s.meter.Spend(work)
	s.clock++
	s.looked[j] = s.clock
	if bestTarget < 0 {
		return false
	}
	s.move(j, bestTarget)
	if bestPartner >= 0 {
		s.move(bestPartner, from)
	}
	return true
}

func fined(excess int64, fine float64) float64 {
	if excess > 0 {
		return fine * float64(excess)
	}
	return 0
}

func (s *Search) move(j, to int32) {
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
