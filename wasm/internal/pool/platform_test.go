package pool

import (
	"sync"
	"testing"
	"testing/synctest"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// memoryPort is an end of a channel between goroutines.
type memoryPort struct {
	other   *memoryPort
	closed  chan struct{}
	mutex   sync.Mutex
	waiting []protocol.Message
	receive func(protocol.Message)
}

func newChannel() (a, b *memoryPort) {
	a = &memoryPort{closed: make(chan struct{})}
	a.other = &memoryPort{other: a, closed: make(chan struct{})}
	return a, a.other
}

func (p *memoryPort) Post(message protocol.Message) {
	p.other.mutex.Lock()
	defer p.other.mutex.Unlock()
	if p.other.receive == nil {
		p.other.waiting = append(p.other.waiting, message)
	} else {
		p.other.receive(message)
	}
}

func (p *memoryPort) Listen(receive func(protocol.Message)) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.receive = receive
	for _, message := range p.waiting {
		receive(message)
	}
}

func (p *memoryPort) Close() { close(p.closed) }

func memoryPlatform(cores int, start func(page *memoryPort)) Platform {
	return Platform{
		Cores: cores,
		Spawn: func() protocol.Port {
			worker, page := newChannel()
			start(page)
			return worker
		},
		Channel: func() (protocol.Port, protocol.Port, error) {
			a, b := newChannel()
			return a, b, nil
		},
	}
}

// puppet is a worker whose part the test plays, inside a synctest bubble.
type puppet struct {
	t     *testing.T
	page  *memoryPort
	inbox *protocol.Mailbox[protocol.Message]
}

// stage is a solver whose workers are puppets.
type stage struct {
	*Solver
	t       *testing.T
	problem *engine.Problem
	spawned *protocol.Mailbox[*puppet]
}

func onStage(t *testing.T, cores int, play func(t *testing.T, s stage)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		s := stage{t: t, problem: newSample(t, sample.Mixed, 4, 50), spawned: protocol.NewMailbox[*puppet]()}
		s.Solver = NewSolver(memoryPlatform(cores, func(page *memoryPort) {
			w := &puppet{t, page, protocol.NewMailbox[protocol.Message]()}
			page.Listen(w.inbox.Put)
			s.spawned.Put(w)
		}))
		play(t, s)
	})
}

func newSample(t *testing.T, family sample.Family, sources, destinations int) *engine.Problem {
	t.Helper()
	p, err := sample.New(family, sources, destinations, 1)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (s stage) starting() *puppet {
	s.t.Helper()
	synctest.Wait()
	w, found := s.spawned.Take()
	if !found {
		s.t.Fatal("no worker was started")
	}
	return w
}

func (s stage) ready() *puppet {
	s.t.Helper()
	w := s.starting()
	w.say(protocol.Ready, nil)
	return w
}

func (s stage) expectNoNewWorker() {
	s.t.Helper()
	synctest.Wait()
	if _, found := s.spawned.Take(); found {
		s.t.Fatal("a worker was started")
	}
}

func (w *puppet) say(kind protocol.Kind, body []byte) {
	w.page.Post(protocol.Message{Kind: kind, Body: body})
	synctest.Wait()
}

func (w *puppet) finish(status engine.Status) {
	w.say(protocol.Done, protocol.Encode(&engine.Result{Status: status}))
}

func (w *puppet) expect(kind protocol.Kind) protocol.Message {
	w.t.Helper()
	synctest.Wait()
	message, found := w.inbox.Take()
	if !found || message.Kind != kind {
		w.t.Fatalf("want a message of kind %d, got one: %v, of kind %d", kind, found, message.Kind)
	}
	return message
}

func (w *puppet) expectCall(kind protocol.Kind) protocol.Request {
	w.t.Helper()
	request, err := protocol.Decode[protocol.Request](w.expect(kind).Body)
	if err != nil {
		w.t.Fatal(err)
	}
	return request
}

func (w *puppet) expectNothing() {
	w.t.Helper()
	synctest.Wait()
	if message, found := w.inbox.Take(); found {
		w.t.Fatalf("got a message of kind %d", message.Kind)
	}
}

func (w *puppet) terminated() bool {
	synctest.Wait()
	select {
	case <-w.page.other.closed:
		return true
	default:
		return false
	}
}
