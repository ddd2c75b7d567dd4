package search

import "github.com/bulkplan/bulkplan/engine"

// Display is the plan that the page shows.
type Display struct {
	Problem *engine.Problem
	// Plan is nil if there is none to show.
	Plan *engine.Plan
	// Stale marks a plan for data that has changed since.
	Stale bool
}

// Leading returns the best plan known for the data of the running search, or nil.
func (s *Search) Leading() *engine.Plan {
	found := s.Run.Progress.Best
	if o := s.Outcome; o != nil && o.Best() != nil && o.Draft.SamePlans(s.Run.Draft) &&
		(found == nil || Worse(o.Problem, found.Value, o.Best().Value).Sign() >= 0) {
		return o.Best()
	}
	return found
}

// Display returns the selected plan, or else the best of a running search if that is news.
func (s *Search) Display() Display {
	if run := s.Run; run != nil && run.Progress.Best != nil && s.Leading() == run.Progress.Best {
		return Display{run.Problem, run.Progress.Best, !run.Draft.SamePlans(s.doc.Draft())}
	}
	if s.Outcome == nil {
		return Display{}
	}
	return Display{s.Outcome.Problem, s.Shown, s.Stale}
}

// Want selects a plan once the next search has ended, and starts that search from it.
func (s *Search) Want(assignment []int) { s.wanted, s.known = assignment, append(s.known, assignment) }

// Best returns the best plan known for the data as it stands, or nil.
func (s *Search) Best() *engine.Plan {
	switch {
	case s.Run != nil:
		return s.Leading()
	case s.Outcome != nil && !s.Stale:
		return s.Outcome.Best()
	}
	return nil
}

func (s *Search) showWanted() {
	if s.wanted != nil && s.Outcome.Best() != nil {
		s.ShowPlan(s.wanted)
	}
	s.wanted = nil
}

// ShowPlan selects a plan, if it is feasible.
func (s *Search) ShowPlan(assignment []int) {
	s.Show(s.Outcome.Plan(assignment))
	s.announce(Chosen)
}

// Show selects a plan of the outcome, and tells no watcher. Nil changes nothing.
func (s *Search) Show(plan *engine.Plan) {
	if plan != nil {
		s.Shown = plan
	}
}

// Plan returns the plan of an assignment, or nil if that is not feasible.
func (o *Outcome) Plan(assignment []int) *engine.Plan {
	if rank := o.Rank(assignment); rank > 0 {
		return &o.Result.Plans[rank-1]
	}
	if plan, violations, err := engine.Check(o.Problem, assignment); err == nil && violations == nil {
		return &plan
	}
	return nil
}
