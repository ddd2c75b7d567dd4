package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

const (
	// The proximal step grows when the bundles predict well, and decays when they
	// twice promise a gain and bring as great a loss.
	stepGrowth, stepDecay = 1.35, 0.8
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
}

// Ascend raises the Lagrangian bound on the surplus by a proximal bundle method.
// It returns the bound, and whether it had more to gain when its iterations ran out.
//
// Each destination is paid its multiplier up front, and each source may then
// earn the multipliers of any destinations that fit it. A plan is one such choice
// in which the payments cancel, so no plan has a lower surplus.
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
			return bound, false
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
	trial, step := n.trial, n.step
	for _, j := range n.free {
		trial[j] = n.price[j] + step
	}
	for _, src := range n.active {
		for c := range src.bundle.count {
			if p := &src.bundle.packings[c]; p.share > 0 {
				fall := step * p.share
				for _, j := range p.members {
					trial[j] -= fall
				}
			}
		}
	}
	tolerance := 0.1 * worthwhile / float64(len(n.active))
	expected := 0.0
	for sweep := range maxSweeps {
		work, progress := 4*len(n.free), 0.0
		for _, src := range n.active {
			spent, saved := src.bundle.rebalance(trial, step, tolerance)
			work += spent
			progress += saved
		}
		n.meter.Spend(work)
		expected = n.predict() - bound
		if sweep > 0 && progress < 0.1*expected || expected <= worthwhile {
			break
		}
	}
	return expected
}

// predict returns the bound at the trial multipliers if the shared packings were the best.
func (n *Node) predict() float64 {
	total := n.constant()
	for _, j := range n.free {
		total += n.trial[j] * (n.trial[j] - n.price[j]) / n.step
	}
	for _, src := range n.active {
		for c := range src.bundle.count {
			total += src.bundle.packings[c].share * src.bundle.packings[c].weight
		}
	}
	return total
}

func (n *Node) constant() float64 {
	return n.lens.constant(&n.settled.Sums, n.model.Destinations, n.settled.CostSize)
}

// evaluate returns the bound at the given multipliers, and adds each source's
// best packing to its bundle.
func (n *Node) evaluate(prices []float64) float64 {
	bound, size := n.payments(prices)
	owner := n.last
	for _, j := range n.free {
		owner[j] = -1
	}
	served, twice := 0, false
	n.conceded = 0
	for _, src := range n.active {
		earned, offered := n.pack(src, prices)
		bound -= earned
		size += offered
		n.conceded += n.knapsack.Conceded
		for _, j := range n.members {
			twice = twice || owner[j] >= 0
			owner[j] = src.index
		}
		served += len(n.members)
		b := &src.bundle
		b.makeRoom()
		p := b.next()
		p.members, p.share, p.idle = append(p.members[:0], n.members...), 0, 0
		if b.count == 0 {
			p.share = 1
		}
		b.admit(n.weight[src.first:], n.slot, n.words())
		n.meter.Spend(4*len(n.members) + 6*b.count + 30)
	}
	if !twice && served == len(n.free) {
		assignment := n.Assignment()
		for _, j := range n.free {
			assignment[j] = owner[j]
		}
		n.OnPlan(assignment)
	}
	return bound - n.margin(size)
}

// payments returns the bound before the sources earn anything, and the size of its terms.
func (n *Node) payments(prices []float64) (total, size float64) {
	total = n.constant()
	size = math.Abs(total)
	for _, j := range n.free {
		total += prices[j]
		size += math.Abs(prices[j])
	}
	return total, size
}

// margin covers the rounding in a bound whose multipliers and profits add up to
// size. A knapsack rounds a few times for each item, on amounts of at most twice
// the sum of its profits.
func (n *Node) margin(size float64) float64 { return model.Margin(3*len(n.free)+len(n.active), size) }

// pack solves a source's knapsack and lists the best packing in n.members. It
// returns the most that the source can earn, and the size of what it was offered.
func (n *Node) pack(src *source, prices []float64) (earned, offered float64) {
	solver := &n.knapsack
	items := solver.Items[:0]
	for k := range src.routes {
		r := &src.routes[k]
		if profit := prices[r.destination] - r.weight; profit > 0 {
			items = append(items, knapsack.Item{Profit: profit, Load: r.load, Tag: int32(k)})
			offered += profit
		}
	}
	solver.Items, solver.Work = items, 2*len(src.routes)
	known, knownProfit := src.bundle.best(prices)
	if src.needy {
		knownProfit = -1
	}
	earned, better := solver.Solve(src.left, knownProfit, n.tolerance)
	src.rate = solver.Rate()
	n.meter.Spend(solver.Work + 5*src.bundle.count)
	if !better {
		n.members = append(n.members[:0], known...)
		return earned, offered
	}
	members := n.members[:0]
	for k := range items {
		if items[k].Chosen {
			members = append(members, src.routes[items[k].Tag].destination)
		}
	}
	if src.needy {
		// If no shipment pays, a source that must ship loses at least its least loss.
		if j, profit := n.bestShipment(src, prices); profit <= 0 {
			members = append(members, j)
			earned += profit
			offered -= profit
		}
	}
	n.members = members
	return earned, offered
}

func (n *Node) bestShipment(src *source, prices []float64) (destination int32, profit float64) {
	profit = math.Inf(-1)
	for k := range src.routes {
		if r := &src.routes[k]; n.model.Ships[r.id] && prices[r.destination]-r.weight > profit {
			destination, profit = r.destination, prices[r.destination]-r.weight
		}
	}
	return destination, profit
}
