package questions

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

func (v *View) gains() ui.Node {
	problem := v.search.Outcome.Problem
	sources := make([]widget.Choice[int], len(problem.Supply))
	for i := range sources {
		sources[i] = widget.Option(i, problem.SourceName(i))
	}
	return question("gains", "What would more supply gain?",
		ui.Div("fields", widget.Field("At the source", widget.Dropdown("gains-source", sources, v.questions.GainsSource, v.questions.SetGainsSource))),
		v.gainsCurve())
}

func (v *View) gainsCurve() ui.Node {
	if v.questions.Gains == nil || v.questions.Gains.Curve == nil {
		return working(v.questions.StopGains)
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
