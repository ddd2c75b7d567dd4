package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// choice is an open route, as enumeration sees it.
type choice struct {
	source *source
	load   int64
	// entries is what it takes of the limits.
	entries []model.Entry
	// detour is the route's charge above the least for its destination, and
	// refund the price of its load.
	detour, refund float64
}

// enumeration is the plain search of a small node. Its bound is that of Prices,
// with the knapsacks' last rates as prices: what the chosen detours add to it
// must stay within the gap.
type enumeration struct {
	choices [][]choice
	// unspent is the price of the supply that is left.
	unspent float64
}

// Enumerate passes on every assignment of the node that may have no positive
// surplus, and reports true, if the node has at most so many assignments
// and no optional source. If the meter stops, so does it.
func (n *Node) Enumerate(limit float64) bool {
	if len(n.optional) > 0 {
		return false
	}
	assignments := 1.0
	for _, j := range n.free {
		if assignments *= float64(n.count[j]); assignments > limit {
			return false
		}
	}
	bound := n.listChoices()
	n.Assignment()
	n.extend(0, bound, n.enumeration.unspent)
	return true
}

// listChoices sets up the enumeration, and returns its bound before any choice.
func (n *Node) listChoices() float64 {
	e := &n.enumeration
	for len(e.choices) < len(n.free) {
		e.choices = append(e.choices, nil)
	}
	for k := range n.free {
		e.choices[k] = e.choices[k][:0]
	}
	n.levy(n.price)
	e.unspent = 0
	for _, src := range n.active {
		e.unspent += src.rate * float64(src.Left)
		for k := range src.routes {
			r := &src.routes[k]
			refund, choices := src.rate*float64(r.load), &e.choices[n.slot[r.destination]]
			*choices = append(*choices, choice{src, r.load, n.model.Entries(r.id), r.weight + refund, refund})
		}
	}
	constant := n.settled.constant(n.model, n.lens)
	bound, size := n.refunds(n.price)
	bound, size = bound+constant, size+math.Abs(constant)+2*e.unspent
	for _, choices := range e.choices[:len(n.free)] {
		least := math.Inf(1)
		for _, c := range choices {
			least = min(least, c.detour)
		}
		for k := range choices {
			choices[k].detour = (choices[k].detour - least) * (1 - 4*model.Epsilon)
		}
		bound += least
		size += math.Abs(least)
	}
	return bound - e.unspent - n.margin(size)
}

// extend tries every choice for the free destination at the given depth. Once all
// are placed, the price of the unspent supply is a loss too.
func (n *Node) extend(depth int, bound, unspent float64) {
	if depth == len(n.free) {
		if !(bound+unspent > 0) {
			n.OnPlan(n.assignment)
		}
		return
	}
	choices := n.enumeration.choices[depth]
	n.meter.Spend(2 * len(choices))
	for k := range choices {
		c := &choices[k]
		if c.load > c.source.Left || bound+c.detour > 0 || n.meter.Stopped {
			continue
		}
		fits := true
		for _, e := range c.entries {
			n.settled.Room[e.Limit] -= e.Amount
			fits = fits && n.settled.Room[e.Limit] >= 0
		}
		if fits {
			n.assignment[n.free[depth]] = c.source.index
			c.source.Left -= c.load
			n.extend(depth+1, bound+c.detour, unspent-c.refund)
			c.source.Left += c.load
		}
		for _, e := range c.entries {
			n.settled.Room[e.Limit] += e.Amount
		}
	}
}
