package questions

import (
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

func (v *View) alternatives() ui.Node {
	const listed = 8
	problem, best := v.search.Outcome.Problem, v.search.Outcome.Best()
	content := widget.Button("", func() { v.questions.ShowHeat(true) }, ui.TestID("show-heat"), widget.Icon(widget.IconHeat), ui.Text("Work out every alternative"))
	if v.questions.HeatOn && v.questions.Heat != nil {
		rows := ui.Each(v.questions.Heat.Cheapest(best.Assignment, listed), func(_ int, a engine.Alternative) ui.Node {
			j := a.Route.Destination
			return ui.Tr("", ui.Td("", ui.Text(problem.DestinationName(j))), ui.Td("", ui.Text(problem.SourceName(best.Assignment[j]))), ui.Td("", ui.Text(problem.SourceName(a.Route.Source))),
				ui.Td("number", ui.Text(figure.Decimal(a.Regret))), ui.Td("actions", pieces.PinButton(problem, a.Route, func() { v.questions.TogglePin(problem, a.Route); ui.Focus("#solve") })))
		})
		content = ui.Div("stack",
			widget.ScrollBox("route-changes", "The cheapest changes",
				widget.Table("alternatives", []widget.Column{{Title: "Move"}, {Title: "From"}, {Title: "To"}, {Title: "Worse by", Numeric: true}, {Title: "Try", Numeric: true}}, rows)),
			widget.Note("The cheapest changes found. The heat map in the table of routes has every route."))
	}
	return question("other-routes", "What would another route cost?",
		widget.Note("Pin a route to insist on it, and the rest of the plan is rearranged around it."), content)
}
