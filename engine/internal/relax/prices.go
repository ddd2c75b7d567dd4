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
// prices that are not negative: charging for loads and refunding whole supplies
// cannot raise the surplus of a plan.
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
	// options holds each destination's allowed routes.
	options [][]option
	// shortlists holds those that Improve considers, for the destinations with a choice.
	shortlists [][]option
	// listedAt holds the prices at which they were drawn up.
	listedAt []float64
	// pressure is the price that the current shares call for: PerLoad, plus
	// stiffness times the source's overload.
	pressure, stiffness, typicalLoad []float64
	scratch                          []float64
}

type option struct {
	weight, load, share float64
	source, route       int32
}

// NewPrices prepares the relaxation of a model in which every destination has a route.
func NewPrices(m *model.Model, meter *Meter) *Prices {
	p := &Prices{
		PerLoad: make([]float64, m.Sources), Weights: make([]float64, len(m.Allowed)), model: m, meter: meter,
		options: make([][]option, m.Destinations), shortlists: make([][]option, m.Destinations), pressure: make([]float64, m.Sources),
		stiffness: make([]float64, m.Sources), typicalLoad: make([]float64, m.Sources),
	}
	all := make([]option, 0, len(m.Allowed))
	counts := make([]float64, m.Sources)
	for j := range m.Destinations {
		start := len(all)
		for i := range m.Sources {
			if route := i*m.Destinations + j; m.Allowed[route] {
				all = append(all, option{load: float64(m.Load[route]), source: int32(i), route: int32(route)})
				p.typicalLoad[i] += float64(m.Load[route])
				counts[i]++
			}
		}
		p.options[j] = all[start:]
	}
	for i, count := range counts {
		p.typicalLoad[i] = max(1, p.typicalLoad[i]/max(1, count))
	}
	return p
}

