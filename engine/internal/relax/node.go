package relax

import (
	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Node is the workspace in which one set of plans at a time is narrowed and bounded.
type Node struct {
	// OnPlan is called with assignments that the relaxation comes across. They
	// may break a rule, and are valid only during the call.
	OnPlan func(assignment []int32)
	// SkipsTwins lets Decide drop plans that have a twin of the same value. Only a
	// search for one plan can afford that.
	SkipsTwins bool

	model   *model.Model
	meter   *Meter
	lens    Lens
	settled Settled
	step    float64
	// tolerance is what each knapsack may give up, and conceded what all did last time.
	tolerance, conceded float64

	sources []source
	// active lists the sources with open routes, and optional those of them that may stay out of use.
	active, optional []*source
	free             []int32
	routeCount       int
	// spare is how far the active sources' reach exceeds the least that the free destinations take.
	spare   int64
	limits  limits
	rosters []roster
	// network is nil unless the model is one.
	network *network

	// By route.
	open          []bool
	weight, share []float64

	// By multiplier: one for each destination, and then one for each limit.
	price, trial []float64
	// scratch is all zeros between uses.
	scratch []float64

	// By destination.
	cover             []float64
	leastLoad         []int64
	slot, count, last []int32
	classes           []int32
	low, high         []model.Terms
	assignment        []int32

	knapsack      knapsack.Solver
	window        knapsack.Window
	members       []int32
	contested     []*source
	walk          walk
	puzzle        puzzle
	savedPackings []int32
	savedShares   []float64
	kindSpare     []int64
	hasTwins      bool
	candidates    []Candidate
}

type source struct {
	*Standing
	// first is the id of the route to destination 0.
	first int32
	index int32
	// kind is the first source with the same terms on every route.
	kind int32
	// offered is the load of all its open routes.
	offered int64
	routes  []route
	bundle  bundle
	tolls   []toll
	option
}

type route struct {
	// weight includes the tolls of the limits.
	weight          float64
	load            int64
	id, destination int32
	// in and out are what forcing the route in or out adds to its source's part of the bound.
	in, out float64
}

// owes reports whether the source must yet serve a destination.
func (src *source) owes() bool {
	return src.Use == model.Required || src.Use == model.InUse && src.Need > 0
}

// reach returns the most that the source can yet ship.
func (src *source) reach() int64 { return min(src.Left, src.offered) }

// NewNode returns a workspace for a model.
func NewNode(m *model.Model, meter *Meter) *Node {
	routes, destinations := len(m.Allowed), m.Destinations
	n := &Node{
		model: m, meter: meter, sources: make([]source, m.Sources), settled: nothingSettled(m), limits: newLimits(m), network: newNetwork(m),
		open: make([]bool, routes), weight: make([]float64, routes), share: make([]float64, routes),
		cover: make([]float64, destinations), leastLoad: make([]int64, destinations),
		slot: make([]int32, destinations), count: make([]int32, destinations), last: make([]int32, destinations),
		low: make([]model.Terms, destinations), high: make([]model.Terms, destinations), assignment: make([]int32, destinations),
	}
	multipliers := destinations + len(n.settled.Room)
	n.price, n.trial, n.scratch = make([]float64, multipliers), make([]float64, multipliers), make([]float64, multipliers)
	for i := range n.sources {
		n.sources[i] = source{Standing: &n.settled.Sources[i], first: int32(i * destinations), index: int32(i)}
	}
	n.findLikes(m)
	return n
}

// Lens returns the node's lens.
func (n *Node) Lens() Lens { return n.lens }

// OpenRoutes returns how many routes are open to the free destinations. With
// none, the node is a single assignment.
func (n *Node) OpenRoutes() int { return n.routeCount }

// FreeDestinations returns how many destinations are not settled.
func (n *Node) FreeDestinations() int { return len(n.free) }

// HasOptions reports whether some source of the node may be in use or not.
func (n *Node) HasOptions() bool { return len(n.optional) > 0 }

// Routes returns every route that a plan of the node may use.
func (n *Node) Routes() []int32 { return n.appendOpen(n.settled.Chain.All()) }

// Charged returns sources whose charge every plan of the node pays.
func (n *Node) Charged() (sources []int) {
	for i, standing := range n.settled.Sources {
		if standing.Use != model.Optional && n.model.IsCharged(i) {
			sources = append(sources, i)
		}
	}
	return sources
}

func (n *Node) appendOpen(ids []int32) []int32 {
	for _, src := range n.active {
		for k := range src.routes {
			ids = append(ids, src.routes[k].id)
		}
	}
	return ids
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
