package search

import "time"

// Peers carries messages between the leader, numbered 0, and its followers.
type Peers interface {
	Send(to int, message []byte)
	Receive(wait time.Duration) (from int, message []byte)
}

// leader shares a prover's passes with followers. An idle follower gets the
// oldest job on the leader's stack, which is the largest. When the leader runs
// short, it asks the busy followers for their oldest. Since a follower's
// messages arrive in order, a pass is over once the stack is empty and every
// follower has reported idle.
type leader struct {
	*prover
	peers     Peers
	followers []*followerState
	// listening guards against a poll from within the handling of a message.
	listening bool
}

type followerState struct {
	peer int
	// working is set from a job's sending to the report of idleness, and asked
	// from a request for a job to its answer.
	working, asked bool
}

func newLeader(p *prover, peers Peers) *leader {
	l := &leader{prover: p, peers: peers}
	p.announce = func(assignment []int32) { l.broadcast(planMessage(assignment), 0) }
	return l
}

func (l *leader) broadcast(message []byte, except int) {
	for _, f := range l.followers {
		if f.peer != except {
			l.peers.Send(f.peer, message)
		}
	}
}

func (l *leader) dismiss() { l.broadcast([]byte{kindDismiss}, 0) }

// callOff tells the followers to drop their jobs. What they finish first does no harm.
func (l *leader) callOff() { l.broadcast([]byte{kindCallOff}, 0) }

// busy reports whether a follower holds part of the pass.
func (l *leader) busy() bool {
	for _, f := range l.followers {
		if f.working {
			return true
		}
	}
	return false
}

// await asks for a job, and waits a moment for one or for the end of the pass.
func (l *leader) await() {
	l.askForJobs()
	l.listen(idleWait)
	l.meter.Poll()
}

// listen handles the messages that have arrived, and hands out jobs.
func (l *leader) listen(wait time.Duration) {
	if l.peers == nil || l.listening {
		return
	}
	l.listening = true
	for from, message := l.peers.Receive(wait); message != nil; from, message = l.peers.Receive(0) {
		l.handle(l.follower(from), message)
	}
	l.listening = false
	for _, f := range l.followers {
		if f.working || !l.searching {
			continue
		}
		if len(l.tree.stack) < 2 {
			l.askForJobs()
			return
		}
		l.peers.Send(f.peer, jobMessage(l.target, l.tree.takeOldest()))
		f.working = true
	}
}

func (l *leader) askForJobs() {
	for _, f := range l.followers {
		if f.working && !f.asked {
			l.peers.Send(f.peer, []byte{kindRequest})
			f.asked = true
		}
	}
}

// follower returns a peer's record. A new peer is first told the plans so far.
func (l *leader) follower(peer int) *followerState {
	for _, f := range l.followers {
		if f.peer == peer {
			return f
		}
	}
	for _, plan := range l.pool.plans {
		l.peers.Send(peer, planMessage(plan.Assignment))
	}
	l.followers = append(l.followers, &followerState{peer: peer})
	return l.followers[len(l.followers)-1]
}

func (l *leader) handle(f *followerState, message []byte) {
	body := &decoder{message[1:]}
	switch message[0] {
	case kindPlan:
		if l.pool.offer(body.int32s()) {
			l.broadcast(message, f.peer)
		}
	case kindJob:
		_, j := body.job()
		l.tree.stack = append([]job{j}, l.tree.stack...)
		f.asked = false
	case kindNodes:
		l.nodes += body.int64()
	case kindIdle:
		f.working, f.asked = false, false
	}
}

func (t *tree) takeOldest() job {
	oldest := t.stack[0]
	t.stack[0] = job{}
	t.stack = t.stack[1:]
	return oldest
}
