package search

import "github.com/bulkplan/bulkplan/engine/internal/localsearch"

const (
	// Repairs wait for repairDelay of work, and then take at most one part in
	// repairShare, so that they do not outweigh a proof that is over in a moment.
	repairDelay, repairShare = 1_000_000, 8
	// Only the first regions to be ready, which are the best, get their plans repaired.
	maxReadyRepairs = 2
	// readyRepairPlans is how many plans each of those repairs goes on for.
	readyRepairPlans = 3
)

// repairs counts the local searches that started from the regions' fractional plans.
type repairs struct {
	priced, ready int
	work          int64
}

// tryGreedy seeks a first plan from the prices, however rough they are.
func (p *prover) tryGreedy() {
	if len(p.pool.plans) > 0 || p.surveying {
		return
	}
	if greedy := p.prices.Greedy(); greedy != nil {
		p.offer(greedy)
	}
}

// repairPriced repairs the plan of the region just priced, if it is the first or promises much.
func (p *prover) repairPriced(r *region) {
	if p.mayRepair() && (p.repairs.priced == 0 || p.promises(r)) {
		p.repairs.priced++
		p.repair(p.prices.Rounded(), 1)
	}
}

// repairReady repairs the plan of the region in the node.
func (p *prover) repairReady(r *region) {
	if p.mayRepair() && p.repairs.ready < maxReadyRepairs {
		p.repairs.ready++
		p.recall(r)
		p.repair(p.node.Rounded(), readyRepairPlans)
	}
}

func (p *prover) mayRepair() bool {
	return !p.surveying && !p.model.HasOptions() && !p.node.IsWholeNetwork() && p.meter.Work > repairDelay+repairShare*p.repairs.work
}

// promises reports whether a region's fractional plan beats the best plan by
// more than rounding it is likely to lose, and by most of the way to the bound.
func (p *prover) promises(r *region) bool {
	if len(p.pool.plans) == 0 {
		return false
	}
	best, _ := p.model.Sum(p.pool.plans[0].Assignment)
	gain := best.Level() - r.centre.Level()
	return gain*r.centre.F > 0.5*r.spread*float64(p.model.Sources) && gain > 0.6*(best.Level()-r.estimate)
}

func (p *prover) repair(start []int32, plans int) {
	before := p.meter.Work
	localsearch.New(p.model, p.meter, p.prices, start).Repair(plans, p.offer)
	p.repairs.work += p.meter.Work - before
}
