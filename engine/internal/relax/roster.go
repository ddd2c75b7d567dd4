package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

const (
	maxRosters = 40
	// rosterShifts limits the shifts between rosters in one sweep.
	rosterShifts = 6
)

// roster is a choice of optional sources whose supplies cover the demand. Like
// packings, rosters only steer the multipliers.
type roster struct {
	// in is by source.
	in    []bool
	share float64
}

// option is what an optional source has besides its packings.
type option struct {
	// presence is its part in the fractional plan, and 1 if it is not optional.
	presence float64
	// terms lists what its being in use takes of the limits.
	terms []term
	// value is what its being in use adds to the bound, and chosen whether the last roster has it.
	value  float64
	chosen bool
	// opening and closing are what forcing either adds to the bound.
	opening, closing float64
	// mix lists what it takes in the fractional plan if it is in use, and mixWeight its weight there.
	mix       []term
	mixWeight float64
}

// charge returns what an optional source pays for being in use, and the size of that sum's terms.
func (n *Node) charge(src *source, prices []float64) (charge, size float64) {
	charge = n.model.Charge(int(src.index))
	size = charge
	for _, t := range src.terms {
		charge -= t.amount * prices[t.multiplier]
		size += math.Abs(t.amount * prices[t.multiplier])
	}
	return charge, size
}

// chooseRoster marks the optional sources of least total value that leave enough
// supply. It returns the most that leaving the others out saves.
//
// The sources that a plan does not use have no more than the spare supply
// between them, so they are one choice of this knapsack.
func (n *Node) chooseRoster() (saved float64) {
	solver := &n.knapsack
	items := solver.Items[:0]
	for k, src := range n.optional {
		if src.chosen = true; src.value > 0 {
			items = append(items, knapsack.Item{Profit: src.value, Load: src.reach(), Tag: int32(k)})
		}
	}
	solver.Items, solver.Work = items, 4*len(n.optional)
	saved, _ = solver.Solve(n.spare, -1, n.tolerance)
	for k := range items {
		n.optional[items[k].Tag].chosen = !items[k].Chosen
	}
	n.meter.Spend(solver.Work)
	return saved
}

// newRoster appends an empty roster, reusing the memory of a dropped one.
func (n *Node) newRoster(share float64) *roster {
	n.rosters = slices.Grow(n.rosters, 1)[:len(n.rosters)+1]
	r := &n.rosters[len(n.rosters)-1]
	r.in, r.share = append(r.in[:0], make([]bool, len(n.sources))...), share
	return r
}

func (n *Node) restoreRoster(members []int32, share float64) {
	r := n.newRoster(share)
	for _, i := range members {
		r.in[i] = true
	}
}

// listRoster returns a roster's sources. The list is valid until the node is used again.
func (n *Node) listRoster(r roster) []int32 {
	n.members = n.members[:0]
	for _, src := range n.optional {
		if r.in[src.index] {
			n.members = append(n.members, src.index)
		}
	}
	return n.members
}

// keepRosters drops the rosters that keep rejects.
func (n *Node) keepRosters(keep func(r *roster) bool) {
	kept := 0
	for c := range n.rosters {
		if keep(&n.rosters[c]) {
			n.rosters[kept], n.rosters[c] = n.rosters[c], n.rosters[kept]
			kept++
		}
	}
	n.rosters = n.rosters[:kept]
}

// admitRoster adds the chosen sources as a roster. The first has the whole share.
func (n *Node) admitRoster() {
	n.keepRosters(func(r *roster) bool { return r.share > 0 })
	if len(n.rosters) == maxRosters {
		return
	}
	r := n.newRoster(0)
	for _, src := range n.optional {
		r.in[src.index] = src.chosen
	}
	if len(n.rosters) == 1 {
		r.share = 1
		n.spreadPresence()
	}
}

// refreshRosters drops the rosters that no longer cover the demand.
func (n *Node) refreshRosters() {
	total := 0.0
	n.keepRosters(func(r *roster) bool {
		spare := n.spare
		for _, src := range n.optional {
			if !r.in[src.index] {
				spare -= src.reach()
			}
		}
		keep := spare >= 0 && r.share > 0 && len(n.optional) > 0
		if keep {
			total += r.share
		}
		return keep
	})
	for c := range n.rosters {
		n.rosters[c].share /= total
	}
	n.spreadPresence()
}

