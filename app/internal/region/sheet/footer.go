package sheet

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// total remembers a sum, which would be slow to repeat on every keystroke.
type total struct {
	first *draft.Entry
	// sum is nil if there is no limit.
	sum *big.Rat
}

func (v *View) sum(key draft.Key) *big.Rat {
	if row := v.table.Draft.Rows(key)[0]; v.totals[key].first != &row[0] {
		v.totals[key] = total{&row[0], draft.Total(row)}
	}
	return v.totals[key].sum
}

func (v *View) total(key draft.Key) string {
	if sum := v.sum(key); sum != nil {
		return figure.Decimal(sum)
	}
	return "∞"
}

// footer has the active cell in full, the totals, and the key to the heat map.
func (v *View) footer() ui.Node {
	d := v.table.Draft
	status, bad := v.cellStatus()
	supply, demand, loads := v.sum(draft.Supply), v.sum(draft.Demand), d.Uses(draft.Load)
	totals := func() ui.Node {
		return ui.P("note totals", ui.TestID("totals"), ui.ClassIf(!loads && supply != nil && demand.Cmp(supply) > 0, "bad"),
			ui.Text("Total supply "), ui.B("", ui.Text(v.total(draft.Supply))),
			ui.When(!loads, ui.Span("", ui.Text(" · demand "), ui.B("", ui.Text(v.total(draft.Demand))))))
	}
	var heatKey ui.Node
	if v.questions.HeatOn && !v.table.IsList() {
		heatKey = v.heatKey()
	}
	return ui.Div("sheet-footer",
		ui.P("note cell-status", ui.ID("cell-status"), ui.ClassIf(bad, "bad"), ui.Text(status)),
		ui.Memo("totals", totals, supply, demand, loads),
		heatKey)
}

func (v *View) cellStatus() (status string, bad bool) {
	d, c := v.table.Draft, v.selection.Active
	at, editable := v.table.Spot(c)
	if !editable {
		return "This cell cannot be edited", false
	}
	status = d.Describe(at)
	route, isRoute := at.Route()
	switch fault, words := d.Fault(at), at.Key.Description().Unlimited; {
	case isRoute && d.Forbids(route):
		return status + ": forbidden", false
	case fault == draft.Wrong:
		return status + ": " + d.Reason(at), true
	case fault == draft.Empty && words != "":
		return status + ": type a number, or “" + words + "”", false
	case fault == draft.Sound && !at.IsName():
		status += ": " + v.table.Text(c)
	}
	if isRoute && v.questions.HeatOn && v.questions.Heat != nil {
		if alternative, known := v.questions.Heat.At(route); known {
			return status + "; " + describeAlternative(alternative), false
		}
	}
	if isRoute && v.table.Derived() {
		status += ". It is worked out from the places; x forbids the route"
	}
	return status, false
}
