// Package sample makes seeded random problems, for trying and timing the engine.
package sample

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/bulkplan/bulkplan/engine"
)

// Family is a kind of random problem.
type Family string

// The families. The first three have the whole objective, the others cost alone.
const (
	// Small has single-digit coefficients, and so many ties.
	Small Family = "small"
	// Mixed gives the linear and the product term about the same weight.
	Mixed Family = "mixed"
	// Conflict pairs low d with high e, so that the product has several local minima.
	Conflict Family = "conflict"
	// Depots charges distance times demand between points in a square.
	Depots Family = "depots"
	// Freight is like Depots, with demands a thousand times finer.
	Freight Family = "freight"
)

// supplyPerDemand is each family's total supply as a multiple of its total demand.
var supplyPerDemand = map[Family]float64{Small: 1.2, Mixed: 1.1, Conflict: 1.05, Depots: 1.05, Freight: 1.05}

const maxRoutes = 1_000_000

// New returns the family's problem of a given size for a seed. With few
// destinations for each source, it may have no plan.
func New(family Family, sources, destinations int, seed uint64) (*engine.Problem, error) {
	slack, known := supplyPerDemand[family]
	if !known {
		return nil, fmt.Errorf("there is no family %q: choose small, mixed, conflict, depots or freight", family)
	}
	if sources < 1 || destinations < 1 || sources > maxRoutes/destinations {
		return nil, fmt.Errorf("a sample needs 1 to %d routes, not %d × %d", maxRoutes, sources, destinations)
	}
	g := generator{rand.New(rand.NewPCG(seed, uint64(sources)<<32|uint64(destinations))), sources, destinations}
	unit := 1
	if family == Freight {
		unit = 1000
	}
	demands := make([]int64, destinations)
	for j := range demands {
		demands[j] = g.between(5*unit, 35*unit)
	}
	p := &engine.Problem{
		Name:   fmt.Sprintf("%s-%dx%d-%d", family, sources, destinations, seed),
		Demand: engine.Ints(demands...),
		Supply: g.supplies(demands, slack),
	}
	switch family {
	case Small:
		p.C, p.D, p.E, p.F = g.uniform(1, 9), g.uniform(0, 5), g.uniform(0, 5), g.uniform(1, 4)
	case Mixed, Conflict:
		p.C, p.D, p.E, p.F = g.uniform(destinations, 30*destinations), g.uniform(1, 50), g.uniform(1, 50), g.uniform(5, 25)
		if family == Conflict {
			p.E = g.matrix(func(i, j int) int64 { return max(1, 51-p.D[i][j].Rat().Num().Int64()+g.between(-8, 8)) })
		}
	case Depots, Freight:
		p.C = g.haulage(demands, unit)
	}
	return p, nil
}

type generator struct {
	random                *rand.Rand
	sources, destinations int
}

func (g generator) between(low, high int) int64 { return int64(low + g.random.IntN(high-low+1)) }

func (g generator) matrix(cell func(i, j int) int64) [][]engine.Number {
	rows := make([][]engine.Number, g.sources)
	for i := range rows {
		rows[i] = make([]engine.Number, g.destinations)
		for j := range rows[i] {
			rows[i][j] = engine.Int(cell(i, j))
		}
	}
	return rows
}

func (g generator) uniform(low, high int) [][]engine.Number {
	return g.matrix(func(int, int) int64 { return g.between(low, high) })
}

func (g generator) supplies(demands []int64, slack float64) []engine.Number {
	var total, allShares float64
	for _, demand := range demands {
		total += slack * float64(demand)
	}
	shares := make([]float64, g.sources)
	for i := range shares {
		shares[i] = 0.6 + 0.8*g.random.Float64()
		allShares += shares[i]
	}
	supplies := make([]engine.Number, g.sources)
	for i, share := range shares {
		supplies[i] = engine.Int(int64(math.Ceil(total * share / allShares)))
	}
	return supplies
}

func (g generator) haulage(demands []int64, unit int) [][]engine.Number {
	points := make([][2]float64, g.sources+g.destinations)
	for k := range points {
		points[k] = [2]float64{100 * g.random.Float64(), 100 * g.random.Float64()}
	}
	return g.matrix(func(i, j int) int64 {
		from, to := points[i], points[g.sources+j]
		return int64(math.Round(math.Hypot(from[0]-to[0], from[1]-to[1]) * float64(demands[j]) / float64(unit)))
	})
}
