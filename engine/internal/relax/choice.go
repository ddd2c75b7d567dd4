package relax

import (
	"math"
)

// Question is a kind of choice.
type Question int32

// The questions, in the order in which they are best asked.
const (
	// IsUsed asks whether the source Subject is in use.
	IsUsed Question = iota
	// Exceeds asks whether the tally Subject counts more than Object of the free destinations.
	Exceeds
	// ServedBy asks whether the destination Subject is served by the source Object.
	ServedBy
	// ServedByKind widens that to any source with the same terms, such as the
	// trucks of one depot. Ruling out only one of them would not move the bound.
	ServedByKind
)

// Choice is a question to branch on.
type Choice struct {
	Question        Question
	Subject, Object int32
}

// Candidate is a choice, with what is known of its effect.
type Candidate struct {
	Choice
	// AmongTwins reports that only twins of the source are left to the destination.
	AmongTwins bool
	// Share is the part of the fractional plan that says yes, and Load the amount at stake.
	Share, Load float64
	// In and Out are what yes and no cost the bound at least, as of the last Eliminate.
	In, Out float64
}

// Decide narrows the node to an answer to a choice.
func (n *Node) Decide(c Choice, yes bool) {
	switch {
	case !yes && c.Question != Exceeds && n.SkipsTwins:
		n.refuseLikes(c)
	case c.Question == IsUsed:
		n.decideUse(&n.sources[c.Subject], yes)
	case c.Question == Exceeds && yes:
		n.settled.Room[n.model.TallyLimit(int(c.Subject))+1] = -int64(c.Object) - 1
	case c.Question == Exceeds:
		n.settled.Room[n.model.TallyLimit(int(c.Subject))] = int64(c.Object)
	default:
		for i := range n.sources {
			if src := &n.sources[i]; n.concerns(c, src) != yes {
				n.open[src.first+c.Subject] = false
			}
		}
	}
}

func (n *Node) concerns(c Choice, src *source) bool {
	return src.index == c.Object || c.Question == ServedByKind && src.kind == n.sources[c.Object].kind
}

// Candidates returns choices of one kind, for which both answers narrow the node.
// Which sources to use comes first, as the routes follow from that. The list is
// valid until the next call.
func (n *Node) Candidates() []Candidate {
	n.candidates = n.candidates[:0]
	if n.listOptions() {
		return n.candidates
	}
	n.candidates = n.candidates[:0]
	if n.spreadShares(); !n.listTallies() {
		n.listRoutes()
	}
	return n.candidates
}

// listOptions lists the optional sources, and reports whether the fractional plan uses one.
func (n *Node) listOptions() (used bool) {
	const leastPresence = 0.05
	for _, src := range n.optional {
		used = used || src.presence > leastPresence
		n.candidates = append(n.candidates, Candidate{
			Choice: Choice{Question: IsUsed, Subject: src.index},
			Share:  min(1, src.presence), Load: float64(src.reach()), In: src.opening, Out: src.closing,
		})
	}
	return used
}

// listTallies lists the tallies that are clearly fractional, and reports whether there is one.
func (n *Node) listTallies() bool {
	const leastFraction = 0.02
	m := n.model
	for tally := range m.Tallies {
		limit := m.TallyLimit(tally)
		count, load := 0.0, 0.0
		for k, id := range m.Limits[limit].Routes {
			if n.open[id] {
				count += n.share[id] * float64(m.Limits[limit].Amounts[k])
				load = max(load, float64(m.Load[id]))
			}
		}
		whole, fraction := math.Modf(count)
		room := n.settled.Room[limit:]
		if fraction > leastFraction && fraction < 1-leastFraction && int64(whole) >= -room[1] && int64(whole) < room[0] {
			n.candidates = append(n.candidates, Candidate{Choice: Choice{Exceeds, int32(tally), int32(whole)}, Share: fraction, Load: load})
		}
		n.meter.Spend(len(m.Limits[limit].Routes))
	}
	return len(n.candidates) > 0
}

// listRoutes lists, for each free destination, the source with its largest share.
func (n *Node) listRoutes() {
	for _, j := range n.free {
		n.candidates = append(n.candidates, Candidate{Choice: Choice{Question: ServedBy, Subject: j}, Share: -1, AmongTwins: n.hasTwins})
	}
	n.eachRoute(func(c *Candidate, src *source, r *route) {
		if c.Share >= 0 && src.kind != n.sources[c.Object].kind {
			c.AmongTwins = false
		}
		if n.share[r.id] > c.Share {
			c.Object, c.Share, c.Load = src.index, n.share[r.id], float64(r.load)
		}
	})
	for k := range n.candidates {
		c := &n.candidates[k]
		if c.Share, c.In, c.Out = 0, math.Inf(1), math.Inf(1); n.hasTwins && !c.AmongTwins {
			c.Question = ServedByKind
		}
	}
	n.eachRoute(func(c *Candidate, src *source, r *route) {
		if n.concerns(c.Choice, src) {
			c.Share, c.In = c.Share+n.share[r.id], min(c.In, r.in)
		} else {
			c.Out = min(c.Out, r.in)
		}
	})
	n.meter.Spend(8 * n.routeCount)
}

func (n *Node) eachRoute(visit func(*Candidate, *source, *route)) {
	for _, src := range n.active {
		for k := range src.routes {
			r := &src.routes[k]
			visit(&n.candidates[n.slot[r.destination]], src, r)
		}
	}
}

// talliesMayHold reports whether each tally has routes enough for its least count.
func (n *Node) talliesMayHold() bool {
	for tally := range n.model.Tallies {
		limit := n.model.TallyLimit(tally)
		if min(n.limits.asked[limit], n.settled.Room[limit]) < -n.settled.Room[limit+1] {
			return false
		}
	}
	return true
}
