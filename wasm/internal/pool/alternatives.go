package pool

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// routesPerWorker is the least share that is worth another worker.
const routesPerWorker = 100

// Alternatives is [engine.Alternatives] for every route, shared out by
// destination. It pauses while a Solve runs, and pauses do not count toward
// the limit. Calls of report never overlap.
func (s *Solver) Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error {
	if p == nil || len(p.C) == 0 || len(p.C[0]) == 0 {
		return p.Validate()
	}
	request := protocol.Request{Problem: protocol.Encode(p), Best: best}
	known := newRegrets(p, report)
	return s.priority.inTurns(ctx, limit, func(turn context.Context, left time.Duration) error {
		request.Limit = left
		return s.shareOut(turn, request, known)
	})
}

// shareOut has workers go through the routes that are still open.
func (s *Solver) shareOut(ctx context.Context, request protocol.Request, known *regrets) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	shares := known.open(s.platform.Cores)
	errs := make([]error, len(shares))
	var calls sync.WaitGroup
	for k, routes := range shares {
		share := request
		share.Routes = routes
		calls.Go(func() {
			if errs[k] = s.run(ctx, protocol.Alternatives, share, known.add); errs[k] != nil {
				cancel()
			}
		})
	}
	calls.Wait()
	return cmp.Or(errs...)
}

// regrets remembers what has been reported, so that after a pause no settled
// route is searched again and no bound falls.
type regrets struct {
	mutex  sync.Mutex
	report func([]engine.Alternative)
	// byDestination holds a regret for each destination and source.
	byDestination [][]regret
}

type regret struct {
	reported, settled bool
	atLeast           float64
}

func newRegrets(p *engine.Problem, report func([]engine.Alternative)) *regrets {
	sources, destinations := p.Size()
	r := &regrets{report: report, byDestination: make([][]regret, destinations)}
	for j := range r.byDestination {
		r.byDestination[j] = make([]regret, sources)
	}
	return r
}

// open deals the unsettled routes into shares, a destination at a time.
func (r *regrets) open(workers int) [][]engine.Route {
	var columns [][]engine.Route
	count := 0
	for j, sources := range r.byDestination {
		var column []engine.Route
		for i, known := range sources {
			if !known.settled {
				column = append(column, engine.Route{Source: i, Destination: j})
			}
		}
		if column != nil {
			columns, count = append(columns, column), count+len(column)
		}
	}
	shares := make([][]engine.Route, min(workers, len(columns), max(1, count/routesPerWorker)))
	for k, column := range columns {
		shares[k%len(shares)] = append(shares[k%len(shares)], column...)
	}
	return shares
}

func (r *regrets) add(encoded []byte) {
	batch, _ := protocol.Decode[[]engine.Alternative](encoded)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	batch = slices.DeleteFunc(batch, func(alternative engine.Alternative) bool {
		known := &r.byDestination[alternative.Route.Destination][alternative.Route.Source]
		settled := alternative.Infeasible || alternative.Regret != nil
		if known.reported && !settled && alternative.AtLeast <= known.atLeast {
			return true
		}
		*known = regret{reported: true, settled: settled, atLeast: alternative.AtLeast}
		return false
	})
	if len(batch) > 0 {
		r.report(batch)
	}
}
