package engine_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

// The oracle: plain enumeration in fractions, sharing nothing with the engine.

type enumerated struct {
	assignment []int
	// value is nil where F = 0.
	value, q, f *big.Rat
}

func loadOf(p *engine.Problem, i, j int) *big.Rat {
	if i == engine.LeftOut {
		return new(big.Rat)
	}
	if p.Load != nil {
		return p.Load[i][j].Rat()
	}
	return p.Demand[j].Rat()
}

func routeOpen(p *engine.Problem, i, j int) bool {
	exists := p.Unserved != nil && !p.Unserved[j].IsUnlimited() || p.Unserved == nil && p.MaxUnserved != nil
	if i != engine.LeftOut {
		exists = p.Forbidden == nil || !p.Forbidden[i][j]
	}
	return exists &&
		!slices.Contains(p.Ban, engine.Route{Source: i, Destination: j}) &&
		!slices.ContainsFunc(p.Pin, func(r engine.Route) bool { return r.Destination == j && r.Source != i })
}

// walk visits every way to serve the given destinations or leave them out, with what each source has left.
func walk(p *engine.Problem, destinations []int, mayOverload bool, visit func(assignment []int, left []*big.Rat)) {
	m, n := p.Size()
	assignment, left := make([]int, n), make([]*big.Rat, m)
	for i := range left {
		left[i] = p.Supply[i].Rat()
	}
	var extend func(rest []int)
	extend = func(rest []int) {
		if len(rest) == 0 {
			visit(assignment, left)
			return
		}
		if j := rest[0]; routeOpen(p, engine.LeftOut, j) {
			assignment[j] = engine.LeftOut
			extend(rest[1:])
		}
		for i := range m {
			if j := rest[0]; routeOpen(p, i, j) {
				before := left[i]
				if left[i] = new(big.Rat).Sub(before, loadOf(p, i, j)); mayOverload || left[i].Sign() >= 0 {
					assignment[j] = i
					extend(rest[1:])
				}
				left[i] = before
			}
		}
	}
	extend(destinations)
}

func allDestinations(p *engine.Problem) (all []int) {
	for j := range p.C[0] {
		all = append(all, j)
	}
	return all
}

func leavesSourceIdle(p *engine.Problem, left []*big.Rat) bool {
	for i := range left {
		if p.UseEverySource && left[i].Cmp(p.Supply[i].Rat()) == 0 {
			return true
		}
	}
	return false
}

func valueOf(p *engine.Problem, assignment []int) enumerated {
	c, d, e, f, de := new(big.Rat), new(big.Rat), new(big.Rat), new(big.Rat), new(big.Rat)
	if c.Set(chargesOf(p, assignment)); p.Maximize {
		c.Neg(c)
	}
	for j, i := range assignment {
		if i == engine.LeftOut {
			continue
		}
		c.Add(c, p.C[i][j].Rat())
		if p.D != nil {
			d.Add(d, p.D[i][j].Rat())
			e.Add(e, p.E[i][j].Rat())
			de.Add(de, new(big.Rat).Mul(p.D[i][j].Rat(), p.E[i][j].Rat()))
		}
		if p.F != nil {
			f.Add(f, p.F[i][j].Rat())
		}
	}
	if p.F == nil {
		f.SetInt64(1)
	}
	plan := enumerated{assignment: slices.Clone(assignment), f: f}
	if f.Sign() != 0 {
		plan.value, plan.q = d.Mul(d, e).Add(d, c).Quo(d, f), de.Add(de, c).Quo(de, f)
	}
	return plan
}

// order is negative if a is the better value.
func order(p *engine.Problem, a, b *big.Rat) int {
	if p.Maximize {
		return b.Cmp(a)
	}
	return a.Cmp(b)
}

// enumerate returns all plans, best first, unless one has F = 0.
func enumerate(p *engine.Problem) (plans []enumerated, zeroDivisor bool) {
	walk(p, allDestinations(p), false, func(assignment []int, left []*big.Rat) {
		if !leavesSourceIdle(p, left) && obeysRules(p, assignment) {
			plans = append(plans, valueOf(p, assignment))
			zeroDivisor = zeroDivisor || plans[len(plans)-1].value == nil
		}
	})
	if zeroDivisor {
		return nil, true
	}
	slices.SortStableFunc(plans, func(a, b enumerated) int { return order(p, a.value, b.value) })
	return plans, false
}

func number(text string) engine.Number {
	n, err := engine.ParseNumber(text)
	if err != nil {
		panic(err)
	}
	return n
}

