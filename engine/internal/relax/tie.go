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
	// Prices is by source. One with a price ships its whole supply in all of them.
	Prices []float64
}

// FindTie returns the node's tie, or nil if the relaxation is more than width below 0.
//
// Under any prices of the supplies, a plan's surplus is the linear bound, plus the
// detours of its routes, plus the price of the supply that it leaves. So neither
// a detour nor one unit of supply can cost more than the bound lies below 0.
func (n *Node) FindTie(width float64) *Tie {
	if len(n.optional) > 0 {
		return nil
	}
	prices, least := n.priceSupplies(width), n.cover
	bound := n.settled.constant(n.model, n.lens)
	size := math.Abs(bound)
	for _, src := range n.active {
		refund := prices[src.index] * float64(src.Left)
		bound, size = bound-refund, size+4*refund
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
		if tie.InUse[i] = n.model.UseOf(i) != model.InUse && n.sources[i].Use != model.Optional; prices[i] <= max(gap, 0) {
			prices[i] = 0
		}
	}
	return tie
}

// priceSupplies returns the least prices at which the routes of the fractional
// plan are their destinations' cheapest, if there are such. It leaves each
// destination's least charge in n.cover.
func (n *Node) priceSupplies(width float64) []float64 {
	const leastShare = 0.1
	n.spreadShares()
	prices, charges := make([]float64, len(n.sources)), n.cover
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
				*price, raised = *price+short/float64(r.load), true
			}
		})
	}
	sweep(math.Inf(1), func(_ *float64, r *route, charge float64) {
		charges[r.destination] = min(charges[r.destination], charge)
	})
	return prices
}
