package view

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

func (p *page) whatIfPanel() ui {
	b := p.bench
	if !b.CanAnalyse() {
		return placeholder("These questions are answered once the best plan is proven.")
	}
	batches := -1
	if b.Heat != nil && b.HeatOn {
		batches = b.Heat.Batches
	}
	return h("div.columns",
		p.memo("alternatives", p.alternatives, b.Outcome, b.Outcome.Problem, b.Heat, batches),
		p.memo("gains", p.gains, b.Outcome, b.Outcome.Problem, b.Gains))
}

func (p *page) alternatives() ui {
	const listed = 8
	b := p.bench
	problem, best := b.Outcome.Problem, b.Outcome.Best()
	content := button("", func() { b.ShowHeat(true) }, testID("show-heat"), icon(iconHeat), "Work out every alternative")
	if b.HeatOn && b.Heat != nil {
		rows := each(b.Heat.Cheapest(best.Assignment, listed), func(_ int, a engine.Alternative) ui {
			j := a.Route.Destination
			return h("tr", h("td", problem.DestinationName(j)), h("td", problem.SourceName(best.Assignment[j])), h("td", problem.SourceName(a.Route.Source)),
				h("td.number", figure.Decimal(a.Regret)), h("td.actions", p.routeButton(iconPin, "Pin", a.Route, false, (*draft.Draft).TogglePin)))
		})
		content = h("div.stack",
			scrollBox("", "The cheapest changes",
				table("alternatives", []column{{title: "Move"}, {title: "From"}, {title: "To"}, {"Worse by", true}, {"Try", true}}, rows)),
			note("The cheapest changes found. The heat map in the table above has every route."))
	}
	return h("div", h("h3", "What would another route cost?"),
		note("Pin a route to insist on it, or ban one to rule it out, and the rest of the plan is rearranged around it."), content)
}

func (p *page) gains() ui {
	b := p.bench
	problem := b.Outcome.Problem
	sources := make([]choice[int], len(problem.Supply))
	for i := range sources {
		sources[i] = choice[int]{i, problem.SourceName(i)}
	}
	return h("div", testID("gains"), h("h3", "What would more supply gain?"),
		h("div.fields", field("At the source", dropdown("gains-source", sources, b.GainsSource, func(i int) { b.WantGains(true, i) }))),
		p.gainsCurve())
}

func (p *page) gainsCurve() ui {
	b := p.bench
	if b.Gains == nil || b.Gains.Curve == nil {
		return h("div.row", note("Working it out…"), button("", b.StopGains, "Stop"))
	}
	curve, name := b.Gains.Curve, b.Outcome.Problem.SourceName(b.GainsSource)
	verdict := "More than that gains nothing further."
	switch {
	case !curve.Complete:
		verdict = "The search stopped early. Any gain listed is real, but there may be others, or the same for less."
	case len(curve.Steps) == 0:
		verdict = "More supply at " + name + " gains nothing."
	}
	if len(curve.Steps) == 0 {
		return h("p", testID("gains-verdict"), verdict)
	}
	var points []diagram.Point
	rows := each(curve.Steps, func(_ int, step engine.SupplyStep) ui {
		points = append(points, diagram.Point{X: figure.Float(step.Extra), Y: figure.Float(step.Gain)})
		extra := append(make([]*big.Rat, b.GainsSource), step.Extra)
		return h("tr", h("td.number", "+"+figure.Exact(step.Extra)), h("td.number", figure.Decimal(step.Gain)), h("td.number", figure.Decimal(step.Plan.Value)),
			h("td.actions", button(".link", p.forOutcome(func() { b.AddSupply(extra) }), attrs{"aria-label", "Add " + figure.Exact(step.Extra) + " at " + name}, "Add")))
	})
	return h("div.stack",
		chart("gains-chart", diagram.Gains(points), h("span.key", "Gain for the extra supply")),
		scrollBox(".moves", "Gains", table("gain-steps", []column{{"Extra supply", true}, {"Gain", true}, {"Value", true}, {"Try", true}}, rows)),
		note(testID("gains-verdict"), verdict))
}
