package search

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// Atlas is a map of all of a model's plans: sectors with their linear relaxations, and
// the best plan met through each route. Searches among parts of those plans start
// from it, and add the plans that they meet.
type Atlas struct {
	// Floors holds, by route, a level that no plan through the route is below.
	Floors []float64

	model   *model.Model
	regions []*region
	// met holds, by route, the best plan met through it.
	met []*metPlan
}

type metPlan struct {
	assignment []int32
	level      float64
}

// Survey maps a model that has a plan.
func Survey(m *model.Model, stop func() bool) *Atlas {
	w := newWorker(m, &relax.Meter{}, Options{Top: 1})
	w.meter.Poll = func() { w.meter.Stopped = stop() }
	w.surveying = true
	p := newProver(w)
	for !w.meter.Stopped {
		if lowest := slices.MinFunc(p.regions, byEstimate); lowest.stage == fresh {
			p.price(lowest)
		} else if !lowest.coarse() || !p.split(lowest) {
			break
		}
	}
	return &Atlas{Floors: p.floors(), model: m, regions: p.regions, met: make([]*metPlan, len(m.Allowed))}
}

// floors bounds the plans through each route by the regions' linear relaxations.
func (p *prover) floors() []float64 {
	m := p.model
	floors := slices.Repeat([]float64{m.Ceiling}, len(m.Allowed))
	for _, r := range p.regions {
		p.prices.Restart(r.lens, r.perLoad)
		surplus, _ := p.prices.Bound()
		p.prices.Detours(func(route int32, extra float64) {
			floor := m.LevelBound(r.lens.Level, surplus+extra-model.Margin(0, math.Abs(surplus)))
			if !(floor > r.bound) {
				floor = r.bound
			}
			floors[route] = min(floors[route], floor)
		})
	}
	return floors
}

// Meet records an assignment for each of its routes that knows no better plan.
func (a *Atlas) Meet(assignment []int32) {
	sums, _ := a.model.Sum(assignment)
	var plan *metPlan
	for j, i := range assignment {
		known := &a.met[int(i)*len(assignment)+j]
		if *known != nil && (*known).level <= sums.Level() {
			continue
		}
		if plan == nil {
			if !a.model.Admits(assignment) {
				return
			}
			plan = &metPlan{slices.Clone(assignment), sums.Level()}
		}
		*known = plan
	}
}

// Through searches the plans through one route, for at most so much work.
func (a *Atlas) Through(route int, work int64, stop func() bool) Outcome {
	m := a.model.Copy()
	m.Pin(route/m.Destinations, route%m.Destinations)
	options := Options{Top: 1, Stop: stop, WorkLimit: work, atlas: a}
	if plan := a.met[route]; plan != nil {
		options.Seeds = [][]int32{plan.assignment}
	}
	return Run(m, options)
}

// restart returns the regions for a search of a narrower model, to be bounded anew.
func (a *Atlas) restart() []*region {
	regions := make([]*region, len(a.regions))
	for k, r := range a.regions {
		copied := *r
		copied.stage, regions[k] = fresh, &copied
	}
	return regions
}
