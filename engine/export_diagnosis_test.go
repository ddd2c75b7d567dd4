package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"
)

func newTestDiagnoser(p *Problem) *diagnoser {
	return &diagnoser{budget: newBudget(context.Background(), 0), problem: p.withoutObjective()}
}

// PaddedOverload finds the least total overload of a problem without a plan by
// the padded problem alone. It returns nil if that needs more than so many pads.
func PaddedOverload(p *Problem, mostPads int) (overload *big.Rat, least bool, err error) {
	g := newTestDiagnoser(p)
	o := newOverrun(g.problem, g.spent)
	plan, _ := g.seek(o.unlimited, query{anyPlan: true})
	if newPadding(o, plan).pads > mostPads {
		return nil, false, g.err
	}
	plan, least = g.searchPadded(o, plan)
	if !o.Admits(plan) {
		return nil, false, fmt.Errorf("%v breaks a rule", plan)
	}
	return o.number(o.Overload(plan)).Rat(), least, g.err
}

// Blamed returns a problem without a plan with only the rules that are blamed, and with all but one of them.
func Blamed(p *Problem) (blamed *Problem, lessOne []*Problem) {
	rules := newTestDiagnoser(p).blame().rules
	for k := range rules {
		lessOne = append(lessOne, p.keeping(slices.Concat(rules[:k], rules[k+1:])))
	}
	return p.keeping(rules), lessOne
}
