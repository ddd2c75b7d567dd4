package summary

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// diagnosis says why there is no plan, and offers the cure.
func (v *View) diagnosis(o *search.Outcome) ui.Node {
	diagnosis := o.Result.Diagnosis
	if diagnosis == nil {
		return widget.Note("No way to serve every destination fits the supplies.")
	}
	var conflict, cure ui.Node
	if len(diagnosis.Conflict) > 0 {
		text := "The destinations in conflict are marked in the table."
		if !diagnosis.ConflictMinimal {
			text += " Time ran out before it was proven that all of them take part."
		}
		conflict = widget.Note(text)
	}
	if diagnosis.ExtraSupply != nil {
		total := new(big.Rat)
		var additions ui.Nodes
		for i, extra := range diagnosis.ExtraSupply {
			if extra.Sign() > 0 {
				total.Add(total, extra)
				additions = append(additions, widget.Fact(ui.Text(o.Problem.SourceName(i)), "+"+figure.Exact(extra)))
			}
		}
		title := "The least extra supply that cures it is " + figure.Exact(total)
		if !diagnosis.ExtraSupplyLeast {
			title = "An extra supply of " + figure.Exact(total) + " cures it, though less might do"
		}
		cure = ui.Div("cure", ui.H3("", ui.Text(title)), ui.Dl("facts", additions),
			widget.Button("primary", v.search.ForOutcome(func() { v.questions.AddSupply(diagnosis.ExtraSupply); ui.Focus("#solve") }), ui.TestID("cure"), ui.Enabled(!v.search.Stale), ui.Text("Add this supply")))
	}
	return ui.Div("diagnosis", ui.TestID("diagnosis"), ui.H3("", ui.Text("Why is there no plan?")), ui.P("", ui.Text(diagnosis.Reason)), conflict, cure)
}
