// Package search runs the main search of the open problem, and holds what it found
// and which of its plans is shown.
package search

import (
	"context"
	"errors"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	// A problem is solved again after every edit if it has at most liveRoutes routes, or was last settled within liveTime.
	liveRoutes = 1000
	liveTime   = 2 * time.Second
	// solveDelay is the pause in the typing that starts a search.
	solveDelay = 150 * time.Millisecond
	// quietStart is how long a search's first plan is held back. Most searches end
	// sooner, and drawing that plan would take longer than proving the best.
	quietStart = 100 * time.Millisecond
	// rankingNodeLimit keeps a run of the ranking method short enough to replay.
	rankingNodeLimit = 2000
)

// Event is what a watcher of the search is told.
type Event int

const (
	// Replaced means that there is another outcome, or none.
	Replaced Event = iota
	// Matched means that the outcome has been held against a new draft, and may have gone stale or come back.
	Matched
	// Chosen means that a plan has been selected by its assignment.
	Chosen
	// Improved means that the running search has a better plan.
	Improved
)

// Search keeps the document solved. Treat its fields as read-only.
type Search struct {
	// Pending reports that a search will start as soon as the typing pauses.
	Pending bool
	Run     *Run
	Outcome *Outcome
	// Stale reports that the data has changed since Outcome was found.
	Stale bool
	// Shown is the selected plan. It is feasible for the outcome's problem, or nil.
	Shown *engine.Plan

	doc      *document.Document
	solver   host.FullSolver
	notices  *notice.Board
	loop     task.Loop
	search   task.Task
	watchers []func(Event)
	// rankingWanted reports that the user is looking at the ranked plans.
	rankingWanted bool
	// wanted is a plan to select once the search has ended.
	wanted []int
	// known holds plans that came with the work, until a search has had them.
	known [][]int
	// last is the latest plan found, for whichever draft.
	last found
	// interrupted reports that an edit has ended a search, which the next sound draft resumes.
	interrupted bool
	// deadline ends the search. It is kept here and not by the solver, so that it can be moved.
	deadline task.Task
	// quiet ends the quiet start.
	quiet task.Task
}

type found struct {
	draft *draft.Draft
	plan  []int
}

// New returns a search that follows a document.
func New(doc *document.Document, solver host.FullSolver, notices *notice.Board, loop task.Loop) *Search {
	s := &Search{doc: doc, solver: solver, notices: notices, loop: loop}
	doc.Watch(s.follow)
	return s
}

// Watch adds a function to call after every event.
func (s *Search) Watch(watcher func(Event)) { s.watchers = append(s.watchers, watcher) }

func (s *Search) announce(event Event) {
	for _, watcher := range s.watchers {
		watcher(event)
	}
}

func (s *Search) follow(change document.Change) {
	switch change.Kind {
	case document.Opened:
		s.notices.Dismiss(notice.Crash)
		s.wanted, s.known = change.Work.Shown, [][]int{change.Work.Shown, change.Work.Known}
		s.last, s.interrupted, s.rankingWanted = found{}, false, false
		s.abandonSearch()
		s.setOutcome(nil)
		s.Solve()
	case document.Edited:
		s.matchOutcome()
		s.solveAfterEdit(change.Before, s.doc.Draft())
	case document.Adjusted:
		s.setDeadline()
	}
}

func (s *Search) solveAfterEdit(before, after *draft.Draft) {
	switch {
	case before.SamePlans(after):
		// The reason for having no plan is written with the names.
		if s.Outcome != nil && s.Outcome.Best() == nil && !s.Stale && s.Live() {
			s.solveSoon()
		}
	case s.doc.Faults.Any():
		s.interrupted = s.interrupted || s.Run != nil || s.Pending
		s.abandonSearch()
	case before.SameNumbers(after):
		s.Solve()
	case s.Live() || s.Run != nil || s.Pending || s.interrupted:
		s.solveSoon()
	}
}

// Live reports whether the problem is quick enough to be solved after every edit.
func (s *Search) Live() bool {
	o := s.Outcome
	settled := o != nil && (o.BestProven || o.Result.Status == engine.Infeasible)
	return s.doc.Draft().Routes() <= liveRoutes || settled && o.Result.Elapsed < liveTime
}

// Status returns "idle", "solving", or the status of a result that matches the data.
func (s *Search) Status() string {
	switch {
	case s.Run != nil || s.Pending || s.doc.Opening != "":
		return "solving"
	case s.Outcome == nil || s.Stale || s.Outcome.Refusal != nil:
		return "idle"
	}
	return s.Outcome.Result.Status.String()
}

// Solve starts a search of the data as it stands, in place of any other.
func (s *Search) Solve() {
	s.abandonSearch()
	if s.doc.Faults.Any() {
		return
	}
	s.notices.Dismiss(notice.Crash)
	s.interrupted = false
	run := &Run{Draft: s.doc.Draft(), Options: engine.Options{Top: s.Top(), Method: s.doc.Settings.Method, NodeLimit: rankingNodeLimit}}
	var err error
	if run.Problem, err = run.Draft.Priced(); err != nil {
		s.adopt(newOutcome(run, &engine.Result{}, err))
		return
	}
	s.startFromKnownPlans(run)
	s.launch(run)
}

