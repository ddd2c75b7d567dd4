package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// openNeighbourhood pushes a job in which only some destinations may leave the best plan.
func (im *improver) openNeighbourhood() {
	best := im.pool.plans[0].Assignment
	im.guide(best)
	size := int(im.size)
	// Either few sources give up all their destinations, or more give up their loosest.
	chosen := im.relatedSources(best, size<<im.random.IntN(3))
	im.openJob(im.narrow(best, chosen, im.loosest(best, chosen, size)))
}

// openDive starts a dive in which some sources give up all their destinations:
// from a few more than a job could take, to all.
func (im *improver) openDive() {
	best := im.pool.plans[0].Assignment
	im.guide(best)
	size := 1.5 * im.size * math.Pow(float64(len(best))/im.size, im.random.Float64())
	if im.dives++; im.dives == 1 {
		size = float64(len(best))
	}
	chosen := im.relatedSources(best, int(size))
	im.dive, im.diveGap = im.narrow(best, chosen, im.loosest(best, chosen, len(best))), im.prices.Spread
}

func (im *improver) narrow(best []int32, chosen []bool, free []int32) *relax.State {
	root := im.root
	if bounded := im.bounded(); bounded != nil {
		root = root.WithPricesOf(bounded)
	}
	state := relax.Narrow(im.tallied, root, best, free, func(source, _ int) bool { return chosen[source] })
	im.meter.Spend(10*len(best) + len(best)*im.model.Sources + 4*len(state.Routes))
	return state
}

func (im *improver) openJob(state *relax.State) {
	im.tree.stack, im.nodesLeft = append(im.tree.stack, im.tree.whole(state)), nodesPerNeighbourhood
}

// relatedSources grows a set of sources from a random one, each time adding one
// that would gladly serve a destination of the set, until they serve enough.
func (im *improver) relatedSources(assignment []int32, enough int) []bool {
	members := make([][]int32, im.model.Sources)
	for j, i := range assignment {
		members[i] = append(members[i], int32(j))
	}
	chosen, ranked := make([]bool, im.model.Sources), im.prices.Ranked()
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
			if k := slices.IndexFunc(ranked[j], func(i int32) bool { return !chosen[i] }); k >= 0 {
				if extra := im.prices.Charge(int(ranked[j][k]), j) - im.prices.Charge(int(assignment[j]), j); extra < least {
					next, least = ranked[j][k], extra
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
	extra, ranked := make([]float64, len(assignment)), im.prices.Ranked()
	for j, own := range assignment {
		if !chosen[own] {
			continue
		}
		if k := slices.IndexFunc(ranked[j], func(i int32) bool { return chosen[i] && i != own }); k >= 0 {
			free = append(free, int32(j))
			extra[j] = im.prices.Charge(int(ranked[j][k]), j) - im.prices.Charge(int(own), j)
			extra[j] = extra[j]*(0.5+im.random.Float64()) + im.prices.Spread*im.random.Float64()
		}
	}
	slices.SortFunc(free, func(a, b int32) int { return cmp.Compare(extra[a], extra[b]) })
	return free[:min(len(free), size+size/4)]
}
