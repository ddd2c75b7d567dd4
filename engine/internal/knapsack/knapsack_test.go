package knapsack

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const rounding = 1e-9

// bestByTable returns the best profit for every capacity up to limit.
func bestByTable(items []Item, limit int64) []float64 {
	best := make([]float64, limit+1)
	for _, item := range items {
		for room := limit; room >= item.Load; room-- {
			best[room] = max(best[room], best[room-item.Load]+item.Profit)
		}
	}
	return best
}

// randomItems ranges from unrelated profits to subset sums, which hit the limits on states and flips.
func randomItems(r *rand.Rand) (items []Item, capacity int64, hard bool) {
	count, largest, noise := r.IntN(14), []int64{3, 30, 2000}[r.IntN(3)], []float64{0, 0.01, 1, 100}[r.IntN(4)]
	if hard = r.IntN(10) == 0; hard {
		count += 80
	}
	capacity = largest + r.Int64N(largest*int64(count+1)/4+1)
	for range count {
		load := 2 * r.Int64N(largest/2+1)
		items = append(items, Item{Load: load, Profit: max(float64(load), 0.5) + noise*r.Float64()})
	}
	return items, capacity, hard || count > 9 && largest > 30
}

func TestBoundsHoldAgainstATable(t *testing.T) {
	var s Solver
	cutShort := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		items, capacity, hard := randomItems(r)
		best := bestByTable(items, 2*capacity)
		known, tolerance := []float64{-1, best[capacity/2], best[capacity]}[r.IntN(3)], float64(r.IntN(2))
		s.Items = items
		bound, better := s.Solve(capacity, known, tolerance)
		profit, load := 0.0, int64(0)
		for _, item := range s.Items {
			if item.Chosen {
				profit, load = profit+item.Profit, load+item.Load
			}
		}
		if !better {
			profit = known
		}
		if bound > profit+tolerance+1e-6 {
			cutShort++
		}
		if load > capacity || bound < best[capacity]-rounding || bound > profit+s.Conceded+1e-6 || !hard && bound > profit+tolerance+1e-6 {
			t.Fatalf("seed %d: bound %v and profit %v at load %d of %d; the best is %v", seed, bound, profit, load, capacity, best[capacity])
		}
		s.Tabulate(bound - 20*r.Float64())
		for room, want := range best {
			if change := int64(room) - capacity; s.Within(change) < want-rounding || s.Within(change) > s.Ceiling(change)+1e-6 {
				t.Fatalf("seed %d: within %d, %v is not between %v and %v", seed, room, s.Within(change), want, s.Ceiling(change))
			}
		}
	}
	if cutShort == 0 {
		t.Error("no case reached a limit")
	}
}

// bestOfAll returns the best profit of the selections that accept takes, by enumeration.
func bestOfAll(items []Item, accept func(selection int, load int64) bool) float64 {
	best := math.Inf(-1)
	for selection := range 1 << len(items) {
		profit, load := 0.0, int64(0)
		for k, item := range items {
			if selection>>k&1 == 1 {
				profit, load = profit+item.Profit, load+item.Load
			}
		}
		if accept(selection, load) {
			best = max(best, profit)
		}
	}
	return best
}

func TestWindowMatchesEnumeration(t *testing.T) {
	var w Window
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 1))
		most := 1 + r.Int64N(30)
		least := max(0, most-r.Int64N(4))
		w.Items = w.Items[:0]
		for k := range 1 + r.Int32N(8) {
			w.Items = append(w.Items, Item{Profit: float64(r.IntN(20) - 10), Load: r.Int64N(min(most, 12) + 1), Tag: k})
		}
		best := func(mask, want int) float64 {
			return bestOfAll(w.Items, func(selection int, load int64) bool { return selection&mask == want && load >= least && load <= most })
		}
		got, chosen := w.Solve(least, most), 0
		for k, item := range w.Items {
			if item.Chosen {
				chosen |= 1 << k
			}
		}
		if got != best(0, 0) || !math.IsInf(got, -1) && got != best(-1, chosen) {
			t.Fatalf("seed %d: %v by the selection %b, want %v", seed, got, chosen, best(0, 0))
		}
		w.Force(func(item *Item, with, without float64) {
			if bit := 1 << item.Tag; with != best(bit, bit) || without != best(bit, 0) {
				t.Fatalf("seed %d, item %d: %v with and %v without, want %v and %v", seed, item.Tag, with, without, best(bit, bit), best(bit, 0))
			}
		})
		floor, marks := float64(r.IntN(30)-20), []uint64{1, 2, 4, 8, 16, 32, 64, 128}
		listed, want := map[uint64][]float64{}, map[uint64][]float64{}
		w.Above(floor, marks, func(selection uint64, profit float64) bool {
			listed[selection] = append(listed[selection], profit)
			return true
		})
		for selection := range 1 << len(w.Items) {
			if profit := best(-1, selection); profit >= floor {
				want[uint64(selection)] = []float64{profit}
			}
		}
		if !maps.EqualFunc(listed, want, slices.Equal) {
			t.Fatalf("seed %d: from %v up there are %v, want %v", seed, floor, listed, want)
		}
	}
}
