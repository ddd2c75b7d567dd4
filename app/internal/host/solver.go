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

// FullSolver is a [Solver] that studies the sources too.
type FullSolver interface {
	Solver
	// SourcePrices and SourceCounts report in batches too. A later report replaces one on the same question.
	SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error
	SourceCounts(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourceCount)) error
}
