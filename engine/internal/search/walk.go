package search

import (
	"math"
	"slices"
)

const (
	// All regions are first walked after firstWalk of work, and then whenever the work has grown by walkGrowth.
	firstWalk, walkGrowth = 2_000_000, 2.5
	// A region of more than 2^maxWalkBits assignments is not tried.
	maxWalkBits = 100
	// A walk that did only a share of its way is not tried again before the work
	// is such that one of that size would do 1 part in walkOptimism.
	walkOptimism = 300
)

// walk searches the node for plans at or below a level that may fall, for at
// most so much work. It returns about which share it did: 1 only if it finished.
func (w *worker) walk(work int64, level func() float64) float64 {
	return w.node.Walk(work, w.pool.size, w.goal(level))
}

// goal turns a level that may fall into a surplus under the node's lens.
func (w *worker) goal(level func() float64) func() float64 {
	under := w.node.Lens().Level
	return func() float64 { return w.model.SurplusAt(under, level()) }
}

func (p *prover) walkIsDue() bool {
	due := p.tactic == Mixed && p.meter.Work >= p.nextWalk || p.tactic == WalkAlways
	return due && !slices.ContainsFunc(p.regions, func(r *region) bool { return r.stage != ready })
}

// walkAll tries to finish the regions by walking them, with half as much work as was
// done so far. That settles small problems whose bounds no branching moves.
func (p *prover) walkAll() {
	work, least := max(p.meter.Work, firstWalk), 1.0
	for _, r := range p.regions {
		done := p.walkRegion(r, work/int64(2*len(p.regions)))
		if least = min(least, done); done < 1 {
			break
		}
		r.bound = math.Inf(1)
	}
	wait := max(walkGrowth, min(1/(walkOptimism*least), walkGrowth*walkGrowth*walkGrowth))
	p.nextWalk = int64(max(float64(work)*wait, float64(p.meter.Work)*walkGrowth/2))
}

func (p *prover) walkRegion(r *region, work int64) (done float64) {
	node, lens := p.node, r.state.Lens
	if node.Load(r.state); !p.tree.propagate() {
		return 1
	}
	if node.Assignments() > 4*maxWalkBits {
		return 0
	}
	lens.Level = p.pool.cutoff
	if p.pool.full() {
		node.Aim(lens)
		bound, _ := node.Ascend(p.tree.effort(p.tree.whole(r.state), 0))
		if bound > 0 || node.Eliminate(bound, 0) > 0 && !p.tree.propagate() {
			return 1
		}
	}
	if node.Assignments() > maxWalkBits {
		return 0
	}
	return p.walk(work, func() float64 { return p.pool.cutoff })
}
