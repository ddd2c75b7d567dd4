package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// limits prices the linear limits. Each has a multiplier that is not positive,
// so its negative is a toll: routes pay it on their amounts, and the room that
// is left is refunded. A plan within the limit pays no more than it gets back,
// so the bound stays valid. A limit of one optional source is refunded only if
// that source is in use, as nothing can be taken of it otherwise.
type limits struct {
	// scale brings each limit's amounts to where one proximal step suits all multipliers.
	scale []float64
	// live lists, by multiplier, the limits that the open routes can still break.
	live []int32
	// By limit: whether it is live, what the open routes could take of it, its scaled
	// room that is refunded in any case, and how much of that the fractional plan leaves.
	isLive        []bool
	asked         []int64
	refund, slack []float64
}

// toll is what one of a source's routes takes of a live limit, scaled.
type toll struct {
	route, multiplier int32
	amount            float64
}

// term is an amount of what a multiplier prices.
type term struct {
	multiplier int32
	amount     float64
}

func dot(terms []term, prices []float64) (sum float64) {
	for _, t := range terms {
		sum += t.amount * prices[t.multiplier]
	}
	return sum
}

func addTo(prices []float64, terms []term, times float64) {
	for _, t := range terms {
		prices[t.multiplier] += times * t.amount
	}
}

func newLimits(m *model.Model) limits {
	var l limits
	for _, limit := range m.Limits {
		// A toll moves as many routes as the limit has room for, a destination's multiplier one.
		var total float64
		for _, amount := range limit.Amounts {
			total += float64(amount)
		}
		typical := max(1, total/float64(max(1, len(limit.Amounts))))
		l.scale = append(l.scale, 1/math.Sqrt(typical*max(typical, float64(limit.Most))))
	}
	for tally := range m.Tallies {
		limit := m.TallyLimit(tally)
		scale := 1 / math.Sqrt(max(1, float64(m.Limits[limit].Most)/float64(m.Sources)))
		l.scale[limit], l.scale[limit+1] = scale, scale
	}
	if m.Count != nil {
		perSource := math.Sqrt(float64(m.Destinations) / float64(max(1, min(m.Count.Most, m.Destinations))))
		l.scale = append(l.scale, perSource, perSource)
	}
	count := len(l.scale)
	l.isLive, l.asked, l.refund, l.slack = make([]bool, count), make([]int64, count), make([]float64, count), make([]float64, count)
	return l
}

// closeOverLimits closes the routes for which a limit has no room.
func (n *Node) closeOverLimits() {
	if n.model.Limits == nil {
		return
	}
	for _, src := range n.active {
		for k := range src.routes {
			id := src.routes[k].id
			for _, e := range n.model.Entries(id) {
				if e.Amount > max(0, n.settled.Room[e.Limit]) {
					n.open[id] = false
				}
			}
		}
		n.meter.Spend(6 * len(src.routes))
	}
}

// reviewLimits finds the live limits, and who is refunded their room.
func (n *Node) reviewLimits() {
	m, l, room := n.model, &n.limits, n.settled.Room
	if len(room) == 0 {
		return
	}
	clear(l.asked)
	for _, src := range n.active {
		src.terms, src.tolls = src.terms[:0], src.tolls[:0]
		for k := range src.routes {
			r := &src.routes[k]
			r.weight = n.weight[r.id]
			for _, e := range m.Entries(r.id) {
				l.asked[e.Limit] += max(0, e.Amount)
			}
		}
	}
	if m.Count != nil {
		l.asked[len(m.Limits)] = int64(len(n.optional))
	}
	l.live = l.live[:0]
	for limit := range room {
		multiplier := int32(m.Destinations + limit)
		if l.isLive[limit] = l.asked[limit] > room[limit]; !l.isLive[limit] {
			n.price[multiplier], n.trial[multiplier] = 0, 0
			continue
		}
		l.live = append(l.live, multiplier)
		l.refund[limit] = l.scale[limit] * float64(room[limit])
		if limit >= len(m.Limits) {
			sign := float64(1 - 2*(limit-len(m.Limits)))
			for _, src := range n.optional {
				src.terms = append(src.terms, term{multiplier, sign * l.scale[limit]})
			}
		} else if owner := m.Limits[limit].Owner; owner >= 0 && n.sources[owner].Use == model.Optional {
			n.sources[owner].terms = append(n.sources[owner].terms, term{multiplier, -l.refund[limit]})
			l.refund[limit] = 0
		}
	}
	n.meter.Spend(3 * len(room))
	if len(l.live) > 0 {
		n.listTolls()
	}
}

func (n *Node) listTolls() {
	l, first := &n.limits, int32(n.model.Destinations)
	for _, src := range n.active {
		work := 0
		for k := range src.routes {
			entries := n.model.Entries(src.routes[k].id)
			for _, e := range entries {
				if l.isLive[e.Limit] {
					src.tolls = append(src.tolls, toll{int32(k), first + e.Limit, l.scale[e.Limit] * float64(e.Amount)})
				}
			}
			work += 4 + 3*len(entries)
		}
		n.meter.Spend(work)
	}
}

// levy adds the tolls to the routes' weights, rounded down.
func (n *Node) levy(prices []float64) {
	if len(n.limits.live) == 0 {
		return
	}
	for _, src := range n.active {
		routes := src.routes
		for k := range routes {
			routes[k].weight = n.weight[routes[k].id]
		}
		for _, t := range src.tolls {
			if part := -prices[t.multiplier] * t.amount; part != 0 {
				r := &routes[t.route]
				r.weight += part - 4*model.Epsilon*(math.Abs(part)+math.Abs(r.weight))
			}
		}
		n.meter.Spend(len(routes) + 2*len(src.tolls))
	}
}

// refunds returns the limits' part of the bound that no choice changes, and the size of its terms.
func (n *Node) refunds(prices []float64) (total, size float64) {
	for _, multiplier := range n.limits.live {
		refund := prices[multiplier] * n.limits.refund[int(multiplier)-n.model.Destinations]
		total += refund
		size += math.Abs(refund)
	}
	return total, size
}

// measure lists what a source's packing takes of the live limits.
func (n *Node) measure(src *source, p *packing) {
	p.terms = p.terms[:0]
	l := &n.limits
	if len(l.live) == 0 {
		return
	}
	first := int32(n.model.Destinations)
	for _, j := range p.members {
		for _, e := range n.model.Entries(src.first + j) {
			if l.isLive[e.Limit] {
				p.terms = n.accumulate(p.terms, first+e.Limit, l.scale[e.Limit]*float64(e.Amount))
			}
		}
	}
	n.collect(p.terms)
}

// accumulate adds an amount in the scratch space, and lists its multiplier if it is new.
func (n *Node) accumulate(terms []term, multiplier int32, amount float64) []term {
	if n.scratch[multiplier] == 0 {
		terms = append(terms, term{multiplier: multiplier})
	}
	n.scratch[multiplier] += amount
	return terms
}

// collect moves the accumulated amounts from the scratch space into their terms.
func (n *Node) collect(terms []term) {
	for k := range terms {
		t := &terms[k]
		t.amount, n.scratch[t.multiplier] = n.scratch[t.multiplier], 0
	}
}

// clipTolls lets each limit's slack take up as much as keeps its trial multiplier from being positive.
func (n *Node) clipTolls() {
	for _, multiplier := range n.limits.live {
		slack := &n.limits.slack[int(multiplier)-n.model.Destinations]
		unclipped := n.trial[multiplier] + *slack
		n.trial[multiplier], *slack = min(0, unclipped), max(0, unclipped)
	}
}
