package sheet

import (
	"iter"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
)

// Row is one row of a sheet, or a stretch of its columns.
type Row struct {
	Sheet *Sheet
	Index int

	start       int
	left, right int
}

// Within keeps only the columns from left up to, but not including, right.
func (r Row) Within(left, right int) Row {
	r.left, r.right = max(r.left, left), min(r.right, right)
	return r
}

// Width returns the column past the last cell.
func (r Row) Width() int { return r.right }

// Raw returns a cell's text with the spaces around it.
func (r Row) Raw(column int) string {
	if column < r.left || column >= r.right {
		return ""
	}
	return r.Sheet.raw(r.start + column)
}

// At returns a cell's trimmed text, which is empty outside the row.
func (r Row) At(column int) string { return cell.Trim(r.Raw(column)) }

// Cells yields the column and trimmed text of each cell that is not empty.
func (r Row) Cells() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for column := r.left; column < r.right; column++ {
			if text := r.At(column); text != "" && !yield(column, text) {
				return
			}
		}
	}
}

// Next returns the first cell from a column on that is not empty, or -1 and "".
func (r Row) Next(from int) (column int, text string) {
	for column, text := range r.Within(from, r.right).Cells() {
		return column, text
	}
	return -1, ""
}

// Count returns how many cells are not empty, and how many of those hold a value.
func (r Row) Count() (filled, values int) {
	for _, text := range r.Cells() {
		filled++
		if cell.IsValue(text) {
			values++
		}
	}
	return filled, values
}
