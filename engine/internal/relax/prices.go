package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// These are in units of Prices.Spread.
const (
	// stiffness is how far a source's price rises for an overload of all its usual load.
	stiffness = 2.5
	// shortlistReach is the largest detour of a shortlisted route. The lists are
	// redrawn once a price has moved by relistDrift.
	shortlistReach, relistDrift = 1.5, 1.0
	// firstStep is the proximal step that a Node starts with.
	firstStep = 0.07
)

// Prices solves the linear relaxation approximately, by the method of
// multipliers on the supply limits. It is cheap, and its bound is valid for any
// prices: charging for loads cannot raise the surplus of a plan, if a positive price
// is refunded on the whole supply, and a negative one on what every plan ships. It
// ignores other least loads and the limits, and spreads an optional source's charge
// over its supply, of which no plan uses more.
type Prices struct {
	// PerLoad is each source's price for one unit of load.
	PerLoad []float64
	// Weights holds each allowed route's weight under the lens.
	Weights []float64
	// Spread is the typical extra weight of a destination's second-best route.
	Spread float64

	model   *model.Model
	meter   *Meter
	lens    Lens
	weighed bool
	settled Settled
	// rent is each optional source's charge for one unit of load, rounded down.
	rent []float64
	// owed is what each source ships at least, in every plan.
	owed []int64
	// offers holds each destination's allowed routes.
	offers [][]offer
	// shortlists holds those that Improve considers, for the destinations with a choice.
	shortlists [][]offer
	// ranked holds what Ranked returned, until prices change.
	ranked [][]int32
	// listedAt holds the prices at which the shortlists were drawn up.
	listedAt []float64
	// pressure is PerLoad, plus stiffness times the source's overload. It lies play
	// below 0 when the source has no price and ships just what it owes.
	pressure, stiffness, play, typicalLoad []float64
	scratch                                []float64
}

type offer struct {
	weight, load, share float64
	source, route       int32
}

// NewPrices prepares the relaxation of a model in which every destination has a route.
func NewPrices(m *model.Model, meter *Meter) *Prices {
	p := &Prices{
		PerLoad: make([]float64, m.Sources), Weights: make([]float64, len(m.Allowed)), model: m, meter: meter,
		offers: make([][]offer, m.Destinations), shortlists: make([][]offer, m.Destinations), pressure: make([]float64, m.Sources),
		stiffness: make([]float64, m.Sources), typicalLoad: make([]float64, m.Sources),
		settled: nothingSettled(m), rent: make([]float64, m.Sources), play: make([]float64, m.Sources), owed: m.Owed(),
	}
	all := make([]offer, 0, len(m.Allowed))
	counts := make([]float64, m.Sources)
	for j := range m.Destinations {
		start := len(all)
		for i := range m.Sources {
			if route := i*m.Destinations + j; m.Allowed[route] {
				all = append(all, offer{load: float64(m.Load[route]), source: int32(i), route: int32(route)})
				p.typicalLoad[i] += float64(m.Load[route])
				counts[i]++
			}
		}
		p.offers[j] = all[start:]
	}
	for i, count := range counts {
		p.typicalLoad[i] = max(1, p.typicalLoad[i]/max(1, count))
		if m.UseOf(i) == model.Optional && m.Supply[i] > 0 {
			p.rent[i] = m.Charge(i) / float64(m.Supply[i]) * (1 - 8*model.Epsilon)
		}
	}
	return p
}

// Restart takes up a lens and prices, with each destination at its cheapest source.
func (p *Prices) Restart(lens Lens, perLoad []float64) {
	clear(p.PerLoad)
	copy(p.PerLoad, perLoad)
	p.ranked = nil
	p.Aim(lens)
	gaps := p.scratch[:0]
	for _, offers := range p.offers {
		best, least, second := p.cheapest(offers)
		for k := range offers {
			offers[k].share = 0
		}
		offers[best].share = 1
		if second > least && !math.IsInf(second, 1) {
			gaps = append(gaps, second-least)
		}
	}
	p.scratch = gaps
	p.Spread = 1 / float64(len(p.offers))
	if len(gaps) > 0 {
		slices.Sort(gaps)
		p.Spread = gaps[len(gaps)/2]
	}
	perDestination := stiffness * p.Spread / max(2, float64(p.model.Destinations)/float64(p.model.Sources))
	for i, load := range p.typicalLoad {
		p.stiffness[i] = perDestination / (load * load)
		if p.play[i] = math.Inf(1); p.owed[i] > 0 {
			p.play[i] = p.stiffness[i] * float64(p.model.Supply[i]-p.owed[i])
		}
	}
}

// Lens returns the lens that Bound holds for.
func (p *Prices) Lens() Lens { return p.lens }

// Aim changes the lens, keeping prices and shares.
func (p *Prices) Aim(lens Lens) {
	p.lens = lens
	if p.weighed && !p.model.HasProduct && !p.model.HasRatio {
		return // no route's weight depends on the lens
	}
	p.weighed = true
	scales := lens.scales()
	for _, offers := range p.offers {
		for k := range offers {
			o := &offers[k]
			o.weight = scales.weigh(&p.model.Terms[o.route]) + p.rent[o.source]*o.load
			p.Weights[o.route] = o.weight
		}
	}
	p.meter.Spend(len(p.Weights))
}

