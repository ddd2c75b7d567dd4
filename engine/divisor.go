package engine

import (
	"math/big"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// divisorIsSafe looks for a plan with F = 0, which is one made of routes with
// f = 0. It returns false without an error if time runs out first.
func (c *compiled) divisorIsSafe(limit budget) (bool, error) {
	if !c.MayLackDivisor() {
		return true, nil
	}
	rules, divisors := c.Rules.Copy(), c.layout.Merge(c.coefficients.F, c.Sources)
	var f big.Int
	for route := range rules.Allowed {
		rules.Allowed[route] = rules.Allowed[route] && divisors.At(route, &f).Sign() == 0
	}
	outcome := search.Run(model.WithoutCosts(rules), search.Options{Top: 1, Stop: limit.spent})
	if len(outcome.Plans) == 0 {
		return outcome.Proven, nil
	}
	assignment := c.layout.Expand(outcome.Plans[0].Assignment)
	return false, &ZeroDivisorError{assignment, `"f": F must be positive for every plan, but is 0 for the plan ` + c.problem.describe(assignment)}
}

func (p *Problem) describe(assignment []int) string {
	if slices.Max(assignment) == LeftOut {
		return `that leaves every destination out. Let "unserved" or "max_unserved" keep one in`
	}
	routes := make([]string, len(assignment))
	for j, i := range assignment {
		routes[j] = p.routeName(Route{i, j})
	}
	return strings.Join(routes, ", ")
}
