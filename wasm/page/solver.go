//go:build js && wasm

package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/bulkplan/bulkplan/app"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/pool"
)

// solver is the Solver of app.FullServices. It puts the pool's crashes in the page's terms.
type solver struct{ workers *pool.Solver }

func (s solver) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	result, err := s.workers.Solve(ctx, p, options)
	return result, forPage(err)
}

func (s solver) Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error {
	return forPage(s.workers.Alternatives(ctx, p, best, limit, report))
}

func (s solver) SupplyGains(ctx context.Context, p *engine.Problem, best []int, source int, limit time.Duration) (*engine.SupplyCurve, error) {
	curve, err := s.workers.SupplyGains(ctx, p, best, source, limit)
	return curve, forPage(err)
}

func (s solver) SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error {
	return forPage(s.workers.SourcePrices(ctx, p, best, limit, report))
}

func (s solver) SourceCounts(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourceCount)) error {
	return forPage(s.workers.SourceCounts(ctx, p, best, limit, report))
}

func forPage(err error) error {
	if crash, ok := errors.AsType[*pool.CrashError](err); ok {
		return fmt.Errorf("%w: %s", app.ErrCrashed, crash.Reason)
	}
	return err
}
