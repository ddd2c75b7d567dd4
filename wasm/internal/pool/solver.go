package pool

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

const (
	// defaultWorkersCap leaves large machines some cores, and bounds memory: each worker holds the whole problem.
	defaultWorkersCap = 8
	// workersCap bounds what Options.Workers may ask for.
	workersCap = 32
	// assistAfter is how long a search runs alone, so that small problems never pay for more workers.
	assistAfter = 120 * time.Millisecond
	// setUpPatience is how long Stop waits for a search that has not reported yet. It
	// is deaf while it takes in a large problem, and has nothing to lose.
	setUpPatience = 100 * time.Millisecond
)

// Platform is what a [Solver] needs from the place where it runs.
type Platform struct {
	Cores int
	// Spawn starts a solver worker, as for [New].
	Spawn func() protocol.Port
	// Channel returns two connected ports.
	Channel func() (a, b protocol.Port, err error)
}

// Solver runs the engine on a pool of workers. Its methods block, and may overlap.
type Solver struct {
	*Pool
	platform    Platform
	assistAfter time.Duration
	priority    priority
	// afterSolve is called as each Solve returns.
	afterSolve func()
}

// NewSolver returns a solver whose first worker is already starting.
func NewSolver(platform Platform) *Solver {
	platform.Cores = max(1, min(platform.Cores, defaultWorkersCap))
	// The spare one takes a new call while the call that it replaces is still stopping.
	s := &Solver{Pool: New(platform.Spawn, platform.Cores+1), platform: platform, assistAfter: assistAfter, afterSolve: func() {}}
	s.put(s.take())
	return s
}

// Solve is [engine.Solve], with workers in place of goroutines.
func (s *Solver) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	defer s.afterSolve()
	defer s.priority.claim()()
	options.Workers = s.workersFor(options)
	leader := s.take()
	defer s.put(leader)
	request := protocol.Request{Problem: protocol.Encode(p), Options: options}
	latest := noProgress(p)
	if err := leader.awaitReady(ctx); err != nil {
		return salvage(ctx, latest, err)
	}
	leader.post(protocol.Message{Kind: protocol.Solve, Body: protocol.Encode(request)})
	leader.patience = setUpPatience

	search, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	defer s.recruit(leader.port, request, abort).dismiss()
	result, err := decodeAnswer[*engine.Result](leader.awaitAnswer(search, func(body []byte) {
		if progress, err := protocol.Decode[engine.Progress](body); err == nil {
			leader.patience = answerPatience
			if latest = progress; options.Progress != nil {
				options.Progress(progress)
			}
		}
	}))
	lostAssistant := ctx.Err() == nil && search.Err() != nil
	switch {
	case lostAssistant && (errors.Is(err, context.Canceled) || err == nil && !proven(result)):
		return nil, context.Cause(search)
	case err != nil:
		return salvage(ctx, latest, err)
	}
	return result, nil
}

func (s *Solver) workersFor(options engine.Options) int {
	switch {
	case options.Workers < 0:
		return options.Workers // for the engine to refuse
	case options.Method != engine.Fast:
		return 1
	case options.Workers == 0:
		return s.platform.Cores
	default:
		return min(options.Workers, workersCap)
	}
}

func proven(result *engine.Result) bool {
	return result.Status == engine.Optimal || result.Status == engine.Infeasible
}

// cancelled reports that an error says no more than that the context has ended.
func cancelled(ctx context.Context, err error) bool {
	return ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, context.Canceled))
}

// noProgress is the state before the first report: no plan, and a bound that says nothing.
func noProgress(p *engine.Problem) engine.Progress {
	if p != nil && p.Maximize {
		return engine.Progress{Bound: math.MaxFloat64}
	}
	return engine.Progress{Bound: -math.MaxFloat64}
}

// salvage makes a result of the last report when a stopped search gave no answer.
func salvage(ctx context.Context, latest engine.Progress, err error) (*engine.Result, error) {
	if !cancelled(ctx, err) {
		return nil, err
	}
	result := &engine.Result{Bound: latest.Bound, Nodes: latest.Nodes, Elapsed: latest.Elapsed}
	if latest.Best != nil {
		result.Status, result.Plans = engine.Feasible, []engine.Plan{*latest.Best}
	}
	return result, nil
}
