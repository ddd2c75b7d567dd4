package search

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/replay"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Outcome is a search that has ended.
type Outcome struct {
	Run
	Result *engine.Result
	// Refusal is the solver's reason for not searching. Result is then empty.
	Refusal error
	// BestProven reports that nothing beats the first plan, even if the ranks after it are open.
	BestProven bool
	Warnings   []string
	// Replay is nil unless the ranking method ran.
	Replay *replay.Replay
}

func newOutcome(run *Run, result *engine.Result, refusal error) *Outcome {
	o := &Outcome{Run: *run, Result: result, Refusal: refusal, BestProven: result.Status == engine.Optimal}
	o.Replay = replay.New(run.Problem, result, run.Options.Top)
	if (result.Status == engine.Feasible || result.Status == engine.Unknown) && refusal == nil && run.beatenByKnown(o.Best()) {
		better := *result
		better.Status, better.Plans = engine.Feasible, append([]engine.Plan{*run.known}, result.Plans...)
		o.Result = &better
	}
	if best := o.Best(); best != nil {
		for _, warning := range format.StandInWarnings(run.Problem, best.Assignment) {
			o.Warnings = append(o.Warnings, notice.ForPage(warning))
		}
		o.record(engine.Progress{Best: best, Bound: result.Bound, Nodes: result.Nodes, Elapsed: result.Elapsed})
	}
	return o
}

// Best returns the best plan, or nil.
func (o *Outcome) Best() *engine.Plan {
	if len(o.Result.Plans) == 0 {
		return nil
	}
	return &o.Result.Plans[0]
}

// Rank returns a plan's place in the ranked list, from 1, or 0.
func (o *Outcome) Rank(assignment []int) int {
	return 1 + slices.IndexFunc(o.Result.Plans, func(p engine.Plan) bool { return slices.Equal(p.Assignment, assignment) })
}

// Worse returns by how much a value is worse than another; it is negative if it is better.
func Worse(p *engine.Problem, value, than *big.Rat) *big.Rat {
	if p.Maximize {
		return new(big.Rat).Sub(than, value)
	}
	return new(big.Rat).Sub(value, than)
}

// Moved lists the destinations that two plans serve from different sources.
func Moved(from, to []int) (destinations []int) {
	for j := range from {
		if from[j] != to[j] {
			destinations = append(destinations, j)
		}
	}
	return destinations
}

// adopt takes the end of a search. One that was cut short never displaces a
// better answer for the same data.
func (s *Search) adopt(o *Outcome) {
	if last := s.Outcome; last != nil && last.Best() != nil && last.Draft.SamePlans(o.Draft) {
		if s.wanted == nil && s.Shown != nil && s.Shown != last.Best() {
			s.wanted = s.Shown.Assignment
		}
		if !o.BestProven && o.Refusal == nil && o.Options.Method == engine.Fast && last.Replay == nil {
			o = merged(last, o)
		}
	}
	if s.known = nil; o.Best() != nil {
		s.last = found{o.Draft, o.Best().Assignment}
	}
	s.setOutcome(o)
	s.showWanted()
}

// merged keeps the better plans of two searches and the tighter of their bounds.
func merged(last, next *Outcome) *Outcome {
	if next.Best() == nil {
		return last
	}
	kept := *next
	if order := Worse(last.Problem, next.Best().Value, last.Best().Value).Sign(); order > 0 || order == 0 && len(next.Result.Plans) <= len(last.Result.Plans) {
		kept = *last
	}
	result := *kept.Result
	if result.Bound = max(last.Result.Bound, next.Result.Bound); last.Problem.Maximize {
		result.Bound = min(last.Result.Bound, next.Result.Bound)
	}
	if last.BestProven {
		result.Bound = last.Result.Bound
	}
	kept.Result, kept.Progress.Bound, kept.BestProven = &result, result.Bound, last.BestProven
	return &kept
}

func (s *Search) setOutcome(o *Outcome) {
	s.Outcome, s.Stale, s.Shown = o, false, nil
	if o != nil {
		s.Shown = o.Best()
		s.holdAgainstDraft()
	}
	s.announce(Replaced)
}

func (s *Search) matchOutcome() {
	if s.Outcome != nil {
		s.holdAgainstDraft()
		s.announce(Matched)
	}
}

// holdAgainstDraft finds out whether the outcome still holds, and if so gives it the latest names.
func (s *Search) holdAgainstDraft() {
	o, d := s.Outcome, s.doc.Draft()
	if s.Stale = !o.Draft.SamePlans(d); !s.Stale && !o.Draft.SameWords(d) {
		o.Draft, o.Problem = d, d.Reword(*o.Problem)
	}
}

// Proven reports whether there is a proven best plan for the data as it stands.
func (s *Search) Proven() bool { return s.Outcome != nil && s.Outcome.BestProven && !s.Stale }

// ForOutcome returns a command that does nothing once the outcome of now is gone.
func (s *Search) ForOutcome(do func()) func() {
	drawnFor := s.Outcome
	return func() {
		if s.Outcome == drawnFor {
			do()
		}
	}
}
