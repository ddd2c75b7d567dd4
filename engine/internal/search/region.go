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
	spread float64
	steps  int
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
func (r *region) coarse() bool { return r.lens.Shortfall(r.centre) > r.spread*(0.3+relax.Tune[20]) }

// price bounds a fresh region by the linear relaxation.
func (p *prover) price(r *region) {
	r.lens.Level = min(r.lens.Level, p.pool.cutoff)
	p.prices.Restart(r.lens, r.perLoad)
	r.spread = p.prices.Spread
	calm := 0
	for round := 0; round < 12 && calm < 1 && r.bound <= p.pool.cutoff && !p.meter.Stopped; round++ {
		p.prices.Improve(int(relax.Tune[16]) + 4)
		surplus, centre := p.prices.Bound()
		r.learn(p.model, surplus, centre, p.pool.cutoff)
		// A sector that is to be split anyway needs only a rough bound.
		tolerance := max(r.spread*(0.1+relax.Tune[17]), 0.1*r.lens.Shortfall(centre))
		if round > 0 && math.Abs(surplus)+r.lens.Blur(centre) < tolerance {
			calm++
		}
		p.prices.Aim(r.lens)
	}
	r.perLoad, r.stage, p.lastPriced = slices.Clone(p.prices.PerLoad), priced, r
	if p.repairs == 0 {
		p.repair(p.prices.Rounded(), firstPlanRounds)
	}
}

// promote gives a priced region a Lagrangian state.
func (p *prover) promote(r *region) {
	p.recall(r)
	r.state, r.stage = p.prices.Root(), rising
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
	resolution := r.spread * (0.003 + relax.Tune[18])
	surplus, more := node.Ascend(relax.Effort{Iterations: 15, Goal: goal, Resolution: resolution})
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
	if rounded != nil && p.repairs < 3 {
		p.recall(r)
		p.repair(rounded, int(relax.Tune[19])+10)
	}
}

const (
	maxAscents      = 40
	firstPlanRounds = 10
)

// repair runs a local search from a rounded relaxation, under the lens last priced.
func (p *prover) repair(start []int32, rounds int) {
	p.repairs++
	local := localsearch.New(p.model, p.meter, p.prices, start)
	local.Run(rounds, p.offer)
	for tries := 0; tries < 6 && len(p.pool.plans) == 0; tries++ {
		local.Run(rounds, p.offer)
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
	r.stage, r.steps = fresh, 0
	if r.state != nil {
		r.stage = rising
	}
}
