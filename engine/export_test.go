package engine

import "github.com/bulkplan/bulkplan/engine/internal/search"

// Tactic picks the part of the search that a test reaches.
type Tactic = search.Tactic

// Tactics lists them, the one for real use first.
var Tactics = []Tactic{search.Mixed, search.BranchAlways, search.WalkAlways, search.BranchAlways}

// SolveBy is Solve with a tactic.
var SolveBy = solve
