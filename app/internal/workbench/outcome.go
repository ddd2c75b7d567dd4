package workbench

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/replay"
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
	tree   *engine.Tree
}

func newOutcome(run *Run, result *engine.Result, refusal error) *Outcome {
	o := &Outcome{Run: *run, Result: result, Refusal: refusal, BestProven: result.Status == engine.Optimal}
	o.Replay = replay.New(run.Problem, result, run.Options.Top)
	if best := o.Best(); best != nil {
		o.Warnings = format.StandInWarnings(run.Problem, best.Assignment)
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
func (b *Bench) adopt(o *Outcome) {
	if last := b.Outcome; last != nil && last.Best() != nil && last.Draft.SamePlans(o.Draft) {
		if b.wanted == nil && b.Shown != nil && b.Shown != last.Best() {
			b.wanted = b.Shown.Assignment
		}
		if !o.BestProven && o.Refusal == nil && o.Options.Method == engine.Fast && last.Replay == nil {
			o = merged(last, o)
		}
	}
	b.setOutcome(o)
	b.showWanted()
	b.findBaseline()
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
	kept.Result, kept.Progress.Bound, kept.BestProven, kept.tree = &result, result.Bound, last.BestProven, nil
	return &kept
}

func (b *Bench) setOutcome(o *Outcome) {
	b.Outcome, b.Stale = o, false
	b.resetExploring()
	b.resetAnalyses()
	b.matchOutcome()
}

// matchOutcome finds out whether the outcome still holds, and if so gives it the latest names.
func (b *Bench) matchOutcome() {
	o, d := b.Outcome, b.Draft()
	if o == nil {
		return
	}
	wasStale := b.Stale
	b.Stale = !o.Draft.SamePlans(d)
	if b.Stale && !wasStale {
		b.resetAnalyses()
	} else if !b.Stale && !o.Draft.SameWords(d) {
		o.Draft, o.Problem = d, d.Reword(*o.Problem)
	}
	b.resumeAnalyses()
}

// Display is the plan that the page shows.
type Display struct {
	Problem *engine.Problem
	// Plan is nil if there is none to show.
	Plan *engine.Plan
	// Stale marks a plan for data that has changed since.
	Stale bool
}

// Leading returns the best plan known for the data of the running search, or nil.
func (b *Bench) Leading() *engine.Plan {
	found := b.Run.Progress.Best
	if o := b.Outcome; o != nil && o.Best() != nil && o.Draft.SamePlans(b.Run.Draft) &&
		(found == nil || Worse(o.Problem, found.Value, o.Best().Value).Sign() >= 0) {
		return o.Best()
	}
	return found
}

// Display returns the selected plan, or else the best of a running search if that is news.
func (b *Bench) Display() Display {
	if run := b.Run; run != nil && run.Progress.Best != nil && b.Leading() == run.Progress.Best {
		return Display{run.Problem, run.Progress.Best, !run.Draft.SamePlans(b.Draft())}
	}
	if b.Outcome == nil {
		return Display{}
	}
	return Display{b.Outcome.Problem, b.Shown, b.Stale}
}
