package engine

import (
	"fmt"
	"math/big"
)

// Plan gives every destination one source.
type Plan struct {
	// Assignment holds the source of each destination.
	Assignment []int
	// Value is (C + D·E) / F.
	Value *big.Rat
	// C, D, E and F are the sums over the plan's routes. Those of matrices that
	// the problem lacks are nil.
	C, D, E, F *big.Rat
	// Loads holds what each source ships.
	Loads []*big.Rat
}

// Check recomputes an assignment's sums in exact fractions, straight from the
// problem and with none of the search's code. Violations holds a sentence for
// each rule that the plan breaks, and is empty if the plan is feasible. The
// plan's Value is nil if it uses a forbidden route or has F = 0.
//
// The error reports an invalid problem, or an assignment that does not give
// every destination one of the sources.
func Check(p *Problem, assignment []int) (plan Plan, violations []string, err error) {
	if err := p.Validate(); err != nil {
		return Plan{}, nil, err
	}
	return checkValid(p, assignment)
}

// checkValid is Check for a problem that is known to be valid.
func checkValid(p *Problem, assignment []int) (Plan, []string, error) {
	sources, destinations := p.Size()
	if len(assignment) != destinations {
		return Plan{}, nil, fmt.Errorf("the assignment has %d entries, but there are %d destinations", len(assignment), destinations)
	}
	for j, i := range assignment {
		if i < 0 || i >= sources {
			return Plan{}, nil, fmt.Errorf("destination %s is given source %d, but they run from 1 to %d", p.DestinationName(j), i+1, sources)
		}
	}
	plan := Plan{
		Assignment: append([]int(nil), assignment...),
		C:          sumRoutes(p.C, assignment),
		D:          sumRoutes(p.D, assignment),
		E:          sumRoutes(p.E, assignment),
		F:          sumRoutes(p.F, assignment),
		Loads:      sumLoads(p, assignment),
	}
	violations := undefinedValue(p, plan)
	if violations == nil {
		plan.Value = planValue(plan)
	}
	return plan, append(violations, brokenRules(p, plan)...), nil
}

// exactSum adds Numbers as whole multiples of its finest one, which spares the
// greatest common divisor that each addition of fractions would cost.
type exactSum struct {
	total, term big.Int
	places      int
}

func (s *exactSum) add(n Number) {
	for ; s.places < n.value.Places(); s.places++ {
		s.total.Mul(&s.total, big.NewInt(10))
	}
	s.total.Add(&s.total, n.value.Scaled(&s.term, s.places))
}

func (s *exactSum) rat() *big.Rat {
	return new(big.Rat).SetFrac(&s.total, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(s.places)), nil))
}

func sumRoutes(matrix [][]Number, assignment []int) *big.Rat {
	if matrix == nil {
		return nil
	}
	var sum exactSum
	for j, i := range assignment {
		sum.add(matrix[i][j])
	}
	return sum.rat()
}

func sumLoads(p *Problem, assignment []int) []*big.Rat {
	sums := make([]exactSum, len(p.Supply))
	for j, i := range assignment {
		sums[i].add(p.load(i, j))
	}
	loads := make([]*big.Rat, len(sums))
	for i := range sums {
		loads[i] = sums[i].rat()
	}
	return loads
}

func planValue(plan Plan) *big.Rat {
	value := new(big.Rat)
	if plan.D != nil {
		value.Mul(plan.D, plan.E)
	}
	value.Add(value, plan.C)
	if plan.F != nil {
		value.Quo(value, plan.F)
	}
	return value
}

func undefinedValue(p *Problem, plan Plan) (violations []string) {
	for j, i := range plan.Assignment {
		if p.forbids(i, j) {
			violations = append(violations, fmt.Sprintf("The route %s is forbidden.", p.routeName(Route{i, j})))
		}
	}
	if violations == nil && plan.F != nil && plan.F.Sign() == 0 {
		return []string{"F is 0, so the plan has no value."}
	}
	return violations
}

func brokenRules(p *Problem, plan Plan) (violations []string) {
	for i, load := range plan.Loads {
		if excess := new(big.Rat).Sub(load, p.Supply[i].Rat()); excess.Sign() > 0 {
			violations = append(violations, fmt.Sprintf("%s ships %s, which is %s more than its supply of %s.",
				p.SourceName(i), amountText(load), amountText(excess), p.Supply[i]))
		}
		if p.UseEverySource && load.Sign() == 0 {
			violations = append(violations, fmt.Sprintf("%s ships nothing, but every source must be used.", p.SourceName(i)))
		}
	}
	for _, route := range p.Pin {
		if plan.Assignment[route.Destination] != route.Source {
			violations = append(violations, fmt.Sprintf("The route %s is pinned, but not used.", p.routeName(route)))
		}
	}
	for _, route := range p.Ban {
		if plan.Assignment[route.Destination] == route.Source {
			violations = append(violations, fmt.Sprintf("The route %s is banned.", p.routeName(route)))
		}
	}
	return violations
}
