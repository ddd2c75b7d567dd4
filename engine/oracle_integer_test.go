package engine_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// A second oracle, for small whole numbers only, which is quick enough for a million assignments.

func whole(n engine.Number) int64 {
	if n.IsUnlimited() {
		return math.MaxInt64 / 2
	}
	return n.Rat().Num().Int64()
}

func wholes(list []engine.Number, length int) []int64 {
	converted := make([]int64, length)
	for k, n := range list {
		converted[k] = whole(n)
	}
	return converted
}

type sums struct{ c, d, e, f int64 }

// integerOracle keeps the best values so far. Its last source stands for leaving out.
type integerOracle struct {
	p                      *engine.Problem
	top                    int
	routes                 [][]*sums
	loads                  [][]int64
	supply, fixed, minLoad []int64
	shipped, served        []int64
	assignment             []int
	best                   [][2]int64
}

// bestByIntegers returns the best values of a minimisation.
func bestByIntegers(p *engine.Problem, top int) (texts []string) {
	m, n := p.Size()
	o := &integerOracle{
		p: p, top: top, supply: wholes(p.Supply, m+1), fixed: wholes(p.Fixed, m), minLoad: wholes(p.MinLoad, m),
		shipped: make([]int64, m+1), served: make([]int64, m+1), assignment: make([]int, n),
	}
	cell := func(matrix [][]engine.Number, i, j int) int64 {
		if matrix == nil {
			return 0
		}
		return whole(matrix[i][j])
	}
	for j := range n {
		o.routes, o.loads = append(o.routes, make([]*sums, m+1)), append(o.loads, make([]int64, m+1))
		for i := range m {
			if o.loads[j][i] = loadOf(p, i, j).Num().Int64(); routeOpen(p, i, j) {
				o.routes[j][i] = &sums{cell(p.C, i, j), cell(p.D, i, j), cell(p.E, i, j), cell(p.F, i, j)}
			}
		}
		if routeOpen(p, engine.LeftOut, j) {
			o.routes[j][m] = &sums{c: wholes(p.Unserved, n)[j]}
		}
	}
	o.extend(0, sums{})
	for _, value := range o.best {
		texts = append(texts, big.NewRat(value[0], value[1]).RatString())
	}
	return texts
}

func (o *integerOracle) extend(j int, s sums) {
	if j == len(o.assignment) {
		o.record(s)
		return
	}
	for i, r := range o.routes[j] {
		if o.shipped[i] += o.loads[j][i]; r != nil && o.shipped[i] <= o.supply[i] {
			if o.assignment[j] = i; i == len(o.fixed) {
				o.assignment[j] = engine.LeftOut
			}
			o.served[i]++
			o.extend(j+1, sums{s.c + r.c, s.d + r.d, s.e + r.e, s.f + r.f})
			o.served[i]--
		}
		o.shipped[i] -= o.loads[j][i]
	}
}

// record tests the dearer rules only for an assignment that would be among the best.
func (o *integerOracle) record(s sums) {
	inUse := 0
	for i, charge := range o.fixed {
		if o.served[i] == 0 {
			continue
		}
		if s.c, inUse = s.c+charge, inUse+1; o.shipped[i] < o.minLoad[i] {
			return
		}
	}
	p := o.p
	if p.MaxSources != nil && inUse > *p.MaxSources || p.MaxUnserved != nil && o.served[len(o.fixed)] > int64(*p.MaxUnserved) {
		return
	}
	value, place := [2]int64{s.c + s.d*s.e, max(1, s.f)}, len(o.best)
	for place > 0 && value[0]*o.best[place-1][1] < o.best[place-1][0]*value[1] {
		place--
	}
	if place < o.top && obeysGroups(p, o.assignment) && obeysRules(p, o.assignment) {
		o.best = slices.Insert(o.best[:min(len(o.best), o.top-1)], place, value)
	}
}

// shaper bends a sample into a shape, and adds rules that bind.
type shaper struct {
	*rand.Rand
	p      *engine.Problem
	demand []int64
}

