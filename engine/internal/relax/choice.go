package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Anywhere, as the destination of a choice, asks whether the source is in use.
const Anywhere = -1

// Choice is a question to branch on: does this source serve this destination?
type Choice struct {
	Source, Destination int32
	// Twins widens the question to any source with the same terms, such as the
	// trucks of one depot. Ruling out only one of them would not move the bound.
	Twins bool
}

// Candidate is a choice, with what is known of its effect.
type Candidate struct {
	Choice
	// AmongTwins reports that only twins of the source are left to the destination.
	AmongTwins bool
	// Share is the part of the destination for which the fractional plan says yes.
	Share, Load float64
	// In and Out are what yes and no cost the bound at least, as of the last Eliminate.
	In, Out float64
}

// findTwins sets the sources' kinds, by a hash of their terms. Any grouping is
// valid; it only steers branching.
func (n *Node) findTwins() {
	kinds := make(map[uint64]int32)
	for i := range n.sources {
		src, hash := &n.sources[i], uint64(0)
		for _, t := range n.model.Terms[src.first:][:n.model.Destinations] {
			hash = model.Mix(hash, math.Float64bits(t.Cost+2*t.D+3*t.E+5*t.F))
		}
		kind, seen := kinds[hash]
		if !seen {
			kind, kinds[hash] = src.index, src.index
		}
		src.kind, n.hasTwins = kind, n.hasTwins || seen
	}
}

// Decide closes the routes that contradict an answer to a choice.
func (n *Node) Decide(c Choice, yes bool) {
	if c.Destination == Anywhere {
		n.decideUse(&n.sources[c.Source], yes)
		return
	}
	for i := range n.sources {
		if src := &n.sources[i]; n.concerns(c, src) != yes {
			n.open[src.first+c.Destination] = false
		}
	}
}

// Options returns a candidate for each optional source. The list is valid until the node is used again.
func (n *Node) Options() []Candidate {
	n.candidates = n.candidates[:0]
	for _, src := range n.optional {
		n.candidates = append(n.candidates, Candidate{
			Choice: Choice{Source: src.index, Destination: Anywhere},
			Share:  min(1, src.presence), Load: float64(src.reach()), In: src.opening, Out: src.closing,
		})
	}
	return n.candidates
}

func (n *Node) concerns(c Choice, src *source) bool {
	return src.index == c.Source || c.Twins && src.kind == n.sources[c.Source].kind
}

// Candidates returns, for each free destination, the choice of the source with
// its largest share. Both answers close a route. The list is valid until the next call.
func (n *Node) Candidates() []Candidate {
	n.spreadShares()
	candidates := n.candidates[:0]
	for range n.free {
		candidates = append(candidates, Candidate{Share: -1, AmongTwins: n.hasTwins})
	}
	n.eachRoute(candidates, func(c *Candidate, src *source, r *route) {
		if c.Share >= 0 && src.kind != n.sources[c.Source].kind {
			c.AmongTwins = false
		}
		if n.share[r.id] > c.Share {
			c.Source, c.Destination, c.Share, c.Load = src.index, r.destination, n.share[r.id], float64(r.load)
		}
	})
	for k := range candidates {
		c := &candidates[k]
		c.Twins, c.Share, c.In, c.Out = n.hasTwins && !c.AmongTwins, 0, math.Inf(1), math.Inf(1)
	}
	n.eachRoute(candidates, func(c *Candidate, src *source, r *route) {
		if n.concerns(c.Choice, src) {
			c.Share, c.In = c.Share+n.share[r.id], min(c.In, r.in)
		} else {
			c.Out = min(c.Out, r.in)
		}
	})
	n.meter.Spend(8 * n.routeCount)
	n.candidates = candidates
	return candidates
}

func (n *Node) eachRoute(candidates []Candidate, visit func(*Candidate, *source, *route)) {
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			visit(&candidates[n.slot[r.destination]], src, r)
		}
	}
}
