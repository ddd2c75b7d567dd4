// Package sheet holds rows of cells, wherever they came from, and moves them
// out of and into delimited text.
package sheet

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// MaxCells limits a file's rows and cells together, counting the empty cells
// that stand before others. No text of 64 MB reaches it.
const MaxCells = 70_000_000

// Kind is what a workbook knows about a cell besides its text.
type Kind uint8

const (
	// Text may still spell a number, by either decimal mark.
	Text Kind = iota
	// Number is stored as a number, and spelled with a decimal point.
	Number
	// Date is stored as a number, but shown as a date or a time of day.
	Date
	// Unsaved is a formula whose value was never calculated.
	Unsaved
	// Duration is a Number of days, shown as hours and minutes.
	Duration
)

// Sheet is rows of cells, indexed from 0. It never changes once it is made.
type Sheet struct {
	// File is the name of the file, if known. Name is empty except in workbooks.
	File, Name string
	// Warnings are sentences about what was assumed in getting at the cells.
	Warnings []string
	// Guessed reports that the file's encoding was a guess.
	Guessed bool
	// Separator is what parted the cells of delimited text, and 0 in workbooks.
	Separator byte
	// Packed holds the cells. It is exported only so that a sheet can be encoded.
	Packed packed
}

// packed keeps all text in one string, so that a cell costs five bytes and gives
// the garbage collector nothing to follow.
type packed struct {
	Text string
	// Ends holds where each cell ends in Text, and RowEnds where each row ends in Ends.
	Ends, RowEnds []int32
	Kinds         []byte
	// Columns is the length of the longest row, with its trailing blanks.
	Columns int
}

// Builder makes a sheet, cell by cell.
type Builder struct {
	cells packed
	text  strings.Builder
	// blanks counts the empty cells that no other has followed yet, and rowStart those before the open row.
	blanks, rowStart int
}

// Add appends a cell to the last row.
func (b *Builder) Add(text string, kind Kind) {
	if cell.Trim(text) == "" {
		b.blanks++
		return
	}
	c := &b.cells
	for ; b.blanks > 0; b.blanks-- {
		c.Ends, c.Kinds = append(c.Ends, int32(b.text.Len())), append(c.Kinds, byte(Text))
	}
	b.text.WriteString(text)
	c.Ends, c.Kinds = append(c.Ends, int32(b.text.Len())), append(c.Kinds, byte(kind))
}

// EndRow closes the last row.
func (b *Builder) EndRow() {
	c := &b.cells
	c.RowEnds, c.Columns = append(c.RowEnds, int32(len(c.Ends))), max(c.Columns, len(c.Ends)-b.rowStart+b.blanks)
	b.blanks, b.rowStart = 0, len(c.Ends)
}

// Rows returns the number of closed rows.
func (b *Builder) Rows() int { return len(b.cells.RowEnds) }

// Sheet returns the closed rows.
func (b *Builder) Sheet() *Sheet {
	b.cells.Text = b.text.String()
	return &Sheet{Packed: b.cells}
}

// Columns returns the length of the longest row, empty cells included.
func (s *Sheet) Columns() int { return s.Packed.Columns }

// Rows returns the number of rows.
func (s *Sheet) Rows() int { return len(s.Packed.RowEnds) }

// Row returns a row, which is empty if the sheet lacks it.
func (s *Sheet) Row(index int) Row {
	row := Row{Sheet: s, Index: index}
	if index >= 0 && index < s.Rows() {
		if index > 0 {
			row.start = int(s.Packed.RowEnds[index-1])
		}
		row.right = int(s.Packed.RowEnds[index]) - row.start
	}
	return row
}

// Cell returns a cell's trimmed text, which is empty outside the sheet.
func (s *Sheet) Cell(row, column int) string { return s.Row(row).At(column) }

// At is a quicker Cell with the cell's kind, for a row that exists.
func (s *Sheet) At(row, column int) (string, Kind) {
	if row > 0 {
		column += int(s.Packed.RowEnds[row-1])
	}
	if column >= int(s.Packed.RowEnds[row]) {
		return "", Text
	}
	return cell.Trim(s.raw(column)), Kind(s.Packed.Kinds[column])
}

func (s *Sheet) raw(index int) string {
	var from int32
	if index > 0 {
		from = s.Packed.Ends[index-1]
	}
	return s.Packed.Text[from:s.Packed.Ends[index]]
}

// WithCell returns a copy of the sheet in which one cell holds other text.
func (s *Sheet) WithCell(row, column int, text string) *Sheet {
	var b Builder
	for index := range max(s.Rows(), row+1) {
		line := s.Row(index)
		width := line.Width()
		if index == row {
			width = max(width, column+1)
		}
		for k := range width {
			switch {
			case index == row && k == column:
				b.Add(text, Text)
			case k < line.Width():
				b.Add(line.Raw(k), Kind(s.Packed.Kinds[line.start+k]))
			default:
				b.Add("", Text)
			}
		}
		b.EndRow()
	}
	edited := *s
	edited.Packed = b.Sheet().Packed
	return &edited
}

// CheckCells refuses a file past [MaxCells].
func CheckCells(cells int) error {
	if cells > MaxCells {
		return input.Errorf("the file has more than the limit of 70,000,000 cells")
	}
	return nil
}

// Address returns a cell's address as spreadsheets write it, such as "C2".
func Address(row, column int) string { return Letters(column) + strconv.Itoa(row+1) }

// Letters returns a column's part of an address.
func Letters(column int) (letters string) {
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return letters
}
