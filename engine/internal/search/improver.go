package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/localsearch"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// The proof runs alone at first, since most are over before better plans would help.
	headStartPerRoute, maxHeadStart = 8000, 50_000_000
	// barrenPenalty is how many times over work counts once it has long found nothing.
	barrenPenalty = 6
	// A proof that is more than hopelessDepth decisions deep leaves the improver most of the work.
	hopelessDepth = 60
	// A plan is crude if its destinations cost crudeExcess spreads more than in the relaxation, on average.
	crudeExcess = 0.5
	// firstSize is how many destinations the first neighbourhood frees.
	firstSize             = 30
	nodesPerNeighbourhood = 60
)

// kind is a way to look for better plans.
type kind int

const (
	byLocalSearch kind = iota
	byNeighbourhood
	byDive
	kinds
)

// kindWeights says how many times over the barren work of each kind counts.
var kindWeights = [kinds]float64{2, 1, 0.5}

// improver looks for better plans while the proof runs. It takes turns at the
// kinds of search, favouring whichever has lately found more.
type improver struct {
	*worker
	tree   tree
	random *rand.Rand

	prices *relax.Prices
	root   *relax.State
	// guideLevel is the level of the plan that the two above were made for.
	guideLevel float64

	// size is how many destinations to free. It grows while searches run to
	// their end, and shrinks while they hit the limit on nodes.
	size      float64
	nodesLeft int
	// spent is the work done here, and spentAtLead its amount at the last better plan.
	spent, spentAtLead int64
	// barren holds the work of each kind of search, halved at each better plan that it finds.
	barren [kinds]int64
	// kind is that of the search in hand.
	kind  kind
	local *localsearch.Search
	// dive is what is left of the dive in hand, and diveGap its last gap.
	dive    *relax.State
	diveGap float64
	dives   int
	// bounded returns a state of the whole model whose multipliers are good, or nil.
	bounded func() *relax.State
}

func newImprover(w *worker, seed int) *improver {
	im := &improver{worker: w, random: rand.New(rand.NewPCG(uint64(seed), 1)), size: firstSize, guideLevel: math.Inf(1)}
	im.tree = tree{worker: w, heuristic: true, level: func() float64 { return w.pool.cutoff }}
	im.bounded = func() *relax.State { return nil }
	return im
}

// due reports whether the improver has had less than its share of the work.
// The share is a half while it finds plans, and fades while it does not, unless
// the proof is so many decisions deep that it is unlikely to end.
func (im *improver) due(depth int) bool {
	head := headStartPerRoute * int64(len(im.model.Allowed)+1000)
	others := im.meter.Work - im.spent - min(head, maxHeadStart)
	if depth > hopelessDepth {
		return im.spent < 3*others
	}
	barren := im.spent - im.spentAtLead
	return im.spent+barrenPenalty*max(0, barren-im.spentAtLead) < others
}

func (im *improver) step() {
	start, leads := im.meter.Work, im.pool.leads
	switch {
	case im.dive != nil:
		im.diveStep()
	case len(im.tree.stack) > 0:
		im.searchJob()
	case len(im.pool.plans) == 0:
		im.seekFirstPlan()
	default:
		im.open()
	}
	im.spent += im.meter.Work - start + 1
	im.barren[im.kind] += im.meter.Work - start + 1
	if im.pool.leads != leads {
		im.spentAtLead, im.barren[im.kind] = im.spent, im.barren[im.kind]/2
	}
}

// open starts the kind of search that has been barren least.
func (im *improver) open() {
	im.kind = byNeighbourhood
	for k := range kinds {
		suits := k != byLocalSearch || !im.node.IsWholeNetwork()
		if suits && float64(im.barren[k])*kindWeights[k] < float64(im.barren[im.kind])*kindWeights[im.kind] {
			im.kind = k
		}
	}
	switch im.kind {
	case byLocalSearch:
		im.searchLocally()
	case byNeighbourhood:
		im.openNeighbourhood()
	default:
		im.openDive()
	}
}

func (im *improver) searchJob() {
	im.tree.step()
	im.sideNodes++
	if im.nodesLeft--; len(im.tree.stack) == 0 {
		if im.kind == byNeighbourhood {
			im.size = min(im.size*1.05, float64(im.model.Destinations))
		}
	} else if im.nodesLeft == 0 {
		im.tree.stack, im.size = nil, max(im.size*0.9, 8)
	}
}

func (im *improver) priceUnder(lens relax.Lens) {
	if im.prices == nil {
		im.prices = relax.NewPrices(im.tallied, im.meter)
	}
	im.prices.Restart(lens, slices.Clone(im.prices.PerLoad))
	im.prices.Improve(100)
}

// seekFirstPlan takes turns at a dive and at a local search from a partly random
// assignment. Only a dive can choose sources.
func (im *improver) seekFirstPlan() {
	if im.prices == nil {
		im.priceUnder(relax.Lens{Sector: relax.Everything(), Level: im.model.Floor})
	}
	if im.kind = byLocalSearch; im.barren[byDive] < im.barren[byLocalSearch] || im.model.HasOptions() {
		im.kind, im.dive, im.diveGap = byDive, cmp.Or(im.bounded(), im.prices.Root()), im.prices.Spread
		return
	}
	start := im.prices.Rounded()
	for j, sources := range im.prices.Ranked() {
		if im.random.IntN(4) == 0 {
			start[j] = sources[im.random.IntN(len(sources))]
		}
	}
	localsearch.New(im.model, im.meter, im.prices, start).Run(100, im.offer)
}

// guide prices the problem as it looks from a plan, unless a similar plan did.
func (im *improver) guide(assignment []int32) {
	sums, _ := im.model.Sum(assignment)
	level := sums.Level()
	lens := relax.TangentLens(sums, level)
	curved := im.model.HasProduct || im.model.HasRatio
	if im.root != nil && (!curved || (im.guideLevel-level)*sums.F < 5*im.prices.Spread) {
		if im.root.Lens != lens {
			im.prices.Aim(lens)
			im.root = im.prices.Root()
		}
		return
	}
	im.priceUnder(lens)
	im.root, im.guideLevel, im.local = im.prices.Root(), level, nil
}

// searchLocally goes on with a local search, or starts one from the relaxation.
func (im *improver) searchLocally() {
	best := im.pool.plans[0].Assignment
	if im.guide(best); im.local == nil && im.model.HasOptions() {
		im.local = im.localSearchUsing(im.model.InUse(best), im.root.Lens)
	} else if im.local == nil {
		im.local = localsearch.New(im.model, im.meter, im.prices, im.prices.Rounded())
	}
	if im.local == nil || !im.local.Repair(1, im.offer) || im.model.HasOptions() && im.random.IntN(20) == 0 {
		im.local = nil
		im.polishIfCrude()
	}
}

// polishIfCrude starts a local search from the best plan, if that is far worse
// than the relaxation's. Such a plan is a guess that ignores costs, in a problem too tight to be repaired.
func (im *improver) polishIfCrude() {
	if im.model.HasOptions() {
		return // the search would open sources without paying for them
	}
	best := im.pool.plans[0].Assignment
	sums, _ := im.model.Sum(best)
	surplus, _ := im.prices.Bound()
	excess := (sums.Level()-im.prices.Lens().Level)*sums.F - surplus
	if excess > crudeExcess*im.prices.Spread*float64(len(best)) {
		localsearch.New(im.model, im.meter, im.prices, best).Polish(im.offer)
	}
}
