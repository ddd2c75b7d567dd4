package tally

import (
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func clubs(t *testing.T) (*engine.Problem, *engine.Plan) {
	t.Helper()
	p := &engine.Problem{
		Supply: engine.Ints(2, 2, 2), Demand: engine.Ints(1, 1, 1, 1), Unserved: []engine.Number{engine.Unlimited(), engine.Int(9), engine.Int(9), engine.Int(9)},
		Pricing:   &engine.Pricing{Basis: engine.Choices, Cells: [][]engine.Number{engine.Ints(1, 1, 3, 2), engine.Ints(2, 0, 1, 3), engine.Ints(3, 2, 2, 1)}},
		Forbidden: [][]bool{make([]bool, 4), {1: true, 3: false}, make([]bool, 4)},
		Ban:       []engine.Route{{Source: 1, Destination: 0}},
	}
	if err := p.Reprice(); err != nil {
		t.Fatal(err)
	}
	plan, violations, err := engine.Check(p, []int{0, 0, engine.LeftOut, 1})
	if err != nil || violations != nil {
		t.Fatal(violations, err)
	}
	return p, &plan
}

func TestChoicesAreCountedWithoutThoseLeftOut(t *testing.T) {
	if got := Choices(clubs(t)); !slices.Equal(got, []Share{{1, 2}, {2, 0}, {3, 1}}) {
		t.Errorf("got %v", got)
	}
}

func TestOptionsRunFromTheCheapest(t *testing.T) {
	p, _ := clubs(t)
	for j, want := range [][]int{{0, 2}, {0, 2, engine.LeftOut}, {1, 2, 0, engine.LeftOut}} {
		if got := Options(p, j); !slices.Equal(got, want) {
			t.Errorf("destination %d has %v, want %v", j, got, want)
		}
	}
}

func TestTheRoutesCostsAddUpToC(t *testing.T) {
	p, plan := clubs(t)
	for _, p.Maximize = range []bool{false, true} {
		checked, _, _ := engine.Check(p, plan.Assignment)
		for j, i := range plan.Assignment {
			checked.C.Sub(checked.C, Cost(p, engine.Route{Source: i, Destination: j}))
		}
		if checked.C.Sign() != 0 {
			t.Errorf("with Maximize %v, %v is left", p.Maximize, checked.C)
		}
	}
}
