package search

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/localsearch"
	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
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
	// centre holds the sums of its fractional plan.
	centre model.Terms
	// perLoad warms up the linear relaxation, and state the Lagrangian one.
	perLoad []float64
	state   *relax.State
	// spread is the linear relaxation's, and steps counts the ascents.
	spread        float64
	steps, stalls int
	gain          float64
}

// learn takes in a bound on the surplus under the region's lens, and moves the
// lens towards where the bound is sharpest.
func (r *region) learn(m *model.Model, surplus float64, centre model.Terms, cutoff float64) {
	r.centre = centre
	if bound := m.LevelBound(r.lens.Level, surplus); bound > r.bound {
		r.bound = bound
	}
	if estimate := r.lens.Level + surplus/max(centre.F, m.MinF); !math.IsNaN(estimate) {
		r.estimate = max(r.bound, estimate)
	}
	r.lens = r.lens.Follow(centre)
	r.lens.Level = min(r.estimate, cutoff)
}

// coarse reports whether a priced region's sector loses more than the
// Lagrangian bound is likely to gain.
func (r *region) coarse() bool { return r.lens.Shortfall(r.centre) > r.spread*relax.Tune[20] }

// price bounds a fresh region by the linear relaxation.
func (p *prover) price(r *region) {
	r.lens.Level = min(r.lens.Level, p.pool.cutoff)
	p.prices.Restart(r.lens, r.perLoad)
	r.spread = p.prices.Spread
	calm := 0
	for round := 0; round < 12 && calm < 1 && r.bound <= p.pool.cutoff && !p.meter.Stopped; round++ {
		p.prices.Improve(int(relax.Tune[16]))
		surplus, centre := p.prices.Bound()
		r.learn(p.model, surplus, centre, p.pool.cutoff)
		// A sector that is to be split anyway needs only a rough bound.
		tolerance := max(r.spread*relax.Tune[17], 0.1*r.lens.Shortfall(centre))
		if round > 0 && math.Abs(surplus)+r.lens.Blur(centre) < tolerance {
			calm++
		}
		if relax.Tune[39] > 1 {
			println("  lp", p.model.BoundAt(r.estimate).FloatString(4), p.meter.Work/1000)
		}
		p.prices.Aim(r.lens)
	}
	r.perLoad, r.stage, p.lastPriced = slices.Clone(p.prices.PerLoad), priced, r
	if p.repairs == 0 || p.promises(r) {
		p.repair(p.prices.Rounded(), int(relax.Tune[42]))
	}
}

// promises reports whether a region's fractional plan beats the best plan by
// more than rounding it is likely to lose, and by most of the way to the bound.
func (p *prover) promises(r *region) bool {
	if len(p.pool.plans) == 0 {
		return false
	}
	best, _ := p.model.Sum(p.pool.plans[0].Assignment)
	gain := best.Level() - r.centre.Level()
	return gain*r.centre.F > relax.Tune[33]*r.spread*float64(p.model.Sources) && gain > 0.6*(best.Level()-r.estimate)
}

// promote gives a priced region a Lagrangian state.
func (p *prover) promote(r *region) {
	p.recall(r)
	r.state, r.stage, p.promoted = p.prices.Root(), rising, true
}

// recall points the linear relaxation at a region.
func (p *prover) recall(r *region) {
	if p.lastPriced != r {
		p.prices.Restart(r.lens, r.perLoad)
		p.lastPriced = r
	}
}

// ascend raises a region's Lagrangian bound a little further.
func (p *prover) ascend(r *region) {
	node := p.node
	node.Load(r.state)
	if !p.tree.propagate() {
		r.bound = math.Inf(1)
		return
	}
	r.lens.Level = min(r.lens.Level, p.pool.cutoff)
	node.Aim(r.lens)
	// A plan at the cutoff has at most this surplus at the lens's lower level.
	goal := (p.pool.cutoff - r.lens.Level) * p.model.MaxF * (1 + 4*model.Epsilon)
	resolution := r.spread * relax.Tune[18]
	if r.gain == 0 && r.steps == 0 {
		r.gain = r.spread * float64(p.model.Sources) * 0.1
	}
	tolerance := max(relax.Tune[29]*resolution, relax.Tune[44]*r.gain)
	surplus, more := node.Ascend(relax.Effort{Iterations: int(relax.Tune[48]), Goal: goal, Resolution: resolution, Tolerance: tolerance})
	r.gain = math.Abs(surplus)
	if r.stalls++; r.gain > relax.Tune[47]*r.spread {
		r.stalls = 0
	}
	more = more && r.stalls < 2 || tolerance > 3*relax.Tune[29]*resolution
	if relax.Tune[39] > 1 {
		println("  asc", p.model.BoundAt(r.estimate).FloatString(4), p.meter.Work/1000, more)
	}
	centre := node.Centre()
	r.steps++
	settled := !more && (!p.model.HasRatio || math.Abs(surplus) < 100*resolution) && r.lens.Blur(centre) < 10*resolution
	if settled || r.steps >= maxAscents {
		r.stage = ready
	}
	r.learn(p.model, surplus, centre, p.pool.cutoff)
	if r.bound > p.pool.cutoff {
		return
	}
	var rounded []int32
	if r.stage == ready {
		rounded = slices.Clone(node.Rounded())
	}
	if p.pool.full() && surplus <= goal && (r.stage == ready || r.steps%4 == 1) && node.Eliminate(surplus, goal) > 0 && !p.tree.propagate() {
		r.bound = math.Inf(1)
		return
	}
	r.state = node.Save()
	if rounded != nil && p.polishes < int(relax.Tune[34]) {
		p.polishes++
		p.recall(r)
		p.repair(rounded, int(relax.Tune[19]))
	}
}

const (
	maxAscents      = 40
	firstPlanRounds = 10
)

// repair runs a local search from a rounded relaxation, under the lens last priced.
func (p *prover) repair(start []int32, rounds int) {
	p.repairs++
	localsearch.New(p.model, p.meter, p.prices, start).Repair(rounds, p.offer)
	if relax.Tune[41] > 0 {
		p.meter.Stopped = true
	}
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

func (r *region) confine(sector relax.Sector) {
	r.lens.Sector = sector
	r.lens = r.lens.Focus(r.centre)
	r.stage, r.steps, r.stalls = fresh, 0, 0
	if r.state != nil {
		r.stage = rising
	}
}
