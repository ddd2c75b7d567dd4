// Package search finds and proves a model's best plans by branch and bound.
package search

import (
	"math"
	"math/big"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// idleWait is how long a worker without a job waits for a message before it polls again.
const idleWait = 2 * time.Millisecond

// Tactic lets tests reach each part of the search on problems small enough to enumerate.
type Tactic int

// The tactics.
const (
	// Mixed is for real use.
	Mixed Tactic = iota
	// BranchAlways bounds even the smallest nodes.
	BranchAlways
	// WalkAlways walks the regions and never branches.
	WalkAlways
	// AssembleAlways assembles every node that it can.
	AssembleAlways
)

// Options steer a search.
type Options struct {
	// Top is how many plans to rank, at least 1.
	Top int
	// Seeds are assignments to try first. They need not be plans.
	Seeds [][]int32
	// Stop is asked about every millisecond, and ends the search with true.
	Stop func() bool
	// WorkLimit, unless 0, ends the search after so many elementary steps.
	WorkLimit int64
	// Watch, if set, is called as often as Stop, with a way to get the outcome so far.
	Watch  func(outcome func() Outcome, hasPlan bool)
	Tactic Tactic
	// Peers, if set, connects the search to others.
	Peers Peers

	// atlas, if set, is a survey of a wider model to start from.
	atlas *Atlas
}

// Outcome is what a search knows.
type Outcome struct {
	// Plans holds the best plans found, best first.
	Plans []Plan
	// Proven reports that no other plan beats the last one or, if there are
	// fewer than were asked for, that there is no other.
	Proven bool
	// Bound is a value that no plan is below.
	Bound *big.Rat
	// Work is in elementary steps.
	Nodes, Work int64
}

// worker is what the parts of one thread's search share.
type worker struct {
	// tallied is the model as the relaxations see it.
	model, tallied *model.Model
	meter          *relax.Meter
	node           *relax.Node
	pool           *pool
	// nodes counts all nodes, and sideNodes those of them that prove nothing.
	nodes, sideNodes int64
	tactic           Tactic
	rosters          rosterTrials
	stackWords       int
	// atlas, if set, is told of every assignment. Surveying keeps them from the
	// pool, where a plan would let routes and regions be dropped.
	atlas     *Atlas
	surveying bool
	// announce tells the peers of a plan that entered the pool.
	announce func(assignment []int32)
}

func newWorker(m *model.Model, meter *relax.Meter, options Options) *worker {
	w := &worker{model: m, tallied: m.WithTallies(), atlas: options.atlas, tactic: options.Tactic, meter: meter, stackWords: stackWords, pool: newPool(m, options.Top), announce: func([]int32) {}}
	w.node = relax.NewNode(w.tallied, w.meter)
	w.node.OnPlan, w.node.SkipsTwins = w.offer, options.Top == 1
	if options.Tactic == BranchAlways {
		w.stackWords = 200 // so that small problems replay decisions too
	}
	return w
}

func (w *worker) offer(assignment []int32) {
	if w.atlas != nil {
		w.atlas.Meet(assignment)
	}
	if !w.surveying && w.pool.offer(assignment) {
		w.announce(assignment)
	}
	w.meter.Spend(20 * len(assignment))
}

func (w *worker) treeNodes() int64 { return w.nodes - w.sideNodes }

// Run searches until the best plans are proven or it is stopped.
func Run(m *model.Model, options Options) Outcome {
	if m.PlainlyInfeasible() {
		return Outcome{Proven: true, Bound: m.BoundAt(m.Floor)}
	}
	if options.Stop() {
		return unsearched(m, options)
	}
	w := newWorker(m, &relax.Meter{}, options)
	for _, seed := range options.Seeds {
		w.offer(seed)
	}
	prover := newProver(w)
	if options.atlas != nil {
		prover.regions = options.atlas.restart()
	}
	team := newLeader(prover, options.Peers)
	defer team.dismiss()
	w.meter.Poll = func() {
		team.listen(0)
		if options.Watch != nil {
			options.Watch(prover.outcome, len(w.pool.plans) > 0)
		}
		w.meter.Stopped = w.meter.Stopped || options.Stop() || options.WorkLimit > 0 && w.meter.Work > options.WorkLimit
	}
	w.meter.Spend(0)
	prover.run(team)
	return prover.outcome()
}

// unsearched is the outcome of a search that was stopped before its set-up, which on a large model would outlast the stop.
func unsearched(m *model.Model, options Options) Outcome {
	seeded := newPool(m, options.Top)
	for _, seed := range options.Seeds {
		seeded.offer(seed)
	}
	return Outcome{Plans: seeded.plans, Bound: m.BoundAt(m.Floor)}
}

// run does whatever is due, until the pool is proven or the meter stops.
func (p *prover) run(team *leader) {
	improver := newImprover(p.worker, 0)
	improver.bounded = p.boundedState
	for !p.proven() && !p.meter.Stopped {
		switch {
		case improver.due(len(p.tree.stack)):
			improver.step()
		case p.walkIsDue():
			p.walkAll()
		case !p.searching:
			p.prepare()
		case p.isStuck() || p.isOutdated():
			team.callOff()
			p.restart()
		case len(p.tree.stack) > 0:
			p.tree.step()
		case team.busy():
			team.await()
		default:
			p.finishPass()
		}
		p.meter.Spend(100)
	}
}

func (p *prover) outcome() Outcome {
	bound := p.bound()
	o := Outcome{Plans: p.pool.plans, Proven: bound > p.pool.cutoff, Nodes: p.nodes, Work: p.meter.Work}
	if math.IsInf(bound, 1) {
		bound = p.model.Ceiling
	}
	o.Bound = p.model.BoundAt(bound)
	if len(o.Plans) > 0 && (o.Proven || o.Plans[0].Value.Cmp(o.Bound) < 0) {
		o.Bound = o.Plans[0].Value.Rat
	}
	return o
}