// Improve updates the prices so many times, among the routes that are now about the cheapest.
func (p *Prices) Improve(updates int) {
	listed, drift := 0, math.Inf(1)
	p.ranked = nil
	p.rationSeats()
	for ; updates > 0 && !p.meter.Stopped; updates-- {
		if drift > relistDrift*p.Spread {
			listed = p.shortlist()
		}
		for _, offers := range p.shortlists {
			p.shift(offers)
		}
		// The pressure is the price plus a term for the overload, so it moves with the price.
		drift = 0
		for i, pressure := range p.pressure {
			change := priceAt(pressure, p.play[i]) - p.PerLoad[i]
			p.PerLoad[i] += change
			p.pressure[i] += change
			drift = max(drift, math.Abs(p.PerLoad[i]-p.listedAt[i])*p.typicalLoad[i])
		}
		p.meter.Spend(2*listed + len(p.pressure))
	}
}

// priceAt returns the price that a pressure calls for.
func priceAt(pressure, play float64) float64 {
	switch {
	case pressure > 0:
		return pressure
	case pressure < -play:
		return pressure + play
	}
	return 0
}

// shortlist picks the routes to consider, sets the pressures, and returns how many it picked.
func (p *Prices) shortlist() (listed int) {
	for i := range p.pressure {
		p.pressure[i] = p.PerLoad[i] - p.stiffness[i]*float64(p.model.Supply[i])
	}
	p.shortlists, p.listedAt = p.shortlists[:0], append(p.listedAt[:0], p.PerLoad...)
	for _, offers := range p.offers {
		_, least, _ := p.cheapest(offers)
		limit, count := least+shortlistReach*p.Spread, 0
		for k := range offers {
			if o := &offers[k]; o.share > 0 || p.chargeOf(o) <= limit {
				p.pressure[o.source] += p.stiffness[o.source] * o.share * o.load
				*o, offers[count] = offers[count], *o
				count++
			}
		}
		if count > 1 {
			p.shortlists = append(p.shortlists, offers[:count])
			listed += count
		}
	}
	p.meter.Spend(len(p.Weights))
	return listed
}

// shift moves one destination's share from its dearest source in use to its cheapest.
func (p *Prices) shift(offers []offer) {
	pressure, play := p.pressure, p.play
	cheapest, dearest := 0, 0
	least, most := math.Inf(1), math.Inf(-1)
	for k := range offers {
		o := &offers[k]
		charge := o.weight + priceAt(pressure[o.source], play[o.source])*o.load
		if charge < least {
			cheapest, least = k, charge
		}
		if o.share > 0 && charge > most {
			dearest, most = k, charge
		}
	}
	if most <= least {
		return
	}
	from, to := &offers[dearest], &offers[cheapest]
	relief, strain := p.stiffness[from.source]*from.load, p.stiffness[to.source]*to.load
	moved := min(from.share, (most-least)/(relief*from.load+strain*to.load))
	from.share -= moved
	to.share += moved
	pressure[from.source] -= moved * relief
	pressure[to.source] += moved * strain
}

// chargeOf returns a route's weight with the price of its load.
func (p *Prices) chargeOf(o *offer) float64 { return o.weight + p.PerLoad[o.source]*o.load }

// cheapest returns a destination's best offer at the current prices, with the two least charges.
func (p *Prices) cheapest(offers []offer) (best int, least, second float64) {
	least, second = math.Inf(1), math.Inf(1)
	for k := range offers {
		o := &offers[k]
		if charge := p.chargeOf(o); charge < least {
			best, least, second = k, charge, least
		} else if charge < second {
			second = charge
		}
	}
	return best, least, second
}

// Bound returns a lower bound on the surplus, and the sums of the fractional plan.
func (p *Prices) Bound() (surplus float64, at model.Terms) {
	m := p.model
	at = p.settled.Sums
	size := 0.0
	for i, price := range p.PerLoad {
		surplus -= max(price*float64(m.Supply[i]), price*float64(p.owed[i]))
		size += 2 * math.Abs(price) * float64(m.Supply[i]) // no route's load is charged more, and a charge may cancel a weight
	}
	for _, offers := range p.offers {
		best, least, _ := p.cheapest(offers)
		surplus += least
		size += math.Abs(least) + math.Abs(offers[best].weight)
		for k := range offers {
			if o := &offers[k]; o.share > 0 {
				at.Add(&m.Terms[o.route], o.share)
				at.Cost += o.share * p.rent[o.source] * o.load
			}
		}
	}
	p.meter.Spend(len(p.Weights))
	constant := p.settled.constant(m, p.lens)
	return surplus + constant - model.Margin(m.Sources+m.Destinations, size+math.Abs(constant)), at
}

// Detours calls visit with each allowed route, and with how much using it
// raises the bound at least: its charge above its destination's cheapest.
func (p *Prices) Detours(visit func(route int32, extra float64)) {
	for _, offers := range p.offers {
		_, least, _ := p.cheapest(offers)
		for k := range offers {
			o := &offers[k]
			price := p.PerLoad[o.source] * o.load
			visit(o.route, max(0, o.weight+price-least-model.Margin(0, math.Abs(o.weight)+math.Abs(price)+math.Abs(least))))
		}
		p.meter.Spend(10 * len(offers))
	}
}

// Root returns the state of all plans, priced so that a Node starts from this
// relaxation's bound. Any price between a destination's two least charges does
// that; one strictly between keeps the knapsacks free of ties.
func (p *Prices) Root() *State {
	m := p.model
	s := &State{Lens: p.lens, Step: firstStep * p.Spread, Settled: p.settled}
	for j, offers := range p.offers {
		_, least, second := p.cheapest(offers)
		s.Free = append(s.Free, int32(j))
		s.Prices = append(s.Prices, least+min(second-least, 4*p.Spread)/2)
	}
	s.Prices = append(s.Prices, make([]float64, len(p.settled.Room))...)
	for route, allowed := range m.Allowed {
		if allowed {
			s.Routes = append(s.Routes, int32(route))
		}
	}
	return s
}
