// Package localsearch turns a nearly feasible assignment into good plans, by
// shifting and swapping destinations under a fine for overload. Fines rise at
// overloaded sources and fall once a plan is found, so the search keeps crossing
// the edge of feasibility, where the good plans are.
//
// It does not choose sources: it knows no charges, and least loads only where a source is required.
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
	// widenAfter is how many rounds without a plan make it start to try more,
	// and maxBarren how many make Repair give up.
	widenAfter, maxBarren = 25, 100
	// Repair also gives up after barrenWork, and so much more for each route.
	barrenWork, barrenWorkPerRoute = 10_000_000, 500
	// nearRoutes is how many routes for each source are tried at first.
	nearRoutes = 30
	// A fine is the relaxation's price plus a surcharge, which starts at a
	// fraction of the spread. Overload raises both; a plan cuts the surcharge.
	firstSurcharge                         = 0.1
	fineRise, surchargeRise, surchargeFall = 0.07, 0.35, 0.5
	// A limit has no price to fall back on, so its fine falls more slowly.
	limitFall = 0.75
)

// Search is a running local search.
type Search struct {
	model *model.Model
	meter *relax.Meter
	// weights is by route, and infinite where there is none.
	weights []float64
	// ranked lists each destination's sources, cheapest first, and targets those that it tries.
	ranked, targets [][]int32
	// detours holds, like ranked, each source's charge above the cheapest.
	detours [][]float64
	// nearDetour is the largest detour tried at first.
	nearDetour float64

	assignment []int32
	sources    []source
	limits     []limit
	// escapes holds each destination's cheapest arrival elsewhere, and reliefs
	// its relief, when it last looked.
	escapes []move
	reliefs []float64
	// fineLoads calls for refills, and nextRefill is the work from which one is due.
	fineLoads  bool
	nextRefill int64
	// threshold is the least gain that counts, so that rounding cannot cause a cycle.
	threshold float64

	// A destination looks again only at sources that changed since it last looked.
	clock  int
	looked []int
	barren int
}

type source struct {
	members []int32
	// excess is its load less its supply, and window its supply less its least load.
	excess, window int64
	// floor is the relaxation's price, and fine what a unit of overload costs.
	fine, floor float64
	// changed is the clock at its last change.
	changed int
}

// violation returns how far a load with the given excess is from those that the source may have.
func (src *source) violation(excess int64) int64 { return max(0, excess, -excess-src.window) }

func (src *source) fined(excess int64) float64 {
	if excess > 0 {
		return src.fine * float64(excess)
	}
	if excess += src.window; excess < 0 {
		return -src.fine * float64(excess)
	}
	return 0
}

// New starts a search from an assignment of allowed routes, with the weights
// and prices of a linear relaxation.
func New(m *model.Model, meter *relax.Meter, prices *relax.Prices, start []int32) *Search {
	s := &Search{
		model: m, meter: meter, weights: slices.Clone(prices.Weights), ranked: prices.Ranked(),
		assignment: slices.Clone(start), sources: make([]source, m.Sources), threshold: 1e-7 * prices.Spread,
		escapes: slices.Repeat([]move{{change: math.Inf(1)}}, m.Destinations), reliefs: make([]float64, m.Destinations),
		clock: 1, looked: make([]int, m.Destinations),
	}
	for route, allowed := range m.Allowed {
		if !allowed {
			s.weights[route] = math.Inf(1)
		}
	}
	for i := range s.sources {
		floor := max(0, prices.PerLoad[i])
		s.sources[i] = source{
			excess: -m.Supply[i], window: m.Supply[i] - leastLoad(m, i),
			floor: floor, fine: floor + firstSurcharge*prices.Spread/prices.TypicalLoad(i),
		}
	}
	s.startLimits(prices)
	for i := range s.sources {
		s.fineLoads = s.fineLoads || prices.TypicalLoad(i) >= fineLoad && s.limits == nil
	}
	s.nextRefill = meter.Work + refillDelay
	for j, i := range start {
		s.join(int32(j), i)
	}
	s.measureDetours(prices)
	s.widen(0)
	meter.Spend(4 * len(s.weights))
	return s
}

