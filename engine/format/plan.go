package format

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
)

// Claim is what a result file states, unchecked. What it leaves out is zero.
//
//	Format   string
//	Status   string
//	Maximize bool
//	Bound    *float64
//	Plans    []ClaimedPlan
//	Ranked   []ClaimedPlan // the plans that the ranking method visited
type Claim = jsonfile.Claim

// ClaimedPlan is one plan of a [Claim].
//
//	Rank       int
//	Value      *float64
//	Exact      string
//	Assignment []int // numbered from 0, as the engine does
//	Loads      []json.Number
//	Parts      map[string]json.Number
//	InUse      []int // numbered from 0
//	LeftOut    []int // numbered from 0
//	Capacities []struct{ Loads []json.Number }
//	Shared     []struct{ Load json.Number }
type ClaimedPlan = jsonfile.ClaimedPlan

// ReadResultJSON reads result JSON, so that its claims can be checked.
func ReadResultJSON(data []byte) (*Claim, error) {
	text, _, err := input.Decode(data)
	if err != nil {
		return nil, err
	}
	return jsonfile.ReadResult(text)
}

// ReadAssignment reads a plan for a problem, and returns the source of each
// destination. It takes a list of source names or of numbers from 1, pairs of
// destination and source, a matrix that marks the routes in use, or the first
// plan of a result in JSON or CSV. The plan need not be feasible.
func ReadAssignment(data []byte, p *engine.Problem) ([]int, error) {
	text, _, err := input.Decode(data)
	if err != nil {
		return nil, err
	}
	if !jsonfile.Matches(text) {
		return table.ReadAssignment(text, p)
	}
	claim, err := jsonfile.ReadResult(text)
	if err != nil {
		return nil, err
	}
	if len(claim.Plans) == 0 {
		return nil, input.Errorf("the result holds no plan")
	}
	if assignment := claim.Plans[0].Assignment; input.Fits(assignment, p) {
		return assignment, nil
	}
	return nil, input.Errorf("the result's plan is for a problem of another size")
}
