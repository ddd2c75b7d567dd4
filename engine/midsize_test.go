package engine_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
)

var families = []sample.Family{sample.Small, sample.Mixed, sample.Conflict, sample.Depots, sample.Freight}

func mustSample(t testing.TB, family sample.Family, sources, destinations int, seed uint64) *engine.Problem {
	t.Helper()
	p, err := sample.New(family, sources, destinations, seed)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func values(result *engine.Result) (texts []string) {
	for _, plan := range result.Plans {
		texts = append(texts, fraction(plan.Value))
	}
	return texts
}

// matchIntegers holds a problem's best values against enumeration, under two tactics.
func matchIntegers(t *testing.T, seed uint64, p *engine.Problem) {
	t.Helper()
	want := bestByIntegers(p, 25)
	for k, top := range []int{1, 25, 1} {
		result, err := engine.ProveBy(t.Context(), p, engine.Options{Top: top, Workers: 1}, tacticFor(seed/7+uint64(k)))
		if err != nil {
			t.Fatal(err)
		}
		if got := values(result); !slices.Equal(got, want[:min(top, len(want))]) {
			text, _ := json.Marshal(p)
			t.Fatalf("seed %d, top %d:\n got %v\nwant %v\n%s", seed, top, got, want, text)
		}
	}
}

// Problems of this size have bounds with real gaps, and plans that a local search misses.
func TestMidSizeProblemsMatchEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range uint64(soaked(200)) {
		size := [][2]int{{2, 20}, {3, 14}, {4, 12}, {5, 11}}[seed%4]
		p := mustSample(t, families[seed%5], size[0], size[1], seed)
		if r := rand.New(rand.NewPCG(seed, 0)); seed%3 == 0 {
			for range p.Supply {
				var row []int64
				for _, demand := range p.Demand {
					row = append(row, whole(demand)*(5+r.Int64N(16))/10)
				}
				p.Load = append(p.Load, engine.Ints(row...))
			}
		}
		matchIntegers(t, seed, p)
	}
}

// These have 65,000 to 1,700,000 assignments, in the shapes that spreadsheets give, with any mix of rules.
func TestMidSizeShapesAndRulesMatchEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range uint64(soaked(300)) {
		matchIntegers(t, seed, shapedProblem(t, seed))
	}
}

func TestSearchDoesNotDependOnTheUnitOfDemand(t *testing.T) {
	p := mustSample(t, sample.Freight, 8, 60, 1)
	want := mustSolve(t, p, engine.Options{Top: 5, Workers: 1})
	for _, unit := range []string{"e-3", "e9", "e-40"} {
		scaled := *p
		scaled.Supply, scaled.Demand = slices.Clone(p.Supply), slices.Clone(p.Demand)
		for _, amounts := range [][]engine.Number{scaled.Supply, scaled.Demand} {
			for k := range amounts {
				amounts[k] = number(amounts[k].String() + unit)
			}
		}
		got := mustSolve(t, &scaled, engine.Options{Top: 5, Workers: 1})
		if got.Nodes != want.Nodes || !slices.Equal(values(got), values(want)) {
			t.Errorf("in units of 1%s: %d nodes and %v, want %d and %v", unit, got.Nodes, values(got), want.Nodes, values(want))
		}
	}
}

// Ties that floats cannot tell from near misses must not be enumerated: there are 3^60 here.
func TestMassTiesWithLongDecimalsAreProven(t *testing.T) {
	row := slices.Repeat([]engine.Number{number("0.33333333333333331")}, 60)
	dearer := slices.Repeat([]engine.Number{number("0.66666666666666663")}, 60)
	dearer[0] = number("1.2345678901234567")
	p := &engine.Problem{Supply: engine.Ints(30, 30, 30, 30), Demand: slices.Repeat(engine.Ints(1), 60), C: [][]engine.Number{row, row, row, dearer}}
	wantLines(t, "values", values(mustSolve(t, p, engine.Options{Top: 3})), slices.Repeat([]string{"99999999999999993/5000000000000000"}, 3)...)
}

// With supply equal to finely weighed demand, shifts and swaps find no plan.
func TestExactBalanceGetsAPlan(t *testing.T) {
	for seed := range uint64(3) {
		p, supply := mustSample(t, sample.Freight, 4, 80, seed), make([]int64, 4)
		for j, demand := range p.Demand {
			supply[j%4] += whole(demand)
		}
		p.Supply = engine.Ints(supply...)
		result, err := engine.Solve(&countdown{t.Context(), 2000}, p, engine.Options{Workers: 1})
		if err != nil || len(result.Plans) == 0 {
			t.Errorf("seed %d: no plan: %v", seed, err)
		}
	}
}

// Only the largest destinations free enough supply, so the first plan is a guess that ignores costs.
func TestLeavingOutTheFewestGetsAGoodPlan(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		p := mustSample(t, sample.Depots, 30, 1000, seed)
		var supply, demand int64
		for i, full := range p.Supply {
			p.Supply[i] = engine.Int(whole(full) * 4 / 5)
			supply += whole(p.Supply[i])
		}
		p.MaxUnserved = new(0)
		for _, size := range slices.SortedFunc(slices.Values(p.Demand), engine.Number.Cmp) {
			if demand += whole(size); demand > supply {
				*p.MaxUnserved++
			}
		}
		result, err := engine.Solve(&countdown{t.Context(), 3000}, p, engine.Options{Workers: 1})
		if err != nil || len(result.Plans) == 0 {
			t.Fatalf("seed %d: no plan: %v", seed, err)
		}
		if value, _ := result.Plans[0].Value.Float64(); value > 1.25*result.Bound {
			t.Errorf("seed %d: the plan costs %v, and the bound is %v", seed, value, result.Bound)
		}
	}
}

func TestStartIsKeptByASearchThatStopsAtOnce(t *testing.T) {
	p := mustSample(t, sample.Sites, 8, 40, 1)
	best := mustSolve(t, p, engine.Options{Workers: 1}).Plans[0]
	starts := [][]int{nil, {0}, slices.Repeat([]int{99}, 40), slices.Repeat([]int{engine.LeftOut}, 40), make([]int, 40), best.Assignment}
	result, err := engine.Solve(&countdown{t.Context(), 0}, p, engine.Options{Workers: 1, Start: starts})
	if err != nil || result.Status != engine.Feasible || result.Plans[0].Value.Cmp(best.Value) != 0 {
		t.Errorf("got %+v, %v; want the plan of %s, unproven", result, err, best.Value)
	}
}
