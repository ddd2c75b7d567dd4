package search

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// A region is bounded in rounds of so many updates or iterations. Between
// rounds, its lens moves to where the bound is sharpest.
const (
	priceUpdates, maxPricings    = 12, 14
	ascentIterations, maxAscents = 12, 50
)

// These amounts of surplus are in units of a region's spread.
const (
	// pricingGain is the least gain for which pricing goes on, and ascentGain the
	// same for ascents. ascentResolution is that for one iteration.
	pricingGain, ascentGain, ascentResolution = 0.1, 0.04, 0.006
	// coarseShortfall is the sector error from which a region is split before any ascent.
	coarseShortfall = 0.5
)

// stage is how much work a region's bound has had.
type stage int

const (
	fresh  stage = iota
	priced       // by the linear relaxation
	rising       // under Lagrangian ascent
	ready        // to be searched
)

// region is a sector at the root. Without a product there is only one.
type region struct {
	stage stage
	lens  relax.Lens
	// bound is a level that none of its plans is below, and estimate where its
	// relaxation seems to lie. The two differ while a ratio is unsettled.
	bound, estimate float64
	// reading is the last estimate before it was raised to the bound, and gain its
	// change in terms of surplus.
	reading, gain float64
	// centre holds the sums of its fractional plan.
	centre model.Terms
	// perLoad warms up the linear relaxation, and state the Lagrangian one.
	perLoad []float64
	state   *relax.State
	// spread is the linear relaxation's.
	spread float64
	// ascents counts the rounds of ascent, and stalls the latest that gained little.
	ascents, stalls int
}

// learn takes in a bound on the surplus under a lens, and sets the lens to try next.
func (r *region) learn(m *model.Model, under relax.Lens, surplus float64, centre model.Terms) {
	r.centre = centre
	if bound := m.LevelBound(under.Level, surplus); bound > r.bound {
		r.bound = bound
	}
	divisor := max(centre.F, m.MinF)
	if reading := under.Level + surplus/divisor; !math.IsNaN(reading) {
		r.gain = math.Abs(reading-r.reading) * divisor
		r.reading, r.estimate = reading, max(r.bound, reading)
	}
	r.lens = under.Follow(centre)
	r.lens.Level = r.estimate
}

// coarse reports whether a priced region's sector loses more than the
// Lagrangian bound is likely to gain.
func (r *region) coarse() bool { return r.lens.Shortfall(r.centre) > coarseShortfall*r.spread }

func (r *region) confine(sector relax.Sector) {
	r.lens.Sector = sector
	r.lens = r.lens.Focus(r.centre)
	r.stage, r.ascents, r.stalls = fresh, 0, 0
	if r.state != nil {
		r.stage = rising
	}
}

// lensOf returns a region's lens, at a level no higher than matters.
func (p *prover) lensOf(r *region) relax.Lens {
	lens := r.lens
	lens.Level = min(lens.Level, p.pool.cutoff)
	return lens
}

// refine improves a region by one step, and reports whether it needed one. Gap
// is the surplus that a search of it would have to close.
func (p *prover) refine(r *region, gap float64) bool {
	switch r.stage {
	case fresh:
		p.price(r)
	case priced:
		if !r.coarse() || !p.split(r) {
			p.promote(r)
		}
	case rising:
		p.ascend(r)
	case ready:
		return r.lens.Shortfall(r.centre) > splitShare*gap && p.split(r)
	}
	return true
}

// price bounds a fresh region by the linear relaxation.
func (p *prover) price(r *region) {
	p.prices.Restart(p.lensOf(r), r.perLoad)
	r.spread = p.prices.Spread
	for round := 0; round < maxPricings && r.bound <= p.pool.cutoff && !p.meter.Stopped; round++ {
		p.prices.Improve(priceUpdates)
		surplus, centre := p.prices.Bound()
		r.learn(p.model, p.prices.Lens(), surplus, centre)
		if round == 0 {
			p.tryGreedy()
		}
		p.prices.Aim(p.lensOf(r))
		// A sector that is to be split anyway needs only a rough bound, and a flow none.
		if p.node.IsWholeNetwork() && !p.model.HasProduct && !p.model.HasOptions() || round > 0 && r.gain+r.lens.Blur(centre) < pricingGain*max(r.spread, r.lens.Shortfall(centre)) {
			break
		}
	}
	r.perLoad, r.stage, p.lastPriced = slices.Clone(p.prices.PerLoad), priced, r
	p.repairPriced(r)
}

// recall points the linear relaxation at a region.
func (p *prover) recall(r *region) {
	if p.lastPriced != r {
		p.prices.Restart(p.lensOf(r), r.perLoad)
		p.lastPriced = r
	}
}

// promote gives a priced region a Lagrangian state.
func (p *prover) promote(r *region) {
	p.recall(r)
	r.state, r.stage = p.prices.Root(), rising
	r.gain = 0.1 * r.spread * float64(p.model.Sources) // a guess at the first ascent's
}

// ascend raises a region's Lagrangian bound by one round.
func (p *prover) ascend(r *region) {
	node, lens := p.node, p.lensOf(r)
	node.Load(r.state)
	if !p.tree.propagate() {
		r.bound = math.Inf(1)
		return
	}
	if node.Aim(lens); r.ascents == 0 || p.model.HasProduct || p.model.HasRatio {
		node.Flow()
	}
	goal := p.model.SurplusAt(lens.Level, p.pool.cutoff)
	resolution, enough := ascentResolution*r.spread, ascentGain*r.spread
	tolerance := max(resolution, r.gain/10)
	surplus, unfinished := node.Ascend(relax.Effort{Iterations: ascentIterations, Goal: goal, Resolution: resolution, Tolerance: tolerance})
	r.learn(p.model, lens, surplus, node.Centre())
	if r.bound > p.pool.cutoff {
		return
	}
	p.tryRoster()
	if r.stalls++; r.gain > enough {
		r.stalls = 0
	}
	settled := (!unfinished || r.stalls > 1) && tolerance < enough/2 && lens.Blur(r.centre) < enough
	if r.ascents++; settled || r.ascents >= maxAscents {
		r.stage = ready
		p.repairReady(r)
	}
	due := r.stage == ready || r.ascents%4 == 1
	if due && p.pool.full() && surplus <= goal && node.Eliminate(surplus, goal) > 0 && !p.tree.propagate() {
		r.bound = math.Inf(1)
		return
	}
	r.state = node.Save()
}

// split replaces a region by two narrower ones, which start from its bound.
func (p *prover) split(r *region) bool {
	below, above, ok := r.lens.Split(r.centre)
	// The limit ends splitting where numbers of very different sizes blur every
	// bound. The tree can still split further.
	if p.splits++; !ok || p.splits > 4*p.model.Destinations {
		return false
	}
	other := *r
	r.confine(below)
	other.confine(above)
	p.regions = append(p.regions, &other)
	return true
}
