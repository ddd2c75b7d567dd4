//go:build !js

package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
)

// shape is a kind of problem that spreadsheets produce: full of ties, or with no room to spare.
type shape struct {
	name string
	make func(*sketch)
}

var shapes = []shape{
	{"pallets", pallets}, {"rate-noise", noisyRates}, {"rate-kg", fineRates}, {"flat", flatPrices}, {"equal-bins", equalBins},
	{"bin-packing", binPacking}, {"balanced", balanced}, {"balanced-kg", fineBalanced}, {"parity", parity}, {"zones", zones},
	{"choices", choices}, {"parties", parties}, {"one-to-one", oneToOne}, {"machines", machines}, {"scores", scores},
}

// sketch is a problem in the making, in floats as a spreadsheet holds them.
type sketch struct {
	*rand.Rand
	sources, destinations int
	supply, demand        []float64
	// cost returns NaN for a route that is forbidden. It is asked once for each route, and so is load, which may be nil.
	cost, load func(i, j int) float64
	problem    engine.Problem
	// usualCost is the mean cost of a route, and at least 1.
	usualCost float64
}

// build makes a shape's problem. A size of 0 × 0 picks one that could be typed.
func (s shape) build(sources, destinations int, seed uint64, withRules bool) *engine.Problem {
	hash := fnv.New64a()
	hash.Write([]byte(s.name))
	k := &sketch{Rand: rand.New(rand.NewPCG(seed, hash.Sum64())), sources: sources, destinations: destinations}
	if sources == 0 {
		k.sources = 2 + k.IntN(7)
		k.destinations = 3*k.sources + 6 + k.IntN(30)
	}
	s.make(k)
	k.fillIn()
	k.problem.Name = fmt.Sprintf("%s-%dx%d-%d", s.name, k.sources, k.destinations, seed)
	if withRules {
		for _, pick := range k.Perm(len(sideRules))[:1+k.IntN(3)] {
			sideRules[pick].add(k)
			k.problem.Name += "+" + sideRules[pick].name
		}
	}
	return &k.problem
}

func (k *sketch) fillIn() {
	p := &k.problem
	p.Supply, p.Demand = numbers(k.supply), numbers(k.demand)
	var costs, routes float64
	for i := range k.sources {
		row, forbidden := list(k.destinations, func(j int) float64 { return k.cost(i, j) }), make([]bool, k.destinations)
		for j, cost := range row {
			if forbidden[j] = math.IsNaN(cost); forbidden[j] {
				row[j] = 0
			} else {
				costs, routes = costs+cost, routes+1
			}
		}
		p.C, p.Forbidden = append(p.C, numbers(row)), append(p.Forbidden, forbidden)
		if k.load != nil {
			p.Load = append(p.Load, numbers(list(k.destinations, func(j int) float64 { return k.load(i, j) })))
		}
	}
	k.usualCost = max(1, costs/routes)
}

// pallets go one by one to a few towns, at distances as a formula gives them.
func pallets(k *sketch) {
	towns := 2 + k.IntN(4)
	distance := k.distances(towns)
	k.demands(1, 1).share(1.1)
	k.cost = func(i, j int) float64 { return distance(i, j%towns) }
}

// noisyRates multiplies in floats, so that 0.1 × 3 is 0.30000000000000004.
func noisyRates(k *sketch) {
	rates := k.amounts(k.sources, 11, 49)
	k.demands(5, 60).share(1.1)
	k.cost = func(i, j int) float64 { return rates[i] / 10 * k.demand[j] }
}

func fineRates(k *sketch) {
	cents := k.amounts(k.sources, 150, 350)
	k.demands(5000, 35000).share(1.1)
	k.cost = func(i, j int) float64 { return cents[i] * k.demand[j] / 100 }
}

func flatPrices(k *sketch) {
	prices := k.amounts(k.sources, 10, 30)
	k.demands(5, 35).share(1.1)
	k.cost = func(i, _ int) float64 { return prices[i] }
}

func equalBins(k *sketch) {
	flatPrices(k)
	k.supply = slices.Repeat([]float64{math.Ceil(1.08 * total(k.demand) / float64(k.sources))}, k.sources)
}

// binPacking costs only the bins that it uses.
func binPacking(k *sketch) {
	k.demands(5, 35)
	k.supply = slices.Repeat([]float64{math.Ceil(1.4 * total(k.demand) / float64(k.sources))}, k.sources)
	k.cost = func(int, int) float64 { return 0 }
	k.problem.Fixed = numbers(slices.Repeat([]float64{100}, k.sources))
}

func balanced(k *sketch) { k.demands(5, 35).balance().haul(1) }

