package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// walk is the plain search of a node: it places the destinations one by one,
// largest first. Its bound is the Lagrangian one with the multipliers held
// still, so that each source's knapsack over the destinations ahead can be
// tabulated beforehand. A step then costs a thousandth of a node.
type walk struct {
	// order lists the free destinations, and options the routes of each.
	order   []int32
	options [][]placing
	// surplus bounds the surplus. Shortage, if tight is set, bounds in the same
	// way the demand that finds no room, so that it must not be positive.
	surplus, shortage outlook
	tight             bool
	// offered holds, by depth and active source, the load of its routes from there on.
	offered []int64
	memo    memo

	goal     func() float64
	limit    float64
	workLeft int64
	// done is the share of the walk that is over, if all branches were alike.
	done float64
}

// placing is an open route, as a walk sees it.
type placing struct {
	source *source
	// place is the source's among the active ones.
	place  int
	route  *route
	bound  float64
	profit float64
}

// Assignments returns the base 2 logarithm of the number of the node's assignments.
func (n *Node) Assignments() (bits float64) {
	product := 1.0
	for _, j := range n.free {
		if product *= float64(n.count[j]); product > 1e200 {
			bits, product = bits+math.Log2(product), 1
		}
	}
	return bits + math.Log2(product)
}

// Walk passes on every assignment of the node whose surplus may be at most
// goal(), which may fall with each. If wanted is not 0, it leaves out some that
// so many others are no worse than. It gives up after so much work, and returns
// about which share it did: 1 only if it finished.
func (n *Node) Walk(work int64, wanted int, goal func() float64) float64 {
	w := &n.walk
	n.listPlacings()
	steps := int(min(work/int64(24*n.routeCount), maxSteps))
	n.levy(n.price)
	bound := n.tabulate(steps)
	w.memo.start(n, wanted, work)
	w.goal, w.limit, w.workLeft, w.done = goal, goal(), work, 0
	n.Assignment()
	if n.extend(0, bound, 1); w.workLeft < 0 || n.meter.Stopped {
		return min(w.done, 0.99)
	}
	return 1
}

func (n *Node) listPlacings() {
	w := &n.walk
	w.order = append(w.order[:0], n.free...)
	slices.SortFunc(w.order, func(a, b int32) int { return cmp.Or(cmp.Compare(n.leastLoad[b], n.leastLoad[a]), cmp.Compare(a, b)) })
	for len(w.options) < len(w.order) {
		w.options = append(w.options, nil)
	}
	depths := n.last
	for depth, j := range w.order {
		w.options[depth], depths[j] = w.options[depth][:0], int32(depth)
	}
	for place, src := range n.active {
		for k := range src.routes {
			options := &w.options[depths[src.routes[k].destination]]
			*options = append(*options, placing{source: src, place: place, route: &src.routes[k]})
		}
	}
}

// tabulate prepares both outlooks, and returns the bound on the surplus before any source earns.
func (n *Node) tabulate(steps int) float64 {
	w, width, depths := &n.walk, len(n.active), len(n.walk.order)
	w.offered = append(w.offered[:0], make([]int64, (depths+1)*width)...)
	w.tight = float64(n.spare) < float64(width)*float64(n.leastLoad[w.order[0]])/2
	w.surplus.start(depths, width, steps)
	w.shortage.start(depths, width, steps)
	bound := n.settled.constant(n.model, n.lens)
	size := math.Abs(bound)
	for _, multiplier := range n.limits.live {
		// Whether a source is in use is not known yet, so the tolls on that are waived.
		if limit := int(multiplier) - n.model.Destinations; limit < len(n.model.Limits) {
			refund := n.price[multiplier] * n.limits.scale[limit] * float64(n.settled.Room[limit])
			bound, size = bound+refund, size+math.Abs(refund)
		}
	}
	for depth := depths - 1; depth >= 0; depth-- {
		j := w.order[depth]
		bound, size = bound+n.price[j], size+math.Abs(n.price[j])
		copy(w.offered[depth*width:], w.offered[(depth+1)*width:][:width])
		w.surplus.inherit(depth, 0)
		w.shortage.inherit(depth, float64(n.leastLoad[j]))
		for k := range w.options[depth] {
			p := &w.options[depth][k]
			p.profit = n.price[j] - p.route.weight
			size += max(0, p.profit)
			w.offered[depth*width+p.place] += p.route.load
			work := w.surplus.add(depth, p.place, p.source.Left, p.route.load, p.profit)
			if w.tight {
				work += w.shortage.add(depth, p.place, p.source.Left, p.route.load, float64(n.leastLoad[j]))
			}
			n.meter.Spend(work + 10)
		}
	}
	for _, src := range n.optional {
		size += n.model.Charge(int(src.index))
	}
	return bound - n.margin(2*size)
}

