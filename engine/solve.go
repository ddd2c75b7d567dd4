package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/search"
)

const (
	progressInterval = 100 * time.Millisecond
	// checkingGrace is how long plans are still checked after a stop. The rest are dropped.
	checkingGrace = 80 * time.Millisecond
	// pollsAlone is how long a search runs before other goroutines join it: some 10 ms.
	pollsAlone = 40
	maxWorkers = 256
)

// Solve finds the best plans of a problem and proves their ranks.
//
// When the context is cancelled or the time limit passes, it returns the best
// plans so far and a valid bound, with a nil error. It asks ctx.Err about every
// millisecond, and needs no timer. The error reports invalid options, the faults
// that [Problem.Validate] finds, or a [*ZeroDivisorError]. A problem without a
// plan is no error: its result has a [Diagnosis].
func Solve(ctx context.Context, p *Problem, options Options) (*Result, error) {
	return solve(ctx, p, options, search.Mixed)
}

// solve is Solve. Only tests ask for another tactic.
func solve(ctx context.Context, p *Problem, options Options, tactic search.Tactic) (*Result, error) {
	s := &solver{budget: newBudget(ctx, options.TimeLimit), options: options, tactic: tactic}
	if err := errors.Join(p.Validate(), options.validate()); err != nil {
		return nil, err
	}
	s.compiled = compile(p)
	s.options.Start = append(p.startsInShortage(s.spent), options.Start...)
	result, err := s.run()
	if err != nil {
		return nil, err
	}
	if result.Status == Infeasible {
		if result.Diagnosis, err = diagnose(s.budget, p); err != nil {
			return nil, err
		}
	}
	result.Elapsed = time.Since(s.start)
	return result, nil
}

// Assist lends this thread to a [Solve] of the same problem and options that
// runs elsewhere, through options.Peers. Peer is this helper's number, from 1.
// It returns when that search ends or the context is cancelled.
func Assist(ctx context.Context, p *Problem, options Options, peer int) error {
	if err := errors.Join(p.Validate(), options.validate()); err != nil {
		return err
	}
	if options.Peers == nil || peer < 1 {
		return errors.New("a helper needs peers and a number from 1")
	}
	c, limit := compile(p), newBudget(ctx, 0)
	if safe, err := c.divisorIsSafe(limit); !safe || options.Method != Fast {
		return err
	}
	search.Assist(c.Model, search.Options{Top: options.top(), Stop: limit.spent, Peers: options.Peers}, peer)
	return nil
}

func (o Options) validate() error {
	switch {
	case o.Top < 0 || o.Top > MaxTop:
		return fmt.Errorf("the number of plans must be from 1 to %d, not %d", MaxTop, o.Top)
	case o.Method != Fast && o.Method != Ranking:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.TimeLimit < 0 || o.NodeLimit < 0 || o.Workers < 0:
		return errors.New("the time limit, the node limit and the number of workers cannot be negative")
	}
	return nil
}

func (o Options) top() int { return max(1, o.Top) }

// budget is the time that a call may take.
type budget struct {
	cancelled func() error
	start     time.Time
	limit     time.Duration
}

func newBudget(ctx context.Context, limit time.Duration) budget {
	return budget{ctx.Err, time.Now(), limit}
}

func (b budget) spent() bool {
	return b.cancelled() != nil || b.limit > 0 && time.Since(b.start) >= b.limit
}

// solver is one call of Solve.
type solver struct {
	budget
	*compiled
	options      Options
	nextProgress time.Duration
	planReported bool
	tactic       search.Tactic
	// work is the steps that the search took, and workLimit as in query.
	work, workLimit int64
}

func (s *solver) run() (*Result, error) {
	safe, err := s.divisorIsSafe(s.budget)
	switch {
	case err != nil:
		return nil, err
	case !safe:
		return s.result(search.Outcome{Bound: s.BoundAt(s.Floor)})
	case s.options.Method == Ranking:
		return s.rank()
	}
	options := search.Options{
		Top: s.options.top(), Seeds: s.seeds(s.options.Start), Stop: s.spent, WorkLimit: s.workLimit,
		Watch: s.watch, Tactic: s.tactic, Peers: s.options.Peers,
	}
	workers := s.options.Workers
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	if workers == 1 || options.Peers != nil {
		return s.result(search.Run(s.Model, options))
	}
	return s.result(search.RunWith(s.Model, options, min(workers, maxWorkers)-1, pollsAlone))
}

// watch reports progress when it is due.
func (s *solver) watch(outcome func() search.Outcome, hasPlan bool) {
	if s.options.Progress == nil {
		return
	}
	elapsed := time.Since(s.start)
	if elapsed < max(s.nextProgress, progressInterval) && hasPlan == s.planReported {
		return
	}
	s.nextProgress, s.planReported = elapsed+progressInterval, hasPlan
	now := outcome()
	now.Plans = now.Plans[:min(1, len(now.Plans))]
	// A plan that fails the check is not shown; it fails the search at its end.
	if result, err := s.result(now); err == nil {
		progress := Progress{Bound: result.Bound, Nodes: now.Nodes, Elapsed: elapsed}
		if len(result.Plans) > 0 {
			progress.Best = &result.Plans[0]
		}
		s.options.Progress(progress)
	}
}

// result checks a search's plans, and words its outcome in the problem's terms.
func (s *solver) result(outcome search.Outcome) (*Result, error) {
	s.work = outcome.Work
	r := &Result{Nodes: outcome.Nodes, Bound: s.problem.safeBound(s.signed(outcome.Bound))}
	var deadline time.Time
	for k, found := range outcome.Plans {
		// Checking many thousands of plans takes seconds, and must not outlast a stop.
		if k%64 == 63 && deadline.IsZero() && s.spent() {
			deadline = time.Now().Add(checkingGrace)
		}
		if k%64 == 63 && !deadline.IsZero() && time.Now().After(deadline) {
			outcome.Proven = false
			break
		}
		plan, err := s.checked(found.Assignment, found.Value.Rat)
		if err != nil {
			return nil, err
		}
		r.Plans = append(r.Plans, plan)
	}
	r.Exhausted = outcome.Proven && len(r.Plans) < s.options.top()
	switch {
	case len(r.Plans) == 0 && outcome.Proven:
		r.Status = Infeasible
	case len(r.Plans) == 0:
		r.Status = Unknown
	case outcome.Proven:
		r.Status, r.Bound = Optimal, nearestFloat(r.Plans[0].Value)
	default:
		r.Status = Feasible
	}
	return r, nil
}
