// Package table writes problems as tables, and reads plans from them.
package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

type writer struct {
	problem *engine.Problem
	names   [2]*names.Index
	version string

	settings [][]sheet.Cell
	matrices []input.Matrix
	// lists holds each side's columns of numbers.
	lists [2][]list
}

type list struct {
	heading string
	numbers []engine.Number
}

// Write returns the tables that read back as a valid problem: its settings, its
// matrices, and if it has rules, a list of its sources and one of its destinations.
func Write(p *engine.Problem) []sheet.Table {
	p = input.Storable(p)
	w := writer{problem: p, names: names.Of(p), version: input.VersionOf(p)}
	w.set("format", sheet.Cell{Text: w.version})
	w.addFields()
	tables := []sheet.Table{{Name: "Settings", Rows: slices.Values(w.settings)}}
	for _, matrix := range w.matrices {
		tables = append(tables, sheet.Table{Name: matrix.Key, Headed: true, Rows: w.matrixRows(matrix)})
	}
	for side, name := range []string{"Sources", "Destinations"} {
		if w.version != input.Version && w.lists[side] != nil {
			tables = append(tables, sheet.Table{Name: name, Headed: true, Rows: w.listRows(words.Side(side))})
		}
	}
	return tables
}

func nameCell(name string) sheet.Cell { return sheet.Cell{Text: names.Escape(name)} }

func numberCell(number engine.Number) sheet.Cell {
	return sheet.Cell{Text: number.String(), Number: !number.IsUnlimited()}
}

func numberCells(numbers []engine.Number) (cells []sheet.Cell) {
	for _, number := range numbers {
		cells = append(cells, numberCell(number))
	}
	return cells
}

func (w *writer) references(side words.Side, indices ...int) (cells []sheet.Cell) {
	for _, index := range indices {
		cells = append(cells, nameCell(w.names[side].Reference(index)))
	}
	return cells
}

func (w *writer) set(key string, values ...sheet.Cell) {
	w.settings = append(w.settings, append(sheet.Texts(key), values...))
}

// addFields writes the switches first, and the long lists of routes last.
func (w *writer) addFields() {
	p := w.problem
	fields := slices.DeleteFunc(engine.Fields(), func(f engine.Field) bool { return !f.IsSet(p) })
	isRoutes := func(f engine.Field) bool { _, is := f.In(p).(*[]engine.Route); return is }
	for _, f := range fields {
		if !isRoutes(f) {
			w.addField(f, p, "")
		}
	}
	for side, list := range [][]string{p.Sources, p.Destinations} {
		if len(list) == 0 || slices.Contains(list, "") {
			w.set("unnamed", sheet.Cell{Text: words.Side(side).Noun() + "s"})
		}
	}
	for _, key := range input.LabelKeys {
		if p.Labels[key] != "" {
			w.set("label", sheet.Cell{Text: key}, nameCell(p.Labels[key]))
		}
	}
	for _, f := range fields {
		if isRoutes(f) {
			w.addField(f, p, "")
		}
	}
}

// addField writes a field by its type. The suffix tells the parts of one capacity from another's.
func (w *writer) addField(f engine.Field, owner any, suffix string) {
	switch value := f.In(owner).(type) {
	case *string:
		if suffix == "" {
			w.set(f.Key, nameCell(*value))
		}
	case *bool:
		w.set(f.Key, sheet.Cell{Text: "yes"})
	case **int:
		w.set(f.Key, sheet.Cell{Text: strconv.Itoa(**value), Number: true})
	case *engine.Basis:
		w.set("costs", sheet.Cell{Text: value.String()})
	case *engine.Number:
		w.set(f.Key, numberCell(*value))
	case *[]engine.Number:
		if side := words.SideOf(f); side.Known() {
			w.lists[side] = append(w.lists[side], list{f.Key + suffix, *value})
		} else {
			w.set(f.Key, numberCells(*value)...)
		}
	case *[][]engine.Number:
		w.addMatrix(f.Key+suffix, *value)
	case *[]int:
		for _, source := range *value {
			w.set(f.Key, w.references(words.Sources, source)...)
		}
	case *[][]int:
		for _, group := range *value {
			w.set(f.Key, w.references(words.Destinations, group...)...)
		}
	case *[]engine.Route:
		for _, route := range *value {
			w.set(f.Key, append(w.references(words.Sources, route.Source), w.references(words.Destinations, route.Destination)...)...)
		}
	default:
		for k, record := range f.Records(owner) {
			w.addRecord(f, record, k)
		}
	}
}

