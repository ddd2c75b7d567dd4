package engine_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

// A third oracle, a table over the sources' loads, reaches problems with trillions of tied plans.

// tableState holds the loads of up to three sources, and how many are left out.
type tableState [4]int64

// bestByTable returns the best value under charges, least loads, a count and leaving out, or nothing. No demand may be 0.
func bestByTable(p *engine.Problem) []string {
	m, n := p.Size()
	limits, costs := wholes(p.Supply, m+1), map[tableState]int64{{}: 0}
	if p.MaxUnserved != nil {
		limits[m] = int64(*p.MaxUnserved)
	}
	for j := range n {
		next := map[tableState]int64{}
		for i := range m + 1 {
			load, cost := int64(1), wholes(p.Unserved, n)[j]
			if i < m {
				load, cost = whole(p.Demand[j]), whole(p.C[i][j])
			}
			for state, before := range costs {
				state[i] += load
				if known, seen := next[state]; state[i] <= limits[i] && (!seen || before+cost < known) {
					next[state] = before + cost
				}
			}
		}
		costs = next
	}
	var values []int64
	fixed, minLoad := wholes(p.Fixed, m), wholes(p.MinLoad, m)
	for state, cost := range costs {
		inUse, light := 0, false
		for i, load := range state[:m] {
			if load > 0 {
				inUse, cost, light = inUse+1, cost+fixed[i], light || load < minLoad[i]
			}
		}
		if !light && (p.MaxSources == nil || inUse <= *p.MaxSources) {
			values = append(values, cost)
		}
	}
	if values == nil {
		return nil
	}
	return []string{strconv.FormatInt(slices.Min(values), 10)}
}

// tiedProblem prices by the unit or by the trip, mostly with noise in the sixteenth digit.
func tiedProblem(seed uint64) *engine.Problem {
	r := rand.New(rand.NewPCG(seed, 5))
	m, n, largest := 2+r.IntN(2), 14+r.IntN(12), 1+r.Int64N(3)
	scale, noise, perUnit := []int64{1, 1e14, 1e14, 1e14}[r.IntN(4)], []int64{1, 3, 50}[r.IntN(3)], r.IntN(4) > 0
	p, total := &engine.Problem{}, int64(0)
	for range n {
		p.Demand = append(p.Demand, engine.Int(1+r.Int64N(largest)))
		total += whole(p.Demand[len(p.Demand)-1])
	}
	costs := func(rate int64) (row []engine.Number) {
		for _, demand := range p.Demand {
			units := map[bool]int64{true: whole(demand), false: 1}[perUnit]
			row = append(row, engine.Int(rate*units*scale+r.Int64N(min(noise, scale))))
		}
		return row
	}
	for range m {
		p.C, p.Supply = append(p.C, costs(1+r.Int64N(3))), append(p.Supply, engine.Int(total/3+r.Int64N(total/2)))
	}
	if r.IntN(3) > 0 {
		p.Unserved, p.MaxUnserved = costs(r.Int64N(3)), new(1+r.IntN(5))
	}
	if r.IntN(3) == 0 {
		p.MaxSources = new(2)
	}
	if r.IntN(3) == 0 {
		p.Fixed = costs(r.Int64N(4))[:m]
	}
	if r.IntN(3) == 0 {
		p.MinLoad = slices.Repeat(engine.Ints(total/4), m)
	}
	if r.IntN(4) == 0 {
		// Dear sources are then held up by their least loads.
		p.MinLoad, p.Unserved, p.MaxUnserved = nil, nil, nil
		for i := range p.Supply {
			p.Supply[i] = engine.Int(total*5/int64(4*m) + r.Int64N(3))
			p.MinLoad = append(p.MinLoad, engine.Int(total/int64(m)-1-r.Int64N(3)))
		}
	}
	return p
}

func TestMassTiesMatchATable(t *testing.T) {
	t.Parallel()
	for seed := range uint64(soaked(400)) {
		p := tiedProblem(seed)
		result, err := engine.ProveBy(t.Context(), p, engine.Options{Workers: 1 + int(seed%2)}, engine.Tactics[0])
		if err != nil {
			t.Fatal(err)
		}
		if got, want := values(result), bestByTable(p); !slices.Equal(got, want) {
			text, _ := json.Marshal(p)
			t.Fatalf("seed %d: got %v, want %v\n%s", seed, got, want, text)
		}
	}
}
