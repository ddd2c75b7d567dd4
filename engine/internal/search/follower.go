package search

import (
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// nodeReportEvery is how many nodes a follower searches between reports of its count.
const nodeReportEvery = 500

// follower searches the jobs that a leader sends, and improves plans in between.
type follower struct {
	*worker
	tree   tree
	peers  Peers
	target float64
	// working is set from a job's arrival to the report of idleness, and owing
	// while the leader's request for a job is unanswered.
	working, owing bool
	calledOff      bool
	listening      bool
	reportedNodes  int64
}

// Assist helps the leader that options.Peers leads to, until it ends or options.Stop says so.
func Assist(m *model.Model, options Options, peer int) {
	if m.PlainlyInfeasible() {
		return
	}
	w := newWorker(m, &relax.Meter{}, options)
	f := &follower{worker: w, peers: options.Peers}
	f.tree = tree{worker: w, level: func() float64 { return min(f.target, w.pool.cutoff) }}
	improver := newImprover(w, peer)
	w.announce = func(assignment []int32) { f.peers.Send(0, planMessage(assignment)) }
	w.meter.Poll = func() {
		f.listen(0)
		w.meter.Stopped = w.meter.Stopped || options.Stop()
	}
	f.peers.Send(0, []byte{kindIdle})
	f.listen(10 * idleWait)
	for !w.meter.Stopped {
		switch {
		case f.working && (len(f.tree.stack) == 0 || f.calledOff):
			f.reportNodes()
			f.peers.Send(0, []byte{kindIdle})
			f.tree.stack, f.working, f.owing, f.calledOff = nil, false, false, false
			f.listen(idleWait)
		case !f.working || improver.due(len(f.tree.stack)):
			improver.step()
			w.meter.Spend(100)
		default:
			f.tree.step()
		}
	}
}

func (f *follower) reportNodes() {
	f.peers.Send(0, nodesMessage(f.treeNodes()-f.reportedNodes))
	f.reportedNodes = f.treeNodes()
}

// listen handles the messages that have arrived, and gives up a job if one is owed.
func (f *follower) listen(wait time.Duration) {
	if f.listening {
		return
	}
	f.listening = true
	for _, message := f.peers.Receive(wait); message != nil; _, message = f.peers.Receive(0) {
		f.handle(message)
	}
	f.listening = false
	if f.owing && len(f.tree.stack) > 1 {
		f.peers.Send(0, jobMessage(f.target, f.tree.takeOldest()))
		f.owing = false
	}
	if f.treeNodes()-f.reportedNodes >= nodeReportEvery {
		f.reportNodes()
	}
}

func (f *follower) handle(message []byte) {
	body := &decoder{message[1:]}
	switch message[0] {
	case kindPlan:
		f.pool.offer(body.int32s())
	case kindJob:
		target, j := body.job()
		f.target, f.tree.stack, f.working = target, append(f.tree.stack, j), true
	case kindRequest:
		f.owing = f.working
	case kindCallOff:
		f.calledOff = f.working
	case kindDismiss:
		f.meter.Stopped = true
	}
}
