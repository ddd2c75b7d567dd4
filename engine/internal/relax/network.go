package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/flow"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// network solves a node as a flow. That proposes a plan and multipliers, and
// proves nothing: the bound at those multipliers is evaluated like any other. If
// the node is nothing but the network, that bound is the plan's value.
type network struct {
	*model.Network
	solver flow.Solver
	arcs   []flow.Arc
	// byDestination holds each free destination's arcs, and wishes its last bin.
	byDestination [][]flow.Arc
	wishes        []int32
	// stale is set after a flow that did not fit, whose prices are a poor start.
	stale bool
}

func newNetwork(m *model.Model) *network {
	shape := m.Network()
	if shape == nil {
		return nil
	}
	w := &network{Network: shape, byDestination: make([][]flow.Arc, m.Destinations), wishes: make([]int32, m.Destinations)}
	w.solver.Bins, w.solver.Prices = make([]flow.Bin, len(shape.Parents)+1), make([]float64, len(shape.Parents)+1)
	for b, parent := range shape.Parents {
		w.solver.Bins[b].Parent = parent
	}
	return w
}

// IsNetwork reports whether Flow and FlowRoster apply to the model.
func (n *Node) IsNetwork() bool { return n.network != nil }

// IsWholeNetwork reports whether every flow is a plan, once the sources in use are chosen.
func (n *Node) IsWholeNetwork() bool {
	return n.network != nil && n.network.Units == n.model.Destinations && len(n.network.Groups) == len(n.model.Limits)
}

// Flow offers the best flow as a plan, and takes up its prices as the
// multipliers, unless they are worse. It does nothing while a charge or the
// number of sources is at stake, which a flow cannot see.
func (n *Node) Flow() {
	if n.network == nil || len(n.optional) > 0 && (n.model.Charges != nil || n.model.Count != nil) {
		return
	}
	fits := n.solveFlow(false)
	if n.meter.Stopped {
		return
	}
	n.priceByFlow()
	if len(n.optional) > 0 || !n.IsWholeNetwork() {
		n.tolerance = 0
		if n.evaluate(n.trial) < n.evaluate(n.price) {
			return
		}
	}
	n.price, n.trial = n.trial, n.price
	if fits {
		n.shareByFlow()
	}
}

// FlowRoster offers the best flow that has just the last roster's optional sources in use.
func (n *Node) FlowRoster() { n.solveFlow(true) }

func (n *Node) solveFlow(byRoster bool) (fits bool) {
	w := n.network
	copy(n.trial[n.model.Destinations:], n.price[n.model.Destinations:])
	for _, limit := range w.Groups {
		n.trial[n.model.Destinations+int(limit)] = 0
	}
	n.levy(n.trial)
	if !n.listUnits(byRoster) {
		return false
	}
	n.sizeBins(byRoster)
	ray := 4 * (1 + math.Abs(n.lens.Level) + math.Abs(n.model.Ceiling))
	if w.stale = !w.solver.Solve(ray, func(work int) bool { n.meter.Spend(work); return !n.meter.Stopped }); w.stale {
		return false
	}
	assignment, units := n.Assignment(), w.solver.Units
	for _, j := range n.free {
		assignment[j], w.wishes[j], units = units[0].Bin, units[0].Bin, units[w.Sizes[j]:]
	}
	n.OnPlan(assignment)
	return true
}

// listUnits states the free destinations as units, and reports whether each has an arc.
func (n *Node) listUnits(byRoster bool) bool {
	w := n.network
	w.arcs = slices.Grow(w.arcs[:0], n.routeCount)
	rest := w.arcs[:n.routeCount]
	for _, j := range n.free {
		w.byDestination[j], rest = rest[:0], rest[n.count[j]:]
	}
	for _, src := range n.active {
		if byRoster && !src.chosen {
			continue
		}
		for k := range src.routes {
			r := &src.routes[k]
			w.byDestination[r.destination] = append(w.byDestination[r.destination], flow.Arc{Cost: r.weight / float64(w.Sizes[r.destination]), Bin: src.index})
		}
	}
	n.meter.Spend(5 * n.routeCount)
	w.solver.Units = w.solver.Units[:0]
	for _, j := range n.free {
		if len(w.byDestination[j]) == 0 {
			return false
		}
		for range w.Sizes[j] {
			w.solver.Units = append(w.solver.Units, flow.Unit{Arcs: w.byDestination[j], Bin: w.wishes[j]})
		}
	}
	return true
}

// sizeBins sets what each source and group may hold. Their prices stay from the last flow.
func (n *Node) sizeBins(byRoster bool) {
	w := n.network
	bins, units := w.solver.Bins, int64(len(w.solver.Units))
	for b := range n.sources {
		bins[b].Least, bins[b].Most = 0, 0
	}
	for _, src := range n.active {
		if byRoster && !src.chosen {
			continue
		}
		bin := &bins[src.index]
		if bin.Most = units; w.Bounded[src.index] {
			bin.Most = src.reach()
		}
		if src.Use == model.Required || src.Use == model.Optional && byRoster {
			bin.Least = 1
		}
		if src.Use != model.Optional || byRoster {
			bin.Least = min(max(bin.Least, src.Need), bin.Most)
		}
	}
	for k, limit := range w.Groups {
		bins[len(n.sources)+k].Most = min(units, n.settled.Room[limit])
	}
	if w.stale {
		clear(w.solver.Prices)
	}
}

// priceByFlow sets the trial multipliers to the flow's prices.
func (n *Node) priceByFlow() {
	w, prices := n.network, n.network.solver.Prices
	for _, j := range n.free {
		least := math.Inf(1)
		for _, arc := range w.byDestination[j] {
			least = min(least, arc.Cost+prices[arc.Bin])
		}
		n.trial[j] = least * float64(w.Sizes[j])
	}
	for k, limit := range w.Groups {
		if b := len(n.sources) + k; n.limits.isLive[limit] {
			n.trial[n.model.Destinations+int(limit)] = min(0, prices[w.Parents[b]]-prices[b]) / n.limits.scale[limit]
		}
	}
}

// shareByFlow makes the flow the fractional plan, as far as it obeys the sources' own rules.
func (n *Node) shareByFlow() {
	for _, src := range n.active {
		members, load := n.members[:0], int64(0)
		for k := range src.routes {
			if r := &src.routes[k]; n.network.wishes[r.destination] == src.index {
				members, load = append(members, r.destination), load+r.load
			}
		}
		if n.members = members; load <= src.Left && load >= src.Need {
			src.bundle.count = 0
			n.admitMembers(src)
		}
	}
	n.meter.Spend(2 * n.routeCount)
}
