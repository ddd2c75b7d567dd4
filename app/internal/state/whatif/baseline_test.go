package whatif

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

// planOf returns a plan of a problem with these names and no costs.
func planOf(t *testing.T, sources, destinations string, assignment ...int) (*engine.Problem, *engine.Plan) {
	t.Helper()
	p := &engine.Problem{Sources: strings.Fields(sources), Destinations: strings.Fields(destinations), MaxUnserved: new(9)}
	p.Supply, p.Demand = make([]engine.Number, len(p.Sources)), make([]engine.Number, len(p.Destinations))
	p.C = slices.Repeat([][]engine.Number{p.Demand}, len(p.Sources))
	plan, _, err := engine.Check(p, assignment)
	if err != nil {
		t.Fatal(err)
	}
	return p, &plan
}

func TestABaselineGoesByNames(t *testing.T) {
	stored, err := os.ReadFile("testdata/baseline1.json")
	if err != nil {
		t.Fatal(err)
	}
	baseline := readBaseline(string(stored))
	if fresh := newBaseline(planOf(t, "N S E", "a b c d", 0, 1, 1, engine.LeftOut)); fresh.text() != strings.TrimSpace(string(stored)) {
		t.Errorf("the baseline is written as %s", fresh.text())
	}
	for _, c := range []struct {
		why, sources, destinations string
		assignment                 []int
		want                       string
	}{
		{"sorted otherwise", "E S N", "d c b a", []int{-1, 1, 1, 2}, "[] [-1 1 1 2] [] [] [] []"},
		{"retyped", "North S E", "a bee c d", []int{0, 1, 1, -1}, "[] [0 1 1 -1] [] [] [] []"},
		{"moved", "N S E", "a b c d", []int{2, 1, -1, 1}, "[{a N E} {c S (left out)} {d (left out) S}] [0 1 1 -1] [E] [N] [] []"},
		{"a source gone", "N E", "a b c d", []int{0, 0, -1, -1}, "[{b S N} {c S (left out)}] [0 -1 -1 -1] [] [S] [] []"},
		{"came and went", "N S E", "b c x d", []int{1, 1, 0, -1}, "[] [1 1 0 -1] [] [] [x] [a]"},
	} {
		change := baseline.against(planOf(t, c.sources, c.destinations, c.assignment...))
		if got := fmt.Sprint(change.Moves, change.Assignment, change.Opened, change.Closed, change.Came, change.Went); got != c.want {
			t.Errorf("%s: got %s, want %s", c.why, got, c.want)
		}
	}
}

func TestADamagedBaselineIsNone(t *testing.T) {
	whole := newBaseline(planOf(t, "N S", "a b", 0, 1)).text()
	for old, damaged := range map[string]string{whole: "", `"version":1`: `"version":2`, "[0,1]": "[0,2]", `"b"`: `"b","c"`, `"0"`: "null"} {
		if text := strings.Replace(whole, old, damaged, 1); text == whole || readBaseline(text) != nil {
			t.Errorf("%s was read", text)
		}
	}
}
