package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Tie describes the plans of a node that have no positive surplus, where the
// linear relaxation already comes within a hair of 0.
type Tie struct {
	// Routes lists all that they can use, and InUse marks sources that all of
	// them use, which includes every one with a charge.
	Routes []int32
	InUse  []bool
	// Prices is by source. In all of them, one with a positive price ships its whole
	// supply, and one with a negative price just its least load.
	Prices []float64
}

// FindTie returns the node's tie, or nil if the relaxation is more than width below 0.
//
// Under any prices of the supplies, a plan's surplus is the linear bound, plus the
// detours of its routes, plus the price of the supply that it leaves. A negative
// price is likewise lost on what it ships beyond a least load. So neither a detour
// nor one such unit can cost more than the bound lies below 0.
func (n *Node) FindTie(width float64) *Tie {
	if len(n.optional) > 0 {
		return nil
	}
	prices, least := n.priceSupplies(width), n.cover
	bound := n.settled.constant(n.model, n.lens)
	size := math.Abs(bound)
	for _, src := range n.active {
		refund := prices[src.index] * float64(src.Left)
		if prices[src.index] < 0 {
			refund = prices[src.index] * float64(src.Need)
		}
		bound, size = bound-refund, size+4*math.Abs(prices[src.index])*float64(src.Left)
	}
	for _, j := range n.free {
		bound, size = bound+least[j], size+2*math.Abs(least[j])
	}
	gap := 2*n.margin(size) - bound
	if !(gap < width) {
		return nil
	}
	tie := &Tie{Routes: n.settled.Chain.All(), InUse: make([]bool, len(n.sources)), Prices: prices}
	for _, src := range n.active {
		for _, r := range src.routes {
			if n.weight[r.id]+prices[src.index]*float64(r.load)-least[r.destination] <= gap {
				tie.Routes = append(tie.Routes, r.id)
			}
		}
	}
	for i := range n.sources {
		if tie.InUse[i] = n.model.UseOf(i) != model.InUse && n.sources[i].Use != model.Optional; math.Abs(prices[i]) <= max(gap, 0) {
			prices[i] = 0
		}
	}
	return tie
}

// priceSupplies returns the least prices at which the routes of the fractional
// plan are their destinations' cheapest, if there are such. Only a source that is
// held up by its least load can have a negative one. It leaves each destination's
// least charge in n.cover.
func (n *Node) priceSupplies(width float64) []float64 {
	const leastShare = 0.1
	n.spreadShares()
	prices, charges := make([]float64, len(n.sources)), n.cover
	for _, src := range n.active {
		if n.restsOnLeast(src) {
			prices[src.index] = -1 // below any that matters, as costs are scaled to about 1
		}
	}
	sweep := func(start float64, visit func(price *float64, r *route, charge float64)) {
		for _, j := range n.free {
			if start != 0 {
				charges[j] = start
			}
		}
		for _, src := range n.active {
			for k := range src.routes {
				r := &src.routes[k]
				visit(&prices[src.index], r, n.weight[r.id]+prices[src.index]*float64(r.load))
			}
		}
		n.meter.Spend(4 * n.routeCount)
	}
	for round, raised := 0, true; raised && round <= len(n.active); round++ {
		sweep(math.Inf(-1), func(_ *float64, r *route, charge float64) {
			if n.share[r.id] > leastShare {
				charges[r.destination] = max(charges[r.destination], charge)
			}
		})
		raised = false
		sweep(0, func(price *float64, r *route, charge float64) {
			if short := charges[r.destination] - charge; short > width*1e-3 && r.load > 0 {
				*price, raised = (charges[r.destination]-n.weight[r.id])/float64(r.load), true
			}
		})
	}
	sweep(math.Inf(1), func(_ *float64, r *route, charge float64) {
		charges[r.destination] = min(charges[r.destination], charge)
	})
	return prices
}

// restsOnLeast reports whether the fractional plan gives a source no more than it must ship.
func (n *Node) restsOnLeast(src *source) bool {
	load := 0.0
	for _, r := range src.routes {
		load += n.share[r.id] * float64(r.load)
	}
	return src.owes() && src.Need > 0 && load < float64(src.Need)+0.5
}
