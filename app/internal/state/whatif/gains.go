package whatif

import (
	"context"

	"github.com/bulkplan/bulkplan/engine"
)

// Gains is what more supply at one source would gain.
type Gains struct {
	// Curve is nil while the search runs.
	Curve *engine.SupplyCurve
}

// SetGainsSource chooses the source whose gains are found.
func (q *Questions) SetGainsSource(source int) {
	q.gainsSearch.Abandon()
	q.Gains, q.GainsSource = nil, source
	q.resume()
}

func (q *Questions) findGains() {
	problem, best, limit := q.search.Outcome.Problem, q.search.Outcome.Best().Assignment, q.doc.Settings.TimeLimit
	source := min(q.GainsSource, len(problem.Supply)-1)
	q.Gains, q.GainsSource = &Gains{}, source
	q.gainsSearch.Start(q.loop, func(ctx context.Context, post func(func())) {
		curve, err := q.solver.SupplyGains(ctx, problem, best, source, limit)
		post(func() {
			if q.notices.Failed("The gain from more supply could not be found", err) {
				curve = &engine.SupplyCurve{}
			}
			q.Gains = &Gains{curve}
		})
	})
}

// StopGains ends the search for gains, and keeps those found.
func (q *Questions) StopGains() { q.gainsSearch.Stop() }
