package jsonfile

import (
	"encoding/json"
	"errors"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Claim is what a result file states, unchecked.
type Claim struct {
	Format   string   `json:"format"`
	Status   string   `json:"status"`
	Maximize bool     `json:"maximize"`
	Bound    *float64 `json:"bound"`
	// Plans are the ranked plans, and Ranked those that the ranking method visited.
	Plans  []ClaimedPlan `json:"plans"`
	Ranked []ClaimedPlan `json:"ranked"`
}

// ClaimedPlan is one plan of a [Claim]. What the file leaves out is zero.
type ClaimedPlan struct {
	Rank  int      `json:"rank"`
	Value *float64 `json:"value"`
	Exact string   `json:"exact"`
	// Assignment numbers the sources from 0, as the engine does, so 0 in the file is engine.LeftOut.
	Assignment []int         `json:"assignment"`
	Loads      []json.Number `json:"loads"`
	// Parts holds sums under keys such as "c" and "charges".
	Parts map[string]json.Number `json:"parts"`
	// InUse and LeftOut count from 0 too.
	InUse   []int `json:"in_use"`
	LeftOut []int `json:"left_out"`
	// Capacities and Shared state the use of the problem's further limits.
	Capacities []struct{ Loads []json.Number } `json:"capacities"`
	Shared     []struct{ Load json.Number }    `json:"shared"`
}

// ReadResult reads result JSON. It passes over keys that it does not know, as
// later versions may add some.
func ReadResult(text string) (*Claim, error) {
	if _, err := parseObject(text); err != nil {
		return nil, err
	}
	var claim Claim
	err := json.Unmarshal([]byte(text), &claim)
	switch wrong, mistyped := errors.AsType[*json.UnmarshalTypeError](err); {
	case input.IsVersion(claim.Format):
		return nil, input.Errorf("the file is a problem, not a result")
	case claim.Format != "" && claim.Format != input.ResultVersion:
		return nil, input.Errorf(`"format": %s is not known; this version of Bulkplan reads %q`, input.Quote(claim.Format), input.ResultVersion)
	case mistyped:
		line, _ := input.Position(text, int(wrong.Offset))
		return nil, input.Errorf("line %d: %q cannot hold a JSON %s", line, wrong.Field, input.Show(wrong.Value))
	case err != nil:
		return nil, input.Errorf("the result cannot be read: %s", input.Show(err.Error()))
	case claim.Plans == nil && claim.Status == "":
		return nil, input.Errorf(`the file is not a result: it has neither "plans" nor "status"`)
	}
	for _, plans := range [][]ClaimedPlan{claim.Plans, claim.Ranked} {
		for _, plan := range plans {
			for _, indices := range [][]int{plan.Assignment, plan.InUse, plan.LeftOut} {
				for k := range indices {
					indices[k]--
				}
			}
		}
	}
	return &claim, nil
}
