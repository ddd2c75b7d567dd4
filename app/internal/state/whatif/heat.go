package whatif

import (
	"cmp"
	"context"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// Heat holds, for each route, how much worse the best plan through it is.
type Heat struct {
	routes map[engine.Route]engine.Alternative
	// Settled counts the routes whose figure is exact or that no plan uses, out of Total.
	Settled, Total int
	// Greatest is the largest figure so far.
	Greatest float64
	Running  bool
	// Batches counts the updates.
	Batches int
}

// At returns what is known of a route.
func (h *Heat) At(route engine.Route) (engine.Alternative, bool) {
	alternative, known := h.routes[route]
	return alternative, known
}

// Cheapest lists up to count routes outside a plan whose figure is exact, the least first.
func (h *Heat) Cheapest(plan []int, count int) (cheapest []engine.Alternative) {
	for route, alternative := range h.routes {
		if alternative.Regret != nil && plan[route.Destination] != route.Source {
			cheapest = append(cheapest, alternative)
		}
	}
	slices.SortFunc(cheapest, func(a, z engine.Alternative) int {
		return cmp.Or(cmp.Compare(a.AtLeast, z.AtLeast), a.Route.Destination-z.Route.Destination, a.Route.Source-z.Route.Source)
	})
	return cheapest[:min(len(cheapest), count)]
}

func settled(a engine.Alternative) bool { return a.Infeasible || a.Regret != nil }

func (h *Heat) add(batch []engine.Alternative) {
	for _, alternative := range batch {
		if settled(h.routes[alternative.Route]) {
			continue
		}
		h.routes[alternative.Route] = alternative
		if settled(alternative) {
			h.Settled++
		}
	}
	// A route with a great bound may have turned out to have no plan at all.
	h.Greatest = 0
	for _, alternative := range h.routes {
		h.Greatest = max(h.Greatest, alternative.AtLeast)
	}
	h.Batches++
}

// ShowHeat switches the heat map on or off.
func (q *Questions) ShowHeat(on bool) {
	if q.HeatOn = on; !on && q.Heat != nil && q.Heat.Settled < q.Heat.Total {
		q.heatSearch.Abandon()
		q.Heat = nil
	}
	q.resume()
}

func (q *Questions) fillHeat() {
	problem, best, limit := q.search.Outcome.Problem, q.search.Outcome.Best().Assignment, q.doc.Settings.TimeLimit
	heat := &Heat{routes: map[engine.Route]engine.Alternative{}, Total: q.doc.Draft().Routes(), Running: true}
	q.Heat = heat
	q.heatSearch.Start(q.loop, func(ctx context.Context, post func(func())) {
		err := gather(post, heat.add, func(report func(...engine.Alternative)) error {
			return q.solver.Alternatives(ctx, problem, best, limit, func(batch []engine.Alternative) { report(batch...) })
		})
		post(func() {
			heat.Running = false
			q.notices.Failed("The heat map could not be finished", err)
		})
	})
}
