package example

import (
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

// Each story says that something makes a difference, and so it must.
func TestStoriesAreTrue(t *testing.T) {
	best := func(p engine.Problem) []int {
		result, err := engine.Solve(t.Context(), &p, engine.Options{Workers: 1})
		if err != nil || result.Status != engine.Optimal {
			t.Fatalf("%s has the result %+v and the error %v", p.Name, result, err)
		}
		return result.Plans[0].Assignment
	}
	for _, c := range []struct {
		example Example
		without func(*engine.Problem)
	}{
		{Arrival(), func(p *engine.Problem) { p.Fixed = nil }},
		{Choices(), func(p *engine.Problem) { p.MinLoad = nil }},
		{depots(), func(p *engine.Problem) { p.Supply[0] = engine.Int(1000) }},
		{orchards(), func(p *engine.Problem) { p.F = nil }},
		{sprint(), func(p *engine.Problem) { p.Supply = engine.Ints(99, 99, 99, 99) }},
		{tankers(), func(p *engine.Problem) { p.D, p.E = nil, nil }},
	} {
		p := c.example.Problem
		with := best(*p)
		if c.without(p); slices.Equal(with, best(*p)) {
			t.Errorf("%s has the plan %v either way", p.Name, with)
		}
	}
}
