package engine

import (
	"math/big"
	"time"
)

// Status says how far a search came.
type Status int

const (
	// Unknown means that the search stopped without a plan.
	Unknown Status = iota
	// Optimal means that the rank of every listed plan is proven, with a gap of zero.
	Optimal
	// Feasible means that the search stopped early, with a plan.
	Feasible
	// Infeasible means that no plan exists.
	Infeasible
)

// String returns the status as result JSON spells it.
func (s Status) String() string {
	switch s {
	case Optimal:
		return "optimal"
	case Feasible:
		return "feasible"
	case Infeasible:
		return "infeasible"
	default:
		return "unknown"
	}
}

func (s Status) isProven() bool { return s == Optimal || s == Infeasible }

// Result is what a search found.
type Result struct {
	Status Status
	// Plans holds the best distinct plans, best first. Each has passed [Check].
	Plans []Plan
	// Exhausted reports that the problem is proven to have no plans but these.
	Exhausted bool
	// Bound is a finite value that no plan beats. Once the best plan is proven,
	// it is the float64 nearest to that plan's value.
	Bound   float64
	Nodes   int64
	Elapsed time.Duration
	// Trace records a run of the ranking method, and is nil otherwise.
	Trace *Trace
	// Diagnosis explains the status Infeasible, and is nil otherwise.
	Diagnosis *Diagnosis
}

// Diagnosis says why a problem has no plan, and what would cure it. Its searches
// keep the time limit, and also give up by themselves after some seconds' work.
type Diagnosis struct {
	// Reason gives the cause in the problem's own names and numbers. With
	// LeaveOut it ends in " [--max-unserved fewest]", the flag for that cure.
	Reason string
	// Conflict lists destinations that cannot all be served, even with sources
	// free to stay unused or below their least load. It is empty when all can be.
	Conflict []int
	// ConflictMinimal reports the proof that without any one of them the rest
	// can be served. It is false if time ran out first.
	ConflictMinimal bool
	// ExtraSupply holds, for each source, an amount to add so that a plan
	// keeps every rule. It is nil if no supply would do, or if time ran out first.
	ExtraSupply []*big.Rat
	// ExtraSupplyLeast reports the proof that no smaller total would do.
	ExtraSupplyLeast bool
	// LeaveOut lists destinations that a plan could leave out, were
	// Problem.MaxUnserved their number. It is nil if no number would do, or if
	// time ran out first.
	LeaveOut []int
	// LeaveOutFewest reports the proof that no fewer would do.
	LeaveOutFewest bool
}

// ZeroDivisorError refuses a problem in which some plan has F = 0.
type ZeroDivisorError struct {
	// Assignment is such a plan.
	Assignment []int
	// Reason names the plan's routes.
	Reason string
}

// Error names the plan.
func (e *ZeroDivisorError) Error() string { return e.Reason }
