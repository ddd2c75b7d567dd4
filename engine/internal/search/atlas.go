package search

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// Atlas is a cheap map of all of a model's plans: sectors with their linear
// relaxations. Searches among parts of those plans can start from it.
type Atlas struct {
	// Floors holds, by route, a level that no plan through the route is below.
	Floors  []float64
	regions []*region
}

// Survey maps a model that has a plan.
func Survey(m *model.Model, stop func() bool) *Atlas {
	w := newWorker(m, &relax.Meter{}, Options{Top: 1})
	w.meter.Poll = func() { w.meter.Stopped = stop() }
	p := newProver(w)
	p.surveying = true
	for !w.meter.Stopped {
		if lowest := slices.MinFunc(p.regions, byEstimate); lowest.stage == fresh {
			p.price(lowest)
		} else if !lowest.coarse() || !p.split(lowest) {
			break
		}
	}
	a := &Atlas{Floors: slices.Repeat([]float64{m.Ceiling}, len(m.Allowed)), regions: p.regions}
	for _, r := range p.regions {
		p.prices.Restart(r.lens, r.perLoad)
		surplus, _ := p.prices.Bound()
		p.prices.Detours(func(route int32, extra float64) {
			floor := m.LevelBound(r.lens.Level, surplus+extra-model.Margin(0, math.Abs(surplus)))
			if !(floor > r.bound) {
				floor = r.bound
			}
			a.Floors[route] = min(a.Floors[route], floor)
		})
	}
	return a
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
