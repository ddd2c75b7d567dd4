package search

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// RunWith is Run with followers on goroutines. They start once the leader has
// polled so many times, so that a short search does not pay for them.
func RunWith(m *model.Model, options Options, followers, afterPolls int) Outcome {
	boxes := make([]mailbox, followers+1)
	for k := range boxes {
		boxes[k].arrived = make(chan struct{}, 1)
	}
	var over atomic.Bool
	var running sync.WaitGroup
	stop, top, tactic := options.Stop, options.Top, options.Tactic
	options.Peers = localPeers{boxes, 0}
	options.Stop = func() bool {
		if afterPolls--; afterPolls == -1 {
			for peer := 1; peer <= followers; peer++ {
				running.Go(func() {
					Assist(m, Options{Top: top, Tactic: tactic, Stop: over.Load, Peers: localPeers{boxes, peer}}, peer)
				})
			}
		}
		return stop()
	}
	defer running.Wait()
	defer over.Store(true)
	return Run(m, options)
}

type letter struct {
	from    int
	message []byte
}

// mailbox is a queue without a limit, so that two workers cannot block each other.
type mailbox struct {
	sync.Mutex
	letters []letter
	arrived chan struct{}
}

func (b *mailbox) take() (next letter) {
	b.Lock()
	defer b.Unlock()
	if len(b.letters) > 0 {
		next, b.letters = b.letters[0], b.letters[1:]
	}
	return next
}

type localPeers struct {
	boxes []mailbox
	self  int
}

func (p localPeers) Send(to int, message []byte) {
	box := &p.boxes[to]
	box.Lock()
	box.letters = append(box.letters, letter{p.self, message})
	box.Unlock()
	select {
	case box.arrived <- struct{}{}:
	default:
	}
}

func (p localPeers) Receive(wait time.Duration) (from int, message []byte) {
	box := &p.boxes[p.self]
	next := box.take()
	if next.message == nil && wait > 0 {
		timeout := time.After(wait)
		for waiting := true; waiting && next.message == nil; next = box.take() {
			select {
			case <-box.arrived:
			case <-timeout:
				waiting = false
			}
		}
	}
	return next.from, next.message
}