func (n *Node) spreadPresence() {
	for _, src := range n.active {
		if src.presence = 1; src.Use != model.Optional || len(n.rosters) == 0 {
			continue
		}
		src.presence = 0
		for _, r := range n.rosters {
			if r.in[src.index] {
				src.presence += r.share
			}
		}
	}
	n.meter.Spend(2 * len(n.optional) * len(n.rosters))
}

// rebalanceRosters is bundle.rebalance for the rosters, with each source's
// packings mixed as they are. It first adds the best roster at the trial multipliers.
func (n *Node) rebalanceRosters(tolerance float64) (saved float64) {
	for _, src := range n.optional {
		src.value, _ = n.charge(src, n.trial)
		src.value += src.bundle.reducedMix(n.trial)
	}
	n.chooseRoster()
	n.admitRoster()
	n.mixContested()
	var reduced, shares [maxRosters]float64
	for range rosterShifts {
		for c, r := range n.rosters {
			reduced[c], shares[c] = 0, r.share
			for _, src := range n.contested {
				if r.in[src.index] {
					reduced[c] += src.value
				}
			}
		}
		to, from := extremes(reduced[:len(n.rosters)], shares[:])
		difference := reduced[from] - reduced[to]
		if !(difference > tolerance) {
			break
		}
		saved += difference * n.shiftRosters(&n.rosters[to], &n.rosters[from], difference)
	}
	n.spreadPresence()
	return saved
}

// mixContested lists the sources on which the rosters disagree, and sums up their packings.
func (n *Node) mixContested() {
	n.contested = n.contested[:0]
	for _, src := range n.optional {
		first := n.rosters[0].in[src.index]
		if !slices.ContainsFunc(n.rosters, func(r roster) bool { return r.in[src.index] != first }) {
			continue
		}
		n.contested = append(n.contested, src)
		mix, weight := src.mix[:0], n.model.Charge(int(src.index))
		for c := range src.bundle.count {
			p := &src.bundle.packings[c]
			if p.share <= 0 {
				continue
			}
			weight += p.share * p.weight
			for _, j := range p.members {
				mix = n.accumulate(mix, j, p.share)
			}
			for _, t := range p.terms {
				mix = n.accumulate(mix, t.multiplier, p.share*t.amount)
			}
		}
		n.collect(mix)
		mix = append(mix, src.terms...)
		src.mix, src.mixWeight = mix, weight
		n.meter.Spend(10 * len(mix))
	}
	n.meter.Spend(len(n.optional) * (20 + 2*len(n.rosters)))
}

// shiftRosters moves as much share between two rosters as pays, and returns how much.
func (n *Node) shiftRosters(to, from *roster, difference float64) (moved float64) {
	eachChange := func(visit func(mix []term, sign float64)) {
		for _, src := range n.contested {
			if gained := to.in[src.index]; gained && !from.in[src.index] {
				visit(src.mix, 1)
			} else if !gained && from.in[src.index] {
				visit(src.mix, -1)
			}
		}
	}
	squares := 0.0
	eachChange(func(mix []term, sign float64) { addTo(n.scratch, mix, sign) })
	eachChange(func(mix []term, _ float64) {
		for _, t := range mix {
			squares += n.scratch[t.multiplier] * n.scratch[t.multiplier]
			n.scratch[t.multiplier] = 0
		}
	})
	moved = min(from.share, difference/(n.step*squares))
	from.share -= moved
	to.share += moved
	eachChange(func(mix []term, sign float64) { addTo(n.trial, mix, -sign*moved*n.step) })
	work := 0
	for _, src := range n.contested {
		src.value = src.mixWeight - dot(src.mix, n.trial)
		work += 4*len(src.mix) + len(n.rosters)
	}
	n.meter.Spend(work)
	return moved
}

// Roster marks the sources that the relaxation would use: all but the optional
// ones that are closed, or that its last roster does without. If those are too
// many, it does without the least present too. FlowRoster goes by the same choice.
func (n *Node) Roster() []bool {
	if n.model.Count != nil {
		chosen := slices.DeleteFunc(slices.Clone(n.optional), func(src *source) bool { return !src.chosen })
		slices.SortStableFunc(chosen, func(a, b *source) int { return cmp.Compare(b.presence, a.presence) })
		for _, src := range chosen[min(len(chosen), int(n.settled.Room[len(n.model.Limits)])):] {
			src.chosen = false
		}
	}
	used := make([]bool, len(n.sources))
	for i := range n.sources {
		src := &n.sources[i]
		used[i] = src.Use != model.Optional || len(src.routes) > 0 && src.chosen
	}
	return used
}
