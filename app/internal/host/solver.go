package host

import (
	"context"
	"errors"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// ErrCrashed is wrapped by the error of a call whose worker died. The next call
// gets a fresh worker.
var ErrCrashed = errors.New("the solver stopped unexpectedly")

// Solver runs the engine away from the page's thread. Its methods mirror the
// engine's functions and block, so the page calls them from goroutines. Calls
// may overlap. Cancelling a context stops that call, which returns what it has.
type Solver interface {
	Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error)
	// Alternatives covers every route, and reports them in batches as they become known.
	Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error
	SupplyGains(ctx context.Context, p *engine.Problem, best []int, source int, limit time.Duration) (*engine.SupplyCurve, error)
	// SourcePrices and SourceCounts report in batches too. A later report replaces one on the same question.
	SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error
	SourceCounts(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourceCount)) error
	FewestUnserved(ctx context.Context, p *engine.Problem, limit time.Duration) (leftOut []int, proven bool, err error)
}
