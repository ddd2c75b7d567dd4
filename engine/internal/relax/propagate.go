package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Propagate draws the conclusions that need no bound, until there are no more:
// it closes what no longer fits, and settles what has no alternative. It reports
// whether plans may remain.
func (n *Node) Propagate() bool {
	var settled []int32
	for changed := true; changed; {
		n.closeOverLimits()
		if !n.dropClosed() {
			return false
		}
		before := len(settled)
		free := n.free[:0]
		for _, j := range n.free {
			switch n.count[j] {
			case 0:
				return false
			case 1:
				n.open[n.last[j]] = false
				if settled = append(settled, n.last[j]); !n.settled.take(n.model, n.last[j]) {
					return false
				}
			default:
				free = append(free, j)
			}
		}
		if n.free, changed = free, len(settled) > before; changed {
			continue
		}
		var possible bool
		if changed, possible = n.decideUses(); !possible {
			return false
		}
		if !changed && n.hasTwins {
			if changed, possible = n.closeOverKinds(); !possible {
				return false
			}
		}
	}
	if settled != nil {
		n.settled.Chain = &Chain{n.settled.Chain, settled}
	}
	if n.reviewLimits(); !n.talliesMayHold() {
		return false
	}
	n.refreshBundles()
	n.refreshRosters()
	return true
}

// dropClosed compacts the lists of routes and sources, counts each destination's
// routes and works out the spare supply. It reports whether that is not
// negative, and every source can still ship what it owes.
func (n *Node) dropClosed() bool {
	open, count, last, least := n.open, n.count, n.last, n.leastLoad
	for _, j := range n.free {
		count[j], least[j] = 0, math.MaxInt64
	}
	n.meter.Spend(5 * n.routeCount)
	n.routeCount, n.spare = 0, 0
	possible, active := true, n.active[:0]
	for _, src := range n.active {
		routes, kept, left, offered := src.routes, 0, src.Left, int64(0)
		for k := range routes {
			r := &routes[k]
			if !open[r.id] || r.load > left {
				open[r.id] = false
				continue
			}
			count[r.destination]++
			last[r.destination] = r.id
			least[r.destination] = min(least[r.destination], r.load)
			offered += r.load
			if kept != k {
				routes[kept] = *r
			}
			kept++
		}
		src.routes, src.offered = routes[:kept], offered
		n.routeCount += kept
		n.spare += src.reach()
		if src.owes() && (kept == 0 || src.reach() < src.Need) {
			possible = false
		}
		if kept > 0 {
			active = append(active, src)
		} else {
			src.bundle.count = 0
		}
	}
	n.active = active
	for _, j := range n.free {
		if n.spare -= least[j]; n.spare < 0 {
			return false
		}
	}
	return possible
}

// decideUses closes the optional sources that cannot be used, and requires those
// that cannot be spared.
func (n *Node) decideUses() (changed, possible bool) {
	n.optional = n.optional[:0]
	for _, src := range n.active {
		switch {
		case src.Use != model.Optional:
		case src.reach() < src.Need:
			n.closeSource(src)
			changed = true
		case src.reach() > n.spare:
			n.settled.require(n.model, int(src.index))
		default:
			n.optional = append(n.optional, src)
		}
	}
	if changed || n.model.Count == nil {
		return changed, true
	}
	return n.decideByCount()
}

// decideByCount is decideUses for the limits on the number of sources in use.
func (n *Node) decideByCount() (changed, possible bool) {
	room := n.settled.Room[len(n.model.Limits):]
	most, least, options := int(room[0]), -int(room[1]), len(n.optional)
	if most < max(0, least) || least > min(options, len(n.free)) {
		return false, false
	}
	if options > 0 && (most == 0 || least == options) {
		for _, src := range n.optional {
			n.decideUse(src, most > 0)
		}
		return true, true
	}
	if most >= options {
		return false, true
	}
	// Even without its smallest sources, the supply must do.
	reaches := make([]int64, options)
	for k, src := range n.optional {
		reaches[k] = src.reach()
	}
	slices.Sort(reaches)
	spare := n.spare
	for _, reach := range reaches[:options-most] {
		spare -= reach
	}
	return false, spare >= 0
}

// decideUse requires an optional source, or closes it.
func (n *Node) decideUse(src *source, used bool) {
	if used {
		n.settled.require(n.model, int(src.index))
	} else {
		n.closeSource(src)
	}
}

func (n *Node) closeSource(src *source) {
	for k := range src.routes {
		n.open[src.routes[k].id] = false
	}
}