// leastLoad returns the least that a source ships in a plan. One that is required takes a route.
func leastLoad(m *model.Model, source int) int64 {
	if !m.Required[source] {
		return 0
	}
	lightest := m.Supply[source]
	for route := source * m.Destinations; route < (source+1)*m.Destinations; route++ {
		if m.Allowed[route] {
			lightest = min(lightest, m.Load[route])
		}
	}
	return max(lightest, m.Least[source])
}

// measureDetours picks a detour that leaves each source a few dozen routes to
// try. With many destinations to a source, most are then never looked at.
func (s *Search) measureDetours(prices *relax.Prices) {
	var near []float64
	all := make([]float64, 0, len(s.weights))
	for j, sources := range s.ranked {
		start, least := len(all), prices.Charge(int(sources[0]), j)
		for _, i := range sources {
			all = append(all, prices.Charge(int(i), j)-least)
		}
		s.detours = append(s.detours, all[start:])
		near = append(near, all[start+1:min(len(all), start+nearSources)]...)
	}
	s.nearDetour = math.Inf(1)
	if enough := nearRoutes * s.model.Sources; enough < len(near) {
		slices.Sort(near)
		s.nearDetour = max(near[enough], 1e-3*prices.Spread)
	}
}

// widen sets the targets: the near ones, doubled in number and detour so many times.
func (s *Search) widen(times int) {
	s.targets = s.targets[:0]
	limit := math.Ldexp(s.nearDetour, 2*times)
	for j, sources := range s.ranked {
		count := 1
		for count < min(len(sources), nearSources<<times) && s.detours[j][count] <= limit {
			count++
		}
		s.targets = append(s.targets, sources[:count])
	}
	clear(s.looked)
	s.meter.Spend(5 * len(s.ranked))
}

// Repair runs until so many rounds have ended in a plan. It gives up, with
// false, when too many in a row have not, or have taken too long.
func (s *Search) Repair(plans int, found func(assignment []int32)) bool {
	allowance := barrenWork + barrenWorkPerRoute*int64(len(s.weights))
	for limit := s.meter.Work + allowance; plans > 0 && s.barren < maxBarren && s.meter.Work < limit && !s.meter.Stopped; {
		if s.Run(1, found); s.barren == 0 {
			plans, limit = plans-1, s.meter.Work+allowance
		}
	}
	return plans == 0
}

// Polish improves a start that is a plan. Its fines begin so high that it stays
// one, and fall with each round until plans are no longer found.
func (s *Search) Polish(found func(assignment []int32)) {
	const rounds = 16
	for i := range s.sources {
		src := &s.sources[i]
		src.fine = src.floor + (src.fine-src.floor)*math.Pow(surchargeFall, -rounds)
	}
	for k := range s.limits {
		s.limits[k].fine *= math.Pow(limitFall, -rounds)
	}
	s.Repair(rounds, found)
}

// Run does so many rounds of descent, and passes on the plan that each ends in, if any.
func (s *Search) Run(rounds int, found func(assignment []int32)) {
	for ; rounds > 0 && !s.meter.Stopped; rounds-- {
		s.descend()
		s.refill(found)
		overload := s.limitOverload()
		for i := range s.sources {
			overload += s.sources[i].violation(s.sources[i].excess)
		}
		if s.barren++; overload == 0 {
			if s.barren > widenAfter {
				s.widen(0)
			}
			s.barren = 0
			found(s.assignment)
		} else if s.barren >= widenAfter && s.barren < maxBarren && s.barren%5 == 0 {
			s.widen(1 + (s.barren-widenAfter)/5)
		}
		s.adjustFines(overload == 0)
	}
}

// adjustFines raises the fines where there is overload, or after a plan lowers all.
func (s *Search) adjustFines(planned bool) {
	s.clock++
	for i := range s.sources {
		if src := &s.sources[i]; planned {
			src.fine, src.changed = src.floor+(src.fine-src.floor)*surchargeFall, s.clock
		} else if src.violation(src.excess) > 0 {
			src.fine, src.changed = src.fine+fineRise*src.fine+surchargeRise*(src.fine-src.floor), s.clock
		}
	}
	s.adjustLimitFines(planned)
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
