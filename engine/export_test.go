package engine

import (
	"context"

	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// Tactic picks the part of the search that a test reaches.
type Tactic = search.Tactic

// Tactics lists them, the one for real use first.
var Tactics = []Tactic{search.Mixed, search.BranchAlways, search.WalkAlways, search.BranchAlways, search.AssembleAlways}

// SolveBy is Solve with a tactic.
var SolveBy = solve

// ProveBy is SolveBy without a diagnosis, which can take far longer than the proof.
func ProveBy(ctx context.Context, p *Problem, options Options, tactic Tactic) (*Result, error) {
	return (&solver{budget: newBudget(ctx, 0), compiled: compile(p), options: options, tactic: tactic}).run()
}
