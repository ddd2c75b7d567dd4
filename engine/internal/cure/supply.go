package cure

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/localsearch"
	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

const (
	balancingRounds = 200
	// maxPaddedRoutes keeps the exact search's model within memory.
	maxPaddedRoutes = 2_000_000
)

// Unlimited returns the instance with supplies that never bind.
func (in Instance) Unlimited() Instance {
	var total, z big.Int
	for route := range in.Open {
		total.Add(&total, in.Load.At(route, &z))
	}
	in.Supply = slices.Repeat([]*big.Int{&total}, len(in.Supply))
	return in
}

// ExtraSupply returns what to add to each supply so that an instance without a
// plan gets one. Start is a plan of the Unlimited instance. Least reports the
// proof that no smaller total would do.
func (in Instance) ExtraSupply(start []int32) (extra []*big.Int, least bool) {
	if balanced := in.balance(start); balanced != nil && in.Unlimited().Rules().Admits(balanced) {
		start = balanced
	}
	start, least = in.leastOverload(start)
	extra = in.overloads(start)
	total, unit := sum(extra), in.unit()
	if least || total.Cmp(unit) == 0 { // without a plan, at least one unit is needed
		return extra, true
	}
	m, n := in.size()
	pad := padding{in, unit, total.Quo(total, unit).BitLen()}
	if (m+1)*pad.destinations() > maxPaddedRoutes {
		return extra, false
	}
	outcome := search.Run(pad.model(), search.Options{
		Top: 1, Seeds: [][]int32{pad.extend(start, extra)}, Stop: in.Stop, WorkLimit: workPerQuestion,
	})
	// The padded model does not ask for the use of every source.
	if best := outcome.Plans[0].Assignment[:n]; in.Unlimited().Rules().Admits(best) {
		return in.overloads(best), outcome.Proven
	}
	return extra, false
}

// balance spreads the overload of an assignment by local search. It returns nil if stopped at once.
func (in Instance) balance(start []int32) []int32 {
	m := model.WithoutCosts(model.NewSoftRules(model.Constraints{Allowed: in.Open, Load: in.Load, Supply: in.Supply}))
	meter := &relax.Meter{}
	meter.Poll = func() { meter.Stopped = in.Stop() || meter.Work > workPerTest }
	prices := relax.NewPrices(m, meter)
	prices.Restart(relax.Lens{Sector: relax.Everything()}, nil)
	local := localsearch.New(m, meter, prices, start)
	local.Run(balancingRounds, func([]int32) {})
	return local.Closest
}

func (in Instance) overloads(assignment []int32) []*big.Int {
	excess := make([]*big.Int, len(in.Supply))
	for i, supply := range in.Supply {
		excess[i] = new(big.Int).Neg(supply)
	}
	var z big.Int
	for j, i := range assignment {
		excess[i].Add(excess[i], in.Load.At(int(i)*len(assignment)+j, &z))
	}
	for _, amount := range excess {
		if amount.Sign() < 0 {
			amount.SetInt64(0)
		}
	}
	return excess
}

// unit returns the greatest amount that every overload is a multiple of.
func (in Instance) unit() *big.Int {
	var unit, z big.Int
	for route := range in.Open {
		model.Absorb(&unit, in.Load.At(route, &z))
	}
	for _, supply := range in.Supply {
		model.Absorb(&unit, supply)
	}
	return &unit
}

// padding turns the least total overload into an ordinary problem. Each source
// gets more supply, and pads of 1, 2, 4, … units that fill exactly that much. A
// pad may move to a last source at the cost of its size, so using x more supply
// costs x.
type padding struct {
	Instance
	unit *big.Int
	// pads is how many each source has.
	pads int
}

func (p padding) destinations() int {
	m, n := p.size()
	return n + m*p.pads
}

func (p padding) model() *model.Model {
	m, n := p.size()
	width := p.destinations()
	open := make([]bool, (m+1)*width)
	for route := range open {
		if i, j := route/width, route%width; j < n {
			open[route] = i < m && p.Open[i*n+j]
		} else {
			open[route] = i == m || i == (j-n)/p.pads
		}
	}
	padSize := func(j int, z *big.Int) { z.Lsh(p.unit, uint((j-n)%p.pads)) }
	loads := model.NewMatrix(len(open), func(route int, z *big.Int) {
		switch i, j := route/width, route%width; {
		case i == m:
			z.SetInt64(0)
		case j < n:
			p.Load.At(i*n+j, z)
		default:
			padSize(j, z)
		}
	})
	costs := model.NewMatrix(len(open), func(route int, z *big.Int) {
		if z.SetInt64(0); route >= m*width+n {
			padSize(route%width, z)
		}
	})
	allPads := new(big.Int).Lsh(p.unit, uint(p.pads))
	allPads.Sub(allPads, p.unit)
	supply := make([]*big.Int, 0, m+1)
	for _, amount := range p.Supply {
		supply = append(supply, new(big.Int).Add(amount, allPads))
	}
	rules := model.NewRules(model.Constraints{Allowed: open, Load: loads, Supply: append(supply, new(big.Int))})
	return model.New(rules, model.Coefficients{C: costs, Unit: big.NewRat(1, 1)})
}

// extend adds the pads to an assignment with the given overloads.
func (p padding) extend(assignment []int32, overloads []*big.Int) []int32 {
	extended := slices.Clone(assignment)
	for i, overload := range overloads {
		units := new(big.Int).Quo(overload, p.unit)
		for pad := range p.pads {
			if units.Bit(pad) == 1 {
				extended = append(extended, int32(len(overloads)))
			} else {
				extended = append(extended, int32(i))
			}
		}
	}
	return extended
}