// startFromKnownPlans hands a search the plans that came with the work, and the last one found before an edit.
func (s *Search) startFromKnownPlans(run *Run) {
	for _, assignment := range s.known {
		if assignment == nil {
			continue
		}
		if plan, violations, err := engine.Check(run.Problem, assignment); err == nil && violations == nil && (run.known == nil || Worse(run.Problem, plan.Value, run.known.Value).Sign() < 0) {
			run.known, run.Progress.Best = &plan, &plan
		}
	}
	if run.known != nil {
		run.Options.Start = append(run.Options.Start, run.known.Assignment)
	}
	if s.last.plan != nil {
		run.Options.Start = append(run.Options.Start, run.Draft.Carry(s.last.plan, s.last.draft))
	}
}

func (s *Search) solveSoon() {
	s.abandonSearch()
	if s.Pending = !s.doc.Faults.Any(); s.Pending {
		s.search.After(s.loop, solveDelay, s.Solve)
	}
}

func (s *Search) abandonSearch() {
	s.search.Abandon()
	s.deadline.Abandon()
	s.quiet.Abandon()
	s.Run, s.Pending = nil, false
}

func (s *Search) launch(run *Run) {
	s.Run, run.began = run, time.Now()
	s.setDeadline()
	problem, options := *run.Problem, run.Options
	// The search sees only the routes' totals, so what they arise from need not be copied to it.
	problem.Pricing, problem.Places = nil, nil
	held := make(chan engine.Progress, 1)
	release := func() {
		if len(held) > 0 {
			s.advance(run, <-held)
		}
	}
	s.quiet.After(s.loop, quietStart, release)
	s.search.Start(s.loop, func(ctx context.Context, post func(func())) {
		isFirst := true
		options.Progress = func(progress engine.Progress) {
			if isFirst && time.Since(run.began) < quietStart {
				held <- progress
			} else {
				post(func() { release(); s.advance(run, progress) })
			}
			isFirst = false
		}
		result, err := s.solver.Solve(ctx, &problem, options)
		post(func() { release(); s.finish(run, result, err) })
	})
}

func (s *Search) advance(run *Run, progress engine.Progress) {
	before := run.Progress.Best
	run.record(progress)
	if best := run.Progress.Best; best != nil && (before == nil || best.Value.Cmp(before.Value) != 0) {
		s.last = found{run.Draft, best.Assignment}
		s.announce(Improved)
	}
}

func (s *Search) setDeadline() {
	if s.deadline.Abandon(); s.Run != nil && s.doc.Settings.TimeLimit > 0 {
		s.deadline.After(s.loop, s.doc.Settings.TimeLimit-time.Since(s.Run.began), s.search.Stop)
	}
}

// Stop ends the search and keeps its best plan.
func (s *Search) Stop() {
	if s.Run == nil {
		s.abandonSearch()
		return
	}
	s.Run.Stopping = true
	s.search.Stop()
}

func (s *Search) finish(run *Run, result *engine.Result, err error) {
	s.Run = nil
	s.deadline.Abandon()
	s.quiet.Abandon()
	switch {
	case errors.Is(err, host.ErrCrashed):
		s.recoverFromCrash(run, err)
	case errors.Is(err, context.Canceled):
		s.adopt(newOutcome(run, run.salvage(), nil))
	case err != nil:
		s.adopt(newOutcome(run, &engine.Result{}, err))
	default:
		s.adopt(newOutcome(run, result, nil))
		if result.Status == engine.Optimal {
			s.rankIfWanted()
		}
	}
}

// recoverFromCrash tries once more, as a second crash would probably have the same cause.
func (s *Search) recoverFromCrash(run *Run, err error) {
	s.adopt(newOutcome(run, run.salvage(), nil))
	n := notice.Notice{Topic: notice.Crash, Tone: notice.Warning, Title: "The solver crashed and was restarted",
		Text: "Your data is intact, and the search has begun again.", Details: []string{figure.Sentence(err.Error())}}
	if run.restarted || run.Stopping {
		n.Tone, n.Title = notice.Failure, "The solver crashed"
		n.Text = "Your data is intact, and so is the best plan found. The browser may be short of memory: close other tabs, and press Solve to try again."
	} else {
		s.launch(&Run{Draft: run.Draft, Problem: run.Problem, Options: run.Options, known: run.Progress.Best, restarted: true})
	}
	s.notices.Post(n)
}

// SetMethod chooses the method, and solves again.
func (s *Search) SetMethod(method engine.Method) {
	s.doc.SetSettings(document.Settings{Method: method, TimeLimit: s.doc.Settings.TimeLimit})
	s.Solve()
}

// SetTimeLimit limits the running search and later ones; 0 means no limit.
func (s *Search) SetTimeLimit(limit time.Duration) {
	settings := s.doc.Settings
	settings.TimeLimit = limit
	s.doc.SetSettings(settings)
}
