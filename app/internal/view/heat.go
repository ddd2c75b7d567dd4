package view

import (
	"math"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const heatLevels = 5

// heatParts colours and labels a route's cell, once something is known of it.
func heatParts(heat *workbench.Heat, route engine.Route) []any {
	alternative, known := heat.At(route)
	if !known || alternative.AtLeast == 0 && alternative.Regret == nil && !alternative.Infeasible {
		return nil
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
	return []any{attrs{"data-heat", level, "data-regret", label}, classIf(!alternative.Infeasible && alternative.Regret == nil, "bounded")}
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

func (g *gridView) heatKey() ui {
	heat := g.bench().Heat
	if heat == nil {
		return h("p.note.heat-key", testID("heat"), attrs{"data-state", "waiting"}, "The heat map fills in once the best plan is proven.")
	}
	state, progress := "complete", "All figures are exact."
	if counted := strconv.Itoa(heat.Settled) + " of " + figure.Count(heat.Total, "route") + " exact"; heat.Running {
		state, progress = "running", counted+"…"
	} else if heat.Settled < heat.Total {
		state, progress = "partial", counted+" when time ran out."
	}
	swatches := make([]ui, heatLevels)
	for level := range swatches {
		swatches[level] = h("span", attrs{"data-heat", level + 1})
	}
	return h("p.note.heat-key", testID("heat"), attrs{"data-state", state},
		"How much worse the best plan through each route is: ",
		h("span.scale", "0", swatches, "+"+figure.Short(heat.Greatest)),
		" “≥” is only a bound; “none” means no plan. "+progress)
}
