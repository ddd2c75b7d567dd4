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
	// Date is stored as a number, but shown as a date or a time.
	Date
	// Unsaved is a formula whose value was never calculated.
	Unsaved
)

// Sheet is rows of cells, indexed from 0. All text lies in one string, so that a
// cell costs five bytes and gives the garbage collector nothing to follow.
type Sheet struct {
	// Name is empty except in workbooks.
	Name string
	// Separator is what parted the cells of delimited text, and 0 in workbooks.
	Separator byte

	text    strings.Builder
	ends    []uint32
	kinds   []Kind
	rowEnds []uint32
	// blanks counts the empty cells that no other has followed yet.
	blanks int
	// columns is the length of the longest row, with its trailing blanks.
	columns int
}

// Add appends a cell to the last row.
func (s *Sheet) Add(text string, kind Kind) {
	if cell.Trim(text) == "" {
		s.blanks++
		return
	}
	for ; s.blanks > 0; s.blanks-- {
		s.ends, s.kinds = append(s.ends, uint32(s.text.Len())), append(s.kinds, Text)
	}
	s.text.WriteString(text)
	s.ends, s.kinds = append(s.ends, uint32(s.text.Len())), append(s.kinds, kind)
}

// EndRow closes the last row.
func (s *Sheet) EndRow() {
	s.rowEnds = append(s.rowEnds, uint32(len(s.ends)))
	s.columns, s.blanks = max(s.columns, s.Row(s.Rows()-1).Width()+s.blanks), 0
}

// Columns returns the length of the longest row, empty cells included.
func (s *Sheet) Columns() int { return s.columns }

// Rows returns the number of closed rows.
func (s *Sheet) Rows() int { return len(s.rowEnds) }

// Row returns a row, which is empty if the sheet lacks it.
func (s *Sheet) Row(index int) Row {
	row := Row{Sheet: s, Index: index}
	if index >= 0 && index < len(s.rowEnds) {
		if index > 0 {
			row.start = int(s.rowEnds[index-1])
		}
		row.right = int(s.rowEnds[index]) - row.start
	}
	return row
}

// At is a quicker Row(row).At(column) with the cell's kind, for a row that exists.
func (s *Sheet) At(row, column int) (string, Kind) {
	if row > 0 {
		column += int(s.rowEnds[row-1])
	}
	if column >= int(s.rowEnds[row]) {
		return "", Text
	}
	return cell.Trim(s.raw(column)), s.kinds[column]
}

func (s *Sheet) raw(index int) string {
	var from uint32
	if index > 0 {
		from = s.ends[index-1]
	}
	return s.text.String()[from:s.ends[index]]
}

// CheckCells refuses a file past [MaxCells].
func CheckCells(cells int) error {
	if cells > MaxCells {
		return input.Errorf("the file has more than the limit of 70,000,000 cells")
	}
	return nil
}

// Address returns a cell's address as spreadsheets write it, such as "C2".
func Address(row, column int) string {
	letters := ""
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return letters + strconv.Itoa(row+1)
}
