package flow

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomProblem has a few leaves, some of them inside one or two nested groups, and warm prices of any kind.
func randomProblem(r *rand.Rand) *Solver {
	leaves, groups := 1+r.IntN(4), r.IntN(3)
	s := &Solver{Bins: make([]Bin, leaves+groups+1), Prices: make([]float64, leaves+groups+1)}
	for b := range leaves + groups {
		first := max(b+1, leaves)
		least := r.Int64N(3) * r.Int64N(2)
		s.Bins[b] = Bin{Parent: int32(first + r.IntN(len(s.Bins)-first)), Least: least, Most: least + r.Int64N(5)}
		s.Prices[b] = float64(r.IntN(2) * (r.IntN(9) - 3))
	}
	for range 1 + r.IntN(6) {
		var unit Unit
		for _, b := range r.Perm(leaves)[:1+max(r.IntN(leaves), r.IntN(leaves))] {
			unit.Arcs = append(unit.Arcs, Arc{Cost: float64(r.IntN(6)), Bin: int32(b)})
		}
		s.Units = append(s.Units, unit)
	}
	return s
}

func fits(s *Solver, places []int32) bool {
	held, root := make([]int64, len(s.Bins)), int32(len(s.Bins)-1)
	for _, b := range places {
		for ; b != root; b = s.Bins[b].Parent {
			held[b]++
		}
	}
	for b, bin := range s.Bins[:root] {
		if held[b] < bin.Least || held[b] > bin.Most {
			return false
		}
	}
	return true
}

func leastByEnumeration(s *Solver, places []int32) float64 {
	least := math.Inf(1)
	if len(places) == len(s.Units) {
		if fits(s, places) {
			return 0
		}
		return least
	}
	for _, arc := range s.Units[len(places)].Arcs {
		least = min(least, arc.Cost+leastByEnumeration(s, append(places, arc.Bin)))
	}
	return least
}

// boundOfPrices is the dual value, which no placement undercuts.
func boundOfPrices(s *Solver) (bound float64) {
	for _, unit := range s.Units {
		least := math.Inf(1)
		for _, arc := range unit.Arcs {
			least = min(least, arc.Cost+s.Prices[arc.Bin])
		}
		bound += least
	}
	for b, bin := range s.Bins[:len(s.Bins)-1] {
		toll := s.Prices[b] - s.Prices[bin.Parent]
		bound -= max(toll*float64(bin.Least), toll*float64(bin.Most))
	}
	return bound
}

func TestFlowAndPricesMatchEnumeration(t *testing.T) {
	const ray = 1e6
	solved := 0
	for seed := range uint64(5000) {
		s := randomProblem(rand.New(rand.NewPCG(seed, 0)))
		want := leastByEnumeration(s, nil)
		if !s.Solve(ray, func(int) bool { return true }) {
			if !math.IsInf(want, 1) || boundOfPrices(s) < ray/2 {
				t.Fatalf("seed %d: no flow, with prices that bound it by %v; the least cost is %v", seed, boundOfPrices(s), want)
			}
			continue
		}
		var places []int32
		cost := 0.0
		for _, unit := range s.Units {
			places, cost = append(places, unit.Bin), cost+unit.Cost
		}
		if solved++; !fits(s, places) || cost != want || boundOfPrices(s) != want {
			t.Fatalf("seed %d: %v costs %v with the bound %v, want %v", seed, places, cost, boundOfPrices(s), want)
		}
	}
	if solved < 1000 {
		t.Errorf("only %d problems had a flow", solved)
	}
}