// Restart takes up a lens and prices, with each destination at its cheapest source.
func (p *Prices) Restart(lens Lens, perLoad []float64) {
	clear(p.PerLoad)
	copy(p.PerLoad, perLoad)
	p.Aim(lens)
	gaps := p.scratch[:0]
	for _, options := range p.options {
		best, least, second := p.cheapest(options)
		for k := range options {
			options[k].share = 0
		}
		options[best].share = 1
		if second > least && !math.IsInf(second, 1) {
			gaps = append(gaps, second-least)
		}
	}
	p.scratch = gaps
	p.Spread = 1 / float64(len(p.options))
	if len(gaps) > 0 {
		slices.Sort(gaps)
		p.Spread = gaps[len(gaps)/2]
	}
	perDestination := stiffness * p.Spread / max(2, float64(p.model.Destinations)/float64(p.model.Sources))
	for i, load := range p.typicalLoad {
		p.stiffness[i] = perDestination / (load * load)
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
	for _, options := range p.options {
		for k := range options {
			o := &options[k]
			o.weight = scales.weigh(&p.model.Terms[o.route])
			p.Weights[o.route] = o.weight
		}
	}
	p.meter.Spend(len(p.Weights))
}

// Improve updates the prices so many times, among the routes that are now about the cheapest.
func (p *Prices) Improve(updates int) {
	listed, drift := 0, math.Inf(1)
	for ; updates > 0 && !p.meter.Stopped; updates-- {
		if drift > relistDrift*p.Spread {
			listed = p.shortlist()
		}
		for _, options := range p.shortlists {
			p.shift(options)
		}
		// The pressure is the price plus a term for the overload, so it moves with the price.
		drift = 0
		for i, pressure := range p.pressure {
			change := max(0, pressure) - p.PerLoad[i]
			p.PerLoad[i] += change
			p.pressure[i] += change
			drift = max(drift, math.Abs(p.PerLoad[i]-p.listedAt[i])*p.typicalLoad[i])
		}
		p.meter.Spend(2*listed + len(p.pressure))
	}
}

// shortlist picks the routes to consider, sets the pressures, and returns how many it picked.
func (p *Prices) shortlist() (listed int) {
	for i := range p.pressure {
		p.pressure[i] = p.PerLoad[i] - p.stiffness[i]*float64(p.model.Supply[i])
	}
	p.shortlists, p.listedAt = p.shortlists[:0], append(p.listedAt[:0], p.PerLoad...)
	for _, options := range p.options {
		_, least, _ := p.cheapest(options)
		limit, count := least+shortlistReach*p.Spread, 0
		for k := range options {
			if o := &options[k]; o.share > 0 || o.weight+p.PerLoad[o.source]*o.load <= limit {
				p.pressure[o.source] += p.stiffness[o.source] * o.share * o.load
				*o, options[count] = options[count], *o
				count++
			}
		}
		if count > 1 {
			p.shortlists = append(p.shortlists, options[:count])
			listed += count
		}
	}
	p.meter.Spend(len(p.Weights))
	return listed
}

// shift moves one destination's share from its dearest source in use to its cheapest.
func (p *Prices) shift(options []option) {
	pressure := p.pressure
	cheapest, dearest := 0, 0
	least, most := math.Inf(1), math.Inf(-1)
	for k := range options {
		o := &options[k]
		charge := o.weight
		if price := pressure[o.source]; price > 0 {
			charge += price * o.load
		}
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
	from, to := &options[dearest], &options[cheapest]
	relief, strain := p.stiffness[from.source]*from.load, p.stiffness[to.source]*to.load
	moved := min(from.share, (most-least)/(relief*from.load+strain*to.load))
	from.share -= moved
	to.share += moved
	pressure[from.source] -= moved * relief
	pressure[to.source] += moved * strain
}

// cheapest returns a destination's best option at the current prices, with the two least charges.
func (p *Prices) cheapest(options []option) (best int, least, second float64) {
	least, second = math.Inf(1), math.Inf(1)
	for k := range options {
		o := &options[k]
		if charge := o.weight + p.PerLoad[o.source]*o.load; charge < least {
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
	at = m.Start
	size := 0.0
	for i, price := range p.PerLoad {
		size += price * float64(m.Supply[i])
	}
	surplus = -size
	size *= 2 // no route's load is charged more than the refunds, and a charge may cancel a weight
	for _, options := range p.options {
		best, least, _ := p.cheapest(options)
		surplus += least
		size += math.Abs(least) + math.Abs(options[best].weight)
		for k := range options {
			if o := &options[k]; o.share > 0 {
				at.Add(&m.Terms[o.route], o.share)
			}
		}
	}
	p.meter.Spend(len(p.Weights))
	constant := p.lens.constant(&m.Start, 1, math.Abs(m.Start.Cost))
	return surplus + constant - model.Margin(m.Sources+m.Destinations, size+math.Abs(constant)), at
}

// Detours calls visit with each allowed route, and with how much using it
// raises the bound at least: its charge above its destination's cheapest.
func (p *Prices) Detours(visit func(route int32, extra float64)) {
	for _, options := range p.options {
		_, least, _ := p.cheapest(options)
		for k := range options {
			o := &options[k]
			price := p.PerLoad[o.source] * o.load
			visit(o.route, max(0, o.weight+price-least-model.Margin(0, math.Abs(o.weight)+price+math.Abs(least))))
		}
		p.meter.Spend(10 * len(options))
	}
}

// Root returns the state of all plans, priced so that a Node starts from this
// relaxation's bound. Any price between a destination's two least charges does
// that; one strictly between keeps the knapsacks free of ties.
func (p *Prices) Root() *State {
	m := p.model
	s := &State{
		Lens: p.lens, Step: firstStep * p.Spread, Settled: Settled{Sums: m.Start, CostSize: math.Abs(m.Start.Cost)},
		Left: slices.Clone(m.Supply), Needy: slices.Clone(m.Needy),
	}
	for j, options := range p.options {
		_, least, second := p.cheapest(options)
		s.Free = append(s.Free, int32(j))
		s.Prices = append(s.Prices, least+min(second-least, 4*p.Spread)/2)
	}
	for route, allowed := range m.Allowed {
		if allowed {
			s.Routes = append(s.Routes, int32(route))
		}
	}
	return s
}