func fineBalanced(k *sketch) { k.demands(5000, 35000).balance().haul(1000) }

// parity has even demands and, half of the time, two odd supplies that leave no plan.
func parity(k *sketch) {
	k.demand = list(k.destinations, func(int) float64 { return 2 * k.between(3, 20) })
	k.balance().haul(1)
	odd := k.between(0, 1)
	k.supply[0], k.supply[1] = k.supply[0]+odd, k.supply[1]-odd
}

// zones has a tariff for each source and zone, and orders in a few sizes.
func zones(k *sketch) {
	const count = 4
	cents := k.amounts(count*k.sources, 80, 240)
	k.demand = list(k.destinations, func(int) float64 { return []float64{6, 12, 18, 33}[k.IntN(4)] })
	k.share(1.08)
	k.cost = func(i, j int) float64 { return cents[count*i+j%count] * k.demand[j] / 100 }
}

func choices(k *sketch) { k.demands(1, 1).share(1.15).rank() }

// parties choose as one, and take several seats.
func parties(k *sketch) { k.demands(1, 5).share(1.1).rank() }

func oneToOne(k *sketch) {
	k.sources = k.destinations
	k.demands(1, 1).supply = k.amounts(k.sources, 1, 1)
	k.cost = func(int, int) float64 { return k.between(1, 1000) }
}

// machines work at their own speeds, and are paid by the hour.
func machines(k *sketch) {
	slowness, wages := k.amounts(k.sources, 8, 14), k.amounts(k.sources, 40, 90)
	k.demands(2, 16).share(1.25)
	k.load = func(i, j int) float64 { return k.demand[j] * slowness[i] / 10 }
	k.cost = func(i, j int) float64 { return k.demand[j] * slowness[i] * wages[i] / 10 }
}

func scores(k *sketch) {
	k.demands(1, 3).share(1.05)
	k.cost = func(int, int) float64 { return k.between(1, 5) }
	k.problem.Maximize = true
}

func (k *sketch) between(low, high int) float64 { return float64(low + k.IntN(high-low+1)) }

func (k *sketch) amounts(count, low, high int) []float64 {
	return list(count, func(int) float64 { return k.between(low, high) })
}

func (k *sketch) demands(low, high int) *sketch {
	k.demand = k.amounts(k.destinations, low, high)
	return k
}

// share deals out a multiple of the total demand as supplies.
func (k *sketch) share(multiple float64) *sketch {
	shares := k.amounts(k.sources, 60, 140)
	k.supply = list(k.sources, func(i int) float64 { return math.Ceil(multiple * total(k.demand) * shares[i] / total(shares)) })
	return k
}

// balance makes the supplies the loads of some plan.
func (k *sketch) balance() *sketch {
	k.supply = make([]float64, k.sources)
	for place, j := range k.Perm(k.destinations) {
		k.supply[place%k.sources] += k.demand[j]
	}
	return k
}

func (k *sketch) distances(places int) func(i, place int) float64 {
	x, y := k.amounts(k.sources+places, 0, 100), k.amounts(k.sources+places, 0, 100)
	return func(i, place int) float64 {
		dx, dy := x[i]-x[k.sources+place], y[i]-y[k.sources+place]
		return math.Sqrt(dx*dx + dy*dy)
	}
}

// haul charges distance times demand.
func (k *sketch) haul(unit float64) {
	distance := k.distances(k.destinations)
	k.cost = func(i, j int) float64 { return math.Round(distance(i, j) * k.demand[j] / unit) }
}

// rank has each destination choose up to four sources, the first ones most often.
func (k *sketch) rank() {
	var ranks [][]float64
	for range k.destinations {
		dislike := list(k.sources, func(i int) float64 { return k.ExpFloat64() * float64(2+i) })
		sorted := slices.Sorted(slices.Values(dislike))
		ranks = append(ranks, list(k.sources, func(i int) float64 { return float64(1 + slices.Index(sorted, dislike[i])) }))
	}
	k.cost = func(i, j int) float64 {
		if ranks[j][i] > 4 {
			return math.NaN()
		}
		return ranks[j][i]
	}
}

func list(count int, entry func(int) float64) []float64 {
	entries := make([]float64, count)
	for k := range entries {
		entries[k] = entry(k)
	}
	return entries
}

func total(amounts []float64) (sum float64) {
	for _, amount := range amounts {
		sum += amount
	}
	return sum
}

// numbers takes each float by its shortest digits, as a spreadsheet exports it.
func numbers(floats []float64) []engine.Number {
	exact := make([]engine.Number, len(floats))
	for k, float := range floats {
		exact[k], _ = engine.ParseNumber(strconv.FormatFloat(float, 'f', -1, 64))
	}
	return exact
}
