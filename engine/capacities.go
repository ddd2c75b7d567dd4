package engine

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// clearlyTighter is the part of the supplies' room below which a further capacity takes their place.
const clearlyTighter = 0.85

// wholeCapacity is a capacity in whole numbers, for the model's sources and routes.
type wholeCapacity struct {
	loads  model.Matrix
	supply []*big.Int
}

// wholeCapacities returns the problem's supplies, scaled by places, and then its further capacities.
func (c *compiled) wholeCapacities(places int) []wholeCapacity {
	p := c.problem
	all := []wholeCapacity{c.wholeCapacity(Capacity{Supply: p.Supply, Demand: p.Demand, Load: p.Load}, places)}
	for _, capacity := range p.Capacities {
		all = append(all, c.wholeCapacity(capacity, max(p.placesOf(capacity.Load), mostPlaces(capacity.Supply, capacity.Demand))))
	}
	return all
}

// wholeCapacity scales a capacity. Under MaxUnserved, the outside is a source
// with so many seats, and each destination takes one. A seat is as large as the
// largest load, so that the sum of all supplies still bounds what can be placed.
func (c *compiled) wholeCapacity(capacity Capacity, places int) wholeCapacity {
	p, seat, seats := c.problem, new(big.Int), new(big.Int)
	if p.MaxUnserved != nil {
		var largest Number
		for i, row := range p.C {
			for j := range row {
				if !p.forbids(i, j) && capacity.load(i, j).Cmp(largest) > 0 {
					largest = capacity.load(i, j)
				}
			}
		}
		if seat = wholeOf(largest, places); seat.Sign() == 0 {
			seat.SetInt64(1)
		}
		seats.Mul(seat, big.NewInt(int64(*p.MaxUnserved)))
	}
	whole := wholeCapacity{loads: c.layout.Merge(c.byRoute(func(i, j int, z *big.Int) {
		if z.Set(seat); i != LeftOut {
			capacity.load(i, j).value.Scaled(z, places)
		}
	}), c.layout.Sources)}
	for _, supply := range capacity.Supply {
		whole.supply = append(whole.supply, wholeOf(supply, places))
	}
	if c.layout.Outside {
		whole.supply = append(whole.supply, seats)
	}
	return whole
}

// leadingCapacity chooses the one that the search packs knapsacks by. It only
// prices the others, which bounds less tightly, so the one with least room leads.
// Least loads share a knapsack with the supplies, and keep those in the lead.
func (c *compiled) leadingCapacity(all []wholeCapacity, constraints model.Constraints) int {
	if len(all) == 1 || slices.ContainsFunc(constraints.Least, func(least *big.Int) bool { return least.Sign() > 0 }) {
		return 0
	}
	lead, least := 0, clearlyTighter*c.roomIn(all[0], constraints.Allowed)
	for k := 1; k < len(all); k++ {
		if room := c.roomIn(all[k], constraints.Allowed); room < least {
			lead, least = k, room
		}
	}
	return lead
}

// roomIn estimates how many destinations the sources hold between them, by the mean load of each.
func (c *compiled) roomIn(capacity wholeCapacity, allowed []bool) (room float64) {
	var z big.Int
	for i := range c.problem.Supply {
		total, routes := new(big.Int), 0.0
		for j := range c.layout.Destinations {
			if route := i*c.layout.Destinations + j; allowed[route] {
				total.Add(total, capacity.loads.At(route, &z))
				routes++
			}
		}
		if total.Cmp(capacity.supply[i]) > 0 {
			routes *= nearestFloat(new(big.Rat).SetFrac(capacity.supply[i], total))
		}
		room += routes
	}
	return room
}
