package sheet

import (
	"math"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine"
)

const heatLevels = 5

// heatLook is the colour and the label of a route's cell.
type heatLook struct{ level, label string }

// heatOf returns the zero value until something is known of a route.
func heatOf(heat *whatif.Heat, route engine.Route) heatLook {
	alternative, known := heat.At(route)
	if !known || alternative.AtLeast == 0 && alternative.Regret == nil && !alternative.Infeasible {
		return heatLook{}
	}
	label, level := "≥"+figure.ShortBound(alternative.AtLeast), "0"
	if alternative.AtLeast > 0 {
		level = strconv.Itoa(int(math.Ceil(heatLevels * math.Sqrt(alternative.AtLeast/heat.Greatest))))
	}
	switch {
	case alternative.Infeasible:
		label, level = "none", "none"
	case alternative.Regret != nil && alternative.Regret.Sign() == 0:
		label = "best"
	case alternative.Regret != nil:
		label = "+" + figure.Short(figure.Float(alternative.Regret))
	}
	return heatLook{level, label}
}

// describeAlternative says in words what the heat map shows for a route.
func describeAlternative(a engine.Alternative) string {
	switch {
	case a.Infeasible:
		return "no plan can use it"
	case a.Regret == nil:
		return "a plan through it is at least " + figure.Bound(a.AtLeast, false) + " worse"
	case a.Regret.Sign() == 0:
		return "a best plan uses it"
	}
	return "the best plan through it is " + figure.Decimal(a.Regret) + " worse"
}

func (v *View) heatKey() ui.Node {
	heat := v.questions.Heat
	if heat == nil {
		return ui.P("note heat-key", ui.TestID("heat"), ui.Attr("data-state", "waiting"), ui.Text("The heat map fills in once the best plan is proven."))
	}
	state, progress := "complete", "All figures are exact."
	if counted := strconv.Itoa(heat.Settled) + " of " + figure.Count(heat.Total, "route") + " exact"; heat.Running {
		state, progress = "running", counted+"…"
	} else if heat.Settled < heat.Total {
		state, progress = "partial", counted+" when time ran out."
	}
	swatches := make(ui.Nodes, heatLevels)
	for level := range swatches {
		swatches[level] = ui.Span("", ui.Int("data-heat", level+1))
	}
	return ui.P("note heat-key", ui.TestID("heat"), ui.Attr("data-state", state),
		ui.Text("How much worse the best plan through each route is: "),
		ui.Span("scale", ui.Text("0"), swatches, ui.Text("+"+figure.Short(heat.Greatest))),
		ui.Text(" “≥” is only a bound; “none” means no plan. "+progress))
}
