//go:build js && wasm

package webworker

import (
	"fmt"
	"math/rand/v2"

	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/pool"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
	"github.com/bulkplan/bulkplan/wasm/internal/shell"
)

// NewSolver returns a solver that runs on Web Workers.
func NewSolver() *pool.Solver {
	cores, _ := jsapi.Global("navigator").Get("hardwareConcurrency").Int()
	solver := pool.NewSolver(pool.Platform{Cores: cores, Spawn: Spawner("solver.wasm"), Channel: channel})
	solver.WarmUpAfterFirstSolve()
	return solver
}

// Spawner returns a function that starts a worker with one of the site's
// programs, which is fetched and compiled for the first worker only.
func Spawner(program string) func() protocol.Port {
	return func() protocol.Port { return &remote{program: program} }
}

// remote is a worker as the page sees it. It starts when it is listened to.
type remote struct {
	port
	program      string
	receive      func(protocol.Message)
	releaseError func()
	closed       bool
}

func (r *remote) Listen(receive func(protocol.Message)) {
	r.receive = receive
	go func() {
		if err := r.start(); err != nil {
			r.crash(fmt.Sprintf("%s could not be loaded (%v)", r.program, err))
		}
	}()
}

func (r *remote) start() error {
	module := shell.Compile(r.program)
	if module.Err() != nil || r.closed {
		return module.Err()
	}
	name := fmt.Sprintf("%s %016x", r.program, rand.Uint64())
	r.target = shell.StartWorker(name)
	r.port.Listen(func(message protocol.Message) {
		if message.Kind == protocol.Ready {
			go watchLifeline(name, func() { r.crash("the browser ended it") })
		}
		r.receive(message)
	})
	var onError jsapi.Value
	onError, r.releaseError = jsapi.Func(func(event jsapi.Value) {
		reason := "its script could not be loaded"
		if message := event.Get("message"); message.IsString() {
			reason, _ = message.Text()
		}
		r.crash(reason)
	})
	return r.target.Set("onerror", onError).Call("postMessage", module).Err()
}

// Post turns a failure to send, such as a lack of memory, into this worker's crash and not the page's.
func (r *remote) Post(message protocol.Message) {
	if err := r.post(message); err != nil {
		r.crash(err.Error())
	}
}

func (r *remote) Close() {
	r.closed = true
	if r.releaseError != nil {
		r.unlisten()
		r.target.Set("onerror", nil).Call("terminate")
		r.releaseError()
	}
}

func (r *remote) crash(reason string) {
	if !r.closed {
		r.receive(crashed(reason))
	}
}
