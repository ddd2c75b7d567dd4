package main

import (
	"math/big"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// mostCures is how many sources the extra supply may have for a table. More get a line.
const mostCures = 8

func (r *report) diagnosis(d *engine.Diagnosis) {
	r.paragraph("Infeasible: no plan exists.")
	if d == nil {
		return
	}
	// The reason's last sentence is the second cure, which is shown in full below.
	cause := d.Reason
	if at := strings.LastIndex(cause, " Leaving out "); d.LeaveOut != nil && at >= 0 {
		cause = cause[:at]
	}
	r.line("%s", cause)
	if len(d.Conflict) > 0 {
		r.conflict(d)
	}
	if d.ExtraSupply != nil {
		r.extraSupply(d)
	}
	if d.LeaveOut != nil {
		r.leaveOut(d)
	}
}

func (r *report) conflict(d *engine.Diagnosis) {
	names := shortened(namesOf(d.Conflict, r.problem.DestinationName))
	r.line("")
	if d.ConflictMinimal {
		r.list("A minimal conflict:", names)
	} else {
		r.list("A conflict:", names)
		r.line("The search stopped before proving it minimal: fewer destinations may conflict too.")
	}
}

func (r *report) extraSupply(d *engine.Diagnosis) {
	t := newTable("lrrr", "Source", "Supply", "Extra", "Needed")
	total := new(big.Rat)
	var brief []string
	for i, extra := range d.ExtraSupply {
		if name, supply := r.problem.SourceName(i), r.problem.Supply[i]; extra.Sign() > 0 {
			total.Add(total, extra)
			t.add(name, supply.String(), "+"+amount(extra), amount(new(big.Rat).Add(supply.Rat(), extra)))
			brief = append(brief, name+" +"+amount(extra))
		}
	}
	if d.ExtraSupplyLeast {
		r.paragraph("The least extra supply that allows a plan is %s:", amount(total))
	} else {
		r.paragraph("An extra supply of %s allows a plan. The search stopped before proving that no less will do:", amount(total))
	}
	if len(brief) > mostCures {
		r.list(" ", shortened(brief))
	} else {
		r.table(t)
	}
}

func (r *report) leaveOut(d *engine.Diagnosis) {
	if d.LeaveOutFewest {
		r.paragraph("The fewest destinations to leave out is %d. Add --max-unserved fewest for the best such plan.", len(d.LeaveOut))
	} else {
		r.paragraph("Leaving out %s allows a plan, and fewer may. Add --max-unserved %d, or --max-unserved fewest.",
			plural(len(d.LeaveOut), "destination"), len(d.LeaveOut))
	}
}
