package search

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// job is a set of plans that is yet to be searched: a state, narrowed by one decision.
type job struct {
	state *relax.State
	// sector replaces the state's.
	sector relax.Sector
	branch branch
}

func wholeState(state *relax.State) job { return job{state: state, sector: state.Lens.Sector} }

// tree searches jobs depth first, for plans at or below a level.
type tree struct {
	*worker
	stack []job
	// level returns the level, which may only fall while there are jobs.
	level func() float64
	// heuristic keeps the lens as it is given, though it may not be a bound.
	heuristic bool
	history   history
}

// step searches the job on top of the stack, and pushes what is left of it.
func (t *tree) step() {
	j := t.stack[len(t.stack)-1]
	t.stack[len(t.stack)-1] = job{}
	t.stack = t.stack[:len(t.stack)-1]
	t.nodes++
	t.node.Load(j.state)
	j.branch.apply(t.node)
	bound, open := t.narrow(j)
	if open && !t.splitSector(bound) {
		t.splitRoute(bound)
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
		sector = node.Lens().Sector
		bound, _ = node.Ascend(relax.Effort{Iterations: int(relax.Tune[4]), Patience: relax.Tune[2], Tolerance: -relax.Tune[28] * expected})
		if expected = bound; round == 0 {
			t.history.record(j.branch, bound)
		}
		if bound > 0 || t.tiesOnly(bound) {
			return bound, false
		}
		before := node.OpenRoutes()
		closed := node.Eliminate(bound, 0)
		if float64(closed) > relax.Tune[7]*float64(before) || t.level() < node.Lens().Level {
			continue
		}
		return bound, closed == 0 || t.propagate()
	}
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
		reached, any := t.node.Reach(sector)
		if !any {
			return false
		}
		centre := t.node.Centre()
		before := lens.Focus(centre).Tangent
		lens.Sector = reached
		lens.Tangent += lens.Focus(centre).Tangent - before
		lens = lens.Follow(centre)
		lens.Tangent = max(0, lens.Tangent)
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
	return t.model.NoneBeats(t.pool.plans[t.pool.size-1].Value, routes, t.model.Destinations)
}

// splitSector halves the sector if its error is a fair share of the gap.
func (t *tree) splitSector(bound float64) bool {
	if !t.model.HasProduct || t.heuristic {
		return false
	}
	centre, sector := t.node.Centre(), t.node.Lens().Sector
	if !(sector.Shortfall(centre) > -bound*relax.Tune[5]) {
		return false
	}
	below, above, ok := sector.Split(centre)
	if ok {
		state := t.node.Save()
		t.stack = append(t.stack, job{state: state, sector: below}, job{state: state, sector: above})
	}
	return ok
}

// splitRoute pushes the plans with and without one route, the likelier on top.
func (t *tree) splitRoute(bound float64) {
	first, second := t.history.choose(t.model, t.node.Candidates(), bound)
	state := t.node.Save()
	t.stack = append(t.stack, job{state, state.Lens.Sector, second}, job{state, state.Lens.Sector, first})
}
