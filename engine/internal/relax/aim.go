package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Aim changes the lens. Each destination's multiplier moves with the weight of
// the routes that serve it, which keeps the warm start good.
func (n *Node) Aim(lens Lens) {
	if lens == n.lens {
		return
	}
	n.lens = lens
	if !n.model.HasProduct && !n.model.HasRatio {
		return // no route's weight depends on the lens
	}
	n.spreadShares()
	scales := lens.scales()
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			weight := scales.weigh(&n.model.Terms[r.id])
			n.price[r.destination] += n.share[r.id] * (weight - n.weight[r.id])
			r.weight, n.weight[r.id] = weight, weight
		}
		src.bundle.reweigh(n.weight[src.first:])
	}
	n.meter.Spend(8 * n.routeCount)
}

// spreadShares sets each open route's share in the fractional plan that the
// packings make up. A destination's shares add up to 1.
func (n *Node) spreadShares() {
	// A trace for every route spreads an uncovered destination evenly.
	const trace = 1e-9
	share, cover := n.share, n.cover
	for _, j := range n.free {
		cover[j] = trace * float64(n.count[j])
	}
	for _, src := range n.active {
		for k := range src.routes {
			share[src.routes[k].id] = trace
		}
		for c := range src.bundle.count {
			if p := &src.bundle.packings[c]; p.share > 0 {
				for _, j := range p.members {
					share[src.first+j] += p.share * src.presence
					cover[j] += p.share * src.presence
				}
			}
		}
	}
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			share[r.id] /= cover[r.destination]
		}
	}
	n.meter.Spend(8 * n.routeCount)
}

// Centre returns the sums of the node's fractional plan.
func (n *Node) Centre() model.Terms {
	n.spreadShares()
	at := n.settled.Sums
	for _, src := range n.active {
		for k := range src.routes {
			id := src.routes[k].id
			at.Add(&n.model.Terms[id], n.share[id])
		}
	}
	for _, src := range n.optional {
		at.Cost += src.presence * n.model.Charge(int(src.index))
	}
	return at
}

// Rounded gives each free destination the source with its largest share.
func (n *Node) Rounded() []int32 {
	n.spreadShares()
	assignment, largest := n.Assignment(), n.cover
	for _, j := range n.free {
		largest[j] = -1
	}
	for _, src := range n.active {
		for k := range src.routes {
			if r := &src.routes[k]; n.share[r.id] > largest[r.destination] {
				assignment[r.destination], largest[r.destination] = src.index, n.share[r.id]
			}
		}
	}
	return assignment
}

// Reach narrows a sector to what the open routes can reach: √(ΣE/ΣD) lies
// between its values at the columns' opposite extremes. It reports whether
// anything is left.
func (n *Node) Reach(sector Sector) (Sector, bool) {
	for _, j := range n.free {
		n.low[j], n.high[j] = model.Terms{D: math.Inf(1), E: math.Inf(1)}, model.Terms{}
	}
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			t, low, high := &n.model.Terms[r.id], &n.low[r.destination], &n.high[r.destination]
			low.D, low.E = min(low.D, t.D), min(low.E, t.E)
			high.D, high.E = max(high.D, t.D), max(high.E, t.E)
		}
	}
	n.meter.Spend(6 * n.routeCount)
	low, high := n.settled.Sums, n.settled.Sums
	for _, j := range n.free {
		low.Add(&n.low[j], 1)
		high.Add(&n.high[j], 1)
	}
	if high.D == 0 || high.E == 0 {
		return sector, true
	}
	outward := 1 + model.Margin(n.model.Destinations, 1)
	sector.Low = max(sector.Low, math.Sqrt(low.E)/math.Sqrt(high.D)/outward)
	sector.High = min(sector.High, math.Sqrt(high.E)/math.Sqrt(low.D)*outward)
	return sector, sector.Low <= sector.High
}
