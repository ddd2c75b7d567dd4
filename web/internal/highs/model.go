package highs

import (
	"fmt"
	"math"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// model writes a problem as a mixed-integer program in LP format, with a binary
// x for each route.
type model struct {
	problem *engine.Problem
	// columns holds the allowed routes of each destination, and routes all of them.
	columns [][]engine.Route
	routes  []engine.Route

	rows, binaries []string
	// product is the part of the objective that equals D·E.
	product string
}

func newModel(p *engine.Problem) *model {
	sources, destinations := p.Size()
	m := &model{problem: p, columns: make([][]engine.Route, destinations)}
	bySource := make([][]engine.Route, sources)
	for i := range sources {
		for j := range destinations {
			if route := (engine.Route{Source: i, Destination: j}); p.Forbidden == nil || !p.Forbidden[i][j] {
				m.routes, m.binaries = append(m.routes, route), append(m.binaries, variable(route))
				m.columns[j], bySource[i] = append(m.columns[j], route), append(bySource[i], route)
			}
		}
	}
	for _, column := range m.columns {
		m.row("%s = 1", sum(column, func(engine.Route) float64 { return 1 }))
	}
	load := func(route engine.Route) float64 { return float(p.Demand[route.Destination]) }
	if p.Load != nil {
		load = cells(p.Load)
	}
	for i, routes := range bySource {
		m.row("%s <= %s", sum(routes, load), p.Supply[i])
	}
	if p.D != nil {
		m.linearizeProduct()
	}
	return m
}

// linearizeProduct writes D as its least value plus binary digits y. Then D·E is
// linear in E and in the products w = y·E, which two rows each bound from below.
func (m *model) linearizeProduct() {
	d, e := cells(m.problem.D), cells(m.problem.E)
	leastD, mostD := m.extremes(d)
	leastE, mostE := m.extremes(e)
	var digits strings.Builder
	for k := 0; math.Ldexp(1, k) <= mostD-leastD; k++ {
		weight, y, w := math.Ldexp(1, k), fmt.Sprint("y", k), fmt.Sprint("w", k)
		digits.WriteString(term(-weight, y))
		m.product += term(weight, w)
		m.binaries = append(m.binaries, y)
		m.row("%s %s >= 0", w, term(-leastE, y))
		m.row("%s - E %s >= %g", w, term(-mostE, y), -mostE)
	}
	m.product += term(leastD, "E")
	m.row("%s %s = %g", sum(m.routes, d), &digits, leastD)
	m.row("%s - E = 0", sum(m.routes, e))
}

// extremes returns the range of a matrix's sum over all plans, supplies aside.
func (m *model) extremes(cell func(engine.Route) float64) (least, most float64) {
	for _, column := range m.columns {
		low, high := math.Inf(1), 0.0
		for _, route := range column {
			low, high = min(low, cell(route)), max(high, cell(route))
		}
		least, most = least+low, most+high
	}
	return least, most
}

func (m *model) row(format string, args ...any) {
	m.rows = append(m.rows, fmt.Sprintf(" r%d: ", len(m.rows))+fmt.Sprintf(format, args...))
}

// text returns the program that minimizes C + D·E − λ·F.
func (m *model) text(lambda float64) string {
	c, f := cells(m.problem.C), cells(m.problem.F)
	objective := sum(m.routes, func(route engine.Route) float64 {
		if m.problem.F == nil {
			return c(route)
		}
		return c(route) - lambda*f(route)
	})
	return fmt.Sprintf("Minimize\n obj: %s%s\nSubject To\n%s\nBinary\n %s\nEnd\n",
		objective, m.product, strings.Join(m.rows, "\n"), strings.Join(m.binaries, "\n "))
}

// assignment reads a plan from the names of the variables that are 1.
func (m *model) assignment(chosen []string) []int {
	assignment := make([]int, len(m.columns))
	for _, name := range chosen {
		var i, j int
		if _, err := fmt.Sscanf(name, variableName, &i, &j); err == nil {
			assignment[j] = i
		}
	}
	return assignment
}

const variableName = "x%d_%d"

func variable(route engine.Route) string {
	return fmt.Sprintf(variableName, route.Source, route.Destination)
}

func term(coefficient float64, name string) string {
	return fmt.Sprintf("%+g %s\n ", coefficient, name)
}

func sum(routes []engine.Route, coefficient func(engine.Route) float64) string {
	var text strings.Builder
	for _, route := range routes {
		text.WriteString(term(coefficient(route), variable(route)))
	}
	return text.String()
}

func cells(matrix [][]engine.Number) func(engine.Route) float64 {
	return func(route engine.Route) float64 { return float(matrix[route.Source][route.Destination]) }
}

func float(number engine.Number) float64 {
	value, _ := number.Rat().Float64()
	return value
}
