// Package sample makes seeded random problems, for trying and timing the engine.
package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// Family is a kind of random problem.
type Family string

// The families. Small, Mixed, Conflict and Plants have the whole objective, the others cost alone.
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
	// Full is like Depots, but supply equals demand exactly. It always has a plan.
	Full Family = "full"
	// Trucks is like Depots, but the sources are equal trucks at two depots.
	Trucks Family = "trucks"
	// TypeD is Chu and Beasley's generalized assignment problem of type D, in
	// which the cheap routes are the heavy ones.
	TypeD Family = "type-d"
	// Sites is like Depots, with three times the supply, and fixed charges.
	Sites Family = "sites"
	// Hubs is like Depots, but only a third of the sources may be used, each at least half full.
	Hubs Family = "hubs"
	// Fleet is like Depots, with a second capacity, and some destinations kept together or apart.
	Fleet Family = "fleet"
	// Classes has pupils who rank five projects, and may be left out. Projects
	// have a least size, and each two share a teacher's limit.
	Classes Family = "classes"
	// Plants is like Mixed, with twice the supply, and fixed charges.
	Plants Family = "plants"
)

// recipe makes a family's problems.
type recipe struct {
	family Family
	// slack is the total supply as a multiple of the total demand.
	slack float64
	// steps follow the drawing of demands and supplies.
	steps []step
}

type step func(generator, *engine.Problem)

var recipes = []recipe{
	{Small, 1.2, []step{singleDigits}},
	{Mixed, 1.1, []step{evenTerms}},
	{Conflict, 1.05, []step{evenTerms, opposedFactors}},
	{Depots, 1.05, []step{haulage}},
	{Freight, 1.05, []step{haulage}},
	{Full, 1, []step{haulage, exactSupply}},
	{Trucks, 1.05, []step{haulage, equalTrucks}},
	{TypeD, 1, []step{opposedLoads}},
	{Sites, 3, []step{haulage, siteCharges}},
	{Hubs, 3.6, []step{haulage, fewFullHubs}},
	{Fleet, 1.15, []step{haulage, volumes, groups}},
	{Classes, 1.15, []step{choices, classRules}},
	{Plants, 2, []step{evenTerms, plantCharges}},
}

const maxRoutes = 1_000_000

// New returns the family's problem of a given size for a seed. With few
// destinations for each source, it may have no plan.
func New(family Family, sources, destinations int, seed uint64) (*engine.Problem, error) {
	index := slices.IndexFunc(recipes, func(r recipe) bool { return r.family == family })
	if index < 0 {
		var known []string
		for _, r := range recipes {
			known = append(known, string(r.family))
		}
		return nil, fmt.Errorf("there is no family %q: choose one of %s", family, strings.Join(known, ", "))
	}
	if sources < 1 || destinations < 1 || sources > maxRoutes/destinations {
		return nil, fmt.Errorf("a sample needs 1 to %d routes, not %d × %d", maxRoutes, sources, destinations)
	}
	g := generator{
		random:  rand.New(rand.NewPCG(seed, uint64(sources)<<32|uint64(destinations))),
		sources: sources, destinations: destinations, slack: recipes[index].slack, unit: 1,
	}
	if family == Freight {
		g.unit = 1000
	}
	p := &engine.Problem{Name: fmt.Sprintf("%s-%dx%d-%d", family, sources, destinations, seed)}
	p.Demand = row(destinations, func(int) int64 {
		if family == Classes {
			return 1
		}
		return g.between(5*g.unit, 35*g.unit)
	})
	p.Supply = g.supplies(p.Demand)
	for _, step := range recipes[index].steps {
		step(g, p)
	}
	return p, nil
}

type generator struct {
	random                *rand.Rand
	sources, destinations int
	slack                 float64
	// unit is how many of the demands' units are charged as one.
	unit int
}

func (g generator) between(low, high int) int64 { return int64(low + g.random.IntN(high-low+1)) }

func (g generator) within(low, high float64) float64 { return low + (high-low)*g.random.Float64() }

func row(length int, entry func(k int) int64) []engine.Number {
	numbers := make([]engine.Number, length)
	for k := range numbers {
		numbers[k] = engine.Int(entry(k))
	}
	return numbers
}

func (g generator) matrix(cell func(i, j int) int64) [][]engine.Number {
	rows := make([][]engine.Number, g.sources)
	for i := range rows {
		rows[i] = row(g.destinations, func(j int) int64 { return cell(i, j) })
	}
	return rows
}

func (g generator) uniform(low, high int) [][]engine.Number {
	return g.matrix(func(int, int) int64 { return g.between(low, high) })
}

// whole undoes [engine.Int].
func whole(number engine.Number) int64 { return number.Rat().Num().Int64() }

func wholes(numbers []engine.Number) []int64 {
	values := make([]int64, len(numbers))
	for k, number := range numbers {
		values[k] = whole(number)
	}
	return values
}

func sum(numbers []engine.Number) (total int64) {
	for _, value := range wholes(numbers) {
		total += value
	}
	return total
}

func (g generator) supplies(demands []engine.Number) []engine.Number {
	var total, allShares float64
	for _, demand := range wholes(demands) {
		total += g.slack * float64(demand)
	}
	shares := make([]float64, g.sources)
	for i := range shares {
		shares[i] = 0.6 + 0.8*g.random.Float64()
		allShares += shares[i]
	}
	return row(g.sources, func(i int) int64 { return int64(math.Ceil(total * shares[i] / allShares)) })
}
