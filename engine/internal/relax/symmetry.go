package relax

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// interchangeable reports whether two sources can swap their free destinations in any plan of the node, at no cost.
func (n *Node) interchangeable(a, b *source) bool {
	m := n.model
	if a.kind != b.kind || *a.Standing != *b.Standing || (int(a.index) < m.Counted) != (int(b.index) < m.Counted) ||
		a.Use == model.Optional && !m.SameCharge(int(a.index), int(b.index)) {
		return false
	}
	n.meter.Spend(4 * len(n.free))
	return !slices.ContainsFunc(n.free, func(j int32) bool { return !n.sameRoute(a.first+j, b.first+j) })
}

// alike is interchangeable for two free destinations, which swap their sources.
func (n *Node) alike(a, b int32) bool {
	return !slices.ContainsFunc(n.active, func(src *source) bool { return !n.sameRoute(src.first+a, src.first+b) })
}

func (n *Node) sameRoute(a, b int32) bool {
	return n.open[a] == n.open[b] && (!n.open[a] || n.model.SameRoute(a, b))
}

// refuseLikes answers no to a choice, and to all that a swap of interchangeable
// sources or destinations turns it into. A plan that says yes to one of those
// has a twin of the same value that says yes to the choice itself.
func (n *Node) refuseLikes(c Choice) {
	own := &n.sources[c.Object]
	if c.Question == IsUsed {
		own = &n.sources[c.Subject]
	}
	var sources []*source
	for i := range n.sources {
		if src := &n.sources[i]; src == own || c.Question == ServedByKind && n.concerns(c, src) ||
			c.Question != ServedByKind && n.hasTwins && n.interchangeable(src, own) {
			sources = append(sources, src)
		}
	}
	if c.Question == IsUsed {
		for _, src := range sources {
			n.closeSource(src)
		}
		return
	}
	var destinations []int32
	for _, j := range n.free {
		if j == c.Subject || n.classes[j] == n.classes[c.Subject] && n.alike(j, c.Subject) {
			destinations = append(destinations, j)
		}
	}
	for _, src := range sources {
		for _, j := range destinations {
			n.open[src.first+j] = false
		}
	}
}

// closeOverKinds treats the sources of each kind as one: the destinations that
// only they can serve must fit them together, and leave room for any other.
func (n *Node) closeOverKinds() (changed, possible bool) {
	const several = -1
	kinds, spare := n.last, n.kindSpare
	for _, j := range n.free {
		kinds[j] = int32(len(n.sources))
	}
	clear(spare)
	for _, src := range n.active {
		spare[src.kind] += src.reach()
		for k := range src.routes {
			if kind := &kinds[src.routes[k].destination]; int(*kind) == len(n.sources) {
				*kind = src.kind
			} else if *kind != src.kind {
				*kind = several
			}
		}
	}
	for _, j := range n.free {
		if kind := kinds[j]; kind != several {
			if spare[kind] -= n.leastLoad[j]; spare[kind] < 0 {
				return false, false
			}
		}
	}
	for _, src := range n.active {
		for k := range src.routes {
			if r := &src.routes[k]; r.load > spare[src.kind] && kinds[r.destination] == several {
				n.open[r.id], changed = false, true
			}
		}
	}
	n.meter.Spend(4 * n.routeCount)
	return changed, true
}

func (n *Node) findLikes(m *model.Model) {
	for i, kind := range m.Kinds() {
		n.sources[i].kind, n.hasTwins = kind, n.hasTwins || int(kind) < i
	}
	n.classes, n.kindSpare = m.Classes(), make([]int64, m.Sources)
}
