package table

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

func (r *reader) placeAmountColumn(b *layout.Block, side words.Side, indices []int) {
	for k, index := range indices {
		if column := b.AmountColumn[side]; column != layout.Absent && index != unknown {
			r.amounts[side] = append(r.amounts[side], statement{index, at(b, b.Rows[k], column)})
		}
	}
}

func (r *reader) placeAmountRow(b *layout.Block, side words.Side, indices []int) {
	for k, index := range indices {
		if row := b.AmountRow[side]; row != layout.Absent && index != unknown {
			r.amounts[side] = append(r.amounts[side], statement{index, at(b, row, b.Columns[k])})
		}
	}
}

// placeList reads a grid for its amounts alone.
func (r *reader) placeList(b *layout.Block) {
	r.used = append(r.used, b)
	if b.Header.Index != layout.Absent {
		r.checkUnheaded(b)
	}
	for _, side := range words.Sides {
		names, amounts := r.listed(b, side)
		for k, index := range r.indices(side, names) {
			if index != unknown {
				r.amounts[side] = append(r.amounts[side], statement{index, amounts[k]})
			}
		}
	}
}

// listed returns the cells of a list's names and amounts for one side.
func (r *reader) listed(b *layout.Block, side words.Side) (names, amounts []ref) {
	if row := b.AmountRow[side]; row != layout.Absent {
		names = columnNames(b)
		for _, column := range b.Columns {
			amounts = append(amounts, at(b, row, column))
		}
	} else if column := b.AmountColumn[side]; column != layout.Absent {
		names, amounts = rowNames(b, r.listNameColumn(b, side)), rowNames(b, column)
	}
	if !b.HasAmounts(side.Other()) {
		return names, amounts
	}
	// In a list of both sides, each name has only one of the amounts, or a 0 for the other.
	kept := 0
	for k, amount := range amounts {
		if text := amount.text(); text != "" && (text != "0" || r.names[side].find(names[k].name()) != unknown) {
			names[kept], amounts[kept] = names[k], amount
			kept++
		}
	}
	return names[:kept], amounts[:kept]
}

// listNameColumn chooses between columns such as a code and a name: the one
// that the other tables use.
func (r *reader) listNameColumn(b *layout.Block, side words.Side) int {
	counts := make([]int, max(b.Header.Width(), b.NameColumn+1))
	for _, index := range b.Rows {
		row := b.Row(index).Within(0, len(counts))
		for column := range row.Cells() {
			if !b.IsAmountColumn(column) && r.names[side].find(nameAt(row, column)) != unknown {
				counts[column]++
			}
		}
	}
	most := slices.Max(counts)
	for column, heading := range b.Header.Cells() {
		if named, _ := words.NamesOf(heading); named == side && counts[column] == most {
			return column
		}
	}
	if counts[b.NameColumn] == most {
		return b.NameColumn
	}
	return slices.Index(counts, most)
}

func (r *reader) readAmounts() {
	r.problem.Supply = r.readSide(words.Sources, "add a column headed Supply (or Capacity), or a list of them")
	stated := func(s statement) bool { return s.cell.text() != "" }
	if r.cells["load"] == nil || slices.ContainsFunc(r.amounts[words.Destinations], stated) {
		r.problem.Demand = r.readSide(words.Destinations, "add a row that starts with Demand (or Requirement), a column so headed in a list of routes, or a list of them")
	}
}

// readSide reads the supplies or demands. Each may be stated many times, but
// always the same.
func (r *reader) readSide(side words.Side, advice string) []engine.Number {
	if len(r.amounts[side]) == 0 {
		r.Addf("no %s was found: %s", side.Amount(), advice)
		return nil
	}
	amounts := make([]engine.Number, len(r.names[side].list))
	// first holds each name's first number, or else the cell where it should be.
	first, known := make([]ref, len(amounts)), make([]bool, len(amounts))
	for _, s := range r.amounts[side] {
		earlier := first[s.index]
		text, kind := s.cell.content()
		switch {
		case earlier.block != nil && text == "", known[s.index] && earlier.holds(text, kind):
		case !known[s.index]:
			if first[s.index] = s.cell; text != "" {
				amounts[s.index], known[s.index] = r.number(s.cell, false)
			}
		default:
			if amount, ok := r.number(s.cell, false); ok && amount != amounts[s.index] {
				r.fault(s.cell, "contradicts the %s of %s in cell %s, which is %s", side.Amount(),
					input.Show(r.names[side].list[s.index]), sheet.Address(int(earlier.row), int(earlier.column)), input.Quote(earlier.text()))
			}
		}
	}
	for index, cell := range first {
		switch name := r.names[side].list[index]; {
		case cell.block == nil:
			r.Addf("no %s is given for the %s %s", side.Amount(), side.Noun(), input.Quote(name))
		case cell.text() == "":
			r.fault(cell, "is empty, where the %s of %s belongs", side.Amount(), input.Show(name))
		}
	}
	return amounts
}
