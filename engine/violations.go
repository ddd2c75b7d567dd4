package engine

import (
	"fmt"
	"math/big"
	"slices"
)

// undefinedValue says why a plan has no value, if it has none.
func undefinedValue(p *Problem, plan Plan) []string {
	a := audit{Problem: p, plan: plan}
	for j, i := range plan.Assignment {
		if p.forbids(i, j) {
			a.report("The route %s is forbidden.", p.routeName(Route{i, j}))
		}
		if i == LeftOut && (p.Unserved == nil && p.MaxUnserved == nil || p.Unserved != nil && p.Unserved[j].IsUnlimited()) {
			a.report("%s is left out, but must be served.", p.DestinationName(j))
		}
	}
	if a.violations == nil && plan.F != nil && plan.F.Sign() == 0 {
		a.report("F is 0, so the plan has no value.")
	}
	return a.violations
}

// brokenRules returns a sentence for each rule that a plan breaks.
func brokenRules(p *Problem, plan Plan) []string {
	a := audit{Problem: p, plan: plan}
	a.supplies()
	a.whatIfRoutes()
	a.sourcesInUse()
	a.counts()
	a.furtherLimits()
	a.groups()
	return a.violations
}

// audit holds a plan against a problem's rules.
type audit struct {
	*Problem
	plan       Plan
	violations []string
}

func (a *audit) report(sentence string, args ...any) {
	a.violations = append(a.violations, fmt.Sprintf(sentence, args...))
}

// excess returns by how much a load passes a limit, or nil if it does not.
func excess(load *big.Rat, limit Number) *big.Rat {
	if limit.IsUnlimited() || load.Cmp(limit.Rat()) <= 0 {
		return nil
	}
	return new(big.Rat).Sub(load, limit.Rat())
}

func (a *audit) supplies() {
	for i, load := range a.plan.Loads {
		if over := excess(load, a.Supply[i]); over != nil {
			a.report("%s ships %s, which is %s more than its supply of %s.", a.SourceName(i), amountText(load), amountText(over), a.Supply[i])
		}
		if a.UseEverySource && load.Sign() == 0 {
			a.report("%s ships nothing, but every source must be used.", a.SourceName(i))
		}
	}
}

func (a *audit) whatIfRoutes() {
	for _, route := range a.Pin {
		switch {
		case a.plan.Assignment[route.Destination] == route.Source:
		case route.Source == LeftOut:
			a.report("%s is pinned as left out, but is served.", a.DestinationName(route.Destination))
		default:
			a.report("The route %s is pinned, but not used.", a.routeName(route))
		}
	}
	for _, route := range a.Ban {
		switch {
		case a.plan.Assignment[route.Destination] != route.Source:
		case route.Source == LeftOut:
			a.report("Leaving out %s is banned.", a.DestinationName(route.Destination))
		default:
			a.report("The route %s is banned.", a.routeName(route))
		}
	}
}

func (a *audit) sourcesInUse() {
	for _, i := range a.plan.InUse {
		if a.MinLoad != nil && a.plan.Loads[i].Cmp(a.MinLoad[i].Rat()) < 0 {
			a.report("%s ships %s, which is less than its least load of %s.", a.SourceName(i), amountText(a.plan.Loads[i]), a.MinLoad[i])
		}
		if slices.Contains(a.Closed, i) {
			a.report("%s is in use, but must be closed.", a.SourceName(i))
		}
	}
	for _, i := range a.Open {
		if !slices.Contains(a.plan.InUse, i) {
			a.report("%s serves no destination, but must be open.", a.SourceName(i))
		}
	}
}

func (a *audit) counts() {
	if used := len(a.plan.InUse); a.MaxSources != nil && used > *a.MaxSources {
		a.report("The plan uses %s, but may use at most %d.", counted(used, "source"), *a.MaxSources)
	}
	if out := len(a.plan.Unserved); a.MaxUnserved != nil && out > *a.MaxUnserved {
		a.report("The plan leaves out %s, but may leave out at most %d.", counted(out, "destination"), *a.MaxUnserved)
	}
}

func (a *audit) furtherLimits() {
	for k, capacity := range a.Capacities {
		for i, load := range a.plan.CapacityLoads[k] {
			if over := excess(load, capacity.Supply[i]); over != nil {
				a.report("%s takes %s of %s, which is %s more than its limit of %s.",
					a.SourceName(i), amountText(load), a.CapacityName(k), amountText(over), capacity.Supply[i])
			}
		}
	}
	for k, limit := range a.Shared {
		if over := excess(a.plan.SharedLoads[k], limit.Supply); over != nil {
			a.report("The shared limit of %s is %s, but its sources ship %s, which is %s more.",
				a.SharedName(k), limit.Supply, amountText(a.plan.SharedLoads[k]), amountText(over))
		}
	}
}

func (a *audit) groups() {
	source := a.plan.Assignment
	for _, group := range a.Together {
		if k := slices.IndexFunc(group, func(j int) bool { return source[j] != source[group[0]] }); k >= 0 {
			a.report("%s and %s must be together, but have %s and %s.", a.DestinationName(group[0]), a.DestinationName(group[k]),
				a.SourceName(source[group[0]]), a.SourceName(source[group[k]]))
		}
	}
	for _, group := range a.Apart {
		first := map[int]int{}
		for _, j := range group {
			if other, taken := first[source[j]]; taken {
				a.report("%s and %s must be apart, but both have %s.", a.DestinationName(other), a.DestinationName(j), a.SourceName(source[j]))
			} else if source[j] != LeftOut {
				first[source[j]] = j
			}
		}
	}
}
