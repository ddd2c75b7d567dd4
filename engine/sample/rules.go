package sample

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// exactSupply gives each source what it ships in a random plan.
func exactSupply(g generator, p *engine.Problem) {
	loads := make([]int64, g.sources)
	for j, demand := range wholes(p.Demand) {
		home := j
		if j >= g.sources {
			home = g.random.IntN(g.sources)
		}
		loads[home] += demand
	}
	p.Supply = engine.Ints(loads...)
}

// evenShares divides a multiple of some demands among the sources.
func (g generator) evenShares(demands []engine.Number, multiple float64) []engine.Number {
	share := int64(math.Ceil(multiple * float64(sum(demands)) / float64(g.sources)))
	return row(g.sources, func(int) int64 { return share })
}

func equalTrucks(g generator, p *engine.Problem) {
	p.Supply = g.evenShares(p.Demand, g.slack)
	for i := range p.C {
		copy(p.C[i], p.C[i%2])
	}
}

// charges grow with the root of the supply, which is an economy of scale.
func charges(p *engine.Problem, charge func(root float64) float64) []engine.Number {
	return row(len(p.Supply), func(i int) int64 { return int64(math.Round(charge(math.Sqrt(float64(whole(p.Supply[i])))))) })
}

func siteCharges(g generator, p *engine.Problem) {
	p.Fixed = charges(p, func(root float64) float64 { return g.within(0, 500) + g.within(150, 250)*root })
}

func plantCharges(g generator, p *engine.Problem) {
	p.Fixed = charges(p, func(root float64) float64 { return g.within(40, 80) * float64(g.destinations) * root })
}

func fewFullHubs(g generator, p *engine.Problem) {
	p.MaxSources = new((g.sources + 2) / 3)
	p.MinLoad = row(g.sources, func(i int) int64 { return whole(p.Supply[i]) / 2 })
}

func volumes(g generator, p *engine.Problem) {
	volume := row(g.destinations, func(int) int64 { return g.between(1, 20) })
	p.Capacities = []engine.Capacity{{Name: "Volume", Supply: g.evenShares(volume, 1.1), Demand: volume}}
}

// groups keeps two of every ten destinations together, and three apart.
func groups(g generator, p *engine.Problem) {
	picked := g.random.Perm(g.destinations)[:g.destinations/10*5]
	for five := range slices.Chunk(picked, 5) {
		p.Together = append(p.Together, slices.Sorted(slices.Values(five[:2])))
		p.Apart = append(p.Apart, slices.Sorted(slices.Values(five[2:])))
	}
}

func classRules(g generator, p *engine.Problem) {
	p.MinLoad = row(g.sources, func(i int) int64 { return whole(p.Supply[i]) * 2 / 3 })
	p.Unserved = row(g.destinations, func(int) int64 { return 100 })
	for i := 0; i+1 < g.sources; i += 2 {
		p.Shared = append(p.Shared, engine.SharedLimit{Sources: []int{i, i + 1}, Supply: engine.Int(sum(p.Supply[i:i+2]) * 9 / 10)})
	}
}
