package engine_test

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// The oracle's rules, and random problems that mix them.

// chargesOf returns the charges and penalties of an assignment.
func chargesOf(p *engine.Problem, assignment []int) *big.Rat {
	total := new(big.Rat)
	for i, charge := range p.Fixed {
		if slices.Contains(assignment, i) {
			total.Add(total, charge.Rat())
		}
	}
	for j, penalty := range p.Unserved {
		if assignment[j] == engine.LeftOut {
			total.Add(total, penalty.Rat())
		}
	}
	return total
}

// taken returns what some sources ship in an assignment, by the demands or loads of a problem.
func taken(amounts *engine.Problem, assignment []int, sources ...int) *big.Rat {
	total := new(big.Rat)
	for j, i := range assignment {
		if slices.Contains(sources, i) {
			total.Add(total, loadOf(amounts, i, j))
		}
	}
	return total
}

// obeysRules tests all but supplies, routes and the use of every source, which walk and leavesSourceIdle do.
func obeysRules(p *engine.Problem, assignment []int) bool {
	return obeysSourceRules(p, assignment) && obeysLimits(p, assignment) && obeysGroups(p, assignment)
}

func obeysSourceRules(p *engine.Problem, assignment []int) bool {
	inUse := 0
	for i := range p.Supply {
		if !slices.Contains(assignment, i) {
			if slices.Contains(p.Open, i) {
				return false
			}
			continue
		}
		if inUse++; slices.Contains(p.Closed, i) || p.MinLoad != nil && taken(p, assignment, i).Cmp(p.MinLoad[i].Rat()) < 0 {
			return false
		}
	}
	return p.MaxSources == nil || inUse <= *p.MaxSources
}

func obeysLimits(p *engine.Problem, assignment []int) bool {
	for _, capacity := range p.Capacities {
		for i, supply := range capacity.Supply {
			if taken(&engine.Problem{Demand: capacity.Demand, Load: capacity.Load}, assignment, i).Cmp(supply.Rat()) > 0 {
				return false
			}
		}
	}
	for _, limit := range p.Shared {
		if taken(p, assignment, limit.Sources...).Cmp(limit.Supply.Rat()) > 0 {
			return false
		}
	}
	served := slices.DeleteFunc(slices.Clone(assignment), func(i int) bool { return i == engine.LeftOut })
	return p.MaxUnserved == nil || len(assignment)-len(served) <= *p.MaxUnserved
}

func obeysGroups(p *engine.Problem, assignment []int) bool {
	for _, group := range p.Together {
		if slices.ContainsFunc(group, func(j int) bool { return assignment[j] != assignment[group[0]] }) {
			return false
		}
	}
	for _, group := range p.Apart {
		for k, j := range group {
			if i := assignment[j]; i != engine.LeftOut && slices.ContainsFunc(group[:k], func(other int) bool { return assignment[other] == i }) {
				return false
			}
		}
	}
	return true
}

// ruler adds rules to a problem. Its limits are near those that one random
// assignment meets exactly, so that they bind and yet often leave a plan.
type ruler struct {
	*rand.Rand
	p    *engine.Problem
	home []int
}

// randomRuledProblem is randomProblem with any mix of rules, from none to all.
func randomRuledProblem(seed uint64, maxAssignments int) *engine.Problem {
	r := ruler{Rand: rand.New(rand.NewPCG(seed, 11))}
	leavesOut := r.IntN(3) == 0
	if leavesOut {
		maxAssignments = maxAssignments/6 + 1
	}
	r.p = randomProblem(seed, maxAssignments)
	m, n := r.p.Size()
	if r.IntN(4) == 0 {
		r.p.Load, r.p.Demand = nil, slices.Repeat(engine.Ints(1), n)
	}
	used := 1 + max(r.IntN(m), r.IntN(m))
	for range n {
		r.home = append(r.home, r.IntN(used))
	}
	for i := range r.p.Supply {
		r.p.Supply[i] = r.near(max2(taken(r.p, r.home, i), taken(r.p, r.home, r.IntN(m))), 10, 10, 12, 15, 30)
	}
	r.p.UseEverySource = r.p.UseEverySource && r.IntN(2) == 0
	odds := 2 + r.IntN(5)
	for _, add := range []func(){r.unlimited, r.fixed, r.fixed, r.minLoad, r.count, r.open, r.closed, r.capacity, r.capacity, r.shared, r.shared, r.together, r.apart} {
		if r.IntN(odds) == 0 {
			add()
		}
	}
	if leavesOut {
		r.leaveOut()
	}
	return r.p
}