// earnings returns the most that a source can earn from the given depth on, less its charge if that is not paid.
func (n *Node) earnings(depth, place int, standing Standing) float64 {
	if standing.Need > n.walk.offered[depth*len(n.active)+place] {
		if standing.Use == model.Optional {
			return 0
		}
		return math.Inf(-1)
	}
	earned := n.walk.surplus.within(depth, place, standing.Left)
	if standing.Use == model.Optional {
		return max(0, earned-n.model.Charge(int(n.active[place].index)))
	}
	return earned
}

// extend tries every source for the destination at the given depth, the most
// promising first. Spent is the bound without what the sources can yet earn.
func (n *Node) extend(depth int, spent, share float64) {
	w := &n.walk
	if depth == len(w.order) {
		n.OnPlan(n.assignment)
		w.limit, w.done = w.goal(), w.done+share
		return
	}
	open := n.weighPlacings(depth, spent)
	if len(open) == 0 {
		w.done += share
	}
	for k := range open {
		if w.workLeft < 0 || n.meter.Stopped {
			return
		}
		if p := &open[k]; p.bound > w.limit || !n.place(depth, p, spent, share/float64(len(open))) {
			w.done += share / float64(len(open))
		}
	}
}

// weighPlacings returns the options at a depth that the bounds allow, in the order of their bounds.
func (n *Node) weighPlacings(depth int, spent float64) []placing {
	w, next := &n.walk, depth+1
	earned, stranded, demand := w.surplus.row, -1, w.shortage.ahead[next]*(1-1e-9)
	for place, src := range n.active {
		if earned[place] = n.earnings(next, place, *src.Standing); earned[place] > math.Inf(-1) {
			spent -= earned[place]
		} else if earned[place] = 0; stranded < 0 {
			stranded = place // it reaches its least load only with this destination
		} else {
			return nil
		}
		if w.tight {
			w.shortage.row[place] = w.shortage.within(next, place, src.Left)
			demand -= w.shortage.row[place]
		}
	}
	options, count := w.options[depth], 0
	for k := range options {
		p := &options[k]
		after := Standing{p.source.Left - p.route.load, p.source.Need - p.route.load, model.InUse}
		if after.Left < 0 || stranded >= 0 && p.place != stranded ||
			w.tight && demand+w.shortage.row[p.place]-w.shortage.within(next, p.place, after.Left) > w.shortage.ahead[0]*1e-9 {
			continue
		}
		if p.bound = n.spentAfter(p, spent) + earned[p.place] - n.earnings(next, p.place, after); p.bound > w.limit {
			continue
		}
		options[k], options[count] = options[count], *p
		for at := count; at > 0 && options[at].bound < options[at-1].bound; at-- {
			options[at], options[at-1] = options[at-1], options[at]
		}
		count++
	}
	work := 10 * (len(n.active) + len(options))
	w.workLeft -= int64(work)
	n.meter.Spend(work)
	return options[:count]
}

// spentAfter adds a route to a bound. A loss is not among the sizes that the margin covers, so it is rounded down.
func (n *Node) spentAfter(p *placing, spent float64) float64 {
	if p.source.Use == model.Optional {
		spent += n.model.Charge(int(p.source.index))
	}
	if p.profit < 0 {
		return spent - p.profit*(1-1e-12)
	}
	return spent - p.profit
}

// place takes a route, walks on if no limit or earlier visit stands against that, and takes the route back.
func (n *Node) place(depth int, p *placing, spent, share float64) (walked bool) {
	m, room, before := n.model, n.settled.Room, *p.source.Standing
	spent = n.spentAfter(p, spent)
	*p.source.Standing = Standing{before.Left - p.route.load, before.Need - p.route.load, model.InUse}
	entries, opens, fits := m.Entries(p.route.id), before.Use == model.Optional && m.Count != nil, true
	for _, e := range entries {
		room[e.Limit] -= e.Amount
		fits = fits && (room[e.Limit] >= 0 || e.Amount < 0)
	}
	if opens {
		room[len(m.Limits)]--
		fits = fits && room[len(m.Limits)] >= 0
	}
	if walked = fits && n.walk.memo.isNew(n, depth, p.route.id, before.Use == model.Optional); walked {
		n.assignment[p.route.destination] = p.source.index
		n.extend(depth+1, spent, share)
	}
	if *p.source.Standing = before; opens {
		room[len(m.Limits)]++
	}
	for _, e := range entries {
		room[e.Limit] += e.Amount
	}
	return walked
}
