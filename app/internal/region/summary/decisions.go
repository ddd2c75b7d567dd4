package summary

import (
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// decision is something that the user has settled for the search, with the way to lift it.
type decision struct {
	kind    ui.Class
	outline widget.Outline
	text    string
	lift    func(*draft.Draft) *draft.Draft
}

func decisionsOf(p *engine.Problem) (all []decision) {
	for _, route := range p.Pin {
		all = append(all, decision{"pin", widget.IconPin, tally.RouteName(p, route), func(d *draft.Draft) *draft.Draft { return d.Lift(route) }})
	}
	for _, route := range p.Ban {
		all = append(all, decision{"ban", widget.IconBan, "Not " + tally.RouteName(p, route), func(d *draft.Draft) *draft.Draft { return d.Lift(route) }})
	}
	free := func(source int) func(*draft.Draft) *draft.Draft {
		return func(d *draft.Draft) *draft.Draft { return d.WithSourceUse(source, draft.May) }
	}
	for _, i := range p.Open {
		all = append(all, decision{"pin", widget.IconCheck, p.SourceName(i) + " open", free(i)})
	}
	for _, i := range p.Closed {
		all = append(all, decision{"ban", widget.IconBan, p.SourceName(i) + " closed", free(i)})
	}
	return all
}

// decisions lists the pins, the bans, and the sources kept open or closed.
func (v *View) decisions() ui.Node {
	const listed = 100
	p := v.search.Display().Problem
	if run := v.search.Run; run != nil {
		p = run.Problem
	}
	if p == nil {
		return nil
	}
	all := decisionsOf(p)
	lift := func(decisions ...decision) func() {
		return func() {
			v.questions.Revise(p, func(d *draft.Draft) *draft.Draft {
				for _, decision := range decisions {
					d = decision.lift(d)
				}
				return d
			})
			ui.Focus("#solve")
		}
	}
	return ui.When(all != nil, ui.Div("what-ifs", ui.TestID("what-ifs"),
		ui.Div("row spread", ui.H2("", ui.Text("Your decisions")), ui.When(len(all) > 1, widget.Button("link", lift(all...), ui.TestID("lift-all"), ui.Text("Lift all")))),
		ui.Ul("chips", ui.Each(all[:min(len(all), listed)], func(_ int, d decision) ui.Node {
			return ui.Li("", d.kind, widget.Icon(d.outline), ui.Span("", ui.Text(d.text)), widget.IconButton(widget.IconClose, "Lift: "+d.text, lift(d), ui.TestID("lift")))
		})),
		ui.When(len(all) > listed, widget.Note("… and "+figure.Count(len(all)-listed, "more decision"))),
		v.pinsCost()))
}

// pinsCost compares the best plan with the best without pins and bans, unless another baseline is kept.
func (v *View) pinsCost() ui.Node {
	o, unpinned := v.search.Outcome, v.questions.Unpinned
	if o == nil || v.search.Stale || v.questions.Kept != nil || v.questions.Baseline(o.Problem) == nil {
		return nil
	}
	free := unpinned.Baseline.Value
	if o.Best() == nil {
		return widget.Note("With every route left free there is a plan, of value "+figure.Decimal(free)+".", ui.TestID("what-if-cost"))
	}
	text := "The plan is " + pieces.ComparedWith(o.Problem, o.Best().Value, free) + " the " + figure.Decimal(free) + " with every route left free."
	if !o.BestProven || !unpinned.Proven {
		text += " That is not proven, as a search stopped early."
	}
	return ui.P("", ui.TestID("what-if-cost"), ui.Text(text))
}