func max2(a, b *big.Rat) *big.Rat { return slices.MaxFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) }

// near returns an amount times one of the given tenths.
func (r ruler) near(amount *big.Rat, tenths ...int64) engine.Number {
	return number(new(big.Rat).Mul(amount, big.NewRat(tenths[r.IntN(len(tenths))], 10)).FloatString(100))
}

// numbers draws a list in any style, or in that of the costs.
func (r ruler) numbers(count int) (list []engine.Number) {
	draw := numberStyles[r.IntN(1+r.IntN(len(numberStyles)))]
	likeCosts := r.IntN(2) == 0
	for range count {
		if row := r.p.C[r.IntN(len(r.p.C))]; likeCosts {
			list = append(list, r.near(new(big.Rat).Abs(row[r.IntN(len(row))].Rat()), 10, 10, 20))
		} else {
			list = append(list, number(draw(r.Rand)))
		}
	}
	return list
}

func (r ruler) some(of int) []int { return r.Perm(of)[:min(of, 2+r.IntN(2))] }

func (r ruler) unlimited() { r.p.Supply[r.IntN(len(r.p.Supply))] = engine.Unlimited() }
func (r ruler) fixed()     { r.p.Fixed = r.numbers(len(r.p.Supply)) }
func (r ruler) count()     { r.p.MaxSources = new(max(r.IntN(len(r.p.Supply)+1), r.IntN(len(r.p.Supply)))) }
func (r ruler) open()      { r.p.Open = r.some(len(r.p.Supply))[1:] }
func (r ruler) closed()    { r.p.Closed = []int{max(r.IntN(len(r.p.Supply)), r.IntN(len(r.p.Supply)))} }

func (r ruler) minLoad() {
	for i := range r.p.Supply {
		r.p.MinLoad = append(r.p.MinLoad, r.near(taken(r.p, r.home, []int{i, i, 0}[r.IntN(3)]), 0, 5, 8, 10, 10))
	}
}

func (r ruler) capacity() {
	amounts := &engine.Problem{Demand: r.numbers(len(r.home))}
	if r.IntN(3) == 0 {
		amounts.Demand = nil
		for range r.p.Supply {
			amounts.Load = append(amounts.Load, r.numbers(len(r.home)))
		}
	}
	capacity := engine.Capacity{Demand: amounts.Demand, Load: amounts.Load}
	for i := range r.p.Supply {
		if capacity.Supply = append(capacity.Supply, r.near(taken(amounts, r.home, i), 10, 10, 13, 20)); r.IntN(4) == 0 {
			capacity.Supply[i] = engine.Unlimited()
		}
	}
	r.p.Capacities = append(r.p.Capacities, capacity)
}

func (r ruler) shared() {
	sources := r.some(len(r.p.Supply))
	r.p.Shared = append(r.p.Shared, engine.SharedLimit{Sources: sources, Supply: r.near(taken(r.p, r.home, sources...), 7, 10, 10, 12)})
}

func (r ruler) together() {
	for range 1 + r.IntN(2) {
		r.p.Together = append(r.p.Together, r.some(len(r.home)))
	}
}

func (r ruler) apart() {
	for range 1 + r.IntN(3) {
		r.p.Apart = append(r.p.Apart, r.some(len(r.home)))
	}
}

func (r ruler) leaveOut() {
	p, n := r.p, len(r.home)
	if r.IntN(3) > 0 {
		p.Unserved = r.numbers(n)
		for range r.IntN(3) {
			p.Unserved[r.IntN(n)] = engine.Unlimited()
		}
	}
	if p.Unserved == nil || r.IntN(2) == 0 {
		p.MaxUnserved = new(r.IntN(4))
	}
	if route := (engine.Route{Source: engine.LeftOut, Destination: r.IntN(n)}); r.IntN(10) == 0 {
		p.Pin = append(p.Pin, route)
	} else if r.IntN(10) == 0 {
		p.Ban = append(p.Ban, route)
	}
}
