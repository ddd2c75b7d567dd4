package search

import (
	"time"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

// chartPoints is how many points a line of the search chart may grow to.
const chartPoints = 400

// Run is a search, under way or over.
type Run struct {
	Draft    *draft.Draft
	Problem  *engine.Problem
	Options  engine.Options
	Progress engine.Progress
	// Best and Bound are the course of the search, over seconds.
	Best, Bound []diagram.Point
	Stopping    bool
	restarted   bool
	began       time.Time
	// known is the best plan that was known for this data beforehand, or nil.
	known *engine.Plan
}

// beatenByKnown reports whether a plan, which may be nil, is worse than the one known beforehand.
func (r *Run) beatenByKnown(plan *engine.Plan) bool {
	return r.known != nil && (plan == nil || Worse(r.Problem, plan.Value, r.known.Value).Sign() > 0)
}

func (r *Run) record(progress engine.Progress) {
	if r.beatenByKnown(progress.Best) {
		progress.Best = r.known
	}
	r.Progress = progress
	seconds := progress.Elapsed.Seconds()
	r.Bound = extended(r.Bound, diagram.Point{X: seconds, Y: progress.Bound})
	if progress.Best != nil {
		r.Best = extended(r.Best, diagram.Point{X: seconds, Y: figure.Float(progress.Best.Value)})
	}
}

// extended adds a point to a line, and drops every other one when it gets long.
func extended(line []diagram.Point, point diagram.Point) []diagram.Point {
	if len(line) >= chartPoints {
		for k := range len(line) / 2 {
			line[k] = line[2*k]
		}
		line = line[:len(line)/2]
	}
	return append(line, point)
}

// salvage makes a result of the last progress report.
func (r *Run) salvage() *engine.Result {
	result := &engine.Result{Bound: r.Progress.Bound, Nodes: r.Progress.Nodes, Elapsed: r.Progress.Elapsed}
	if r.Progress.Best != nil {
		result.Status, result.Plans = engine.Feasible, []engine.Plan{*r.Progress.Best}
	}
	return result
}