// numberStyles are ways to draw a number that is not negative.
var numberStyles = []func(r *rand.Rand) string{
	func(r *rand.Rand) string { return strconv.Itoa(r.IntN(10)) },
	func(r *rand.Rand) string { return strconv.Itoa(1 + r.IntN(50)) },
	func(r *rand.Rand) string { return strconv.Itoa(r.IntN(2)) },
	func(r *rand.Rand) string { return fmt.Sprintf("%de-1", r.IntN(8)) },
	func(r *rand.Rand) string { return fmt.Sprintf("%de-3", r.IntN(100000)) },
	func(*rand.Rand) string { return "3" },
	func(r *rand.Rand) string { return strconv.FormatFloat(r.Float64()*1000, 'e', 16, 64) },
	func(r *rand.Rand) string { return strconv.FormatFloat(float64(r.IntN(6))/3, 'e', 16, 64) },
	func(r *rand.Rand) string { return strconv.FormatInt(1e12-r.Int64N(5), 10) },
	func(r *rand.Rand) string { return strconv.FormatInt(r.Int64N(1e12), 10) },
	func(r *rand.Rand) string { return fmt.Sprintf("%d.%024d", r.IntN(4), r.IntN(3)) },
	func(r *rand.Rand) string { return fmt.Sprintf("%de%d", r.IntN(10), r.IntN(60)-30) },
	func(r *rand.Rand) string { return []string{"1", "2", "5", "7", "0", "1e18"}[r.IntN(6)] },
	func(r *rand.Rand) string { return []string{"1", "3", "1e-100", "1e98", "0"}[r.IntN(5)] },
}

// randomProblem mixes every option and kind of number, at a size that can be
// enumerated. Supplies are those of a random assignment, so many are met exactly.
func randomProblem(seed uint64, maxAssignments int) *engine.Problem {
	r := rand.New(rand.NewPCG(seed, 7))
	m, n := 1+r.IntN(5), 1
	if m == 1 && r.IntN(4) > 0 {
		m = 3
	}
	for size := m; size*m <= maxAssignments && n < 12 && r.IntN(12) > 0; size *= m {
		n++
	}
	styles := numberStyles[:2+r.IntN(len(numberStyles)-1)]
	matrix := func(signed bool) [][]engine.Number {
		draw, rows := styles[r.IntN(len(styles))], make([][]engine.Number, m)
		for i := range rows {
			for range n {
				rows[i] = append(rows[i], number(map[bool]string{true: "-"}[signed && r.IntN(2) == 0]+draw(r)))
			}
			if i > 0 && r.IntN(10) == 0 {
				rows[i] = rows[i-1]
			}
		}
		return rows
	}
	p := &engine.Problem{C: matrix(r.IntN(4) == 0), Demand: matrix(false)[0], UseEverySource: r.IntN(4) == 0}
	if r.IntN(2) == 0 {
		p.D, p.E = matrix(false), matrix(false)
	} else {
		p.Maximize = r.IntN(3) == 0
	}
	if r.IntN(2) == 0 {
		p.F = matrix(false)
	}
	if r.IntN(3) == 0 {
		p.Load = matrix(false)
	}
	p.Supply = randomSupply(r, p)
	addRestrictions(r, p)
	return p
}

func randomSupply(r *rand.Rand, p *engine.Problem) (supply []engine.Number) {
	m, n := p.Size()
	loads := make([]big.Rat, m)
	for range 1 + r.IntN(3)/2 {
		for j := range n {
			i := r.IntN(m)
			loads[i].Add(&loads[i], loadOf(p, i, j))
		}
	}
	for i := range loads {
		loads[i].Mul(&loads[i], big.NewRat([]int64{10, 10, 10, 9, 12, 15}[r.IntN(6)], 10))
		supply = append(supply, number(loads[i].FloatString(100)))
	}
	return supply
}

func addRestrictions(r *rand.Rand, p *engine.Problem) {
	m, n := p.Size()
	if r.IntN(3) == 0 {
		p.Forbidden = make([][]bool, m)
		for i := range p.Forbidden {
			for range n {
				p.Forbidden[i] = append(p.Forbidden[i], r.IntN(6) == 0)
			}
		}
	}
	for r.IntN(6) == 0 {
		p.Pin = append(p.Pin, engine.Route{Source: r.IntN(m), Destination: r.IntN(n)})
	}
	for r.IntN(4) == 0 {
		p.Ban = append(p.Ban, engine.Route{Source: r.IntN(m), Destination: r.IntN(n)})
	}
}

// soaked multiplies a number of random cases by BULKPLAN_SOAK, if that is set.
func soaked(count int) int {
	factor, _ := strconv.Atoi(os.Getenv("BULKPLAN_SOAK"))
	return count * max(1, factor)
}

// forSeeds runs a property on so many random problems without rules.
func forSeeds(t *testing.T, count, maxAssignments int, property func(seed uint64, p *engine.Problem) error) {
	t.Helper()
	forProblems(t, count, func(seed uint64) *engine.Problem { return randomProblem(seed, maxAssignments) }, property)
}

// forRuledSeeds is forSeeds with any mix of rules.
func forRuledSeeds(t *testing.T, count, maxAssignments int, property func(seed uint64, p *engine.Problem) error) {
	t.Helper()
	forProblems(t, count, func(seed uint64) *engine.Problem { return randomRuledProblem(seed, maxAssignments) }, property)
}

func forProblems(t *testing.T, count int, draw func(seed uint64) *engine.Problem, property func(seed uint64, p *engine.Problem) error) {
	t.Helper()
	t.Parallel()
	for seed := range uint64(soaked(count)) {
		p := draw(seed + uint64(len(t.Name()))<<32)
		if err := property(seed, p); err != nil {
			text, _ := json.Marshal(p)
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
	}
}