func shapedProblem(t *testing.T, seed uint64) *engine.Problem {
	s := shaper{Rand: rand.New(rand.NewPCG(seed, 3))}
	size := [][2]int{{2, 16}, {3, 11}, {4, 9}, {5, 8}, {6, 8}}[s.IntN(5)]
	leavesOut := s.IntN(4) == 0
	if leavesOut {
		size = [][2]int{{2, 11}, {3, 9}, {4, 8}}[s.IntN(3)]
	}
	s.p = mustSample(t, []sample.Family{sample.Depots, sample.Depots, sample.Depots, sample.Mixed}[s.IntN(4)], size[0], size[1], seed)
	s.setAmounts()
	if s.p.F == nil {
		s.setCosts()
	}
	odds := 2 + s.IntN(8)
	for _, add := range []func(){s.fixed, s.minLoad, s.count, s.open, s.capacity, s.shared, s.together, s.apart} {
		if s.IntN(odds) == 0 {
			add()
		}
	}
	if leavesOut {
		s.p.MaxUnserved = new(1 + s.IntN(3))
		for j := range s.demand {
			s.p.Unserved = append(s.p.Unserved, engine.Int(whole(s.p.C[s.IntN(size[0])][j])+s.Int64N(2)*whole(s.p.C[0][j])))
		}
	}
	return s.p
}

// setAmounts draws demands that are free, few in kind or all 1, and supplies from equal to exact.
func (s *shaper) setAmounts() {
	m, n := s.p.Size()
	s.demand = wholes(s.p.Demand, n)
	most, total := []int64{0, 0, 3, 1}[s.IntN(4)], int64(0)
	supply := make([]int64, m)
	for j := range s.demand {
		if most > 0 {
			s.demand[j] = 1 + s.Int64N(most)
		}
		supply[s.IntN(m)] += s.demand[j]
		total += s.demand[j]
	}
	tenths, style := []int64{11, 13, 20, 25}[s.IntN(4)], s.IntN(5)
	for i := range supply {
		if style < 2 {
			supply[i] = total*tenths/10/int64(m) + 1
		} else if style < 4 {
			supply[i] = (supply[i] + total/int64(m)) * tenths / 20
		}
	}
	s.p.Supply, s.p.Demand = engine.Ints(supply...), engine.Ints(s.demand...)
}

// setCosts prices by the trip or by the unit, from few towns, with or without noise in the sixteenth digit.
func (s *shaper) setCosts() {
	towns, perUnit, scale := []int{1, 2, 3, 99}[s.IntN(4)], s.IntN(3) > 0, []int64{1, 1, 1e13 + 7}[s.IntN(3)]
	for i, row := range s.p.C {
		if i > 0 && s.IntN(4) == 0 {
			s.p.C[i] = s.p.C[i-1]
			continue
		}
		rates := make([]int64, towns)
		for k := range rates {
			rates[k] = (1 + s.Int64N(30)) * scale
		}
		for j := range row {
			cost := rates[j%towns]
			if perUnit {
				cost *= s.demand[j]
			}
			row[j] = engine.Int(cost + min(scale-1, s.Int64N(3)))
		}
	}
}

func (s *shaper) fixed() {
	for range s.p.Supply {
		s.p.Fixed = append(s.p.Fixed, engine.Int(whole(s.p.C[0][s.IntN(2)])*s.Int64N(4)))
	}
}

func (s *shaper) minLoad() {
	for _, supply := range s.p.Supply {
		s.p.MinLoad = append(s.p.MinLoad, engine.Int(whole(supply)*(3+s.Int64N(7))/10))
	}
}

func (s *shaper) count() { s.p.MaxSources = new(max(2, len(s.p.Supply)-1-s.IntN(2))) }
func (s *shaper) open()  { s.p.Open = []int{s.IntN(len(s.p.Supply))} }

func (s *shaper) capacity() {
	volumes, total := make([]int64, len(s.demand)), int64(0)
	for j := range volumes {
		volumes[j] = 1 + s.Int64N(9)
		total += volumes[j]
	}
	room := engine.Ints(total * (12 + s.Int64N(8)) / 10 / int64(len(s.p.Supply)))
	s.p.Capacities = []engine.Capacity{{Supply: slices.Repeat(room, len(s.p.Supply)), Demand: engine.Ints(volumes...)}}
}

func (s *shaper) shared() {
	for range 1 + s.IntN(3) {
		limit, total := engine.SharedLimit{Sources: s.Perm(len(s.p.Supply))[:min(len(s.p.Supply), 2+s.IntN(2))]}, int64(0)
		for _, i := range limit.Sources {
			total += whole(s.p.Supply[i])
		}
		limit.Supply = engine.Int(total * 8 / 10)
		s.p.Shared = append(s.p.Shared, limit)
	}
}

func (s *shaper) together() { s.p.Together = [][]int{s.Perm(len(s.demand))[:2]} }

func (s *shaper) apart() {
	for range 1 + s.IntN(3) {
		s.p.Apart = append(s.p.Apart, s.Perm(len(s.demand))[:min(len(s.p.Supply), 2+s.IntN(2))])
	}
}
