package summary

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// gap writes how much better than a plan a bound leaves room for, and as a share if there is one.
func gap(problem *engine.Problem, plan *engine.Plan, bound float64) (amount, percent string) {
	room := max(0, figure.Float(search.Worse(problem, plan.Value, new(big.Rat).SetFloat64(bound))))
	return figure.Bound(room, true), figure.Percent(room, figure.Float(plan.Value))
}

func effort(progress engine.Progress) string {
	if progress.Nodes == 0 {
		return figure.Duration(progress.Elapsed)
	}
	return figure.Duration(progress.Elapsed) + " and " + figure.Count(int(progress.Nodes), "node")
}

// searchCourse says how far a search without a proof has come, and charts a long one.
func searchCourse(run *search.Run, best *engine.Plan) ui.Node {
	if len(run.Bound) == 0 {
		return nil
	}
	progress := run.Progress
	bound := figure.Bound(progress.Bound, run.Problem.Maximize)
	standing := widget.Note("No plan yet, after " + effort(progress) + ". None can beat " + bound + ".")
	if best != nil {
		text, percent := gap(run.Problem, best, progress.Bound)
		if percent != "" {
			text += " (" + percent + ")"
		}
		standing = ui.Dl("facts", widget.Fact(ui.Text("No plan can beat"), bound), ui.Div("", ui.TestID("gap"), ui.Dt("", ui.Text("Gap: off by at most")), ui.Dd("", ui.Text(text))), widget.Fact(ui.Text("Searched for"), effort(progress)))
	}
	if progress.Elapsed < chartAfter {
		return ui.Div("", standing)
	}
	return ui.Div("", standing, widget.Chart("search-chart", diagram.Search(run.Best, run.Bound), ui.Span("key", ui.Text("Best value")), ui.Span("key bound", ui.Text("Bound"))))
}

// course says how far the search has come, or what its proof took.
func (v *View) course() ui.Node {
	switch o := v.search.Outcome; {
	case v.showsRun():
		return searchCourse(v.search.Run, v.search.Leading())
	case o == nil || o.Best() == nil:
		return nil
	case o.BestProven:
		return widget.Note("The proof took " + effort(o.Progress) + ".")
	default:
		return searchCourse(&o.Run, o.Best())
	}
}
