package summary

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format"
)

// diagnosis says why there is no plan, and offers both cures.
func (v *View) diagnosis(o *search.Outcome) ui.Node {
	diagnosis := o.Result.Diagnosis
	if diagnosis == nil {
		return widget.Note("No plan meets every rule.")
	}
	reason, _ := format.CutFlag(diagnosis.Reason)
	return ui.Div("diagnosis", ui.TestID("diagnosis"), ui.H2("", ui.Text("Why is there no plan?")), ui.P("", ui.Text(reason)),
		ui.When(len(diagnosis.Conflict) > 0 && !diagnosis.ConflictMinimal, widget.Note("Time ran out before it was proven that all of these take part.")),
		v.leaveOut(o), v.addSupply(o))
}

func (v *View) cure(id, label, text string, do func()) ui.Node {
	return ui.Div("cure",
		widget.Button("primary", v.search.ForOutcome(func() { do(); ui.Focus("#solve") }), ui.TestID(id), ui.Enabled(!v.search.Stale), ui.Text(label)),
		widget.Note(text))
}

func (v *View) leaveOut(o *search.Outcome) ui.Node {
	diagnosis := o.Result.Diagnosis
	count, text := len(diagnosis.LeaveOut), "No fewer will do."
	if !diagnosis.LeaveOutFewest {
		text = "Fewer might do."
	}
	return ui.When(count > 0, v.cure("cure-leave-out", "Leave out "+figure.Count(count, "destination"), text+" The best plan decides which.",
		func() { v.questions.AllowLeavingOut(o.Problem, count) }))
}

func (v *View) addSupply(o *search.Outcome) ui.Node {
	const few = 5
	diagnosis, total := o.Result.Diagnosis, new(big.Rat)
	var additions []string
	for i, extra := range diagnosis.ExtraSupply {
		if extra.Sign() > 0 {
			total.Add(total, extra)
			additions = append(additions, figure.Exact(extra)+" at "+o.Problem.SourceName(i))
		}
	}
	text := "No less will do: "
	if !diagnosis.ExtraSupplyLeast {
		text = "Less might do: "
	}
	text += figure.List(len(additions), few, func(k int) string { return additions[k] }) + "."
	return ui.When(additions != nil, v.cure("cure", "Add a supply of "+figure.Exact(total), text, func() { v.questions.AddSupply(diagnosis.ExtraSupply) }))
}
