package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/localsearch"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// improver looks for better plans while the proof runs. It frees a neighbourhood
// of the best plan, a few related sources' worth, and searches that exactly.
// Until there is a plan, it runs local searches instead.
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
	im := &improver{worker: w, random: rand.New(rand.NewPCG(uint64(seed), 1)), size: 30, guideLevel: math.Inf(1)}
	im.tree = tree{worker: w, heuristic: true, level: func() float64 { return w.pool.cutoff }}
	return im
}

// due reports whether the improver has had less than its share of the work.
// The share is a half while it finds plans, and fades while it does not.
func (im *improver) due() bool {
	head := int64(relax.Tune[24]) * int64(len(im.model.Allowed)+1000)
	others := im.meter.Work - im.spent - min(head, 50e6)
	barren := im.spent - im.spentAtLead
	return im.spent+int64(relax.Tune[25])*max(0, barren-im.spentAtLead) < others
}

func (im *improver) step() {
	start, leads, barren := im.meter.Work, im.pool.leads, &im.treeBarren
	switch {
	case len(im.pool.plans) == 0:
		im.seekFirstPlan()
	case len(im.tree.stack) == 0 && im.localBarren*int64(relax.Tune[43]) <= im.treeBarren:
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
		if relax.Tune[39] > 0 {
			println("lns", barren == &im.localBarren, im.pool.plans[0].Value.FloatString(3), int(im.size), im.meter.Work/1000000)
		}
	}
}

func (im *improver) priceUnder(lens relax.Lens) {
	if im.prices == nil {
		im.prices = relax.NewPrices(im.model, im.meter)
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

// searchLocally goes on with a local search, or restarts it from the best plan if it is stuck.
func (im *improver) searchLocally() {
	best := im.pool.plans[0].Assignment
	if im.guide(best); im.local == nil {
		im.local = localsearch.New(im.model, im.meter, im.prices, best)
	}
	if !im.local.Repair(1, im.offer) {
		im.local = nil
	}
}

func (im *improver) openNeighbourhood() {
	best := im.pool.plans[0].Assignment
	im.guide(best)
	size := int(im.size)
	// Either few sources give up all their destinations, or more give up their loosest.
	chosen := im.relatedSources(best, size<<im.random.IntN(3))
	free := im.loosest(best, chosen, size)
	state := relax.Narrow(im.model, im.root, best, free, func(source, _ int) bool { return chosen[source] })
	im.meter.Spend(10*len(best) + 4*len(free)*im.model.Sources + 20*len(state.Routes))
	im.tree.stack, im.nodesLeft = append(im.tree.stack, wholeState(state)), int(relax.Tune[26])
}

// relatedSources grows a set of sources from a random one, each time adding one
// that would gladly serve a destination of the set, until they serve enough.
func (im *improver) relatedSources(assignment []int32, enough int) []bool {
	members := make([][]int32, im.model.Sources)
	for j, i := range assignment {
		members[i] = append(members[i], int32(j))
	}
	chosen := make([]bool, im.model.Sources)
	var served []int32
	next := assignment[im.random.IntN(len(assignment))]
	for count := 1; next >= 0; count++ {
		chosen[next] = true
		if served = append(served, members[next]...); count > 1 && len(served) >= enough {
			break
		}
		next = -1
		least := math.Inf(1)
		for range 3 + len(served)/4 {
			j := int(served[im.random.IntN(len(served))])
			if k := slices.IndexFunc(im.ranked[j], func(i int32) bool { return !chosen[i] }); k >= 0 {
				if extra := im.prices.Charge(int(im.ranked[j][k]), j) - im.prices.Charge(int(assignment[j]), j); extra < least {
					next, least = im.ranked[j][k], extra
				}
			}
		}
	}
	return chosen
}

// loosest returns the chosen sources' destinations that would lose least by
// moving among them, with some noise.
func (im *improver) loosest(assignment []int32, chosen []bool, size int) []int32 {
	var free []int32
	extra := make([]float64, len(assignment))
	for j, own := range assignment {
		if !chosen[own] {
			continue
		}
		if k := slices.IndexFunc(im.ranked[j], func(i int32) bool { return chosen[i] && i != own }); k >= 0 {
			free = append(free, int32(j))
			extra[j] = im.prices.Charge(int(im.ranked[j][k]), j) - im.prices.Charge(int(own), j)
			extra[j] = extra[j]*(0.5+im.random.Float64()) + im.prices.Spread*im.random.Float64()
		}
	}
	slices.SortFunc(free, func(a, b int32) int { return cmp.Compare(extra[a], extra[b]) })
	return free[:min(len(free), size+size/4)]
}
