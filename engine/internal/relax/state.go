package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// State is a set of plans, with the warm start for bounding it. It is never
// changed once made, so the branches of a node share one.
type State struct {
	Lens    Lens
	Settled Settled
	// Left is each source's unused supply. Needy, if not nil, marks those yet to be used.
	Left  []int64
	Needy []bool
	// Free lists the destinations that are not settled, and Prices their multipliers.
	Free   []int32
	Prices []float64
	// Routes lists the routes still open to them, in ascending order.
	Routes []int32
	// Step is the proximal step of the multipliers.
	Step float64
	// Packings holds, for each entry of Shares, a source, a count, and so many destinations.
	Packings []int32
	Shares   []float64
}

// Settled is the part that all plans of a set have in common.
type Settled struct {
	// Sums includes the objective's start.
	Sums model.Terms
	// CostSize adds up the sizes of the costs in Sums, for the rounding margin.
	CostSize float64
	Chain    *Chain
}

// Chain lists settled routes, sharing those settled earlier with other states.
type Chain struct {
	Earlier *Chain
	Routes  []int32
}

// All returns the routes of the whole chain.
func (c *Chain) All() []int32 {
	var routes []int32
	for ; c != nil; c = c.Earlier {
		routes = append(routes, c.Routes...)
	}
	return routes
}

func (s *Settled) add(terms *model.Terms) {
	s.Sums.Add(terms, 1)
	s.CostSize += math.Abs(terms.Cost)
}

// Load makes the node stand for a state. Propagate must follow, after any
// call of Decide.
func (n *Node) Load(s *State) {
	for _, src := range n.active {
		for _, r := range src.routes {
			n.open[r.id] = false
		}
	}
	n.lens, n.settled, n.step = s.Lens, s.Settled, s.Step
	n.free = append(n.free[:0], s.Free...)
	for k, j := range s.Free {
		n.price[j] = s.Prices[k]
	}
	n.active = n.active[:0]
	scales, routes := s.Lens.scales(), s.Routes
	for i := range n.sources {
		src := &n.sources[i]
		src.left, src.needy = s.Left[i], s.Needy != nil && s.Needy[i]
		src.routes, src.bundle.count = src.routes[:0], 0
		end := src.first + int32(n.model.Destinations)
		for ; len(routes) > 0 && routes[0] < end; routes = routes[1:] {
			id := routes[0]
			n.open[id] = n.model.Allowed[id]
			src.routes = append(src.routes, route{weight: scales.weigh(&n.model.Terms[id]), load: n.model.Load[id], id: id, destination: id - src.first})
		}
		if len(src.routes) > 0 || src.needy {
			n.active = append(n.active, src)
		}
	}
	packings := s.Packings
	for _, share := range s.Shares {
		end := 2 + packings[1]
		n.sources[packings[0]].bundle.restore(packings[2:end], share)
		packings = packings[end:]
	}
	n.meter.Spend(6*len(s.Routes) + len(s.Packings) + 4*len(n.sources))
}

// Save returns the node's state.
func (n *Node) Save() *State {
	s := &State{
		Lens: n.lens, Settled: n.settled, Step: n.step, Free: slices.Clone(n.free),
		Left: make([]int64, len(n.sources)), Prices: make([]float64, len(n.free)), Routes: n.appendOpen(make([]int32, 0, n.routeCount)),
	}
	if n.model.Needy != nil {
		s.Needy = make([]bool, len(n.sources))
	}
	for k, j := range n.free {
		s.Prices[k] = n.price[j]
	}
	packings, shares := n.savedPackings[:0], n.savedShares[:0]
	for i := range n.sources {
		src := &n.sources[i]
		s.Left[i] = src.left
		if src.needy {
			s.Needy[i] = true
		}
		for c := range src.bundle.count {
			if p := &src.bundle.packings[c]; p.share > 0 || p.idle < inheritedIdle {
				packings = append(append(packings, int32(i), int32(len(p.members))), p.members...)
				shares = append(shares, p.share)
			}
		}
	}
	n.savedPackings, n.savedShares = packings, shares
	s.Packings, s.Shares = slices.Clone(packings), slices.Clone(shares)
	n.meter.Spend(2*n.routeCount + 2*len(packings) + 4*len(n.sources) + 300)
	return s
}

// Narrow returns the part of a root state in which only the given destinations
// may leave an assignment, and only by routes that keep accepts.
func Narrow(m *model.Model, root *State, assignment []int32, free []int32, keep func(source, destination int) bool) *State {
	s := &State{Lens: root.Lens, Settled: root.Settled, Step: root.Step, Left: slices.Clone(root.Left), Needy: slices.Clone(root.Needy), Free: free}
	isFree := make([]bool, m.Destinations)
	for _, j := range free {
		isFree[j] = true
		s.Prices = append(s.Prices, root.Prices[j])
	}
	s.Settled.Chain = &Chain{}
	for j, i := range assignment {
		if id := int(i)*m.Destinations + j; !isFree[j] {
			s.Settled.add(&m.Terms[id])
			s.Settled.Chain.Routes = append(s.Settled.Chain.Routes, int32(id))
			s.Left[i] -= m.Load[id]
			if s.Needy != nil && m.Ships[id] {
				s.Needy[i] = false
			}
		}
	}
	for i := range m.Sources {
		for _, j := range free {
			if id := i*m.Destinations + int(j); m.Allowed[id] && (int(assignment[j]) == i || keep(i, int(j))) {
				s.Routes = append(s.Routes, int32(id))
			}
		}
	}
	slices.Sort(s.Routes)
	return s
}