// addMatrix writes a pricing's cells in place of the totals.
func (w *writer) addMatrix(key string, cells [][]engine.Number) {
	switch {
	case key == "cells":
		w.matrices = slices.Insert(w.matrices, 0, input.Matrix{Key: "c", Cells: cells})
	case key != "c" || w.problem.Pricing == nil:
		w.matrices = append(w.matrices, input.Matrix{Key: key, Cells: cells})
	}
}

func (w *writer) addRecord(f engine.Field, record any, index int) {
	switch record := record.(type) {
	case *engine.SharedLimit:
		w.set(f.Key, append([]sheet.Cell{nameCell(record.Name), numberCell(record.Supply)}, w.references(words.Sources, record.Sources...)...)...)
	case *engine.Places:
		w.addPlaces(record)
	case *engine.Pricing:
		for _, part := range input.PricingParts(record.Basis) {
			if part.Shape == engine.Single || part.IsSet(record) {
				w.addField(part, record, "")
			}
		}
	case *engine.Capacity:
		// The problem's own supply is the first.
		number := strconv.Itoa(index + 2)
		w.set("capacity_name", sheet.Cell{Text: number, Number: true}, nameCell(record.Name))
		for _, part := range f.Parts {
			if part.IsSet(record) {
				w.addField(part, record, fmt.Sprintf(" (%s)", number))
			}
		}
	}
}

func (w *writer) addPlaces(places *engine.Places) {
	for side, all := range [][]engine.Place{places.Sources, places.Destinations} {
		x, y := list{heading: string(words.X)}, list{heading: string(words.Y)}
		for _, place := range all {
			x.numbers, y.numbers = append(x.numbers, place.X), append(y.numbers, place.Y)
		}
		if places.Geographic {
			x, y = list{string(words.Latitude), y.numbers}, list{string(words.Longitude), x.numbers}
		}
		w.lists[side] = append(w.lists[side], x, y)
	}
}

func (w *writer) listRows(side words.Side) func(yield func([]sheet.Cell) bool) {
	return func(yield func([]sheet.Cell) bool) {
		row := sheet.Texts(side.Noun())
		for _, column := range w.lists[side] {
			row = append(row, sheet.Cell{Text: column.heading})
		}
		for index, name := range w.names[side].List {
			if !yield(row) {
				return
			}
			row = []sheet.Cell{nameCell(name)}
			for _, column := range w.lists[side] {
				row = append(row, numberCell(column.numbers[index]))
			}
		}
		yield(row)
	}
}

// margin returns what stands in a margin. Only the costs of a problem without rules have margins.
func (w *writer) margin(matrix input.Matrix, side words.Side) (heading sheet.Cell, amounts []engine.Number) {
	switch {
	case matrix.Key != "c" || w.version != input.Version:
		return heading, nil
	case side == words.Sources:
		return sheet.Cell{Text: "Supply"}, w.problem.Supply
	}
	return sheet.Cell{Text: "Demand"}, w.problem.Demand
}

func (w *writer) matrixRows(matrix input.Matrix) func(yield func([]sheet.Cell) bool) {
	down := words.Sources
	if len(w.names[words.Destinations].List) > max(sheet.MaxAcross, len(w.problem.C)) {
		down = words.Destinations
	}
	cell := func(row, column int) sheet.Cell {
		if down == words.Destinations {
			row, column = column, row
		}
		if matrix.Key == "c" && input.Forbids(w.problem, row, column) {
			return sheet.Cell{Text: "x"}
		}
		return numberCell(matrix.Cells[row][column])
	}
	return func(yield func([]sheet.Cell) bool) {
		across := w.names[down.Other()].List
		heading, amounts := w.margin(matrix, down)
		row := sheet.Texts(matrix.Key)
		for _, name := range across {
			row = append(row, nameCell(name))
		}
		if amounts != nil {
			row = append(row, heading)
		}
		for k, name := range w.names[down].List {
			if !yield(row) {
				return
			}
			row = append(make([]sheet.Cell, 0, len(row)), nameCell(name))
			for column := range across {
				row = append(row, cell(k, column))
			}
			if amounts != nil {
				row = append(row, numberCell(amounts[k]))
			}
		}
		if heading, amounts = w.margin(matrix, down.Other()); yield(row) && amounts != nil {
			yield(append([]sheet.Cell{heading}, numberCells(amounts)...))
		}
	}
}
