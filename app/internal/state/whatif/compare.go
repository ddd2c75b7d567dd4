package whatif

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Comparison is the checker's verdict on the plan in use today.
type Comparison struct {
	// Faults says why the text is no plan. The other fields are then empty.
	Faults     []string
	Plan       engine.Plan
	Violations []string
}

// Compare reads a plan and checks it. Pins, bans, and sources kept open or closed, are
// questions about the future, so today's plan is not held to them.
func Compare(p *engine.Problem, text string) Comparison {
	assignment, err := format.ReadAssignment([]byte(text), p)
	if err != nil {
		return Comparison{Faults: notice.Faults(err)}
	}
	free := *p
	free.Pin, free.Ban, free.Open, free.Closed = nil, nil, nil, nil
	plan, violations, err := engine.Check(&free, assignment)
	if err != nil {
		return Comparison{Faults: notice.Faults(err)}
	}
	return Comparison{Plan: plan, Violations: violations}
}

// PlanText writes a plan as [Compare] reads it: a destination and its source on each line.
func PlanText(p *engine.Problem, assignment []int) string {
	var out strings.Builder
	for j, i := range assignment {
		out.WriteString(table.Field(p.DestinationName(j)) + "\t" + table.Field(p.SourceName(i)) + "\n")
	}
	return out.String()
}
