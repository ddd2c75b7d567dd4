package engine

import (
	"errors"

	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// query says what to seek in a problem.
type query struct {
	// start holds assignments to try first. They need not be plans.
	start [][]int
	// workLimit, unless 0, ends the search after so many elementary steps.
	workLimit int64
	// work, if set, has the steps taken added to it.
	work *int64
	// minSources is how many sources must be in use, at least.
	minSources int
	// anyPlan ends the search at the first plan.
	anyPlan bool
}

// seek solves a valid problem on one worker, without a diagnosis.
func seek(limit budget, p *Problem, q query) (*Result, error) {
	if err := p.refuseRules(); err != nil {
		return nil, err
	}
	if q.minSources > 0 {
		return nil, errors.New("the search cannot prove plans with a least number of sources")
	}
	s := &solver{budget: limit, compiled: compile(p)}
	if safe, err := s.divisorIsSafe(limit); err != nil {
		return nil, err
	} else if !safe {
		return s.result(search.Outcome{Bound: s.BoundAt(s.Floor)})
	}
	options := search.Options{Top: 1, Stop: limit.spent, WorkLimit: q.workLimit}
	for _, start := range q.start {
		options.Seeds = append(options.Seeds, convertInts[int32](start))
	}
	outcome := search.Run(s.Model, options)
	if q.work != nil {
		*q.work += outcome.Work
	}
	return s.result(outcome)
}
