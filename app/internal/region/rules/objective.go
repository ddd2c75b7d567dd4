package rules

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/region/field"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

func (v *View) goal() ui.Node {
	d := v.doc.Draft()
	help := "What the best plan has the least of, or the most."
	if d.Uses(draft.D) {
		help = "A product can only be minimised."
	}
	senses := []widget.Choice[bool]{widget.Option(false, "Minimise"), widget.Option(true, "Maximise")}
	return card("maximize", "Goal", help, ui.Nodes{
		widget.Dropdown("sense", senses, d.Rules.Maximize, func(on bool) { set(v, draft.Key{Field: "maximize"}, on) }, ui.Name("Goal"), ui.Enabled(!d.Uses(draft.D) || d.Rules.Maximize)),
		formula(d)}, nil)
}

// formula writes the objective in words, with the paper's letters once it has more than one term.
func formula(d *draft.Draft) ui.Node {
	term := func(key draft.Key) ui.Node {
		return ui.Span("term", ui.Text(d.Caption(key)+" "), ui.When(d.Uses(draft.D) || d.Uses(draft.F), widget.Letter(strings.ToUpper(key.Field))))
	}
	above := ui.Parts{term(draft.C)}
	sign := map[bool]string{false: " + ", true: " − "}[d.Rules.Maximize]
	for _, extra := range [][2]string{{"fixed", "fixed charges"}, {"unserved", "penalties"}} {
		if d.Uses(draft.Key{Field: extra[0]}) {
			above = append(above, ui.Text(sign+extra[1]))
		}
	}
	if d.Uses(draft.D) {
		above = append(above, ui.Text(" + "), term(draft.D), ui.Text(" × "), term(draft.E))
	}
	return ui.P("formula", ui.TestID("formula"), ui.Title("Each term is summed over the routes of a plan"),
		ui.Span("", above),
		ui.When(d.Uses(draft.F), ui.Span("divisor", ui.Span("unseen", ui.Text(" all divided by ")), term(draft.F))))
}

// totals stands among the bases for costs that are given as they are.
const totals engine.Basis = -1

func (v *View) costs() ui.Node {
	d, current := v.doc.Draft(), totals
	if d.Rules.Pricing != nil {
		current = d.Rules.Pricing.Basis
	}
	bases := []widget.Choice[engine.Basis]{
		widget.Option(totals, "Its cell, in total"), widget.Option(engine.PerUnit, "Its cell × its load"), widget.Option(engine.Choices, "Its rank as a choice")}
	if d.Rules.Places != nil {
		bases = append(bases, widget.Option(engine.Distance, "Its length × a rate"), widget.Option(engine.DistanceDemand, "Its length × its load × a rate"))
	}
	choose := func(basis engine.Basis) {
		v.doc.Edit(func(d *draft.Draft) *draft.Draft {
			if basis == totals {
				return d.WithBasis(nil)
			}
			return d.WithBasis(&basis)
		})
	}
	controls := ui.Nodes{widget.Dropdown("basis", bases, current, choose, ui.Name("What a route costs"))}
	help := "A route is one source serving the whole of one destination."
	switch {
	case d.ByDistance():
		controls = append(controls, v.number(draft.Rate), v.number(draft.Longest))
		if help = "Lengths are straight lines between the places."; d.Rules.Places.Geographic {
			help = "Lengths are kilometres as the crow flies."
		}
	case current == engine.Choices:
		controls, help = append(controls, v.choiceCosts()), draft.ChoiceCosts.Description().Help
	}
	return card("pricing", "What a route costs", help, controls, nil)
}

func (v *View) choiceCosts() ui.Node {
	var costs []string
	for _, row := range v.doc.Draft().Rows(draft.ChoiceCosts) {
		for _, entry := range row {
			costs = append(costs, entry.String())
		}
	}
	title := draft.ChoiceCosts.Description().Title
	return ui.Label("inline", ui.Text(title),
		field.Words(v.doc, "", title, strings.Join(costs, ", "), func(d *draft.Draft, text string) *draft.Draft { return d.WithList(draft.ChoiceCosts, text) },
			ui.LooselyBound(), ui.ID(FieldID(draft.ChoiceCosts)), ui.Attr("placeholder", "1, 2, 3")))
}
