// Package layout finds the tables on a sheet among its titles, notes and totals.
// It tells which cells are names, numbers, supplies and demands, and leaves their
// meaning to package table. Whatever holds numbers and is left out gets a warning.
package layout

import (
	"fmt"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Absent stands for a row or column that a block lacks.
const Absent = -1

// Block is one table. A route list has a row for each route. Any other block is
// a grid, with names down its side and across its top: a matrix, a list of
// supplies or demands, or both at once.
type Block struct {
	// Header holds the headings. It is empty for a list that has none.
	Header sheet.Row
	// Titles are the lines of text above, the nearest last.
	Titles []string
	// Rows holds the sheet's rows that carry data.
	Rows []int
	// Totals holds the rows that were passed over as sums.
	Totals []int
	// AmountColumn and AmountRow say where each side's supplies or demands are.
	AmountColumn, AmountRow [2]int

	// NameColumn is the column of a grid's row names.
	NameColumn int
	// Columns holds a grid's headed columns, but for those of names and amounts.
	Columns []int

	// Routes is set in a route list only.
	Routes *RouteColumns

	area area
}

// RouteColumns says where a route list keeps what.
type RouteColumns struct {
	// Names holds the columns of the source and the destination.
	Names [2]int
	// Matrices holds the column of each matrix, by key.
	Matrices map[string]int
	// Unknown holds the other headed columns.
	Unknown []int
}

// area is a sheet, or a stretch of its columns.
type area struct {
	sheet       *sheet.Sheet
	left, right int
}

func (a area) row(index int) sheet.Row { return a.sheet.Row(index).Within(a.left, a.right) }

func newBlock(a area, header int) *Block {
	absent := [2]int{Absent, Absent}
	return &Block{Header: a.row(header), AmountColumn: absent, AmountRow: absent, area: a}
}

// Row returns the block's part of one of the sheet's rows.
func (b *Block) Row(index int) sheet.Row { return b.area.row(index) }

// Sheet returns the sheet that holds the block.
func (b *Block) Sheet() *sheet.Sheet { return b.area.sheet }

// HasAmounts reports whether the block states a side's supplies or demands.
func (b *Block) HasAmounts(side words.Side) bool {
	return b.AmountColumn[side] != Absent || b.AmountRow[side] != Absent
}

// IsAmountColumn reports whether a column holds supplies or demands.
func (b *Block) IsAmountColumn(column int) bool {
	return column == b.AmountColumn[words.Sources] || column == b.AmountColumn[words.Destinations]
}

// IsNameColumn reports whether a column holds names.
func (b *Block) IsNameColumn(column int) bool {
	if b.Routes != nil {
		return column == b.Routes.Names[words.Sources] || column == b.Routes.Names[words.Destinations]
	}
	return column == b.NameColumn
}

// Corner returns the heading above a grid's row names.
func (b *Block) Corner() string { return b.Header.At(b.NameColumn) }

// String names the block for a message.
func (b *Block) String() string {
	row := b.Header.Index
	if row == Absent {
		row = b.Rows[0]
	}
	return "the table at " + sheet.Address(row, max(b.NameColumn, 0)) + onSheet(b.Sheet())
}

func onSheet(s *sheet.Sheet) string {
	if s.Name == "" {
		return ""
	}
	return " of sheet " + input.Quote(s.Name)
}

// Place names a cell by its sheet, its row's and column's names, and its address.
func (b *Block) Place(row, column int) string {
	var parts []string
	if name := b.Sheet().Name; name != "" {
		parts = append(parts, "sheet "+input.Quote(name))
	}
	if name := b.rowName(row); name != "" && row != b.Header.Index && !b.IsNameColumn(column) {
		parts = append(parts, "row "+name)
	}
	if name := b.Header.At(column); name != "" && row != b.Header.Index {
		parts = append(parts, "column "+input.Show(name))
	}
	return strings.Join(append(parts, "cell "+sheet.Address(row, column)), ", ")
}

func (b *Block) rowName(index int) string {
	row := b.Row(index)
	if b.Routes == nil {
		return input.Show(row.At(b.NameColumn))
	}
	return fmt.Sprintf("%d (%s → %s)", index+1, input.Show(row.At(b.Routes.Names[0])), input.Show(row.At(b.Routes.Names[1])))
}

// Notes collects the faults and warnings of one reading.
type Notes struct {
	input.Faults
	input.Warnings
}

// Fault records what is wrong with a cell. The reason follows the cell's text,
// or "the cell" if it is empty.
func (n *Notes) Fault(b *Block, row, column int, reason string, args ...any) {
	n.Add(func() input.Fault {
		text, subject := b.Row(row).At(column), "the cell"
		if text != "" {
			subject = input.Quote(text)
		}
		message := b.Place(row, column) + ": " + subject + " " + fmt.Sprintf(reason, args...)
		return input.Fault{Sheet: b.Sheet().Name, Row: row + 1, Column: column + 1, Text: text, Message: message}
	})
}
