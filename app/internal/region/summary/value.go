package summary

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

func (v *View) value(display search.Display) ui.Node {
	p, plan := display.Problem, display.Plan
	title := widget.Note(v.valueName(p))
	var distance ui.Node
	if o := v.search.Outcome; v.showsAnother(plan) {
		name := "another plan"
		if rank := o.Rank(plan.Assignment); rank > 0 {
			name = "rank " + strconv.Itoa(rank)
		}
		title = ui.P("row spread instead", ui.TestID("shown"), ui.Text("Showing "+name),
			widget.Button("link", v.search.ForOutcome(func() { v.search.ShowPlan(o.Best().Assignment) }), ui.TestID("show-best"), ui.Text("Show the best")))
		distance = widget.Note("It is " + pieces.ComparedWith(p, plan.Value, o.Best().Value) + " the best.")
	} else {
		distance = widget.Note(outline(p, plan), ui.TestID("outline"))
	}
	var difference ui.Node
	if change := v.questions.Change(display); change != nil && change.Kept {
		tone := [...]ui.Class{"better", "", "worse"}[1+search.Worse(p, plan.Value, change.Before).Sign()]
		difference = ui.P("difference", tone, ui.TestID("difference"), ui.Attr("data-exact", new(big.Rat).Sub(plan.Value, change.Before).RatString()),
			ui.Text(figure.Sentence(pieces.ComparedWith(p, plan.Value, change.Before)+" the baseline")))
	}
	return ui.Div("value",
		title,
		ui.P("objective-value", ui.TestID("objective"), ui.Attr("data-exact", plan.Value.RatString()),
			ui.Strong("", ui.Text(figure.Decimal(plan.Value))),
			ui.When(figure.Rounded(plan.Value), ui.Span("", ui.Text(" exactly "+figure.Exact(plan.Value))))),
		distance, difference)
}

func (v *View) valueName(p *engine.Problem) string {
	switch {
	case p.D != nil || p.F != nil:
		return "Value of the plan"
	case tally.HasChoices(p) && p.Pricing.ChoiceCosts == nil:
		return "Sum of the choices given (a first is 1)"
	case p.Pricing != nil && p.Pricing.Basis == engine.PerUnit && p.Maximize:
		return "Value, in total"
	case p.Pricing != nil && p.Pricing.Basis == engine.PerUnit:
		// The caption speaks of one unit.
		return "Cost, in total"
	}
	return v.doc.Draft().Caption(draft.C) + ", in total"
}

// outline says in a line what a plan does, and which decisions it is bound by.
func outline(p *engine.Problem, plan *engine.Plan) string {
	sources, destinations := p.Size()
	text := figure.Count(destinations, "destination") + " served"
	if leftOut := len(plan.Unserved); leftOut > 0 {
		text = figure.Grouped(strconv.Itoa(destinations-leftOut)) + " of " + text
	}
	if text += " from "; len(plan.InUse) < sources {
		text += figure.Grouped(strconv.Itoa(len(plan.InUse))) + " of "
	}
	text += figure.Count(sources, "source")
	if count := len(p.Pin) + len(p.Ban) + len(p.Open) + len(p.Closed); count > 0 {
		text += ", under " + figure.Count(count, "decision") + " of yours"
	}
	return text + "."
}

// showsAnother reports whether the plan in view is one that the user chose over the best.
func (v *View) showsAnother(plan *engine.Plan) bool {
	return plan != nil && plan == v.search.Shown && !slices.Equal(plan.Assignment, v.search.Outcome.Best().Assignment)
}

// parts lists the sums that the value is made of.
func (v *View) parts() ui.Node {
	display := v.search.Display()
	p, plan := display.Problem, display.Plan
	if plan == nil {
		return nil
	}
	var facts ui.Nodes
	if plan.Charges != nil || plan.Penalties != nil {
		routes := new(big.Rat).Set(plan.C)
		for k, amount := range []*big.Rat{plan.Charges, plan.Penalties} {
			if amount != nil {
				added := search.Worse(p, amount, new(big.Rat))
				routes.Sub(routes, added)
				facts = append(facts, widget.Fact(ui.Text([]string{"Fixed charges", "Penalties for leaving out"}[k]), figure.Decimal(added)))
			}
		}
		facts = slices.Insert(facts, 0, widget.Fact(ui.Text("Routes"), figure.Decimal(routes)))
	}
	if plan.D != nil || plan.F != nil {
		for m, sum := range []*big.Rat{plan.C, plan.D, plan.E, plan.F} {
			if sum != nil {
				facts = append(facts, widget.Fact(pieces.Term(v.doc.Draft(), []draft.Key{draft.C, draft.D, draft.E, draft.F}[m]), figure.Exact(sum)))
			}
		}
	}
	return ui.When(facts != nil, ui.Dl("facts", ui.TestID("parts"), facts))
}
