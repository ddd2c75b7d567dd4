package relax

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// State is a set of plans, with the warm start for bounding it. It is never
// changed once made, so the branches of a node share one.
type State struct {
	Lens    Lens
	Settled Settled
	// Free lists the destinations that are not settled.
	Free []int32
	// Routes lists the routes still open to them, in ascending order.
	Routes []int32

	// Prices holds the multipliers of Free, and then those of the limits.
	Prices []float64
	// Step is the proximal step of the multipliers.
	Step float64
	// Packings holds, for each entry of Shares, a source, a count, and so many
	// destinations. A roster has the source -1, and sources in their place.
	Packings []int32
	Shares   []float64
}

// Words returns about how much memory the state takes, in words of 32 bits.
func (s *State) Words() int {
	return len(s.Routes) + len(s.Packings) + 3*len(s.Prices) + 6*len(s.Settled.Sources)
}

// Load makes the node stand for a state. Propagate must follow, after any
// call of Decide.
func (n *Node) Load(s *State) {
	for _, src := range n.active {
		for _, r := range src.routes {
			n.open[r.id] = false
		}
	}
	sources, room := n.settled.Sources, n.settled.Room
	copy(sources, s.Settled.Sources)
	copy(room, s.Settled.Room)
	n.lens, n.settled, n.step = s.Lens, s.Settled, s.Step
	n.settled.Sources, n.settled.Room = sources, room
	n.free = append(n.free[:0], s.Free...)
	for k, j := range s.Free {
		n.price[j] = s.Prices[k]
	}
	copy(n.price[n.model.Destinations:], s.Prices[len(s.Free):])
	n.loadRoutes(s.Routes)
	n.rosters = n.rosters[:0]
	packings := s.Packings
	for _, share := range s.Shares {
		end := 2 + packings[1]
		if packings[0] < 0 {
			n.restoreRoster(packings[2:end], share)
		} else {
			n.sources[packings[0]].bundle.restore(packings[2:end], share)
		}
		packings = packings[end:]
	}
	n.meter.Spend(6*len(s.Routes) + len(s.Packings) + 4*len(n.sources) + len(room))
}

func (n *Node) loadRoutes(ids []int32) {
	n.active = n.active[:0]
	m, scales := n.model, n.lens.scales()
	for i := range n.sources {
		src := &n.sources[i]
		src.routes, src.bundle.count = src.routes[:0], 0
		end := src.first + int32(m.Destinations)
		for ; len(ids) > 0 && ids[0] < end; ids = ids[1:] {
			id := ids[0]
			n.open[id], n.weight[id] = m.Allowed[id], scales.weigh(&m.Terms[id])
			src.routes = append(src.routes, route{weight: n.weight[id], load: m.Load[id], id: id, destination: id - src.first})
		}
		if len(src.routes) > 0 || src.owes() {
			n.active = append(n.active, src)
		}
	}
}

// Save returns the node's state.
func (n *Node) Save() *State {
	s := &State{
		Lens: n.lens, Settled: n.settled.clone(), Step: n.step, Free: slices.Clone(n.free),
		Prices: make([]float64, len(n.free), len(n.free)+len(n.settled.Room)), Routes: n.appendOpen(make([]int32, 0, n.routeCount)),
	}
	for k, j := range n.free {
		s.Prices[k] = n.price[j]
	}
	s.Prices = append(s.Prices, n.price[n.model.Destinations:]...)
	packings, shares := n.savedPackings[:0], n.savedShares[:0]
	for _, src := range n.active {
		for c := range src.bundle.count {
			if p := &src.bundle.packings[c]; p.share > 0 || p.idle < inheritedIdle {
				packings = append(append(packings, src.index, int32(len(p.members))), p.members...)
				shares = append(shares, p.share)
			}
		}
	}
	for _, r := range n.rosters {
		members := n.listRoster(r)
		packings = append(append(packings, -1, int32(len(members))), members...)
		shares = append(shares, r.share)
	}
	n.savedPackings, n.savedShares = packings, shares
	s.Packings, s.Shares = slices.Clone(packings), slices.Clone(shares)
	n.meter.Spend(2*n.routeCount + 2*len(packings) + 4*len(n.sources) + 300)
	return s
}

// WithPricesOf returns a state that has all destinations free, with the multipliers and the step of a narrower one.
func (s *State) WithPricesOf(other *State) *State {
	copied := *s
	copied.Prices, copied.Step = slices.Clone(s.Prices), other.Step
	for k, j := range other.Free {
		copied.Prices[j] = other.Prices[k]
	}
	copy(copied.Prices[len(s.Free):], other.Prices[len(other.Free):])
	return &copied
}

// Narrow returns the part of a model's plans in which only the given
// destinations may leave an assignment, and only by routes that keep accepts.
// Root is a state of the model with all destinations free, and lends its warm start.
func Narrow(m *model.Model, root *State, assignment []int32, free []int32, keep func(source, destination int) bool) *State {
	s := &State{Lens: root.Lens, Settled: nothingSettled(m), Step: root.Step, Free: free}
	isFree := make([]bool, m.Destinations)
	for _, j := range free {
		isFree[j] = true
		s.Prices = append(s.Prices, root.Prices[j])
	}
	s.Prices = append(s.Prices, root.Prices[m.Destinations:]...)
	s.Settled.Chain = &Chain{}
	for j, i := range assignment {
		if id := i*int32(m.Destinations) + int32(j); !isFree[j] {
			s.Settled.take(m, id)
			s.Settled.Chain.Routes = append(s.Settled.Chain.Routes, id)
		}
	}
	for i := range m.Sources {
		for j, isFree := range isFree {
			if id := i*m.Destinations + j; isFree && m.Allowed[id] && (int(assignment[j]) == i || keep(i, j)) {
				s.Routes = append(s.Routes, int32(id))
			}
		}
	}
	return s
}
