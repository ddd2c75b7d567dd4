package engine_test

import (
	"math/big"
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

// bestByIntegers enumerates a problem of small whole numbers, which is quick
// enough for a million assignments, and returns its best values.
func bestByIntegers(p *engine.Problem, top int) (texts []string) {
	m, n := p.Size()
	whole := func(cells [][]engine.Number, i, j int) int64 {
		if cells == nil {
			return 0
		}
		return cells[i][j].Rat().Num().Int64()
	}
	type sums struct{ c, d, e, f, load int64 }
	routes, left := make([]sums, m*n), make([]int64, m)
	for route := range routes {
		i, j := route/n, route%n
		routes[route] = sums{whole(p.C, i, j), whole(p.D, i, j), whole(p.E, i, j), whole(p.F, i, j), loadOf(p, i, j).Num().Int64()}
		left[i] = p.Supply[i].Rat().Num().Int64()
	}
	var best [][2]int64
	var extend func(j int, s sums)
	extend = func(j int, s sums) {
		if j == n {
			value, place := [2]int64{s.c + s.d*s.e, max(1, s.f)}, len(best)
			for place > 0 && value[0]*best[place-1][1] < best[place-1][0]*value[1] {
				place--
			}
			if place < top {
				best = slices.Insert(best[:min(len(best), top-1)], place, value)
			}
			return
		}
		for i := range m {
			if r := routes[i*n+j]; r.load <= left[i] {
				left[i] -= r.load
				extend(j+1, sums{c: s.c + r.c, d: s.d + r.d, e: s.e + r.e, f: s.f + r.f})
				left[i] += r.load
			}
		}
	}
	extend(0, sums{})
	for _, value := range best {
		texts = append(texts, big.NewRat(value[0], value[1]).RatString())
	}
	return texts
}

// Problems of this size have bounds with real gaps, and plans that a local search misses.
func TestMidSizeProblemsMatchEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range uint64(soaked(400)) {
		size := [][2]int{{2, 20}, {3, 14}, {4, 12}, {5, 11}}[seed%4]
		p := mustSample(t, families[seed%5], size[0], size[1], seed)
		if r := rand.New(rand.NewPCG(seed, 0)); seed%3 == 0 {
			for range p.Supply {
				var row []int64
				for _, demand := range p.Demand {
					row = append(row, demand.Rat().Num().Int64()*(5+r.Int64N(16))/10)
				}
				p.Load = append(p.Load, engine.Ints(row...))
			}
		}
		want := bestByIntegers(p, 25)
		for _, top := range []int{1, 25} {
			result, err := engine.SolveBranching(t.Context(), p, engine.Options{Top: top, Workers: 1}, seed%7 < 3)
			if err != nil {
				t.Fatal(err)
			}
			if got := values(result); !slices.Equal(got, want[:min(top, len(want))]) {
				t.Fatalf("%s, top %d:\n got %v\nwant %v", p.Name, top, got, want)
			}
		}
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
