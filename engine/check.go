package engine

import (
	"fmt"
	"math/big"
)

// Plan gives every destination one source, or leaves it out.
type Plan struct {
	// Assignment holds the source of each destination, or [LeftOut].
	Assignment []int
	// Value is (C + D·E) / F.
	Value *big.Rat
	// C, D, E and F are the sums over the plan's routes. Those of matrices that
	// the problem lacks are nil.
	C, D, E, F *big.Rat
	// Charges and Penalties are the sums of Problem.Fixed over InUse and of
	// Problem.Unserved over Unserved, or nil without that rule. C includes them:
	// added when minimising, and taken off when maximising.
	Charges, Penalties *big.Rat
	// InUse lists the sources that serve a destination, and Unserved the
	// destinations that are left out.
	InUse, Unserved []int
	// Loads holds what each source ships.
	Loads []*big.Rat
	// CapacityLoads holds, for each of Problem.Capacities, each source's use of it.
	CapacityLoads [][]*big.Rat
	// SharedLoads holds the use of each of Problem.Shared.
	SharedLoads []*big.Rat
}

// Check recomputes an assignment's sums in exact fractions, straight from the
// problem and with none of the search's code. Violations holds a sentence for
// each rule that the plan breaks, and is empty if the plan is feasible. The
// plan's Value is nil if it uses a forbidden route, leaves out a destination
// whose penalty is [Unlimited], or has F = 0.
//
// The error reports an invalid problem, or an assignment that does not give
// every destination one of the sources or [LeftOut].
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
		if i < LeftOut || i >= sources {
			return Plan{}, nil, fmt.Errorf("destination %s is given source %d, but they run from 1 to %d", p.DestinationName(j), i+1, sources)
		}
	}
	plan := Plan{
		Assignment: append([]int(nil), assignment...),
		C:          sumRoutes(p.C, assignment),
		D:          sumRoutes(p.D, assignment),
		E:          sumRoutes(p.E, assignment),
		F:          sumRoutes(p.F, assignment),
		Loads:      sumLoads(sources, assignment, p.load),
	}
	plan.addUse(p)
	plan.addCharges(p)
	violations := undefinedValue(p, plan)
	if violations == nil {
		plan.Value = planValue(plan)
	}
	return plan, append(violations, brokenRules(p, plan)...), nil
}

// addUse works out who takes part, and how much of each further limit is used.
func (plan *Plan) addUse(p *Problem) {
	used := make([]bool, len(p.C))
	for j, i := range plan.Assignment {
		if i == LeftOut {
			plan.Unserved = append(plan.Unserved, j)
		} else {
			used[i] = true
		}
	}
	for i := range used {
		if used[i] {
			plan.InUse = append(plan.InUse, i)
		}
	}
	for _, capacity := range p.Capacities {
		plan.CapacityLoads = append(plan.CapacityLoads, sumLoads(len(p.C), plan.Assignment, capacity.load))
	}
	for _, limit := range p.Shared {
		total := new(big.Rat)
		for _, i := range limit.Sources {
			total.Add(total, plan.Loads[i])
		}
		plan.SharedLoads = append(plan.SharedLoads, total)
	}
}

func (plan *Plan) addCharges(p *Problem) {
	plan.Charges, plan.Penalties = sumAt(p.Fixed, plan.InUse), sumAt(p.Unserved, plan.Unserved)
	for _, part := range []*big.Rat{plan.Charges, plan.Penalties} {
		switch {
		case part == nil:
		case p.Maximize:
			plan.C.Sub(plan.C, part)
		default:
			plan.C.Add(plan.C, part)
		}
	}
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
		if i != LeftOut {
			sum.add(matrix[i][j])
		}
	}
	return sum.rat()
}

// sumAt adds the amounts at some indices, except unlimited ones. It is nil without amounts.
func sumAt(amounts []Number, indices []int) *big.Rat {
	if amounts == nil {
		return nil
	}
	var sum exactSum
	for _, k := range indices {
		if !amounts[k].IsUnlimited() {
			sum.add(amounts[k])
		}
	}
	return sum.rat()
}

func sumLoads(sources int, assignment []int, load func(source, destination int) Number) []*big.Rat {
	sums := make([]exactSum, sources)
	for j, i := range assignment {
		if i != LeftOut {
			sums[i].add(load(i, j))
		}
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
