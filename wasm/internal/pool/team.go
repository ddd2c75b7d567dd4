package pool

import (
	"context"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// team is the workers that assist one search. Each talks to the leading worker
// over a channel of their own, so the page's thread takes no part in the search.
type team struct {
	solver  *Solver
	leader  protocol.Port
	request protocol.Request
	// abort ends the search, which cannot be finished without the share of an assistant that failed.
	abort context.CancelCauseFunc

	timer  *time.Timer
	cancel context.CancelFunc
	// linking keeps a Link from reaching the leader after dismissal, when it may be on another call.
	linking sync.Mutex
}

// recruit has assistants join a search if it lasts long enough.
func (s *Solver) recruit(leader protocol.Port, request protocol.Request, abort context.CancelCauseFunc) *team {
	// Assistants outlast a Stop until the leader has answered, as its bound depends on them.
	ctx, cancel := context.WithCancel(context.Background())
	t := &team{solver: s, leader: leader, request: request, abort: abort, cancel: cancel}
	t.timer = time.AfterFunc(s.assistAfter, func() {
		for peer := 1; peer < request.Options.Workers; peer++ {
			go t.assist(ctx, peer)
		}
	})
	return t
}

// dismiss stops the assistants, without waiting for them.
func (t *team) dismiss() {
	t.timer.Stop()
	t.linking.Lock()
	defer t.linking.Unlock()
	t.cancel()
}

func (t *team) assist(ctx context.Context, peer int) {
	w := t.solver.take()
	defer t.solver.put(w)
	// The search goes on without an assistant that never joined.
	if w.awaitReady(ctx) != nil || !t.link(ctx, w, peer) {
		return
	}
	if _, err := w.awaitAnswer(ctx, nil); err != nil {
		t.abort(err)
	}
}

func (t *team) link(ctx context.Context, w *worker, peer int) (joined bool) {
	t.linking.Lock()
	defer t.linking.Unlock()
	if ctx.Err() != nil {
		return false
	}
	toAssistant, toLeader, err := t.solver.platform.Channel()
	if err != nil {
		return false
	}
	request := t.request
	request.Peer = peer
	t.leader.Post(protocol.Message{Kind: protocol.Link, Body: protocol.Encode(peer), Port: toAssistant})
	w.post(protocol.Message{Kind: protocol.Assist, Body: protocol.Encode(request), Port: toLeader})
	return true
}
