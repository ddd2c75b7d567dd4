package engine

import (
	"context"
	"slices"
	"sort"
	"time"
)

// FewestUnserved finds the least Problem.MaxUnserved that allows a plan, and
// returns the destinations that one such plan leaves out: an empty list if all
// can be served. Those whose penalty is [Unlimited] are never among them.
//
// LeftOut is nil if no number would do. Proven is false if the limit (if not 0)
// passed or the context was cancelled first; leftOut is then the best found, or nil.
func FewestUnserved(ctx context.Context, p *Problem, limit time.Duration) (leftOut []int, proven bool, err error) {
	if err := p.Validate(); err != nil {
		return nil, false, err
	}
	return fewestUnserved(newBudget(ctx, limit), p, 0)
}

func fewestUnserved(limit budget, p *Problem, workLimit int64) (leftOut []int, proven bool, err error) {
	counting := p.withoutObjective()
	counting.Unserved, counting.MaxUnserved = p.penaltiesOf(Int(1)), nil
	if _, found := counting.stranded(); found {
		return nil, true, nil
	}
	if limit.spent() {
		return nil, false, nil
	}
	atLeast := counting.leastToLeaveOut()
	best := counting.withLargestSources().leavingOutTheLargest(atLeast, limit.spent)
	// The search is asked twice, since its first plans may meet a bound that it does not know.
	for _, work := range []int64{workPerTest, workLimit} {
		if plan, violations, _ := checkValid(counting, best); len(violations) == 0 {
			if leftOut = append([]int{}, plan.Unserved...); len(leftOut) <= atLeast {
				return leftOut, true, nil
			}
		}
		if limit.spent() {
			break
		}
		result, err := seek(limit, counting, query{start: [][]int{best}, workLimit: work})
		if err != nil {
			return nil, false, err
		}
		if len(result.Plans) > 0 {
			best, leftOut = result.Plans[0].Assignment, append([]int{}, result.Plans[0].Unserved...)
		}
		if result.Status.isProven() {
			return leftOut, true, nil
		}
	}
	return leftOut, leftOut != nil && len(leftOut) <= atLeast, nil
}

// startsInShortage guesses a plan where supply falls short and MaxUnserved is
// little more than that calls for. The search is slow to find such a plan by its costs.
func (p *Problem) startsInShortage(stop func() bool) [][]int {
	if p.MaxUnserved == nil {
		return nil
	}
	if atLeast := p.leastToLeaveOut(); atLeast > 0 && atLeast <= *p.MaxUnserved && *p.MaxUnserved <= 2*atLeast {
		return [][]int{p.withoutObjective().withLargestSources().leavingOutTheLargest(atLeast, stop)}
	}
	return nil
}

// leastToLeaveOut returns a number of destinations that every plan leaves out, by the totals of each unit.
func (p *Problem) leastToLeaveOut() (count int) {
	views := []*Problem{p}
	for _, capacity := range p.Capacities {
		views = append(views, p.inUnitOf(capacity))
	}
	for _, view := range views {
		most, demandWithout := view.mostShipped(), view.leastDemands()
		count = max(count, sort.Search(len(p.C[0]), func(leftOut int) bool { return demandWithout(leftOut).Cmp(most) <= 0 }))
	}
	return count
}

// leavingOutTheLargest guesses a plan that leaves out at least so many, and few
// more. It heeds only supplies and routes; if that fails, it leaves out all that it may.
func (p *Problem) leavingOutTheLargest(count int, stop func() bool) []int {
	const attempts = 4
	o, least := newOverrun(p, stop), p.leastLoads()
	var optional []int
	plan := make([]int, len(least))
	for j, options := range o.Options {
		if len(options) == 0 {
			return plan
		}
		if plan[j] = options[len(options)-1]; options[0] == LeftOut {
			optional = append(optional, j)
		}
	}
	slices.SortStableFunc(optional, func(a, b int) int { return least[b].Cmp(least[a]) })
	leaveOut := func(count int) {
		for _, j := range optional[:min(count, len(optional))] {
			plan[j] = LeftOut
		}
	}
	for attempt := 0; attempt < attempts && !stop(); attempt++ {
		o.MostLeftOut = count + attempt*attempt
		leaveOut(o.MostLeftOut)
		if balanced := o.Balance(plan); p.admits(balanced) {
			return balanced
		}
	}
	leaveOut(len(optional))
	return plan
}
