package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// firstStride is the first target's distance from the bound, in units of the spread.
	firstStride = 0.1
	// passGrowth is how many times larger each pass should be than the one before.
	passGrowth = 4
	// A pass is stuck under idleDecisions or more decisions that each closed less than idleRise of the gap.
	idleDecisions, idleRise = 8, 0.01
	// A pass is outdated once plans have cut its gap to outdatedGap of what it was.
	outdatedGap = 0.05
)

// prover raises the bound until it meets the plans. It works in passes, each a
// full search for plans at or below a target. A target near the bound closes
// nearly all routes, so early passes are cheap; each empty one raises the bound
// to its target, and the first that fills the pool proves it.
type prover struct {
	*worker
	tree       tree
	prices     *relax.Prices
	regions    []*region
	lastPriced *region
	repairs    repairs
	splits     int
	// nextWalk is the work from which walking all regions is worth a try.
	nextWalk int64

	// target is the level of the pass in hand, or NaN before one is chosen.
	target float64
	// searching is set from the moment that the pass's jobs are pushed.
	searching bool
	// stride is the distance from the bound to the next target.
	stride float64
	// passStart is the node count at the pass's start, and lastPass the size of the one before.
	passStart, lastPass int64
	// passGap is how far the level lay above the bound at the pass's start.
	passGap float64
	// patience is how many nodes a pass may be stuck for. It grows, so that some pass ends.
	patience int64
	// alike counts the latest passes that were no larger than the one before.
	alike int
}

func newProver(w *worker) *prover {
	p := &prover{worker: w, prices: relax.NewPrices(w.tallied, w.meter), target: math.NaN(), nextWalk: firstWalk, patience: 4 * int64(w.model.Destinations)}
	p.tree = tree{worker: w, level: func() float64 { return min(p.target, w.pool.cutoff) }}
	floor := w.model.Floor
	p.regions = []*region{{lens: relax.Lens{Sector: relax.Everything(), Level: floor}, bound: floor, estimate: floor}}
	return p
}

func byEstimate(a, b *region) int { return cmp.Compare(a.estimate, b.estimate) }

// proven reports that no plan is missing from the pool.
func (p *prover) proven() bool {
	p.regions = slices.DeleteFunc(p.regions, func(r *region) bool { return r.bound > p.pool.cutoff })
	return len(p.regions) == 0
}

// bound returns a level that no plan outside the pool is below, unless it is no
// better than the pool's last.
func (p *prover) bound() float64 {
	bound := math.Inf(1)
	for _, r := range p.regions {
		bound = min(bound, r.bound)
	}
	return bound
}

// boundedState returns the state of the only region, once it has one. Under a
// product or a ratio, its multipliers would suit no other lens.
func (p *prover) boundedState() *relax.State {
	if p.model.HasProduct || p.model.HasRatio || len(p.regions) == 0 {
		return nil
	}
	return p.regions[0].state
}

// prepare does one step of the work between passes: it refines the most
// promising region, or chooses the target, or starts the pass.
func (p *prover) prepare() {
	slices.SortStableFunc(p.regions, byEstimate)
	if math.IsNaN(p.target) {
		if lowest := p.regions[0]; !p.refine(lowest, math.Inf(1)) {
			p.chooseTarget(lowest)
		}
		return
	}
	level := p.tree.level()
	for _, r := range p.regions {
		if r.bound <= level && p.refine(r, max(level-r.estimate, p.stride)*r.centre.F) {
			return
		}
	}
	for _, r := range slices.Backward(p.regions) {
		if r.bound <= level {
			p.tree.stack = append(p.tree.stack, p.tree.whole(r.state))
		}
	}
	p.searching, p.passStart, p.passGap = true, p.treeNodes(), level-p.bound()
}

// isStuck reports whether the pass has long been working under decisions that
// did not move the bound. Whatever it proves there it would have to prove again
// for their other answers, so it is better started over with what was learnt.
func (p *prover) isStuck() bool {
	stack := p.tree.stack
	if !p.searching || len(stack) <= idleDecisions || p.treeNodes()-p.passStart < p.patience {
		return false
	}
	idle := 0
	for k, j := range stack[1:] {
		if before := stack[k].branch; before.direction != noBranch && j.branch.parentBound <= before.parentBound*(1-idleRise) {
			idle++
		}
	}
	return idle >= idleDecisions && 2*idle > len(stack)
}

// isOutdated reports whether the pass's decisions were made for a far larger gap.
// At the root, the new one may close most routes at once, or be a tie.
func (p *prover) isOutdated() bool {
	return p.searching && len(p.tree.stack) > 1 && p.tree.level()-p.bound() < outdatedGap*p.passGap
}

func (p *prover) restart() {
	p.tree.stack, p.searching, p.patience = nil, false, p.patience*3/2
}

func (p *prover) chooseTarget(lowest *region) {
	if p.stride == 0 {
		// The K-th best plan lies further out, but ever less so, as plans grow exponentially many.
		p.stride = firstStride * (1 + 1.5*math.Log(float64(p.pool.size))) * lowest.spread / max(lowest.centre.F, p.model.MinF)
	}
	// The last term keeps targets rising where the stride is below floats' resolution.
	from := lowest.estimate
	p.target = from + max(p.stride, 1e-12*math.Abs(from), 1e-200)
	if granule := p.model.Granule; granule > 1e-9*math.Abs(p.target) {
		// Plans lie on multiples of the granule, so a target just past one searches least.
		p.target = (max(math.Ceil(lowest.bound/granule), math.Floor(p.target/granule)) + 1e-3) * granule
	}
	p.stride = max(p.stride, p.target-from)
	if !(p.pool.cutoff-p.target > p.stride/2) {
		p.target = p.pool.cutoff
	}
}

// finishPass raises the bound to the target, and sets the stride so that each
// pass takes a few times the work of the one before.
func (p *prover) finishPass() {
	if p.pool.cutoff <= p.target {
		p.regions = nil
	}
	for _, r := range p.regions {
		r.bound, r.estimate = max(r.bound, p.target), max(r.estimate, p.target)
	}
	size := p.treeNodes() - p.passStart
	growth := float64(size+4) / float64(p.lastPass+4)
	p.stride *= max(0.5, min(2, math.Log(passGrowth)/math.Log(max(growth, 1.1))))
	// Passes that stay alike are crossing a void, such as the one below a huge cost.
	if p.alike++; growth > 1.1 {
		p.alike = 0
	}
	p.stride *= math.Exp2(float64(max(0, p.alike-3) * p.alike))
	p.lastPass, p.target, p.searching = size, math.NaN(), false
}
