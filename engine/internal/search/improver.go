package search

import (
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
	// firstSize is how many destinations the first neighbourhood frees.
	firstSize             = 30
	nodesPerNeighbourhood = 60
)

// improver looks for better plans while the proof runs. It takes turns at a
// local search and at exact searches of the best plan's neighbourhoods, favouring
// whichever has lately found more.
type improver struct {
	*worker
	tree   tree
	random *rand.Rand

	prices *relax.Prices
	root   *relax.State
	// ranked lists each destination's sources by their charge.
	ranked [][]int32
	// guideLevel is the level of the plan that the three above were made for.
	guideLevel float64

	// size is how many destinations to free. It grows while searches run to
	// their end, and shrinks while they hit the limit on nodes.
	size      float64
	nodesLeft int
	// spent is the work done here, and spentAtLead its amount at the last better plan.
	spent, spentAtLead int64
	// localBarren and treeBarren are the work of each kind of search, halved at each better plan that it finds.
	localBarren, treeBarren int64
	local                   *localsearch.Search
}

func newImprover(w *worker, seed int) *improver {
	im := &improver{worker: w, random: rand.New(rand.NewPCG(uint64(seed), 1)), size: firstSize, guideLevel: math.Inf(1)}
	im.tree = tree{worker: w, heuristic: true, level: func() float64 { return w.pool.cutoff }}
	return im
}

// due reports whether the improver has had less than its share of the work.
// The share is a half while it finds plans, and fades while it does not.
func (im *improver) due() bool {
	head := headStartPerRoute * int64(len(im.model.Allowed)+1000)
	others := im.meter.Work - im.spent - min(head, maxHeadStart)
	barren := im.spent - im.spentAtLead
	return im.spent+barrenPenalty*max(0, barren-im.spentAtLead) < others
}

func (im *improver) step() {
	start, leads, barren := im.meter.Work, im.pool.leads, &im.treeBarren
	switch {
	case len(im.pool.plans) == 0:
		im.seekFirstPlan()
	case len(im.tree.stack) == 0 && 2*im.localBarren <= im.treeBarren:
		im.searchLocally()
		barren = &im.localBarren
	case len(im.tree.stack) == 0:
		im.openNeighbourhood()
	default:
		im.tree.step()
		im.sideNodes++
		if im.nodesLeft--; len(im.tree.stack) == 0 {
			im.size = min(im.size*1.05, float64(im.model.Destinations))
		} else if im.nodesLeft == 0 {
			im.tree.stack, im.size = nil, max(im.size*0.9, 8)
		}
	}
	im.spent += im.meter.Work - start + 1
	*barren += im.meter.Work - start + 1
	if im.pool.leads != leads {
		im.spentAtLead, *barren = im.spent, *barren/2
	}
}

func (im *improver) priceUnder(lens relax.Lens) {
	if im.prices == nil {
		im.prices = relax.NewPrices(im.tallied, im.meter)
	}
	im.prices.Restart(lens, slices.Clone(im.prices.PerLoad))
	im.prices.Improve(100)
}

// seekFirstPlan starts a local search from a partly random assignment.
func (im *improver) seekFirstPlan() {
	if im.prices == nil {
		im.priceUnder(relax.Lens{Sector: relax.Everything(), Level: im.model.Floor})
		im.ranked = im.prices.Ranked()
	}
	start := im.prices.Rounded()
	for j, sources := range im.ranked {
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
	im.root, im.ranked, im.guideLevel = im.prices.Root(), im.prices.Ranked(), level
	im.local = nil
}

// searchLocally goes on with a local search, or starts one from the relaxation.
func (im *improver) searchLocally() {
	if im.guide(im.pool.plans[0].Assignment); im.local == nil {
		im.local = localsearch.New(im.model, im.meter, im.prices, im.prices.Rounded())
	}
	if !im.local.Repair(1, im.offer) {
		im.local = nil
	}
}
