package relax

import (
	"cmp"
	"slices"
)

// sourcesPerCommit is for how many sources one packing is given at a time.
const sourcesPerCommit = 16

// Commit narrows the node as the fractional plan suggests, with some noise added
// to the shares: it requires the surest optional source or, with none left, gives
// a few sources the surest packings. It drops plans, so only a heuristic may call
// it. Propagate must follow.
func (n *Node) Commit(noise func() float64) {
	var chosen *source
	best := -1.0
	for _, src := range n.optional {
		if score := src.presence + noise(); score > best {
			chosen, best = src, score
		}
	}
	if chosen != nil {
		n.decideUse(chosen, true)
		return
	}
	served, left := make([]bool, len(n.sources)), 1+len(n.active)/sourcesPerCommit
	for _, p := range n.surestPackings(noise) {
		isTaken := func(j int32) bool { return !n.open[p.source.first+j] }
		if left == 0 || served[p.source.index] || slices.ContainsFunc(p.members, isTaken) {
			continue
		}
		for _, j := range p.members {
			n.Decide(Choice{ServedBy, j, p.source.index}, true)
		}
		served[p.source.index], left = true, left-1
	}
}

type scoredPacking struct {
	source  *source
	members []int32
	score   float64
}

// surestPackings ranks the packings by their own share and by their routes'. The
// last is a single route, so that there is always one.
func (n *Node) surestPackings(noise func() float64) (ranked []scoredPacking) {
	n.spreadShares()
	for _, src := range n.active {
		for c := range src.bundle.count {
			p, routeShares := &src.bundle.packings[c], 0.0
			if p.share <= 0 || len(p.members) == 0 {
				continue
			}
			for _, j := range p.members {
				routeShares += n.share[src.first+j]
			}
			ranked = append(ranked, scoredPacking{src, p.members, routeShares/float64(len(p.members)) + p.share*(1+noise())})
		}
	}
	slices.SortStableFunc(ranked, func(a, b scoredPacking) int { return cmp.Compare(b.score, a.score) })
	return append(ranked, scoredPacking{source: n.active[0], members: []int32{n.active[0].routes[0].destination}})
}
