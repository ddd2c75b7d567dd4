package view

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

// gap writes how much better than a plan a bound leaves room for, and as a share if there is one.
func gap(problem *engine.Problem, plan *engine.Plan, bound float64) (amount, percent string) {
	room := max(0, figure.Float(workbench.Worse(problem, plan.Value, new(big.Rat).SetFloat64(bound))))
	return figure.Bound(room, true), figure.Percent(room, figure.Float(plan.Value))
}

func effort(progress engine.Progress) string {
	if progress.Nodes == 0 {
		return figure.Duration(progress.Elapsed)
	}
	return figure.Duration(progress.Elapsed) + " and " + figure.Count(int(progress.Nodes), "node")
}

// searchCourse says how far a search without a proof has come, and charts a long one.
func searchCourse(run *workbench.Run, best *engine.Plan) ui {
	if len(run.Bound) == 0 {
		return nil
	}
	progress := run.Progress
	bound := figure.Bound(progress.Bound, run.Problem.Maximize)
	standing := note("No plan yet, after " + effort(progress) + ". None can beat " + bound + ".")
	if best != nil {
		text, percent := gap(run.Problem, best, progress.Bound)
		if percent != "" {
			text += " (" + percent + ")"
		}
		standing = h("dl.facts", fact("No plan can beat", bound), h("div", testID("gap"), h("dt", "Gap: off by at most"), h("dd", text)), fact("Searched for", effort(progress)))
	}
	if progress.Elapsed < chartAfter {
		return h("div", standing)
	}
	return h("div", standing, chart("search-chart", diagram.Search(run.Best, run.Bound), h("span.key", "Best value"), h("span.key.bound", "Bound")))
}
