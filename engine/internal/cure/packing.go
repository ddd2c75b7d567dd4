package cure

import "math/big"

// LeftOut is the source of a destination that none serves.
const LeftOut = -1

// Packing is a problem whose supplies may be overrun, in whole numbers.
type Packing struct {
	// Options lists the sources that each destination may have, LeftOut among
	// them, whether or not it fits there. LeftOut comes first.
	Options [][]int
	// Load sets z to what a route takes from its source, and returns z.
	Load   func(source, destination int, z *big.Int) *big.Int
	Supply []*big.Int
	// MostLeftOut is how many destinations may be left out.
	MostLeftOut int
	// Admits reports whether an assignment keeps every rule but the supplies.
	Admits func(assignment []int) bool
	// Stop ends any search with true.
	Stop func() bool
}

// Overloads returns by how much an assignment overruns each supply.
func (p Packing) Overloads(assignment []int) []*big.Int {
	excess := make([]*big.Int, len(p.Supply))
	for i, supply := range p.Supply {
		excess[i] = new(big.Int).Neg(supply)
	}
	var z big.Int
	for j, i := range assignment {
		if i != LeftOut {
			excess[i].Add(excess[i], p.Load(i, j, &z))
		}
	}
	for _, amount := range excess {
		if amount.Sign() < 0 {
			amount.SetInt64(0)
		}
	}
	return excess
}

// Overload returns the sum of an assignment's [Packing.Overloads].
func (p Packing) Overload(assignment []int) *big.Int { return sum(p.Overloads(assignment)) }

// eachLoad visits the routes that are options, and reuses the number that it passes.
func (p Packing) eachLoad(visit func(source int, load *big.Int)) {
	var z big.Int
	for j, options := range p.Options {
		for _, i := range options {
			if i != LeftOut {
				visit(i, p.Load(i, j, &z))
			}
		}
	}
}

// loadUnit returns the greatest amount of which every load is a multiple.
func (p Packing) loadUnit() *big.Int {
	unit := new(big.Int)
	p.eachLoad(func(_ int, load *big.Int) {
		if !unit.IsInt64() || unit.Int64() != 1 {
			unit.GCD(nil, nil, unit, load)
		}
	})
	return unit
}

// Unit returns an amount of which every overload is a multiple.
func (p Packing) Unit() *big.Int {
	unit, most := p.loadUnit(), make([]big.Int, len(p.Supply))
	p.eachLoad(func(i int, load *big.Int) { most[i].Add(&most[i], load) })
	for i, supply := range p.Supply {
		if supply.Cmp(&most[i]) < 0 {
			unit.GCD(nil, nil, unit, supply)
		}
	}
	return unit
}

// leastLoad returns the least that a destination takes from any source.
func (p Packing) leastLoad(destination int) *big.Int {
	var least *big.Int
	var z big.Int
	for _, i := range p.Options[destination] {
		if i == LeftOut {
			return new(big.Int)
		}
		if p.Load(i, destination, &z); least == nil || z.Cmp(least) < 0 {
			least = new(big.Int).Set(&z)
		}
	}
	return least
}

func sum(amounts []*big.Int) *big.Int {
	total := new(big.Int)
	for _, amount := range amounts {
		total.Add(total, amount)
	}
	return total
}
