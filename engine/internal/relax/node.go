package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Node is the workspace in which one set of plans at a time is narrowed and bounded.
type Node struct {
	// OnPlan is called with assignments that the relaxation comes across. They
	// may break a rule, and are valid only during the call.
	OnPlan func(assignment []int32)

	model   *model.Model
	meter   *Meter
	lens    Lens
	settled Settled
	step    float64
	// tolerance is what each knapsack may give up, and conceded what all did last time.
	tolerance, conceded float64

	sources []source
	// active lists the sources with open routes.
	active     []*source
	free       []int32
	routeCount int

	// By route.
	open          []bool
	weight, share []float64

	// By destination.
	price, trial, cover []float64
	slot, count, last   []int32
	low, high           []model.Terms
	assignment          []int32

	knapsack      knapsack.Solver
	members       []int32
	enumeration   enumeration
	savedPackings []int32
	savedShares   []float64
	hasTwins      bool
	candidates    []Candidate
}

type source struct {
	// first is the id of the route to destination 0.
	first int32
	index int32
	// kind is the first source with the same terms on every route.
	kind  int32
	left  int64
	needy bool
	// rate is the price of load in its last knapsack.
	rate   float64
	routes []route
	bundle bundle
}

type route struct {
	weight          float64
	load            int64
	id, destination int32
	// in and out are what forcing the route in or out adds to its source's part of the bound.
	in, out float64
}

// NewNode returns a workspace for a model.
func NewNode(m *model.Model, meter *Meter) *Node {
	routes, destinations := len(m.Allowed), m.Destinations
	n := &Node{
		model: m, meter: meter, sources: make([]source, m.Sources),
		open: make([]bool, routes), weight: make([]float64, routes), share: make([]float64, routes),
		price: make([]float64, destinations), trial: make([]float64, destinations), cover: make([]float64, destinations),
		slot: make([]int32, destinations), count: make([]int32, destinations), last: make([]int32, destinations),
		low: make([]model.Terms, destinations), high: make([]model.Terms, destinations), assignment: make([]int32, destinations),
	}
	for i := range n.sources {
		n.sources[i].first, n.sources[i].index = int32(i*destinations), int32(i)
	}
	n.findTwins()
	return n
}

// Lens returns the node's lens.
func (n *Node) Lens() Lens { return n.lens }

// OpenRoutes returns how many routes are open to the free destinations. With
// none, the node is a single assignment.
func (n *Node) OpenRoutes() int { return n.routeCount }

// Routes returns every route that a plan of the node may use.
func (n *Node) Routes() []int32 { return n.appendOpen(n.settled.Chain.All()) }

func (n *Node) appendOpen(ids []int32) []int32 {
	for _, src := range n.active {
		for k := range src.routes {
			ids = append(ids, src.routes[k].id)
		}
	}
	return ids
}

// Propagate settles each destination that has one route left, and closes routes
// that no longer fit, until nothing changes. It reports whether plans may remain.
func (n *Node) Propagate() bool {
	var settled []int32
	for {
		if !n.dropClosed() {
			return false
		}
		before := len(settled)
		free := n.free[:0]
		for _, j := range n.free {
			switch n.count[j] {
			case 0:
				return false
			case 1:
				if settled = append(settled, n.last[j]); !n.settle(n.last[j]) {
					return false
				}
			default:
				free = append(free, j)
			}
		}
		if n.free = free; len(settled) == before {
			break
		}
	}
	if settled != nil {
		n.settled.Chain = &Chain{n.settled.Chain, settled}
	}
	n.active = slices.DeleteFunc(n.active, func(src *source) bool {
		if len(src.routes) == 0 {
			src.bundle.count = 0
		}
		return len(src.routes) == 0
	})
	if !n.loadsMayFit() {
		return false
	}
	n.refreshBundles()
	return true
}

// dropClosed compacts the lists of routes and counts each destination's. It
// reports whether every source that must be used still can be.
func (n *Node) dropClosed() bool {
	open, count, last := n.open, n.count, n.last
	for _, j := range n.free {
		count[j] = 0
	}
	n.meter.Spend(4 * n.routeCount)
	n.routeCount = 0
	usable := true
	for _, src := range n.active {
		routes, kept := src.routes, 0
		for k := range routes {
			r := &routes[k]
			if !open[r.id] || r.load > src.left {
				open[r.id] = false
				continue
			}
			count[r.destination]++
			last[r.destination] = r.id
			if kept != k {
				routes[kept] = *r
			}
			kept++
		}
		src.routes = routes[:kept]
		n.routeCount += kept
		if src.needy && !slices.ContainsFunc(src.routes, func(r route) bool { return n.model.Ships[r.id] }) {
			usable = false
		}
	}
	return usable
}

func (n *Node) settle(id int32) bool {
	src := &n.sources[int(id)/n.model.Destinations]
	n.open[id] = false
	n.settled.add(&n.model.Terms[id])
	src.left -= n.model.Load[id]
	src.needy = src.needy && !n.model.Ships[id]
	return src.left >= 0
}

// loadsMayFit compares the destinations' least loads with the supply that they can reach.
func (n *Node) loadsMayFit() bool {
	least := n.trial
	for _, j := range n.free {
		least[j] = math.Inf(1)
	}
	var supply, demand float64
	for _, src := range n.active {
		supply += float64(src.left)
		for k := range src.routes {
			if r := &src.routes[k]; float64(r.load) < least[r.destination] {
				least[r.destination] = float64(r.load)
			}
		}
	}
	for _, j := range n.free {
		demand += least[j]
	}
	return demand-supply <= model.Margin(len(n.free)+len(n.active), demand)
}

// Assignment returns the settled routes as an assignment, with the other
// destinations undefined. It is valid until the node is used again.
func (n *Node) Assignment() []int32 {
	destinations := int32(n.model.Destinations)
	for chain := n.settled.Chain; chain != nil; chain = chain.Earlier {
		for _, id := range chain.Routes {
			n.assignment[id%destinations] = id / destinations
		}
	}
	n.meter.Spend(4 * len(n.assignment))
	return n.assignment
}
