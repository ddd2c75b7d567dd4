package search

import "github.com/bulkplan/bulkplan/engine/internal/relax"

const (
	// A dive's ascents are thorough, as a packing is only as good as the fractional
	// plan that it comes from. The first, which has no packings yet, gets firstDiveBoost times the iterations.
	diveIterations, firstDiveBoost, diveLeaps = 30, 3, 3
	divePatience                              = 0.003
	// diveNoise, a part of a packing's share, makes dives differ.
	diveNoise = 0.6
)

// diveStep takes a dive one source further: it bounds what is left, and gives one
// source the packing that the fractional plan is surest of. The relaxation keeps
// the other sources' packings tight around that, which single routes would not.
// Once few destinations are left, they become a job of the tree.
func (im *improver) diveStep() {
	node, state := im.node, im.dive
	im.dive = nil
	node.Load(state)
	if !im.tree.prepare(state.Lens.Sector) {
		return
	}
	node.Flow()
	effort := relax.Effort{Iterations: diveIterations, Patience: divePatience, Tolerance: divePatience * 2 * im.diveGap, Leaps: diveLeaps}
	if len(state.Shares) == 0 {
		effort.Iterations *= firstDiveBoost
	}
	bound, _ := node.Ascend(effort)
	if bound > 0 || node.Eliminate(bound, 0) > 0 && !im.tree.propagate() {
		return
	}
	if im.diveGap = -bound; node.FreeDestinations() <= int(im.size) {
		im.openJob(node.Save())
		return
	}
	node.Commit(func() float64 { return diveNoise * im.random.Float64() })
	if im.tree.propagate() {
		im.dive = node.Save()
	}
}
