package table

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

type resultWriter struct {
	problem *engine.Problem
	result  *engine.Result
	names   [2]*names
}

// WriteResult returns a result as tables: a summary, and then either the ranked
// plans with their routes and loads, or what keeps the problem from having one.
func WriteResult(p *engine.Problem, result *engine.Result) []sheet.Table {
	w := resultWriter{p, result, namesOf(p)}
	tables := []sheet.Table{{Name: "Summary", Rows: slices.Values(w.summary())}}
	add := func(wanted bool, name string, rows func(func([]sheet.Cell) bool)) {
		if wanted {
			tables = append(tables, sheet.Table{Name: name, Headed: true, Rows: rows})
		}
	}
	add(len(result.Plans) > 0, "Plans", w.plans)
	add(len(result.Plans) > 0, "Routes", w.routes)
	add(len(result.Plans) > 0, "Loads", w.loads)
	if diagnosis := result.Diagnosis; diagnosis != nil {
		add(len(diagnosis.Conflict) > 0, "Conflict", w.conflict)
		add(diagnosis.ExtraSupply != nil, "Extra supply", w.extraSupply)
	}
	return tables
}

func floatCell(value float64) sheet.Cell { return numberCell(strconv.FormatFloat(value, 'g', 15, 64)) }
func sumCell(sum *big.Rat) sheet.Cell    { return numberCell(input.Amount(sum)) }
func rankCell(index int) sheet.Cell      { return numberCell(strconv.Itoa(index + 1)) }

func (w resultWriter) name(side words.Side, index int) sheet.Cell {
	return sheet.Cell{Text: escape(w.names[side].reference(index))}
}

func (w resultWriter) summary() [][]sheet.Cell {
	rows := [][]sheet.Cell{sheet.Texts("format", input.ResultVersion)}
	add := func(key string, value sheet.Cell) { rows = append(rows, []sheet.Cell{{Text: key}, value}) }
	yesNo := func(yes bool) sheet.Cell { return sheet.Cell{Text: map[bool]string{true: "yes", false: "no"}[yes]} }
	if w.problem.Name != "" {
		add("name", sheet.Cell{Text: w.problem.Name})
	}
	add("status", sheet.Cell{Text: w.result.Status.String()})
	if w.problem.Maximize {
		add("maximize", yesNo(true))
	}
	if len(w.result.Plans) > 0 {
		add("value", floatCell(input.Float(w.result.Plans[0].Value)))
	}
	if diagnosis := w.result.Diagnosis; diagnosis != nil {
		add("reason", sheet.Cell{Text: diagnosis.Reason})
		add("conflict_minimal", yesNo(diagnosis.ConflictMinimal))
		add("extra_supply_least", yesNo(diagnosis.ExtraSupplyLeast))
	} else {
		add("bound", floatCell(w.result.Bound))
	}
	add("seconds", floatCell(float64(w.result.Elapsed.Microseconds())/1e6))
	return rows
}

func (w resultWriter) plans(yield func([]sheet.Cell) bool) {
	row := sheet.Texts("rank", "value", "exact")
	sums := func(plan engine.Plan) []*big.Rat { return []*big.Rat{plan.C, plan.D, plan.E, plan.F} }
	for k, sum := range sums(w.result.Plans[0]) {
		if sum != nil {
			row = append(row, sheet.Cell{Text: "CDEF"[k : k+1]})
		}
	}
	for rank, plan := range w.result.Plans {
		if !yield(row) {
			return
		}
		exact := sheet.Cell{Text: plan.Value.RatString(), Number: plan.Value.IsInt(), Fraction: !plan.Value.IsInt()}
		row = []sheet.Cell{rankCell(rank), floatCell(input.Float(plan.Value)), exact}
		for _, sum := range sums(plan) {
			if sum != nil {
				row = append(row, sumCell(sum))
			}
		}
	}
	yield(row)
}

func (w resultWriter) routes(yield func([]sheet.Cell) bool) {
	p, matrices := w.problem, input.Matrices(w.problem)
	row := sheet.Texts("rank", "destination", "source")
	for _, matrix := range matrices {
		row = append(row, sheet.Cell{Text: matrix.Key})
	}
	if p.Load == nil {
		row = append(row, sheet.Cell{Text: "load"})
	}
	for rank, plan := range w.result.Plans {
		for j, i := range plan.Assignment {
			if !yield(row) {
				return
			}
			row = []sheet.Cell{rankCell(rank), w.name(words.Destinations, j), w.name(words.Sources, i)}
			for _, matrix := range matrices {
				row = append(row, numberCell(matrix.Cells[i][j].String()))
			}
			if p.Load == nil {
				row = append(row, numberCell(p.Demand[j].String()))
			}
		}
	}
	yield(row)
}

func (w resultWriter) loads(yield func([]sheet.Cell) bool) {
	row := sheet.Texts("rank", "source", "load", "supply", "unused")
	for rank, plan := range w.result.Plans {
		for i, load := range plan.Loads {
			if !yield(row) {
				return
			}
			supply := w.problem.Supply[i].Rat()
			row = []sheet.Cell{rankCell(rank), w.name(words.Sources, i), sumCell(load), sumCell(supply), sumCell(new(big.Rat).Sub(supply, load))}
		}
	}
	yield(row)
}

func (w resultWriter) conflict(yield func([]sheet.Cell) bool) {
	more := yield(sheet.Texts("destinations in conflict"))
	for _, j := range w.result.Diagnosis.Conflict {
		more = more && yield([]sheet.Cell{w.name(words.Destinations, j)})
	}
}

func (w resultWriter) extraSupply(yield func([]sheet.Cell) bool) {
	more := yield(sheet.Texts("source", "supply", "extra supply"))
	for i, extra := range w.result.Diagnosis.ExtraSupply {
		more = more && yield([]sheet.Cell{w.name(words.Sources, i), numberCell(w.problem.Supply[i].String()), sumCell(extra)})
	}
}
