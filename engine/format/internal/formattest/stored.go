package formattest

import (
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// StoredProblem is the problem of the files in testdata/v1. It has every part.
func StoredProblem() *engine.Problem {
	rows := func(first, second []engine.Number) [][]engine.Number { return [][]engine.Number{first, second} }
	return &engine.Problem{
		Name:           "Spring, 東京",
		Sources:        []string{"Süd", "=1+1"},
		Destinations:   []string{"Ash", "Total", "007"},
		Supply:         []engine.Number{Number("20.5"), Number("25")},
		Demand:         engine.Ints(12, 11, 10),
		C:              rows([]engine.Number{Number("0.33333333333333331"), Number("-7"), {}}, engine.Ints(6, 3, 5)),
		D:              rows(engine.Ints(1, 2, 2), engine.Ints(3, 1, 0)),
		E:              rows(engine.Ints(2, 9, 0), engine.Ints(1, 1, 1)),
		F:              rows(engine.Ints(1, 2, 3), engine.Ints(4, 5, 1)),
		Load:           rows(engine.Ints(9, 8, 7), engine.Ints(6, 5, 4)),
		Forbidden:      [][]bool{{false, false, true}, {false, false, false}},
		Labels:         map[string]string{"c": "Freight cost", "f": "Profit"},
		UseEverySource: true,
		Pin:            []engine.Route{{Source: 0, Destination: 0}},
		Ban:            []engine.Route{{Source: 1, Destination: 0}},
	}
}

// StoredResult holds both plans of [StoredProblem].
func StoredResult() *engine.Result {
	result := &engine.Result{Status: engine.Optimal, Elapsed: time.Millisecond}
	for _, assignment := range [][]int{{0, 1, 1}, {0, 0, 1}} {
		plan, _, _ := engine.Check(StoredProblem(), assignment)
		result.Plans = append(result.Plans, plan)
	}
	result.Bound, _ = result.Plans[0].Value.Float64()
	return result
}

// AnyResult returns a result with two assignments that have a value, feasible or
// not, or nil if it finds none.
func AnyResult(p *engine.Problem) *engine.Result {
	sources, destinations := p.Size()
	result := &engine.Result{Status: engine.Feasible}
	for shift := range 2 {
		assignment := make([]int, destinations)
		for j := range assignment {
			assignment[j] = (j + shift) % sources
		}
		plan, _, err := engine.Check(p, assignment)
		if err != nil || plan.Value == nil {
			return nil
		}
		result.Plans = append(result.Plans, plan)
	}
	return result
}
