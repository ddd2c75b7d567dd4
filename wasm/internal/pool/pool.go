// Package pool is the page's side of the protocol: it starts workers, lends one
// to each call, and replaces those that die.
package pool

import (
	"context"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// CrashError is the error of a call whose worker died or could not start.
type CrashError struct{ Reason string }

func (e *CrashError) Error() string { return "a background worker failed: " + e.Reason }

const (
	// answerPatience is how long a stopped call waits for what its worker has found.
	answerPatience = 3 * time.Second
	// terminateAfter is how much longer the worker gets. Termination is the last
	// resort, as it keeps a core busy for some seconds.
	terminateAfter = 3 * time.Second
	// largestIdleMemory retires a worker that has grown, since WebAssembly memory never shrinks.
	largestIdleMemory = 256 << 20
)

// Pool keeps workers of one program. A call never waits for another: it takes
// an idle worker or starts a new one.
type Pool struct {
	spawn   func() protocol.Port
	maxIdle int

	mutex      sync.Mutex
	idle       []*worker
	peakMemory int
}

// New returns an empty pool that keeps up to maxIdle workers between calls.
// Spawn must not block: a worker that cannot start says Crashed.
func New(spawn func() protocol.Port, maxIdle int) *Pool {
	return &Pool{spawn: spawn, maxIdle: maxIdle}
}

// Call runs a call on a worker. Cancelling the context asks the worker to stop,
// and the error is the context's only if no answer comes.
func Call[T any](ctx context.Context, p *Pool, kind protocol.Kind, request []byte, progress func([]byte)) (T, error) {
	w := p.take()
	defer p.put(w)
	return decodeAnswer[T](w.call(ctx, protocol.Message{Kind: kind, Body: request}, progress))
}

// PeakMemory returns the most bytes that any one worker has held.
func (p *Pool) PeakMemory() int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.peakMemory
}

func (p *Pool) noteMemory(size int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.peakMemory = max(p.peakMemory, size)
}

func (p *Pool) take() *worker {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for len(p.idle) > 0 {
		w := p.idle[len(p.idle)-1]
		p.idle = p.idle[:len(p.idle)-1]
		if w.catchUp(); w.death == nil {
			return w
		}
	}
	w := &worker{pool: p, port: p.spawn(), inbox: protocol.NewMailbox[protocol.Message]()}
	w.port.Listen(w.inbox.Put)
	return w
}

func (p *Pool) put(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case w.death != nil:
	case w.owesAnswer:
		go func() {
			w.settle()
			p.put(w)
		}()
	case len(p.idle) >= p.maxIdle || w.memory > largestIdleMemory:
		w.port.Close()
	default:
		p.idle = append(p.idle, w)
	}
}

func decodeAnswer[T any](answer []byte, err error) (value T, _ error) {
	if err != nil {
		return value, err
	}
	return protocol.Decode[T](answer)
}
