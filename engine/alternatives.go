package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// Each route first gets some tenths of a second, and then ever more, so that a
// few hard ones do not hold up the rest.
const (
	firstWorkPerRoute = 20_000_000
	workGrowth        = 6
)

// Alternative says how much worse than the best plan a route makes things.
type Alternative struct {
	Route Route
	// Infeasible reports that no plan uses the route. The other fields are then zero.
	Infeasible bool
	// Regret is how much worse the best plan through the route is, exactly. It
	// is never negative, and nil while it is not proven.
	Regret *big.Rat
	// AtLeast is a lower bound on the regret, proven or not.
	AtLeast float64
}

// Alternatives works out, for each of the given routes or with nil for all, how
// much worse the best plan through it is. Best is the assignment of a plan that
// [Solve] proved best.
//
// It reports a quick bound for every route, and then each route again as its
// bound rises or its regret is proven, the most promising first. It runs on the
// caller's goroutine, and returns nil when all are proven, the limit (if not 0)
// has passed or the context is cancelled.
func Alternatives(ctx context.Context, p *Problem, best []int, routes []Route, limit time.Duration, report func(Alternative)) error {
	h := &heatMap{budget: newBudget(ctx, limit), report: report}
	var err error
	if h.compiled, h.best, err = compileAround(h.budget, p, best); h.compiled == nil {
		return err
	}
	m, n := p.Size()
	if routes == nil {
		for route := range m * n {
			routes = append(routes, Route{route / n, route % n})
		}
	}
	v := validator{sources: m, destinations: n}
	if v.checkRoutes("routes", routes); v.faults != nil {
		return errors.Join(v.faults...)
	}
	pending := h.survey(routes, best)
	for work := int64(firstWorkPerRoute); len(pending) > 0; work *= workGrowth {
		for k := range pending {
			if h.spent() {
				return nil
			}
			if err := h.settle(&pending[k], work); err != nil {
				return err
			}
		}
		pending = slices.DeleteFunc(pending, func(a Alternative) bool { return a.Infeasible || a.Regret != nil })
	}
	return nil
}

// compileAround compiles a problem, and returns the search's value for its best
// plan. It returns nil without an error if time runs out.
func compileAround(limit budget, p *Problem, best []int) (*compiled, *big.Rat, error) {
	plan, violations, err := Check(p, best)
	if err != nil {
		return nil, nil, err
	}
	if len(violations) > 0 {
		return nil, nil, fmt.Errorf("the best plan is not a plan: %s", violations[0])
	}
	c := compile(p)
	if safe, err := c.divisorIsSafe(limit); !safe {
		return nil, nil, err
	}
	return c, c.signed(plan.Value), nil
}

// heatMap is one call of Alternatives.
type heatMap struct {
	budget
	*compiled
	report func(Alternative)
	best   *big.Rat
	atlas  *search.Atlas
}

func (h *heatMap) index(route Route) int { return h.layout.Route(route.Source, route.Destination) }

// survey reports what needs no search, and returns the other routes, most promising first.
func (h *heatMap) survey(routes []Route, best []int) (pending []Alternative) {
	h.atlas = search.Survey(h.Model, h.spent)
	h.atlas.Meet(h.layout.Contract(best))
	bestLevel := h.LevelOf(h.best)
	for k, route := range routes {
		if k%256 == 0 && h.spent() {
			return nil
		}
		a := Alternative{Route: route, Infeasible: h.index(route) < 0 || !h.Allowed[h.index(route)]}
		if best[route.Destination] == route.Source {
			a.Regret = new(big.Rat)
		} else if !a.Infeasible {
			if floor := h.atlas.Floors[h.index(route)]; floor > bestLevel {
				a.AtLeast = h.regretBound(h.BoundAt(floor))
			}
			pending = append(pending, a)
		}
		h.report(a)
	}
	slices.SortStableFunc(pending, func(a, b Alternative) int { return cmp.Compare(a.AtLeast, b.AtLeast) })
	return pending
}

func (h *heatMap) regretBound(bound *big.Rat) float64 {
	return max(0, floatBelow(new(big.Rat).Sub(bound, h.best)))
}

// settle searches the plans through one route, for a limited amount of work.
func (h *heatMap) settle(a *Alternative, work int64) error {
	outcome := h.atlas.Through(h.index(a.Route), work, h.spent)
	if len(outcome.Plans) > 0 {
		plan := &outcome.Plans[0]
		if _, err := h.checked(plan.Assignment, plan.Value.Rat); err != nil {
			return err
		}
		if plan.Value.Cmp(h.best) < 0 {
			return fmt.Errorf("the plan given as best is not: one through %s beats it", h.problem.routeName(a.Route))
		}
	}
	switch {
	case !outcome.Proven:
		a.AtLeast = max(a.AtLeast, h.regretBound(outcome.Bound))
	case len(outcome.Plans) == 0:
		*a = Alternative{Route: a.Route, Infeasible: true}
	default:
		a.Regret, a.AtLeast = new(big.Rat).Sub(outcome.Bound, h.best), h.regretBound(outcome.Bound)
	}
	h.report(*a)
	return nil
}
