package whatif

import (
	"context"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine"
)

// measuring is the part of the questions that holds plans against a baseline.
type measuring struct {
	// Kept is the baseline that was kept, or nil.
	Kept *Baseline
	// Unpinned stands in for it while there are pins or bans: it is the answer without them. It may be nil.
	Unpinned *Unpinned

	// triedFrom is the draft for which [Questions.try] kept the baseline by itself.
	triedFrom      *draft.Draft
	unpinnedSearch task.Task
	change         *Change
	changeOf       changeKey
}

type changeKey struct {
	baseline *Baseline
	problem  *engine.Problem
	plan     *engine.Plan
}

// Unpinned is what pins and bans are measured against.
type Unpinned struct {
	draft *draft.Draft
	// Baseline is nil while the search runs, and if there is no plan.
	Baseline *Baseline
	Proven   bool
}

func newUnpinned(o *search.Outcome, result *engine.Result, proven bool) *Unpinned {
	u := &Unpinned{draft: o.Draft, Proven: proven}
	if len(result.Plans) > 0 {
		u.Baseline = newBaseline(o.Problem, &result.Plans[0])
	}
	return u
}

// Keep makes a plan the baseline.
func (q *Questions) Keep(p *engine.Problem, plan *engine.Plan) {
	q.Kept, q.triedFrom = newBaseline(p, plan), nil
	q.doc.SetBaseline(q.Kept.text())
}

// Forget drops the baseline that was kept.
func (q *Questions) Forget() {
	q.Kept, q.triedFrom = nil, nil
	q.doc.SetBaseline("")
	if q.search.Outcome != nil && !q.search.Stale {
		q.findUnpinned()
	}
}

// Baseline returns what the plans of a problem are measured against, or nil.
func (q *Questions) Baseline(p *engine.Problem) *Baseline {
	if q.Kept == nil && q.Unpinned != nil && len(p.Pin)+len(p.Ban) > 0 {
		return q.Unpinned.Baseline
	}
	return q.Kept
}

// Change returns how a plan on display differs from the baseline, or nil if either is missing.
func (q *Questions) Change(display search.Display) *Change {
	if display.Plan == nil || q.Baseline(display.Problem) == nil {
		return nil
	}
	if key := (changeKey{q.Baseline(display.Problem), display.Problem, display.Plan}); key != q.changeOf {
		q.changeOf, q.change = key, key.baseline.against(key.problem, key.plan)
		q.change.Kept = q.Kept != nil
	}
	return q.change
}

// findUnpinned makes sure that there is one for the outcome's data, or soon will be.
func (q *Questions) findUnpinned() {
	switch o := q.search.Outcome; {
	case o.Refusal == nil && !o.Draft.HasWhatIfs():
		q.unpinnedSearch.Abandon()
		q.Unpinned = newUnpinned(o, o.Result, o.BestProven)
	case o.Refusal == nil && q.Unpinned != nil && q.Unpinned.draft.SameData(o.Draft):
	case o.Refusal != nil || q.Kept != nil:
		q.unpinnedSearch.Abandon()
		q.Unpinned = nil
	default:
		free, options := *o.Problem, engine.Options{TimeLimit: q.doc.Settings.TimeLimit}
		free.Pin, free.Ban = nil, nil
		q.Unpinned = &Unpinned{draft: o.Draft}
		q.unpinnedSearch.Start(q.loop, func(ctx context.Context, post func(func())) {
			result, err := q.solver.Solve(ctx, &free, options)
			post(func() {
				if q.Unpinned = nil; !q.notices.Failed("The cost of the pinned and forbidden routes could not be found", err) {
					q.Unpinned = newUnpinned(o, result, result.Status == engine.Optimal)
				}
			})
		})
	}
}
