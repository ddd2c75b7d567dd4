package main

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// prices holds what other choices than the best plan's would cost. What was not asked for is nil.
type prices struct {
	// alternatives has a row for each source, and leavingOut is the like for leaving out, where that is allowed.
	alternatives [][]engine.Alternative
	leavingOut   []engine.Alternative
	sources      []sourcePrice
	// counts is by the number of sources in use. A variant is nil until it was searched.
	counts []*engine.Variant
}

type sourcePrice struct{ closed, open *engine.Variant }

// pricer fills in prices from several goroutines.
type pricer struct {
	prices
	problem *engine.Problem
	best    engine.Plan

	mutex          sync.Mutex
	status         *statusLine
	start          time.Time
	settled, asked int
}

// findPrices prices "routes", "sources", or with "" both. Each kind of question
// has a goroutine, so that a time limit or Ctrl-C leaves answers of each kind.
func findPrices(ctx context.Context, p *engine.Problem, best engine.Plan, only string, status *statusLine) (prices, error) {
	x := &pricer{problem: p, best: best, status: status, start: time.Now()}
	var jobs []func(context.Context) error
	if only != "sources" {
		jobs = append(jobs, x.routeJob())
	}
	if only != "routes" {
		jobs = append(jobs, x.sourceJobs()...)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var group sync.WaitGroup
	faults := make([]error, len(jobs))
	for k, job := range jobs {
		group.Go(func() {
			if faults[k] = job(ctx); faults[k] != nil {
				cancel()
			}
		})
	}
	group.Wait()
	return x.prices, errors.Join(faults...)
}

// tally counts an answer. The engine reports each as settled once.
func (x *pricer) tally(settled bool) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if settled {
		x.settled++
	}
	x.status.show(time.Since(x.start), "%d of %d prices found", min(x.settled, x.asked), x.asked)
}

func (x *pricer) routeJob() func(context.Context) error {
	p := x.problem
	sources, destinations := p.Size()
	var routes []engine.Route
	row := func(i int) (known []engine.Alternative) {
		for j := range destinations {
			// What is plain from the start stays so if time runs out.
			a := engine.Alternative{Route: engine.Route{Source: i, Destination: j}}
			if a.Infeasible = i == engine.LeftOut && !p.MayLeaveOut(j) || i != engine.LeftOut && p.Forbidden != nil && p.Forbidden[i][j]; !a.Infeasible {
				routes = append(routes, a.Route)
			}
			if x.best.Assignment[j] == i {
				a.Regret = new(big.Rat)
			}
			known = append(known, a)
		}
		return known
	}
	for i := range sources {
		x.alternatives = append(x.alternatives, row(i))
	}
	if leavingOut := row(engine.LeftOut); slices.ContainsFunc(leavingOut, func(a engine.Alternative) bool { return !a.Infeasible }) {
		x.leavingOut = leavingOut
	}
	x.asked += len(routes)
	return func(ctx context.Context) error {
		return engine.Alternatives(ctx, p, x.best.Assignment, routes, 0, func(found engine.Alternative) {
			if i, j := found.Route.Source, found.Route.Destination; i == engine.LeftOut {
				x.leavingOut[j] = found
			} else {
				x.alternatives[i][j] = found
			}
			x.tally(found.Infeasible || found.Regret != nil)
		})
	}
}

func (x *pricer) sourceJobs() []func(context.Context) error {
	sources, _ := x.problem.Size()
	x.sources, x.counts = make([]sourcePrice, sources), make([]*engine.Variant, sources+1)
	x.asked += 3 * sources
	each := func(ctx context.Context) error {
		return engine.SourcePrices(ctx, x.problem, x.best.Assignment, 0, func(found engine.SourcePrice) {
			if found.Open {
				x.sources[found.Source].open = &found.Variant
			} else {
				x.sources[found.Source].closed = &found.Variant
			}
			x.tally(found.IsSettled())
		})
	}
	counts := func(ctx context.Context) error {
		return engine.SourceCounts(ctx, x.problem, x.best.Assignment, 0, func(found engine.SourceCount) {
			x.counts[found.Count] = &found.Variant
			x.tally(found.IsSettled())
		})
	}
	return []func(context.Context) error{each, counts}
}
