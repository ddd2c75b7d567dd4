package search

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// A node's ascent gets so many iterations. It gives up on gains below
	// nodePatience, and lets the knapsacks concede nodeTolerance, both of the gap.
	nodeIterations              = 7
	nodePatience, nodeTolerance = 0.05, 0.03
	// That effort grows by itself for every stepsPerBoost nodes that a job has waited.
	stepsPerBoost, maxBoost = 15, 8
	// reboundShare is the share of its routes that a node must lose to be bounded again.
	reboundShare = 0.3
	// splitShare is the share of the gap from which a sector's error calls for a split.
	splitShare = 0.4
	// A node of up to 2^smallBits assignments is walked first, for at most smallWork.
	smallBits, smallWork = 20, 30_000
)

// job is a set of plans that is yet to be searched: a state, narrowed by one decision.
type job struct {
	state *relax.State
	// sector replaces the state's.
	sector relax.Sector
	branch branch
	// pushedAt is the tree's count of steps when the job was made.
	pushedAt int
}

func (t *tree) whole(state *relax.State) job {
	return job{state: state, sector: state.Lens.Sector, pushedAt: t.steps}
}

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
}

// step searches the job on top of the stack, and pushes what is left of it.
func (t *tree) step() {
	j := t.stack[len(t.stack)-1]
	t.stack[len(t.stack)-1] = job{}
	t.stack = t.stack[:len(t.stack)-1]
	t.nodes++
	t.steps++
	t.node.Load(j.state)
	j.branch.apply(t.node)
	bound, open := t.narrow(j)
	if open && !t.splitSector(bound) {
		t.split(bound)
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
		if bound > 0 || t.tiesOnly(bound) {
			return bound, false
		}
		t.tryRoster()
		before := node.OpenRoutes()
		closed := node.Eliminate(bound, 0)
		if float64(closed) > reboundShare*float64(before) || t.level() < node.Lens().Level {
			continue
		}
		return bound, closed == 0 || t.propagate() && !t.walkIfSmall()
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
	if t.tallied.Tallies > 0 {
		// Tallies are branched on by small fractions, which a rough plan would drown.
		return relax.Effort{Iterations: int(4 * nodeIterations * boost), Patience: nodePatience / 5, Tolerance: -nodeTolerance * expected / 10, Accuracy: 0.01}
	}
	return relax.Effort{Iterations: int(nodeIterations * boost), Patience: nodePatience / (boost * boost), Tolerance: -nodeTolerance * expected / boost}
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

// tiesOnly settles, in exact arithmetic, a node whose bound is too close to the
// last plan's value for floats to tell.
func (t *tree) tiesOnly(bound float64) bool {
	const closeness = 1e-9
	if !t.pool.full() || -bound > closeness*(math.Abs(t.pool.cutoff)+1e-3) || t.level() < t.pool.cutoff {
		return false
	}
	routes := t.node.Routes()
	t.meter.Spend(100 * len(routes))
	return t.model.NoneBeats(t.pool.plans[t.pool.size-1].Value, routes, t.node.Charged(), t.model.Destinations)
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
		state := t.node.Save()
		t.stack = append(t.stack, job{state: state, sector: below, pushedAt: t.steps}, job{state: state, sector: above, pushedAt: t.steps})
	}
	return ok
}

// split pushes the plans for the two answers to one choice, the likelier on top.
func (t *tree) split(bound float64) {
	candidates := t.node.Candidates()
	first, second := t.histories.of(candidates[0].Choice).choose(candidates, bound)
	state := t.node.Save()
	t.stack = append(t.stack, job{state, state.Lens.Sector, second, t.steps}, job{state, state.Lens.Sector, first, t.steps})
}
