package handout

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// Choose returns the plan of an assignment, which must be feasible. Without an
// assignment it is the result's best plan, or nil if there is none.
func Choose(p *engine.Problem, result *engine.Result, assignment []int) (*engine.Plan, error) {
	switch rank := Rank(result, assignment); {
	case len(result.Plans) == 0:
		return nil, nil
	case assignment == nil || rank > 0:
		return &result.Plans[max(0, rank-1)], nil
	}
	plan, violations, err := engine.Check(p, assignment)
	if err == nil && len(violations) > 0 {
		err = errors.New("the chosen plan is not feasible. " + violations[0])
	}
	return &plan, err
}

// Chosen returns a result as tables for people: one plan with a row for each
// destination, its loads and limits, a summary, and how the other plans differ
// from it. Without a plan, the summary is followed by the cures.
func Chosen(p *engine.Problem, result *engine.Result, plan *engine.Plan) []sheet.Table {
	w := newWriter(p, result)
	summary := []sheet.Table{{Name: "Summary", Rows: slices.Values(w.summary(plan))}}
	if plan == nil {
		return append(summary, w.cures(w.caption)...)
	}
	routes, loads := w.routes(plan, w.caption), w.loads(plan, w.caption)
	routes.add(len(p.Pin) > 0, "Pinned", func(j int) sheet.Cell {
		return yesNo(slices.Contains(p.Pin, engine.Route{Source: plan.Assignment[j], Destination: j}))
	})
	served := make([]int, len(w.sources))
	for _, i := range plan.Assignment {
		if i != engine.LeftOut {
			served[i]++
		}
	}
	loads.add(true, "Destinations", func(i int) sheet.Cell { return whole(served[i]) })
	return slices.Concat(
		headed("Plan", routes.rows(len(w.destinations))),
		headed("Loads", loads.rows(len(w.sources))),
		headed("Limits", w.limits(plan, w.caption)),
		summary,
		w.runnersUp(plan))
}

var captions = map[string]string{
	"c": "Cost", "min_load": "Least load", "charge": "Fixed charge", "most": "At most", "shared": "Shared limit",
	"max_sources": "Sources in use", "in_use": "Sources in use", "max_unserved": "Left out", "left_out": "Left out",
	"charges": "Fixed charges in that", "penalties": "Penalties in that", "pin": "Pinned", "ban": "Banned", "open": "Kept open",
}

func (w writer) caption(key string) string {
	if key == "c" && w.problem.Maximize {
		return cmp.Or(w.problem.Labels[key], "Value")
	}
	return cmp.Or(w.problem.Labels[key], captions[key], strings.ToUpper(key[:1])+key[1:])
}

func (w writer) summary(plan *engine.Plan) []row {
	rows := []row{sheet.Texts("format", input.ResultVersion)}
	add := func(caption string, value sheet.Cell) { rows = append(rows, row{text(caption), value}) }
	if w.problem.Name != "" {
		add("Problem", text(w.problem.Name))
	}
	add("Standing", text(Standing(w.problem, w.result, plan)))
	add("Status of the search", text(w.result.Status.String()))
	if w.problem.Maximize {
		add("Maximised", yesNo(true))
	}
	if plan != nil {
		add("Value", rounded(input.Float(plan.Value)))
		add("Exactly", exact(plan.Value))
		for _, total := range w.totals(plan) {
			if matrix := strings.ToLower(total.key); matrix != total.key {
				add(w.caption(matrix)+", in total", total.cell)
			} else {
				add(w.caption(total.key), total.cell)
			}
		}
	}
	if diagnosis := w.result.Diagnosis; diagnosis != nil {
		add("Reason", text(diagnosis.Reason))
		add("Conflict proven minimal", yesNo(diagnosis.ConflictMinimal))
		add("Extra supply proven least", yesNo(diagnosis.ExtraSupplyLeast))
		add("Left out proven fewest", yesNo(diagnosis.LeaveOutFewest))
	} else {
		add("No plan can beat", rounded(w.result.Bound))
	}
	add("Seconds", w.seconds())
	return append(rows, w.conditions(w.caption)...)
}

// runnersUp has a row for each destination that another ranked plan moves.
func (w writer) runnersUp(chosen *engine.Plan) []sheet.Table {
	rows := []row{sheet.Texts("Rank", "Value", "Exactly", "Difference", "Destination", "Moves from", "To")}
	for k, plan := range w.result.Plans {
		figures := row{whole(k + 1), rounded(input.Float(plan.Value)), exact(plan.Value), rounded(input.Float(new(big.Rat).Sub(plan.Value, chosen.Value)))}
		for j, i := range plan.Assignment {
			if from := chosen.Assignment[j]; from != i {
				rows = append(rows, slices.Concat(figures, row{w.destination(j), w.source(from), w.source(i)}))
			}
		}
	}
	return headed("Runners-up", rows)
}
