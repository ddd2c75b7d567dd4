package summary

import (
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// baseline offers to keep the plan shown, and says how it differs from the one that is kept.
func (v *View) baseline() ui.Node {
	display, kept := v.search.Display(), v.questions.Kept
	if display.Plan == nil && kept == nil {
		return nil
	}
	keep := func() {
		v.questions.Keep(display.Problem, display.Plan)
		ui.FocusSoon("#forget-baseline")
	}
	forget := func() {
		v.questions.Forget()
		ui.FocusSoon("#keep-baseline")
	}
	var news []string
	var moves ui.Node
	change := v.questions.Change(display)
	if change != nil {
		const few = 6
		for k, names := range [][]string{change.Opened, change.Closed, change.Came, change.Went} {
			if len(names) > 0 {
				title := []string{"Now in use: ", "No longer in use: ", "New: ", "Gone: "}[k]
				news = append(news, title+figure.List(len(names), few, func(k int) string { return names[k] }))
			}
		}
		moves = pieces.Moves(change.Moves)
	}
	if kept == nil {
		return ui.Div("baseline", moves,
			widget.Button("", keep, ui.ID("keep-baseline"), ui.TestID("keep-baseline"), ui.Title("Then change anything, and see the difference and who moves"), ui.Text("Keep as the baseline")))
	}
	differs := change != nil && (len(change.Moves)+len(news) > 0 || change.Before.Cmp(display.Plan.Value) != 0)
	if change != nil && !differs {
		moves = widget.Note("This is the baseline. Change anything to see the difference, and who moves.")
	}
	return ui.Div("baseline", ui.TestID("baseline"),
		ui.Div("row spread", ui.H2("", ui.Text("Baseline: "+figure.Decimal(kept.Value))),
			ui.Span("row",
				ui.When(differs, widget.Button("link", keep, ui.TestID("keep-baseline"), ui.Text("Keep this instead"))),
				widget.Button("link", forget, ui.ID("forget-baseline"), ui.TestID("forget-baseline"), ui.Text("Forget")))),
		widget.Bullets(news), moves)
}
