package table

import (
	"math"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// trim drops a grid's columns that are no destinations: totals, remarks, and
// whatever else has no demand and is either text or beyond the supplies.
func (r *reader) trim(b *layout.Block) {
	texts, values := make([]int, b.Header.Width()), make([]int, b.Header.Width())
	for _, index := range b.Rows {
		for column, text := range b.Row(index).Within(0, len(texts)).Cells() {
			if cell.IsValue(text) {
				values[column]++
			} else {
				texts[column]++
			}
		}
	}
	amountRow, edge := b.Row(slices.Max(b.AmountRow[:])), slices.Max(b.AmountColumn[:])
	hasValues := func(column int) bool { return values[column] > 0 }
	if amountRow.Index == layout.Absent && edge != layout.Absent && !slices.ContainsFunc(b.Columns, hasValues) {
		// This is a list, whose other columns need no explaining.
		b.Columns = nil
	}
	beyondEdge := func(column int) bool {
		return amountRow.Index != layout.Absent && edge != layout.Absent && b.Columns[0] < edge && column > edge
	}
	var kept, totals []int
	for _, column := range b.Columns {
		heading, demand := b.Header.At(column), amountRow.At(column)
		switch {
		case words.IsTotal(heading):
			totals = append(totals, column)
		case cell.IsValue(demand):
			kept = append(kept, column)
		case values[column] == 0 && words.IsRemark(heading):
		case values[column] == 0 && texts[column] == len(b.Rows) && demand == "" && len(b.Rows) > 1, beyondEdge(column):
			r.Warn("Left out the column %s of %v: it is not a destination with costs and a demand.", input.Quote(heading), b)
		default:
			kept = append(kept, column)
		}
	}
	b.Columns = kept
	if hasCells(b) {
		r.trimUnnamedTotal(b)
		r.checkTotals(b, totals)
	}
}

// trimUnnamedTotal drops a last row that has no name and adds up those above it.
func (r *reader) trimUnnamedTotal(b *layout.Block) {
	above, last := b.Rows[:len(b.Rows)-1], b.Row(b.Rows[len(b.Rows)-1])
	if first := b.Columns[0]; len(above) > 1 && last.At(b.NameColumn) == "" && cell.IsNumber(last.At(first)) && addsUp(b, above, last) {
		b.Rows = above
		r.Warn("Left out row %d of %v as a total: it has no name, and is the sum of the others.", last.Index+1, b)
	}
}

// addsUp judges a row of totals by its first column.
func addsUp(b *layout.Block, rows []int, totals sheet.Row) bool {
	first := b.Columns[0]
	parts := make([]string, len(rows))
	for k, index := range rows {
		parts[k] = b.Row(index).At(first)
	}
	return isSum(totals.At(first), parts, b.Row(slices.Max(b.AmountRow[:])).At(first))
}

// checkTotals warns of a row or column called "Total" that is no sum, as it may
// be a source or destination of that name.
func (r *reader) checkTotals(b *layout.Block, totalColumns []int) {
	const mostChecked = 4
	first, last := b.Columns[0], b.Columns[len(b.Columns)-1]
	for _, column := range totalColumns[:min(len(totalColumns), mostChecked)] {
		row := b.Row(b.Rows[0])
		parts := make([]string, len(b.Columns))
		for k, part := range b.Columns {
			parts[k] = row.At(part)
		}
		if !isSum(row.At(column), parts, row.At(slices.Max(b.AmountColumn[:]))) {
			r.Warn("Left out the column %s of %v as a total, though it is not the sum of the others.", input.Quote(b.Header.At(column)), b)
		}
	}
	for _, index := range b.Totals[:min(len(b.Totals), mostChecked)] {
		row := b.Row(index)
		if filled, _ := row.Within(first, last+1).Count(); 2*filled > len(b.Columns) && !addsUp(b, b.Rows, row) {
			r.Warn("Left out row %d of %v as a total, though it is not the sum of the others.", index+1, b)
		}
	}
}

// isSum reports whether a total is empty or adds up the parts, with or without
// their supply or demand, by either decimal mark.
func isSum(total string, parts []string, amount string) bool {
	for _, mark := range []input.DecimalMark{input.DecimalPoint, input.DecimalComma} {
		float := func(text string) float64 {
			number, _ := cell.Parse(text, mark)
			value, _ := strconv.ParseFloat(number.String(), 64)
			return value
		}
		sum := 0.0
		for _, part := range parts {
			sum += float(part)
		}
		// Totals of rounded numbers are a little off.
		near := func(value float64) bool { return math.Abs(value-float(total)) <= 1e-3*math.Abs(value) }
		if _, err := cell.Parse(total, mark); err == nil && (near(sum) || near(sum+float(amount))) {
			return true
		}
	}
	return !cell.IsNumber(total)
}

// checkUnheaded reports values that no heading accounts for. They betray a
// missing name, or a row shifted by a stray separator.
func (r *reader) checkUnheaded(b *layout.Block) {
	check := func(row sheet.Row) {
		for column, text := range row.Within(b.NameColumn+1, row.Width()).Cells() {
			if b.Header.At(column) == "" && !b.IsAmountColumn(column) && cell.IsValue(text) {
				r.Fault(b, row.Index, column, "has no heading above it: a name is missing, or a stray separator has shifted the row")
			}
		}
	}
	for _, index := range b.Rows {
		check(b.Row(index))
	}
	for _, index := range b.AmountRow {
		// Past the last column stand the totals of the amounts.
		if row := b.Row(index); len(b.Columns) > 0 {
			check(row.Within(0, b.Columns[len(b.Columns)-1]))
			r.checkCorner(b, row)
			if cell.IsNumber(row.At(b.NameColumn)) {
				r.Fault(b, index, b.NameColumn, "stands in the column of the names")
			}
		}
	}
}

// checkCorner warns of a number after the last demand that is neither total,
// since a demand such as 1,200 without quotes would have put it there.
func (r *reader) checkCorner(b *layout.Block, demands sheet.Row) {
	column, text := demands.Next(b.Columns[len(b.Columns)-1] + 1)
	if !cell.IsNumber(text) || words.IsTotal(b.Header.At(column)) {
		return
	}
	var across, down []string
	for _, column := range b.Columns {
		across = append(across, demands.At(column))
	}
	for _, supply := range rowNames(b, slices.Max(b.AmountColumn[:])) {
		down = append(down, supply.text())
	}
	if !isSum(text, across, "") && !isSum(text, down, "") {
		r.Warn("Left out %s (%v), which is the total of neither the supplies nor the demands. Check that the row has not been shifted.",
			input.Quote(text), at(b, demands.Index, column))
	}
}
