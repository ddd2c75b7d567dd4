package workbench

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	// rankingNodeLimit keeps a run of the ranking method short enough to replay.
	rankingNodeLimit = 2000
	// Up to this many routes, ranking ten plans costs no time that anyone would notice.
	rankedAtOnceRoutes = 300
	// chartPoints is how many points a line of the search chart may grow to.
	chartPoints = 400
)

// tops are the lengths that "More" takes the ranked list through.
var tops = []int{10, 20, 50, 100, 200, 500, 1000}

// solving is the part of a bench that runs the main search.
type solving struct {
	search task
	// Pending reports that a search will start as soon as the typing pauses.
	Pending bool
	Run     *Run
	Outcome *Outcome
	// Stale reports that the data has changed since Outcome was found.
	Stale bool
	// rankingWanted reports that the user is looking at the ranked plans.
	rankingWanted bool
}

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
}

func (r *Run) record(progress engine.Progress) {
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

// Status returns "idle", "solving", or the status of a result that matches the data.
func (b *Bench) Status() string {
	switch {
	case b.Run != nil || b.Pending || b.Opening != "":
		return "solving"
	case b.Outcome == nil || b.Stale || b.Outcome.Refusal != nil:
		return "idle"
	}
	return b.Outcome.Result.Status.String()
}

// Top returns how many plans the next search ranks. Unless the user has asked
// for a number, a large problem gets its best plan first and the rest on demand.
func (b *Bench) Top() int {
	switch {
	case b.Settings.Top > 0:
		return min(b.Settings.Top, tops[len(tops)-1])
	case b.Settings.Method == engine.Fast && (b.rankingWanted || b.Draft().Routes() <= rankedAtOnceRoutes):
		return tops[0]
	}
	return 1
}

// Solve starts a search of the data as it stands, in place of any other.
func (b *Bench) Solve() {
	b.abandonSearch()
	if b.Faults.Any() {
		return
	}
	b.Dismiss(Crash)
	options := engine.Options{Top: b.Top(), Method: b.Settings.Method, TimeLimit: b.Settings.TimeLimit, NodeLimit: rankingNodeLimit}
	b.launch(&Run{Draft: b.Draft(), Problem: b.Draft().Problem(), Options: options})
}

func (b *Bench) solveSoon() {
	b.abandonSearch()
	if b.Pending = !b.Faults.Any(); b.Pending {
		b.after(&b.search, solveDelay, b.Solve)
	}
}

func (b *Bench) abandonSearch() {
	b.search.abandon()
	b.Run, b.Pending = nil, false
}

func (b *Bench) launch(run *Run) {
	b.Run = run
	problem, options := run.Problem, run.Options
	b.start(&b.search, func(ctx context.Context, post func(func())) {
		options.Progress = func(progress engine.Progress) { post(func() { run.record(progress) }) }
		result, err := b.services.Solver.Solve(ctx, problem, options)
		post(func() { b.finish(run, result, err) })
	})
}

// Stop ends the search and keeps its best plan.
func (b *Bench) Stop() {
	if b.Run == nil {
		b.abandonSearch()
		return
	}
	b.Run.Stopping = true
	b.search.stop()
}

func (b *Bench) finish(run *Run, result *engine.Result, err error) {
	b.Run = nil
	switch {
	case errors.Is(err, host.ErrCrashed):
		b.recoverFromCrash(run, err)
	case errors.Is(err, context.Canceled):
		b.adopt(newOutcome(run, run.salvage(), nil))
	case err != nil:
		b.adopt(newOutcome(run, &engine.Result{}, err))
	default:
		b.adopt(newOutcome(run, result, nil))
		if result.Status == engine.Optimal {
			b.rankIfWanted()
		}
	}
}

// salvage makes a result of the last progress report.
func (r *Run) salvage() *engine.Result {
	result := &engine.Result{Bound: r.Progress.Bound, Nodes: r.Progress.Nodes, Elapsed: r.Progress.Elapsed}
	if r.Progress.Best != nil {
		result.Status, result.Plans = engine.Feasible, []engine.Plan{*r.Progress.Best}
	}
	return result
}

// recoverFromCrash tries once more, as a second crash would probably have the same cause.
func (b *Bench) recoverFromCrash(run *Run, err error) {
	b.adopt(newOutcome(run, run.salvage(), nil))
	notice := Notice{Topic: Crash, Tone: Warning, Title: "The solver crashed and was restarted",
		Text: "Your data is intact, and the search has begun again.", Details: []string{figure.Sentence(err.Error())}}
	if run.restarted || run.Stopping {
		notice.Tone, notice.Title = Failure, "The solver crashed"
		notice.Text = "Your data is intact, and so is the best plan found. The browser may be short of memory: close other tabs, and press Solve to try again."
	} else {
		b.launch(&Run{Draft: run.Draft, Problem: run.Problem, Options: run.Options, restarted: true})
	}
	b.Notify(notice)
}

// SetMethod chooses the method, and solves again.
func (b *Bench) SetMethod(method engine.Method) {
	b.Settings.Method, b.Settings.Top = method, 0
	b.workChanged()
	b.Solve()
}

// SetTimeLimit limits later searches; 0 means no limit.
func (b *Bench) SetTimeLimit(limit time.Duration) {
	b.Settings.TimeLimit = limit
	b.workChanged()
}

// NextTop returns the length that [Bench.RankMore] asks for, or 0 if the list cannot grow.
func (b *Bench) NextTop() int {
	if b.Outcome == nil || b.Outcome.Result.Exhausted || b.Outcome.Best() == nil {
		return 0
	}
	if k := slices.IndexFunc(tops, func(top int) bool { return top > len(b.Outcome.Result.Plans) }); k >= 0 {
		return tops[k]
	}
	return 0
}

// RankMore extends the ranked list.
func (b *Bench) RankMore() {
	if top := b.NextTop(); top > 0 {
		b.Settings.Top = top
		b.workChanged()
		b.Solve()
	}
}

// WantRanking says whether the ranked plans are in view, and ranks them if that is still to do.
func (b *Bench) WantRanking(wanted bool) {
	b.rankingWanted = wanted
	b.rankIfWanted()
}

func (b *Bench) rankIfWanted() {
	if o := b.Outcome; b.Status() == "optimal" && o.Options.Top < b.Top() && !o.Result.Exhausted {
		b.Solve()
	}
}
