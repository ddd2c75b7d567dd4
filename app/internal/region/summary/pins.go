package summary

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// whatIfs lists the pins and bans, with what they cost.
func (v *View) whatIfs() ui.Node {
	d := v.doc.Draft()
	if !d.HasWhatIfs() {
		return ui.Div("absent")
	}
	lift := func(routes ...engine.Route) func() {
		return func() { v.doc.Edit(func(d *draft.Draft) *draft.Draft { return d.Lift(routes...) }) }
	}
	all := slices.Concat(d.Pin, d.Ban)
	return ui.Div("what-ifs", ui.TestID("what-ifs"),
		ui.Div("row spread", ui.H3("", ui.Text("Pins and bans")), ui.When(len(all) > 1, widget.Button("link", lift(all...), ui.TestID("lift-all"), ui.Text("Lift all")))),
		ui.Ul("chips", ui.Each(all, func(k int, route engine.Route) ui.Node {
			kind, outline := "pin", widget.IconPin
			if k >= len(d.Pin) {
				kind, outline = "ban", widget.IconBan
			}
			return ui.Li("", ui.Class(kind), widget.Icon(outline), ui.Span("", ui.Text(d.RouteName(route))),
				widget.IconButton(widget.IconClose, "Lift the "+kind+" on "+d.RouteName(route), lift(route), ui.TestID("lift")))
		})),
		v.whatIfCost())
}

func (v *View) whatIfCost() ui.Node {
	o, baseline := v.search.Outcome, v.questions.Baseline
	if o == nil || v.search.Stale || baseline == nil || baseline.Result == nil || len(baseline.Result.Plans) == 0 {
		return nil
	}
	free := &baseline.Result.Plans[0]
	if o.Best() == nil {
		return widget.Note("Without them there is a plan, of value "+figure.Decimal(free.Value)+".", ui.TestID("what-if-cost"))
	}
	text := "With them the plan is " + comparedWith(o.Problem, o.Best().Value, free.Value) + " the " + figure.Decimal(free.Value) + " without."
	if !o.BestProven || !baseline.Proven {
		text += " That is not proven, as a search stopped early."
	}
	return ui.Div("", ui.P("", ui.TestID("what-if-cost"), ui.Text(text)), pieces.Moves(o.Problem, free.Assignment, o.Best().Assignment))
}
