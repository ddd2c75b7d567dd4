package formattest

import (
	"math/rand/v2"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// RandomRules returns [RandomProblem] with some of the further rules, and now and
// then with places or a pricing. It is in the form that readers give.
func RandomRules(seed uint64) *engine.Problem {
	p, r := RandomProblem(seed), rand.New(rand.NewPCG(seed, 1))
	sources, destinations := p.Size()
	sometimes := func() bool { return r.IntN(3) == 0 }
	name := func() string { return awkwardNames[r.IntN(len(awkwardNames))] }
	amount := func() engine.Number { return Number(awkwardNumbers[r.IntN(len(awkwardNumbers))]) }
	limit := func() engine.Number {
		if sometimes() {
			return engine.Unlimited()
		}
		return amount()
	}
	some := func(count int) []int { return r.Perm(count)[:1+r.IntN(count)] }
	groups := func() [][]int { return repeat(1+r.IntN(2), func() []int { return some(destinations) }) }
	capacity := func() engine.Capacity {
		c := engine.Capacity{Name: name(), Supply: repeat(sources, limit), Demand: repeat(destinations, amount)}
		if sometimes() {
			c.Demand, c.Load = nil, repeat(sources, func() []engine.Number { return repeat(destinations, amount) })
		}
		return c
	}
	shared := func() engine.SharedLimit {
		return engine.SharedLimit{Name: name(), Sources: some(sources), Supply: limit()}
	}
	leftOut := func() engine.Route { return engine.Route{Source: engine.LeftOut, Destination: r.IntN(destinations)} }
	for _, add := range []func(){
		func() { p.Supply[r.IntN(sources)] = engine.Unlimited() },
		func() { p.Fixed = repeat(sources, amount) },
		func() { p.MinLoad = repeat(sources, amount) },
		func() { p.MaxSources = new(r.IntN(sources + 2)) },
		func() { p.Open = some(sources)[:1] },
		func() { p.Closed = some(sources)[:1] },
		func() { p.Unserved = repeat(destinations, limit) },
		func() { p.MaxUnserved = new(r.IntN(destinations + 1)) },
		func() { p.Capacities = repeat(1+r.IntN(2), capacity) },
		func() { p.Shared = repeat(1+r.IntN(2), shared) },
		func() { p.Together = groups() },
		func() { p.Apart = groups() },
		func() { p.Ban = append(p.Ban, leftOut()) },
		func() { p.Pin = append(p.Pin, repeat(r.IntN(2), leftOut)...) },
		func() { addPricing(r, p) },
	} {
		if sometimes() {
			add()
		}
	}
	return p
}

func addPricing(r *rand.Rand, p *engine.Problem) {
	sources, destinations := p.Size()
	pick := func(texts ...string) engine.Number { return Number(texts[r.IntN(len(texts))]) }
	place := func() engine.Place {
		return engine.Place{X: pick("0", "-3.70379", "13.405", "179.5"), Y: pick("0", "40.41678", "-33.9", "52.52")}
	}
	p.Places = &engine.Places{Geographic: r.IntN(2) == 0, Sources: repeat(sources, place), Destinations: repeat(destinations, place)}
	p.Pricing = input.NewPricing(engine.Basis(r.IntN(4)))
	if p.Pricing.Basis.UsesLengths() {
		if p.Pricing.Rate = pick("1", "0.35", "0"); r.IntN(2) == 0 {
			p.Pricing.Longest = pick("50", "5000.5")
		}
	} else {
		p.Pricing.Cells = input.NewMatrix[engine.Number](sources, destinations)
		for route := range sources * destinations {
			if i, j := route/destinations, route%destinations; !input.Forbids(p, i, j) {
				p.Pricing.Cells[i][j] = pick("1", "2", "3")
			}
		}
	}
	if p.Pricing.Basis == engine.Choices && r.IntN(2) == 0 {
		p.Pricing.ChoiceCosts = []engine.Number{Number("-1"), Number("4"), Number("9.5")}
	}
	// Extreme loads may take a cost out of range, which leaves places without a pricing.
	if r.IntN(5) == 0 || p.Reprice() != nil {
		p.Pricing = nil
	}
}

// StoredRules is the problem of the files in testdata/v2. It has every rule, and costs by distance.
func StoredRules() *engine.Problem {
	none := engine.Unlimited()
	place := func(longitude, latitude string) engine.Place {
		return engine.Place{X: Number(longitude), Y: Number(latitude)}
	}
	return &engine.Problem{
		Name:         "Autumn",
		Sources:      []string{"Köln", "Leipzig", "Ulm"},
		Destinations: []string{"Bonn", "Essen", "Jena", "Kiel"},
		Supply:       []engine.Number{Number("30.5"), none, Number("20")},
		Demand:       engine.Ints(12, 11, 10, 2),
		// These costs are spelled out, so that a change in how lengths are measured cannot pass.
		C: [][]engine.Number{
			{Number("145.86"), Number("318.615"), Number("1622"), {}},
			{Number("2246.22"), Number("2045.945"), Number("354.95"), Number("364.16")},
			{Number("1999.86"), {}, Number("1519.8"), {}},
		},
		Forbidden:   [][]bool{{false, false, false, true}, {false, false, false, false}, {false, true, false, true}},
		Pin:         []engine.Route{{Source: engine.LeftOut, Destination: 3}},
		Ban:         []engine.Route{{Source: 1, Destination: 0}},
		Fixed:       []engine.Number{Number("100"), Number("80.5"), {}},
		MinLoad:     engine.Ints(20, 0, 5),
		MaxSources:  new(2),
		Open:        []int{0},
		Closed:      []int{2},
		Unserved:    []engine.Number{none, none, Number("900"), Number("50")},
		MaxUnserved: new(1),
		Capacities: []engine.Capacity{
			{Name: "m³", Supply: []engine.Number{Number("12"), Number("9"), none}, Demand: engine.Ints(5, 6, 2, 3)},
			{Name: "Hours", Supply: engine.Ints(8, 8, 8), Load: [][]engine.Number{engine.Ints(1, 2, 5, 0), engine.Ints(6, 5, 2, 5), engine.Ints(5, 0, 4, 0)}},
		},
		Shared:   []engine.SharedLimit{{Name: "North", Sources: []int{0, 1}, Supply: Number("34")}, {Sources: []int{1, 2}, Supply: Number("10")}},
		Together: [][]int{{0, 1}},
		Apart:    [][]int{{0, 2, 3}},
		Places: &engine.Places{
			Geographic:   true,
			Sources:      []engine.Place{place("6.96", "50.94"), place("12.37", "51.34"), place("9.99", "48.4")},
			Destinations: []engine.Place{place("7.1", "50.74"), place("7.01", "51.46"), place("11.59", "50.93"), place("10.12", "54.32")},
		},
		Pricing: &engine.Pricing{Basis: engine.DistanceDemand, Rate: Number("0.5"), Longest: Number("390")},
	}
}
