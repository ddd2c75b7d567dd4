//go:build !js

package peer

import (
	"errors"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// program is a mixed-integer program to minimize, in the form that solve.mjs reads.
type program struct {
	Variables []variable `json:"variables"`
	Rows      []row      `json:"rows"`
	Objective sum        `json:"objective"`
}

// variable lies between 0 and Most. One that is not Binary is whole at an optimum by itself.
type variable struct {
	Binary bool    `json:"binary"`
	Most   float64 `json:"most"`
}

type row struct {
	Sum      sum     `json:"sum"`
	Relation string  `json:"relation"`
	Limit    float64 `json:"limit"`
}

// sum holds coefficients by variable.
type sum map[int]float64

func (s sum) plus(coefficient float64, variable int) sum {
	s[variable] += coefficient
	return s
}

// weights gives each route a number.
type weights func(i, j int) float64

func one(int, int) float64 { return 1 }

// model writes a problem as a program. Being left out is a source of its own.
type model struct {
	program
	*engine.Problem
	// routes holds the route of each of the first variables, and the others hold their variables by source and by destination.
	routes                  []engine.Route
	bySource, byDestination map[int][]int
	// numerator is C + D·E, negated if it is to be maximized.
	numerator sum
}

func newModel(p *engine.Problem) (*model, error) {
	if slices.ContainsFunc(slices.Concat(slices.Concat(p.D...), slices.Concat(p.E...)), func(n engine.Number) bool { return !n.Rat().IsInt() }) {
		return nil, errors.New("the peers' model needs whole numbers for d and e")
	}
	m := &model{Problem: p, bySource: map[int][]int{}, byDestination: map[int][]int{}}
	sources, destinations := p.Size()
	for j := range destinations {
		for i := engine.LeftOut; i < sources; i++ {
			if route := (engine.Route{Source: i, Destination: j}); m.allows(route) {
				x := m.binary()
				m.routes, m.bySource[i], m.byDestination[j] = append(m.routes, route), append(m.bySource[i], x), append(m.byDestination[j], x)
			}
		}
		m.require(m.weigh(m.byDestination[j], one), "=", 1)
	}
	m.numerator = m.total(func(i, j int) float64 {
		if i == engine.LeftOut {
			return entry(p.Unserved, j)
		}
		return m.sign() * float(p.C[i][j])
	})
	inUse := sum{}
	for i := range sources {
		m.limitSource(i, inUse)
		m.groupAt(i)
	}
	m.limitTotals(inUse)
	if p.D != nil {
		m.linearizeProduct()
	}
	return m, nil
}

// sign turns the problem's values into the program's, and back.
func (m *model) sign() float64 {
	if m.Maximize {
		return -1
	}
	return 1
}

func (m *model) allows(route engine.Route) bool {
	if slices.Contains(m.Ban, route) {
		return false
	}
	if route.Source == engine.LeftOut {
		return m.MayLeaveOut(route.Destination)
	}
	return !slices.Contains(m.Closed, route.Source) && (m.Forbidden == nil || !m.Forbidden[route.Source][route.Destination])
}

// limitSource writes one source's own rules. If they depend on its use, it adds a variable for that to inUse.
func (m *model) limitSource(i int, inUse sum) {
	own, load := m.bySource[i], loads(m.Demand, m.Load)
	switched := m.Fixed != nil || m.MinLoad != nil || m.MaxSources != nil
	if switched {
		used := m.binary()
		inUse.plus(1, used)
		m.numerator.plus(entry(m.Fixed, i), used)
		// The row for each route makes the strong formulation.
		for _, x := range own {
			m.require(sum{x: 1, used: -1}, "<=", 0)
		}
		if !m.Supply[i].IsUnlimited() {
			m.require(m.weigh(own, load).plus(-float(m.Supply[i]), used), "<=", 0)
		}
		if least := entry(m.MinLoad, i); least > 0 {
			m.require(m.weigh(own, load).plus(-least, used), ">=", 0)
		}
	} else {
		m.limit(m.weigh(own, load), m.Supply[i])
	}
	for _, capacity := range m.Capacities {
		m.limit(m.weigh(own, loads(capacity.Demand, capacity.Load)), capacity.Supply[i])
	}
	if slices.Contains(m.Open, i) {
		m.require(m.weigh(own, one), ">=", 1)
	}
	if m.UseEverySource {
		m.require(m.weigh(own, func(i, j int) float64 { return indicator(load(i, j) > 0) }), ">=", 1)
	}
}

// groupAt keeps destinations together and apart at one source.
func (m *model) groupAt(i int) {
	for _, group := range m.Apart {
		m.require(m.weigh(m.bySource[i], func(_, j int) float64 { return indicator(slices.Contains(group, j)) }), "<=", 1)
	}
	for _, group := range m.Together {
		for k := 1; k < len(group); k++ {
			m.require(m.weigh(m.bySource[i], func(_, j int) float64 { return indicator(j == group[0]) - indicator(j == group[k]) }), "=", 0)
		}
	}
}

func (m *model) limitTotals(inUse sum) {
	if m.MaxSources != nil {
		m.require(inUse, "<=", float64(*m.MaxSources))
	}
	if m.MaxUnserved != nil {
		m.require(m.weigh(m.bySource[engine.LeftOut], one), "<=", float64(*m.MaxUnserved))
	}
	for _, shared := range m.Shared {
		var routes []int
		for _, i := range shared.Sources {
			routes = append(routes, m.bySource[i]...)
		}
		m.limit(m.weigh(routes, loads(m.Demand, m.Load)), shared.Supply)
	}
	for _, pin := range m.Pin {
		m.require(m.weigh(m.byDestination[pin.Destination], func(i, _ int) float64 { return indicator(i == pin.Source) }), "=", 1)
	}
}

// linearizeProduct writes D as its least value plus binary digits y. Then D·E is
// linear in E and in the products w = y·E, which two rows each bound from below.
func (m *model) linearizeProduct() {
	d, e := cells(m.D), cells(m.E)
	leastD, mostD := m.extremes(d)
	leastE, mostE := m.extremes(e)
	totalE, digits := m.add(variable{Most: mostE}), m.total(d)
	for weight := 1.0; weight <= mostD-leastD; weight *= 2 {
		y, w := m.binary(), m.add(variable{Most: mostE})
		digits.plus(-weight, y)
		m.numerator.plus(weight, w)
		m.require(sum{w: 1, y: -leastE}, ">=", 0)
		m.require(sum{w: 1, totalE: -1, y: -mostE}, ">=", -mostE)
	}
	m.numerator.plus(leastD, totalE)
	m.require(digits, "=", leastD)
	m.require(m.total(e).plus(-1, totalE), "=", 0)
}

// extremes returns the range of a matrix's sum over all plans, limits aside.
func (m *model) extremes(cell weights) (least, most float64) {
	for _, column := range m.byDestination {
		low, high := math.Inf(1), 0.0
		for _, x := range column {
			value := cell(m.routes[x].Source, m.routes[x].Destination)
			low, high = min(low, value), max(high, value)
		}
		least, most = least+low, most+high
	}
	return least, most
}

// withRatio returns the program that minimizes the numerator less ratio times F.
func (m *model) withRatio(ratio float64) program {
	p := m.program
	p.Objective = sum{}
	if m.F != nil {
		p.Objective = m.total(func(i, j int) float64 { return -ratio * cells(m.F)(i, j) })
	}
	for x, coefficient := range m.numerator {
		p.Objective.plus(coefficient, x)
	}
	return p
}

// assignment reads a plan from the variables that are not 0.
func (m *model) assignment(chosen []int) []int {
	_, destinations := m.Size()
	assignment := make([]int, destinations)
	for _, x := range chosen {
		if x < len(m.routes) {
			assignment[m.routes[x].Destination] = m.routes[x].Source
		}
	}
	return assignment
}

func (m *model) add(v variable) int {
	m.Variables = append(m.Variables, v)
	return len(m.Variables) - 1
}

func (m *model) binary() int { return m.add(variable{Binary: true, Most: 1}) }

func (m *model) require(s sum, relation string, limit float64) {
	m.Rows = append(m.Rows, row{s, relation, limit})
}

func (m *model) limit(s sum, most engine.Number) {
	if !most.IsUnlimited() {
		m.require(s, "<=", float(most))
	}
}

func (m *model) weigh(variables []int, weight weights) sum {
	s := sum{}
	for _, x := range variables {
		if coefficient := weight(m.routes[x].Source, m.routes[x].Destination); coefficient != 0 {
			s[x] = coefficient
		}
	}
	return s
}

func (m *model) total(weight weights) sum {
	all := make([]int, len(m.routes))
	for x := range all {
		all[x] = x
	}
	return m.weigh(all, weight)
}

func cells(matrix [][]engine.Number) weights {
	return func(i, j int) float64 {
		if i == engine.LeftOut {
			return 0
		}
		return float(matrix[i][j])
	}
}

func loads(demand []engine.Number, load [][]engine.Number) weights {
	if load != nil {
		return cells(load)
	}
	return func(_, j int) float64 { return float(demand[j]) }
}

// entry is 0 for a rule that is absent.
func entry(rule []engine.Number, k int) float64 {
	if rule == nil {
		return 0
	}
	return float(rule[k])
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func float(number engine.Number) float64 {
	value, _ := number.Rat().Float64()
	return value
}
