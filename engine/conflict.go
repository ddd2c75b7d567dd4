package engine

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
)

// conflict returns destinations that cannot all be served under the problem's
// ceilings, given that all of them together cannot.
func (g *diagnoser) conflict() (conflict []int, minimal bool) {
	ceilings, _ := g.problem.rules()
	p := g.problem.keeping(ceilings)
	if j, found := p.stranded(); found {
		return []int{j}, true
	}
	least := p.leastLoads()
	if conflict, _ = newOverrun(p, g.spent).Bottleneck(); conflict == nil {
		for j := range least {
			conflict = append(conflict, j)
		}
	} else if equal := len(slices.Compact(slices.Clone(p.Demand))) == 1; equal && p.Load == nil && len(ceilings) == 0 {
		return conflict, true
	}
	// Taking the largest first keeps the conflict short.
	slices.SortStableFunc(conflict, func(a, b int) int { return least[b].Cmp(least[a]) })
	t := g.newProber()
	conflict, minimal = cure.Minimal(conflict, func(destinations []int) cure.Verdict {
		if t.exhausted() {
			return cure.Undecided
		}
		wanted := make([]bool, len(least))
		for _, j := range destinations {
			wanted[j] = true
		}
		return t.probe(p.only(wanted), adapted(t.last, wanted), workPerTest)
	})
	return slices.Sorted(slices.Values(conflict)), minimal
}

// only returns the problem of some destinations. The others are left out, and nothing is asked of them.
func (p *Problem) only(wanted []bool) *Problem {
	q := *p
	unwanted := func(j int) bool { return !wanted[j] }
	routes := func(list []Route) []Route {
		return slices.DeleteFunc(slices.Clone(list), func(route Route) bool { return unwanted(route.Destination) })
	}
	q.Pin, q.Ban, q.Unserved, q.Together = routes(p.Pin), routes(p.Ban), make([]Number, len(wanted)), nil
	for _, group := range p.Together {
		q.Together = append(q.Together, slices.DeleteFunc(slices.Clone(group), unwanted))
	}
	dropped := 0
	for j := range wanted {
		if unwanted(j) {
			q.Pin, dropped = append(q.Pin, Route{LeftOut, j}), dropped+1
		} else if !p.MayLeaveOut(j) {
			q.Unserved[j] = Unlimited()
		}
	}
	if p.MaxUnserved != nil {
		q.MaxUnserved = new(min(*p.MaxUnserved, len(wanted)) + dropped)
	}
	return &q
}

// adapted guesses a plan for the wanted destinations from one for others: those
// that it lacks take the place of one that is no longer wanted.
func adapted(plan []int, wanted []bool) []int {
	plan, vacated := slices.Clone(plan), LeftOut
	for j, i := range plan {
		if !wanted[j] && i != LeftOut {
			vacated, plan[j] = i, LeftOut
		}
	}
	for j, i := range plan {
		if wanted[j] && i == LeftOut {
			plan[j] = vacated
		}
	}
	return plan
}
