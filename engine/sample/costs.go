package sample

import (
	"cmp"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

func singleDigits(g generator, p *engine.Problem) {
	p.C, p.D, p.E, p.F = g.uniform(1, 9), g.uniform(0, 5), g.uniform(0, 5), g.uniform(1, 4)
}

func evenTerms(g generator, p *engine.Problem) {
	p.C, p.D, p.E, p.F = g.uniform(g.destinations, 30*g.destinations), g.uniform(1, 50), g.uniform(1, 50), g.uniform(5, 25)
}

func opposedFactors(g generator, p *engine.Problem) {
	p.E = g.matrix(func(i, j int) int64 { return max(1, 51-whole(p.D[i][j])+g.between(-8, 8)) })
}

// opposedLoads follows Chu and Beasley: loads from 1 to 100, costs of 111 less
// the load give or take 10, and supplies of 80% of an even share.
func opposedLoads(g generator, p *engine.Problem) {
	p.Demand, p.Load = nil, g.uniform(1, 100)
	p.C = g.matrix(func(i, j int) int64 { return 111 - whole(p.Load[i][j]) + g.between(-10, 10) })
	p.Supply = row(g.sources, func(i int) int64 { return 8 * sum(p.Load[i]) / int64(10*g.sources) })
}

func haulage(g generator, p *engine.Problem) {
	points := make([][2]float64, g.sources+g.destinations)
	for k := range points {
		points[k] = [2]float64{g.within(0, 100), g.within(0, 100)}
	}
	demands := wholes(p.Demand)
	p.C = g.matrix(func(i, j int) int64 {
		from, to := points[i], points[g.sources+j]
		return int64(math.Round(math.Hypot(from[0]-to[0], from[1]-to[1]) * float64(demands[j]) / float64(g.unit)))
	})
}

// choices lets each pupil rank projects of uneven appeal. A choice costs the square of its rank.
func choices(g generator, p *engine.Problem) {
	const ranked = 5
	appeal, order, draws := make([]float64, g.sources), make([]int, g.sources), make([]float64, g.sources)
	p.C = g.matrix(func(int, int) int64 { return 0 })
	for i := range appeal {
		root := g.within(1, 4)
		appeal[i], order[i] = root*root, i
		p.Forbidden = append(p.Forbidden, slices.Repeat([]bool{true}, g.destinations))
	}
	for j := range g.destinations {
		for i := range draws {
			draws[i] = g.random.ExpFloat64() / appeal[i]
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(draws[a], draws[b]) })
		for k, i := range order[:min(ranked, g.sources)] {
			p.C[i][j], p.Forbidden[i][j] = engine.Int(int64((k+1)*(k+1))), false
		}
	}
}
