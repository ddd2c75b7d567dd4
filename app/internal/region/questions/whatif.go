// Package questions asks "what if?" of the best plan, and compares it with the plan in use.
package questions

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// View is the questions to the best plan.
type View struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions) *View {
	return &View{doc: doc, search: s, questions: questions}
}

// Draw draws the questions.
func (v *View) Draw() ui.Node { return ui.Div("questions", v.analyses(), v.currentPlan()) }

func (v *View) analyses() ui.Node {
	if !v.search.Proven() {
		return widget.Placeholder("These questions are answered once the best plan is proven.")
	}
	batches := -1
	if v.questions.Heat != nil && v.questions.HeatOn {
		batches = v.questions.Heat.Batches
	}
	return ui.Div("columns",
		ui.Memo("alternatives", v.alternatives, v.search.Outcome, v.search.Outcome.Problem, v.questions.Heat, batches),
		ui.Memo("gains", v.gains, v.search.Outcome, v.search.Outcome.Problem, v.questions.Gains))
}

func (v *View) alternatives() ui.Node {
	const listed = 8
	problem, best := v.search.Outcome.Problem, v.search.Outcome.Best()
	content := widget.Button("", func() { v.questions.ShowHeat(true) }, ui.TestID("show-heat"), widget.Icon(widget.IconHeat), ui.Text("Work out every alternative"))
	if v.questions.HeatOn && v.questions.Heat != nil {
		rows := ui.Each(v.questions.Heat.Cheapest(best.Assignment, listed), func(_ int, a engine.Alternative) ui.Node {
			j := a.Route.Destination
			return ui.Tr("", ui.Td("", ui.Text(problem.DestinationName(j))), ui.Td("", ui.Text(problem.SourceName(best.Assignment[j]))), ui.Td("", ui.Text(problem.SourceName(a.Route.Source))),
				ui.Td("number", ui.Text(figure.Decimal(a.Regret))), ui.Td("actions", pieces.RouteButton(v.doc, v.search.Outcome, widget.IconPin, "Pin", a.Route, false, (*draft.Draft).TogglePin)))
		})
		content = ui.Div("stack",
			widget.ScrollBox("", "The cheapest changes",
				widget.Table("alternatives", []widget.Column{{Title: "Move"}, {Title: "From"}, {Title: "To"}, {Title: "Worse by", Numeric: true}, {Title: "Try", Numeric: true}}, rows)),
			widget.Note("The cheapest changes found. The heat map in the table above has every route."))
	}
	return ui.Div("", ui.H3("", ui.Text("What would another route cost?")),
		widget.Note("Pin a route to insist on it, or ban one to rule it out, and the rest of the plan is rearranged around it."), content)
}

func (v *View) gains() ui.Node {
	problem := v.search.Outcome.Problem
	sources := make([]widget.Choice[int], len(problem.Supply))
	for i := range sources {
		sources[i] = widget.Option(i, problem.SourceName(i))
	}
	return ui.Div("", ui.TestID("gains"), ui.H3("", ui.Text("What would more supply gain?")),
		ui.Div("fields", widget.Field("At the source", widget.Dropdown("gains-source", sources, v.questions.GainsSource, func(i int) { v.questions.WantGains(true, i) }))),
		v.gainsCurve())
}

func (v *View) gainsCurve() ui.Node {
	if v.questions.Gains == nil || v.questions.Gains.Curve == nil {
		return ui.Div("row", widget.Note("Working it out…"), widget.Button("", v.questions.StopGains, ui.Text("Stop")))
	}
	curve, name := v.questions.Gains.Curve, v.search.Outcome.Problem.SourceName(v.questions.GainsSource)
	verdict := "More than that gains nothing further."
	switch {
	case !curve.Complete:
		verdict = "The search stopped early. Any gain listed is real, but there may be others, or the same for less."
	case len(curve.Steps) == 0:
		verdict = "More supply at " + name + " gains nothing."
	}
	if len(curve.Steps) == 0 {
		return ui.P("", ui.TestID("gains-verdict"), ui.Text(verdict))
	}
	var points []diagram.Point
	rows := ui.Each(curve.Steps, func(_ int, step engine.SupplyStep) ui.Node {
		points = append(points, diagram.Point{X: figure.Float(step.Extra), Y: figure.Float(step.Gain)})
		extra := append(make([]*big.Rat, v.questions.GainsSource), step.Extra)
		return ui.Tr("", ui.Td("number", ui.Text("+"+figure.Exact(step.Extra))), ui.Td("number", ui.Text(figure.Decimal(step.Gain))), ui.Td("number", ui.Text(figure.Decimal(step.Plan.Value))),
			ui.Td("actions", widget.Button("link", v.search.ForOutcome(func() { v.questions.AddSupply(extra) }), ui.Name("Add "+figure.Exact(step.Extra)+" at "+name), ui.Text("Add"))))
	})
	return ui.Div("stack",
		widget.Chart("gains-chart", diagram.Gains(points), ui.Span("key", ui.Text("Gain for the extra supply"))),
		widget.ScrollBox("moves", "Gains", widget.Table("gain-steps", []widget.Column{{Title: "Extra supply", Numeric: true}, {Title: "Gain", Numeric: true}, {Title: "Value", Numeric: true}, {Title: "Try", Numeric: true}}, rows)),
		widget.Note(verdict, ui.TestID("gains-verdict")))
}
