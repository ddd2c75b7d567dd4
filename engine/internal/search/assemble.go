package search

const (
	// A tree assembles nodes after its first firstAssembly steps, as most end sooner, and each for at most assemblyWork.
	firstAssembly, assemblyWork = 50, 1_000_000
	// The widest gap at which it tries falls below each failure, and grows with each
	// success that is near it. It creeps up with every other node, so that no failure counts for good.
	gapShrink, gapGrowth, gapCreep, nearGap = 0.9, 1.03, 1.002, 0.75
)

// assembleIfNear reports whether a node's gap was so small that its plans could be assembled from packings.
func (t *tree) assembleIfNear(gap float64) (finished bool) {
	due := t.tactic == AssembleAlways || t.tactic == Mixed && t.steps > firstAssembly
	if !due || !t.node.MayAssemble() {
		return false
	}
	if t.assemblyGap == 0 || t.tactic == AssembleAlways {
		t.assemblyGap = gap
	}
	tried := gap <= t.assemblyGap
	finished = tried && t.node.Assemble(assemblyWork, t.goal(t.level))
	switch {
	case tried && !finished:
		t.assemblyGap = gap * gapShrink
	case finished && gap > nearGap*t.assemblyGap:
		t.assemblyGap *= gapGrowth
	default:
		t.assemblyGap *= gapCreep
	}
	return finished
}
