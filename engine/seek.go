package engine

// query is a question that a diagnosis or a what-if puts to the search.
type query struct {
	// start is as in Options.
	start [][]int
	// workLimit, unless 0, ends the search after so many elementary steps: about 2e8 a second.
	workLimit int64
	// work, if set, has the steps taken added to it.
	work *int64
	// minSources is the least number of sources in use.
	minSources int
	// anyPlan ignores the objective, so that the first plan is Optimal.
	anyPlan bool
	// costs, if set, is what compileCosts would give for the problem.
	costs *compiled
}

// seek solves a valid problem for its best plan, on the caller's goroutine and without a diagnosis.
func seek(limit budget, p *Problem, q query) (*Result, error) {
	if q.anyPlan {
		p = p.withoutObjective()
	}
	if q.costs == nil {
		q.costs = compileCosts(p)
	}
	s := &solver{budget: limit, compiled: q.costs.under(p, q.minSources), options: Options{Workers: 1, Start: q.start}, workLimit: q.workLimit}
	result, err := s.run()
	if q.work != nil {
		*q.work += s.work
	}
	return result, err
}
