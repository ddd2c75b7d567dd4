package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

const (
	// The proximal step grows when the bundles predict well, and decays when they
	// twice promise a gain and bring as great a loss.
	stepGrowth, stepDecay = 1.35, 0.8
	// stepLeap is how much it grows when an ascent that has stalled must be more accurate.
	stepLeap = 3
	// accuracy is the most by which an accurate fractional plan misses a destination or a limit.
	accuracy = 0.01
	// maxSweeps limits the rounds of rebalancing behind one proposal.
	maxSweeps = 12
)

// Effort limits an ascent.
type Effort struct {
	Iterations int
	// Goal is the bound beyond which no more is needed.
	Goal float64
	// The ascent gives up when the gain that it expects from a step is below
	// Patience times the distance to the goal, or below Resolution.
	Patience, Resolution float64
	// Tolerance is how much of the bound the knapsacks may give up to finish sooner.
	Tolerance float64
	// Leaps is how often the ascent tries a longer step rather than give up, while
	// its fractional plan is not accurate.
	Leaps int
}

// Ascend raises the Lagrangian bound on the surplus by a proximal bundle method.
// It returns the bound, and whether it had more to gain when its iterations ran out.
//
// Each destination is paid its multiplier up front, and each source may then
// earn the multipliers of any destinations that its own rules allow. A plan is one
// such choice in which the payments cancel, so no plan has a lower surplus.
func (n *Node) Ascend(effort Effort) (bound float64, rising bool) {
	n.tolerance = effort.Tolerance / float64(len(n.active))
	bound = n.evaluate(n.price)
	failures, conceded := 0, n.conceded
	for range effort.Iterations {
		if bound > effort.Goal || n.meter.Stopped {
			return bound, false
		}
		worthwhile := max(effort.Resolution, effort.Patience*(effort.Goal-bound))
		expected := n.propose(bound+conceded, worthwhile)
		if !(expected > worthwhile) {
			if effort.Leaps--; effort.Leaps < 0 || !(n.uncovered() > accuracy) {
				return bound, false
			}
			n.step *= stepLeap
			continue
		}
		reached := n.evaluate(n.trial)
		gain := reached - bound
		switch {
		case gain > 0:
			bound, conceded = reached, n.conceded
			n.price, n.trial = n.trial, n.price
			if failures = 0; gain > expected/2 {
				n.step *= stepGrowth
			}
		case gain < -expected:
			if failures++; failures == 2 {
				n.step *= stepDecay
				failures = 0
			}
		}
	}
	return bound, bound <= effort.Goal
}

// propose sets the trial multipliers to about the best that the bundles predict
// near the current ones, and returns the gain that they predict.
func (n *Node) propose(bound, worthwhile float64) float64 {
	n.stepFromShares()
	tolerance := 0.1 * worthwhile / float64(len(n.active))
	expected := 0.0
	for sweep := range maxSweeps {
		work, progress := 4*len(n.free), 0.0
		for _, src := range n.active {
			spent, saved := src.bundle.rebalance(n.trial, n.step*src.presence, tolerance)
			work += spent
			progress += saved * src.presence
		}
		if len(n.optional) > 0 {
			progress += n.rebalanceRosters(tolerance)
		}
		n.clipTolls()
		n.meter.Spend(work)
		expected = n.predict() - bound
		if sweep > 0 && progress < 0.1*expected || expected <= worthwhile {
			break
		}
	}
	return expected
}

// uncovered returns the most by which the last proposal's fractional plan misses a destination or a limit.
func (n *Node) uncovered() (most float64) {
	for _, multipliers := range [][]int32{n.free, n.limits.live} {
		for _, k := range multipliers {
			most = max(most, math.Abs(n.trial[k]-n.price[k]))
		}
	}
	return most / n.step
}

// stepFromShares moves each multiplier by a step for each unit that the fractional plan leaves uncovered.
func (n *Node) stepFromShares() {
	trial, step := n.trial, n.step
	for _, j := range n.free {
		trial[j] = n.price[j] + step
	}
	for _, multiplier := range n.limits.live {
		limit := int(multiplier) - n.model.Destinations
		trial[multiplier], n.limits.slack[limit] = n.price[multiplier]+step*n.limits.refund[limit], 0
	}
	for _, src := range n.active {
		addTo(trial, src.terms, -step*src.presence)
		for c := range src.bundle.count {
			if p := &src.bundle.packings[c]; p.share > 0 {
				p.lower(trial, step*src.presence*p.share)
			}
		}
	}
	n.clipTolls()
}

// predict returns the bound at the trial multipliers if the shared packings were the best.
func (n *Node) predict() float64 {
	total := n.settled.constant(n.model, n.lens)
	for _, multipliers := range [][]int32{n.free, n.limits.live} {
		for _, k := range multipliers {
			total += n.trial[k] * (n.trial[k] - n.price[k]) / n.step
		}
	}
	for _, src := range n.active {
		for c := range src.bundle.count {
			total += src.presence * src.bundle.packings[c].share * src.bundle.packings[c].weight
		}
	}
	for _, src := range n.optional {
		total += src.presence * n.model.Charge(int(src.index))
	}
	return total
}

// evaluate returns the bound at the given multipliers, and adds each source's
// best packing to its bundle.
func (n *Node) evaluate(prices []float64) float64 {
	n.conceded = 0
	bound, size, _ := n.total(prices, func(src *source, _ packed) {
		n.conceded += n.knapsack.Conceded * src.presence
		n.admitMembers(src)
	})
	if len(n.optional) > 0 {
		n.conceded += n.knapsack.Conceded
		n.admitRoster()
	}
	n.offerPackings()
	return bound - n.margin(size)
}

// total packs every source, calling visit after each, and then chooses the
// roster. It returns the bound, the size of its terms, and what the roster saves.
func (n *Node) total(prices []float64, visit func(*source, packed)) (bound, size, saved float64) {
	n.levy(prices)
	bound, size = n.refunds(prices)
	constant := n.settled.constant(n.model, n.lens)
	bound, size = bound+constant, size+math.Abs(constant)
	for _, j := range n.free {
		bound += prices[j]
		size += math.Abs(prices[j])
	}
	for _, src := range n.active {
		p := n.pack(src, prices)
		src.value, src.chosen = -p.earned, true
		if size += p.size; src.Use == model.Optional {
			charge, chargeSize := n.charge(src, prices)
			src.value += charge
			size += 2*chargeSize + p.size
		}
		bound += src.value
		visit(src, p)
	}
	if len(n.optional) > 0 {
		saved = n.chooseRoster()
	}
	return bound - saved, size, saved
}

// offerPackings passes on the last packings of the chosen sources, if they serve each destination once.
func (n *Node) offerPackings() {
	served := 0
	for _, src := range n.active {
		if src.chosen {
			served += len(src.bundle.latest().members)
		}
	}
	if served != len(n.free) {
		return
	}
	owner := n.last
	for _, j := range n.free {
		owner[j] = -1
	}
	for _, src := range n.active {
		if !src.chosen {
			continue
		}
		for _, j := range src.bundle.latest().members {
			if owner[j] >= 0 {
				return
			}
			owner[j] = src.index
		}
	}
	assignment := n.Assignment()
	for _, j := range n.free {
		assignment[j] = owner[j]
	}
	n.OnPlan(assignment)
}

// margin covers the rounding in a bound whose multipliers and profits add up to
// size. A knapsack rounds a few times for each item, on amounts of at most twice
// the sum of its profits.
func (n *Node) margin(size float64) float64 {
	return model.Margin(3*len(n.free)+len(n.active)+3*len(n.optional)+2*len(n.limits.live), size)
}
