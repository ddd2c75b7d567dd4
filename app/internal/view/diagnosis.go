package view

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

// diagnosis says why there is no plan, and offers the cure.
func (p *page) diagnosis(o *workbench.Outcome) ui {
	diagnosis := o.Result.Diagnosis
	if diagnosis == nil {
		return note("No way to serve every destination fits the supplies.")
	}
	var conflict, cure ui
	if len(diagnosis.Conflict) > 0 {
		text := "The destinations in conflict are marked in the table."
		if !diagnosis.ConflictMinimal {
			text += " Time ran out before it was proven that all of them take part."
		}
		conflict = note(text)
	}
	if diagnosis.ExtraSupply != nil {
		total := new(big.Rat)
		var additions []ui
		for i, extra := range diagnosis.ExtraSupply {
			if extra.Sign() > 0 {
				total.Add(total, extra)
				additions = append(additions, fact(o.Problem.SourceName(i), "+"+figure.Exact(extra)))
			}
		}
		title := "The least extra supply that cures it is " + figure.Exact(total)
		if !diagnosis.ExtraSupplyLeast {
			title = "An extra supply of " + figure.Exact(total) + " cures it, though less might do"
		}
		cure = h("div.cure", h("h3", title), h("dl.facts", additions),
			button(".primary", p.forOutcome(func() { p.bench.AddSupply(diagnosis.ExtraSupply); focus("#solve") }), testID("cure"), enabled(!p.bench.Stale), "Add this supply"))
	}
	return h("div.diagnosis", testID("diagnosis"), h("h3", "Why is there no plan?"), h("p", diagnosis.Reason), conflict, cure)
}
