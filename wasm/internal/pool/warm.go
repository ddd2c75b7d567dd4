package pool

import (
	"context"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// A browser first runs WebAssembly as it comes, and optimizes a function only once it
// has been busy. All workers share the result, so one of them exercises each kind of search.
var exercises = []sample.Family{sample.Mixed, sample.Depots, sample.Sites, sample.Conflict, sample.Classes, sample.Fleet}

const exerciseTime = 100 * time.Millisecond

// WarmUpAfterFirstSolve has the solver prepare for the user's own problem while they look at the
// first one. It must be called before any Solve.
func (s *Solver) WarmUpAfterFirstSolve() {
	s.afterSolve = sync.OnceFunc(func() { go s.warmUp() })
}

func (s *Solver) warmUp() {
	// A second worker is started, so that a Solve finds one idle during the exercises.
	first, second := s.take(), s.take()
	s.put(first)
	s.put(second)
	for _, family := range exercises {
		p, err := sample.New(family, 10, 80, 0)
		if err != nil {
			return
		}
		request := protocol.Request{Problem: protocol.Encode(p), Options: engine.Options{Top: 100, Workers: 1, TimeLimit: exerciseTime}}
		interrupted := s.priority.inBackground(context.Background(), func(turn context.Context) {
			err = s.run(turn, protocol.Solve, request, nil)
		})
		// A real search is the better exercise, and tells the user if the workers fail.
		if interrupted || err != nil {
			return
		}
	}
}
