package table

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// maxAcross is how many names fit across a spreadsheet, beside the corner and the amounts.
const maxAcross = 16384 - 2

func namesOf(p *engine.Problem) (all [2]*names) {
	sources, destinations := p.Size()
	all = [2]*names{newNames(), newNames()}
	for i := range sources {
		all[words.Sources].add(p.SourceName(i))
	}
	for j := range destinations {
		all[words.Destinations].add(p.DestinationName(j))
	}
	return all
}

func numberCell(digits string) sheet.Cell { return sheet.Cell{Text: digits, Number: true} }

// Write returns the tables from which [Read] gets a valid problem back: its
// settings, and then its matrices.
func Write(p *engine.Problem) []sheet.Table {
	all := namesOf(p)
	tables := []sheet.Table{{Name: "Settings", Rows: slices.Values(settingRows(p, all))}}
	for _, matrix := range input.Matrices(p) {
		w := matrixWriter{p, matrix, all, words.Sources}
		if len(all[words.Destinations].list) > max(maxAcross, len(p.C)) {
			w.down = words.Destinations
		}
		tables = append(tables, sheet.Table{Name: matrix.Key, Headed: true, Rows: w.rows})
	}
	return tables
}

func settingRows(p *engine.Problem, all [2]*names) [][]sheet.Cell {
	rows := [][]sheet.Cell{sheet.Texts("format", input.Version)}
	add := func(wanted bool, texts ...string) {
		if wanted {
			rows = append(rows, sheet.Texts(texts...))
		}
	}
	add(p.Name != "", "name", escape(p.Name))
	add(p.UseEverySource, "use_every_source", "yes")
	add(p.Maximize, "maximize", "yes")
	add(len(p.Sources) == 0 || slices.Contains(p.Sources, ""), "unnamed", "sources")
	add(len(p.Destinations) == 0 || slices.Contains(p.Destinations, ""), "unnamed", "destinations")
	for _, key := range input.LabelKeys {
		add(p.Labels[key] != "", "label", key, escape(p.Labels[key]))
	}
	addRoutes := func(key string, routes []engine.Route) {
		for _, route := range routes {
			add(true, key, escape(all[words.Sources].reference(route.Source)), escape(all[words.Destinations].reference(route.Destination)))
		}
	}
	addRoutes("pin", p.Pin)
	addRoutes("ban", p.Ban)
	return rows
}

type matrixWriter struct {
	problem *engine.Problem
	matrix  input.Matrix
	names   [2]*names
	// down is the side whose names run down the table.
	down words.Side
}

// amounts returns what stands in a margin. Only the costs have margins.
func (w matrixWriter) amounts(side words.Side) (heading string, amounts []engine.Number) {
	switch {
	case w.matrix.Key != "c":
		return "", nil
	case side == words.Sources:
		return "Supply", w.problem.Supply
	}
	return "Demand", w.problem.Demand
}

func (w matrixWriter) cell(row, column int) sheet.Cell {
	if w.down == words.Destinations {
		row, column = column, row
	}
	if w.matrix.Key == "c" && input.Forbids(w.problem, row, column) {
		return sheet.Cell{Text: "x"}
	}
	return numberCell(w.matrix.Cells[row][column].String())
}

func (w matrixWriter) rows(yield func([]sheet.Cell) bool) {
	across := w.names[w.down.Other()].list
	heading, amounts := w.amounts(w.down)
	row := sheet.Texts(w.matrix.Key)
	for _, name := range across {
		row = append(row, sheet.Cell{Text: escape(name)})
	}
	if amounts != nil {
		row = append(row, sheet.Cell{Text: heading})
	}
	for k, name := range w.names[w.down].list {
		if !yield(row) {
			return
		}
		row = append(make([]sheet.Cell, 0, len(row)), sheet.Cell{Text: escape(name)})
		for column := range across {
			row = append(row, w.cell(k, column))
		}
		if amounts != nil {
			row = append(row, numberCell(amounts[k].String()))
		}
	}
	if heading, amounts = w.amounts(w.down.Other()); yield(row) && amounts != nil {
		row = sheet.Texts(heading)
		for _, amount := range amounts {
			row = append(row, numberCell(amount.String()))
		}
		yield(row)
	}
}
