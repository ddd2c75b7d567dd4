package workbook

import (
	"io"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/handout"
)

// WriteResult is [WritePlan] for the best plan.
func WriteResult(w io.Writer, p *engine.Problem, result *engine.Result) error {
	return WritePlan(w, p, result, nil)
}

// WritePlan writes what [engine.Solve] found for a problem. The workbook opens on
// the chosen plan, with a row for each destination; its loads, a summary and the
// runners-up follow. Chosen is any feasible assignment, or nil for the best plan's.
func WritePlan(w io.Writer, p *engine.Problem, result *engine.Result, chosen []int) error {
	plan, err := handout.Choose(p, result, chosen)
	if err != nil {
		return err
	}
	return writeTables(w, handout.Chosen(p, result, plan))
}
