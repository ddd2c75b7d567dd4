// Package layout finds where the tables and settings on a sheet lie, among its
// titles, notes and totals. What their rows and columns are is left to package propose.
package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const absent = reading.Absent

// Block is the cells of one table.
type Block struct {
	// Sheet is an index into the sheets that were scanned.
	Sheet int
	// Header holds the headings, and is empty for a list that has none. Upper is
	// empty unless the heading of an amount stands a row higher.
	Header, Upper sheet.Row
	// Titles are the lines of text above, the nearest last.
	Titles []sheet.Row
	// Rows holds the rows of data, Margins those headed "Demand" or the like, and Totals the sums.
	Rows, Margins, Totals []int
	// NameColumn is the column that seems to hold the rows' names.
	NameColumn int
	// Ends holds the columns of the source and the destination, if headings announce a list of routes.
	Ends *[2]int
	// Listed is the title or the sheet's name that says what the only numbers are.
	// They stand in ListedColumn, or else in the only margin.
	Listed       string
	ListedColumn int

	area area
}

// area is a sheet, or a stretch of its columns.
type area struct {
	sheet       *sheet.Sheet
	left, right int
}

func (a area) row(index int) sheet.Row { return a.sheet.Row(index).Within(a.left, a.right) }

func (s *scanner) newBlock(header int) *Block {
	return &Block{Sheet: s.sheet, Header: s.area.row(header), Upper: s.area.row(absent), ListedColumn: absent, area: s.area}
}

// Row returns the block's part of one of the sheet's rows.
func (b *Block) Row(index int) sheet.Row { return b.area.row(index) }

// NameColumns returns the columns whose headings announce sources and
// destinations, if a row has both.
func NameColumns(header sheet.Row, lexicon *words.Lexicon) (columns [2]int, found bool) {
	columns = [2]int{absent, absent}
	var strongest [2]int
	var middles []int
	for column, text := range header.Within(0, maxRouteColumns).Cells() {
		if side, strength := lexicon.Names(text); side.Known() && strength > strongest[side] {
			columns[side], strongest[side] = column, strength
		} else if words.IsMiddle(text) && lexicon.Given(text) == "" {
			middles = append(middles, column)
		}
	}
	for _, side := range words.Sides {
		if side = lexicon.Side(side); columns[side] == absent && len(middles) > 0 {
			columns[side], middles = middles[0], middles[1:]
		}
	}
	return columns, columns[0] != absent && columns[1] != absent
}
