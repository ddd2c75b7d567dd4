package search

import (
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// A node's ascent gets so many iterations. It gives up on gains below
	// nodePatience, and lets the knapsacks concede nodeTolerance, both of the gap.
	nodeIterations              = 7
	nodePatience, nodeTolerance = 0.05, 0.03
	// nodeResolution, a part of the granule, is a gain too small to matter however small the gap.
	nodeResolution              = 0.003
	tallyIterations, tallyLeaps = 40, 8
	// That effort grows by itself for every stepsPerBoost nodes that a job has waited.
	stepsPerBoost, maxBoost = 15, 8
	// reboundShare is the share of its routes that a node must lose to be bounded again.
	reboundShare = 0.3
	// splitShare is the share of the gap from which a sector's error calls for a split.
	splitShare = 0.4
	// A node of up to 2^smallBits assignments is walked first, for at most smallWork.
	smallBits, smallWork = 20, 30_000
)

// tree searches jobs depth first, for plans at or below a level.
type tree struct {
	*worker
	stack []job
	// level returns the level, which may only fall while there are jobs.
	level func() float64
	// heuristic keeps the lens as it is given, though it may not be a bound.
	heuristic bool
	histories histories
	steps     int
	// assemblyGap is the largest gap at which a node is worth assembling, or 0 before the first.
	assemblyGap float64
}

// step searches the job on top of the stack, and pushes what is left of it.
func (t *tree) step() {
	j := t.stack[len(t.stack)-1]
	t.stack[len(t.stack)-1] = job{}
	t.stack = t.stack[:len(t.stack)-1]
	t.nodes++
	t.steps++
	state, branches := j.resolve()
	t.node.Load(state)
	for _, b := range branches {
		b.apply(t.node)
	}
	bound, open := t.narrow(j)
	if open && !t.splitSector(bound) {
		t.split(j, bound)
	}
}

// narrow bounds the loaded node and closes routes for as long as that pays. It
// returns the bound, and whether the node is still open.
func (t *tree) narrow(j job) (bound float64, open bool) {
	node, sector, expected := t.node, j.sector, j.branch.parentBound
	for round := 0; ; round++ {
		if !t.prepare(sector) {
			return 0, false
		}
		if t.walkIfSmall() {
			return 0, false
		}
		sector = node.Lens().Sector
		node.Flow()
		bound, _ = node.Ascend(t.effort(j, expected))
		if expected = bound; round == 0 {
			t.histories.of(j.branch.choice).record(j.branch, bound)
		}
		if bound > 0 || t.settlesTie(bound) {
			return bound, false
		}
		t.tryRoster()
		before := node.OpenRoutes()
		closed := node.Eliminate(bound, 0)
		if float64(closed) > reboundShare*float64(before) || t.level() < node.Lens().Level {
			continue
		}
		open = closed == 0 || t.propagate() && !t.walkIfSmall()
		return bound, open && !t.assembleIfNear(-bound)
	}
}

// walkIfSmall reports whether the node was small enough to be walked to its end.
func (t *tree) walkIfSmall() bool {
	return t.tactic == Mixed && t.node.Assignments() <= smallBits && t.walk(smallWork, t.level) == 1
}

// effort returns how hard to bound a job whose gap is about -expected. One that
// waited long has a sibling with a large tree, and so stands to save as much.
func (t *tree) effort(j job, expected float64) relax.Effort {
	boost := 1 + min(float64(t.steps-j.pushedAt)/stepsPerBoost, maxBoost)
	e := relax.Effort{
		Iterations: int(nodeIterations * boost), Patience: nodePatience / (boost * boost), Tolerance: -nodeTolerance * expected / boost,
		Resolution: nodeResolution*t.model.Granule + 1e-13,
	}
	switch {
	case t.tallied.TalliesClasses || j.branch.choice.Question == relax.Exceeds:
		// Tallies are branched on by small fractions, which a rough plan would drown.
		e.Iterations, e.Leaps = max(e.Iterations, tallyIterations), tallyLeaps
		e.Patience, e.Tolerance = min(e.Patience, nodePatience/5), e.Tolerance/10
	case t.tallied.Limits != nil:
		e.Leaps = int(boost) // a toll may have far to go
	}
	return e
}

// propagate reports whether the node still has a choice to make. If it is down
// to one assignment, that is offered.
func (t *tree) propagate() bool {
	if !t.node.Propagate() {
		return false
	}
	if t.node.OpenRoutes() == 0 {
		t.offer(t.node.Assignment())
		return false
	}
	return true
}

// prepare propagates, and aims the node at the current level within a sector.
func (t *tree) prepare(sector relax.Sector) bool {
	if t.level() < t.model.Floor || !t.propagate() {
		return false
	}
	lens := t.node.Lens()
	lens.Level = t.level()
	if t.model.HasProduct && !t.heuristic {
		reached, reachable := t.node.Reach(sector)
		if !reachable {
			return false
		}
		centre := t.node.Centre()
		lens = lens.Confine(reached, centre).Follow(centre)
	}
	t.node.Aim(lens)
	return true
}

// splitSector halves the sector if its error is a fair share of the gap.
func (t *tree) splitSector(bound float64) bool {
	if !t.model.HasProduct || t.heuristic {
		return false
	}
	centre, sector := t.node.Centre(), t.node.Lens().Sector
	if !(sector.Shortfall(centre) > -bound*splitShare) {
		return false
	}
	below, above, ok := sector.Split(centre)
	if ok {
		low := t.whole(t.node.Save())
		high := low
		low.sector, high.sector = below, above
		t.stack = append(t.stack, low, high)
	}
	return ok
}

// split pushes the plans for the two answers to one choice, the likelier on top.
func (t *tree) split(j job, bound float64) {
	candidates := t.node.Candidates()
	first, second := t.histories.of(candidates[0].Choice).choose(candidates, bound)
	if first.moved < leastMoved {
		t.offer(t.node.Rounded()) // the fractional plan is all but whole
	}
	t.pushBranches(j, t.node.Save(), first, second)
}
