package search

import (
	"github.com/bulkplan/bulkplan/engine/internal/localsearch"
	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

const (
	// Trials of rosters wait for rosterDelay of work, and then take at most one part in rosterShare.
	rosterDelay, rosterShare = 1_000_000, 5
	rosterUpdates            = 60
)

// rosterTrials records which choices of sources were searched for a plan.
type rosterTrials struct {
	tried map[uint64]bool
	work  int64
}

// tryRoster seeks a plan with the sources that the node's relaxation would use,
// unless that was done before.
func (w *worker) tryRoster() {
	trials := &w.rosters
	if !w.node.HasOptions() || !w.node.IsNetwork() && w.meter.Work < rosterDelay || w.meter.Work < rosterShare*trials.work {
		return
	}
	used, hash := w.node.Roster(), uint64(0)
	for i := range used {
		if used[i] {
			hash = model.Mix(hash, uint64(i))
		}
	}
	if trials.tried[hash] {
		return
	}
	if trials.tried == nil {
		trials.tried = map[uint64]bool{}
	}
	trials.tried[hash] = true
	before := w.meter.Work
	if w.node.IsNetwork() {
		w.node.FlowRoster()
	}
	if !w.node.IsWholeNetwork() {
		if local := w.localSearchUsing(used, w.node.Lens()); local != nil {
			local.Repair(2, w.offer)
		}
	}
	trials.work += w.meter.Work - before
}

// localSearchUsing starts a local search with just the marked optional sources in
// use. It returns nil if their linear relaxation already misses the cutoff.
func (w *worker) localSearchUsing(used []bool, lens relax.Lens) *localsearch.Search {
	m := w.model.Using(used)
	if w.meter.Spend(3 * len(m.Allowed)); m.PlainlyInfeasible() {
		return nil
	}
	prices := relax.NewPrices(m, w.meter)
	prices.Restart(lens, nil)
	prices.Improve(rosterUpdates)
	if surplus, _ := prices.Bound(); m.LevelBound(lens.Level, surplus) > w.pool.cutoff {
		return nil
	}
	return localsearch.New(m, w.meter, prices, prices.Rounded())
}
