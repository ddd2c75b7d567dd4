// Package whatif asks further questions of a proven plan: what pins cost, what
// every other route would, and what more supply would gain.
package whatif

import (
	"context"
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine"
)

// Questions follows a search. Treat its fields as read-only.
type Questions struct {
	// Baseline is the answer without pins and bans, or nil.
	Baseline *Baseline
	HeatOn   bool
	// Heat and Gains are nil until they are wanted and the best plan is proven.
	Heat        *Heat
	Gains       *Gains
	GainsSource int
	gainsWanted bool

	baselineSearch, heatSearch, gainsSearch task.Task

	doc     *document.Document
	search  *search.Search
	solver  host.Solver
	notices *notice.Board
	loop    task.Loop
}

// New returns the questions to a search.
func New(doc *document.Document, s *search.Search, solver host.Solver, notices *notice.Board, loop task.Loop) *Questions {
	q := &Questions{doc: doc, search: s, solver: solver, notices: notices, loop: loop}
	doc.Watch(q.followDocument)
	s.Watch(q.followSearch)
	return q
}

func (q *Questions) followDocument(change document.Change) {
	if change.Kind == document.Opened {
		q.baselineSearch.Abandon()
		q.Baseline, q.HeatOn, q.GainsSource = nil, false, 0
	}
}

func (q *Questions) followSearch(event search.Event) {
	if event == search.Replaced || q.search.Stale {
		q.resetAnalyses()
	}
	q.resumeAnalyses()
	if event == search.Replaced && q.search.Outcome != nil {
		q.findBaseline()
	}
}

// Baseline is what pins and bans are measured against.
type Baseline struct {
	draft *draft.Draft
	// Result is nil while the search runs.
	Result *engine.Result
	Proven bool
}

// Gains is what more supply at one source would gain.
type Gains struct {
	// Curve is nil while the search runs.
	Curve *engine.SupplyCurve
}

func (q *Questions) resetAnalyses() {
	q.heatSearch.Abandon()
	q.gainsSearch.Abandon()
	q.Heat, q.Gains = nil, nil
}

// resumeAnalyses starts those that are wanted and missing.
func (q *Questions) resumeAnalyses() {
	if !q.search.Proven() {
		return
	}
	if q.HeatOn && q.Heat == nil {
		q.fillHeat()
	}
	if q.gainsWanted && q.Gains == nil {
		q.findGains()
	}
}

// WantGains says whether the gains of more supply are in view, and for which source.
func (q *Questions) WantGains(wanted bool, source int) {
	if source != q.GainsSource || !wanted && q.Gains != nil && q.Gains.Curve == nil {
		q.gainsSearch.Abandon()
		q.Gains = nil
	}
	q.gainsWanted, q.GainsSource = wanted, source
	q.resumeAnalyses()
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

// findBaseline makes sure that there is one for the outcome's data, or soon will be.
func (q *Questions) findBaseline() {
	o := q.search.Outcome
	switch {
	case o.Refusal != nil:
		q.Baseline = nil
	case !o.Draft.HasWhatIfs():
		q.baselineSearch.Abandon()
		q.Baseline = &Baseline{o.Draft, o.Result, o.BestProven}
	case q.Baseline == nil || !q.Baseline.draft.SameData(o.Draft):
		free, options := *o.Problem, engine.Options{TimeLimit: q.doc.Settings.TimeLimit}
		free.Pin, free.Ban = nil, nil
		q.Baseline = &Baseline{draft: o.Draft}
		q.baselineSearch.Start(q.loop, func(ctx context.Context, post func(func())) {
			result, err := q.solver.Solve(ctx, &free, options)
			post(func() {
				if q.Baseline = nil; !q.notices.Failed("The cost of the pins and bans could not be found", err) {
					q.Baseline = &Baseline{o.Draft, result, result.Status == engine.Optimal}
				}
			})
		})
	}
}

// AddSupply raises the supplies by the amounts that are not nil, and solves
// again. The amounts come from the outcome, so it does nothing if that is stale.
func (q *Questions) AddSupply(extra []*big.Rat) {
	if q.search.Stale {
		return
	}
	raised, err := q.doc.Draft().WithExtraSupply(extra)
	if err != nil {
		q.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: figure.Sentence(err.Error())})
		return
	}
	q.doc.Edit(func(*draft.Draft) *draft.Draft { return raised })
	q.search.Solve()
}

// WantAll says whether the questions are in view.
func (q *Questions) WantAll(wanted bool) { q.WantGains(wanted, q.GainsSource) }
