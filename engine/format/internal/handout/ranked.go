package handout

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

func asKey(key string) string { return key }

// Ranked returns a result as tables for programs: a summary, and then either every
// plan with its routes, loads and limits, or what keeps the problem from having one.
func Ranked(p *engine.Problem, result *engine.Result) []sheet.Table {
	w := newWriter(p, result)
	return slices.Concat(
		[]sheet.Table{{Name: "Summary", Rows: slices.Values(w.keyedSummary())}},
		w.byRank("Plans", w.figures),
		w.byRank("Routes", func(plan *engine.Plan) []row { return w.routes(plan, asKey).rows(len(w.destinations)) }),
		w.byRank("Loads", func(plan *engine.Plan) []row { return w.loads(plan, asKey).rows(len(w.sources)) }),
		w.byRank("Limits", func(plan *engine.Plan) []row { return w.limits(plan, asKey) }),
		w.cures(asKey))
}

// byRank joins a table of each plan into one. It holds the rows of only one plan at a time.
func (w writer) byRank(name string, rowsOf func(*engine.Plan) []row) []sheet.Table {
	plans := w.result.Plans
	if len(plans) == 0 || len(rowsOf(&plans[0])) < 2 {
		return nil
	}
	return []sheet.Table{{Name: name, Headed: true, Rows: func(yield func(row) bool) {
		for k := range plans {
			rows := rowsOf(&plans[k])
			if k == 0 && !yield(append(row{text("rank")}, rows[0]...)) {
				return
			}
			for _, cells := range rows[1:] {
				if !yield(append(row{whole(k + 1)}, cells...)) {
					return
				}
			}
		}
	}}}
}

func (w writer) figures(plan *engine.Plan) []row {
	headings, cells := sheet.Texts("value", "exact"), row{rounded(input.Float(plan.Value)), exact(plan.Value)}
	for _, total := range w.totals(plan) {
		headings, cells = append(headings, text(total.key)), append(cells, total.cell)
	}
	return []row{headings, cells}
}

func (w writer) keyedSummary() []row {
	rows := []row{sheet.Texts("format", input.ResultVersion)}
	add := func(key string, value sheet.Cell) { rows = append(rows, row{text(key), value}) }
	if w.problem.Name != "" {
		add("name", text(w.problem.Name))
	}
	add("status", text(w.result.Status.String()))
	if conditions := Conditions(w.problem); conditions != "" {
		add("in_force", text(conditions))
	}
	if w.problem.Maximize {
		add("maximize", yesNo(true))
	}
	if len(w.result.Plans) > 0 {
		add("value", rounded(input.Float(w.result.Plans[0].Value)))
	}
	if diagnosis := w.result.Diagnosis; diagnosis != nil {
		add("reason", text(diagnosis.Reason))
		add("conflict_minimal", yesNo(diagnosis.ConflictMinimal))
		add("extra_supply_least", yesNo(diagnosis.ExtraSupplyLeast))
		if diagnosis.LeaveOut != nil {
			add("leave_out_fewest", yesNo(diagnosis.LeaveOutFewest))
		}
	} else {
		add("bound", rounded(w.result.Bound))
	}
	add("seconds", w.seconds())
	return append(rows, w.conditions(asKey)...)
}

func (w writer) seconds() sheet.Cell { return rounded(float64(w.result.Elapsed.Microseconds()) / 1e6) }
