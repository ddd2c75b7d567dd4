package search

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// A node is tested for a tie once its bound is within nearTie of 0, and is one
	// if its linear relaxation is within tieWidth.
	nearTie, tieWidth = 3e-4, 1e-10
	// leastZoom is how many times coarser the granule must get for a zoom to be worth it.
	leastZoom = 100
)

// settlesTie finishes a node whose bound is too close to the last plan's value
// for floats to tell, and reports whether it did.
func (t *tree) settlesTie(bound float64) bool {
	if !t.pool.full() || t.level() < t.pool.cutoff {
		return false
	}
	if t.heuristic {
		return -bound < tieWidth && t.model.Granule < tieWidth // what it could gain is the proof's to find
	}
	return t.noneBeats(bound) || -bound < nearTie && t.model.IsTooFine() && t.zoom()
}

func (t *tree) noneBeats(bound float64) bool {
	const closeness = 1e-9
	if -bound > closeness*(math.Abs(t.pool.cutoff)+1e-3) {
		return false
	}
	routes := t.node.Routes()
	t.meter.Spend(100 * len(routes))
	return t.model.NoneBeats(t.pool.last().Value, routes, t.node.Charged(), t.model.Destinations)
}

// zoom searches a tie as a model of its own, in which its differences are large.
func (t *tree) zoom() bool {
	tie := t.node.FindTie(tieWidth)
	if tie == nil {
		return false
	}
	m, cutoff := t.model.Zoom(tie.Routes, tie.InUse, tie.Prices, t.pool.last().Value)
	if t.meter.Spend(60 * len(m.Allowed)); m.PlainlyInfeasible() {
		return true
	}
	if m.Granule > 0 && m.Granule < leastZoom*t.model.Granule {
		return false
	}
	t.meter.Lend(func(meter *relax.Meter) {
		inner := newWorker(m, meter, Options{Top: t.pool.size, Tactic: t.tactic})
		inner.pool.cutoff = min(inner.pool.cutoff, cutoff)
		p := newProver(inner)
		team := newLeader(p, nil)
		inner.announce = t.offer
		p.run(team)
		t.nodes += inner.nodes
	})
	return true
}
