package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// grid is a block whose rows are being taken.
type grid struct {
	*Block
	// headings and rowNames count the folded names across and down.
	headings, rowNames map[string]int
	// closed reports that the demands have followed the data, as a table's last row.
	closed bool
	// follows reports that the rows have an earlier table's names.
	follows bool
}

// shape says how a row lies under a grid's headings.
type shape struct {
	name string
	// filled and values count the cells under the grid's Columns.
	filled, values int
	// hasAmount reports a value in the supply column, and amountFilled anything there.
	hasAmount, amountFilled bool
}

func (g *grid) shapeOf(row sheet.Row) shape {
	found := shape{name: row.At(g.NameColumn)}
	for column, text := range row.Cells() {
		switch {
		case g.IsAmountColumn(column):
			found.amountFilled, found.hasAmount = true, found.hasAmount || cell.IsValue(text)
		case column > g.NameColumn && g.Header.At(column) != "":
			found.filled++
			if cell.IsValue(text) {
				found.values++
			}
		}
	}
	return found
}

func (g *grid) hasAmountColumn() bool { return g.AmountColumn != [2]int{Absent, Absent} }

func (s *scanner) takeGridBody(b *Block) {
	g := grid{Block: b, headings: map[string]int{}, rowNames: map[string]int{}}
	for _, column := range b.Columns {
		g.headings[words.Fold(b.Header.At(column))]++
	}
	s.takeWhile(func() bool { return s.takeGridRow(&g) })
	for name, count := range g.rowNames {
		s.earlierRows[name] = max(s.earlierRows[name], count)
	}
}

// takeGridRow takes one row, or reports that the grid has ended.
func (s *scanner) takeGridRow(g *grid) bool {
	row := s.ahead(0)
	lies := g.shapeOf(row)
	name := words.Fold(lies.name)
	// A row that an earlier table had and this one still lacks is data, even if
	// it is called "d" and its numbers happen to be the destinations' names.
	awaited := g.rowNames[name] < s.earlierRows[name]
	switch side := g.amountsIn(row, lies); {
	case side.Known():
		s.takeAmountRow(g, side)
	case isTotalRow(row, lies):
		g.Totals = append(g.Totals, row.Index)
	case s.endsGrid(g, lies, awaited):
		return false
	case s.isGridData(g, lies, awaited):
		s.leaveOut(unlessComment)
		g.Rows = append(g.Rows, row.Index)
		g.rowNames[name]++
		g.follows = g.follows || awaited
	case s.afterBreak() && len(g.Rows) > 0 && s.headsValues():
		return false
	default:
		s.takeProse()
		return true
	}
	s.at++
	return true
}

// isTotalRow also knows the lone number under the supplies.
func isTotalRow(row sheet.Row, lies shape) bool {
	if _, first := row.Next(0); words.IsTotal(first) || words.IsTotal(lies.name) {
		return true
	}
	if lies.name != "" || !lies.hasAmount {
		return false
	}
	filled, _ := row.Count()
	return filled == 1
}

func (s *scanner) endsGrid(g *grid, lies shape, awaited bool) bool {
	if _, isSetting := s.setting(); isSetting && (g.closed || s.afterBreak() || lies.values == 0 && !lies.hasAmount) {
		return true
	}
	if g.closed && !lies.hasAmount || s.startsAnotherAfter(lies) {
		return true
	}
	foreign := g.follows && !lies.hasAmount && s.afterBreak() && s.headsValues()
	return !awaited && (foreign || s.repeatsHeadings(g, s.ahead(0), lies))
}

func (s *scanner) isGridData(g *grid, lies shape, awaited bool) bool {
	switch {
	case len(g.Rows) == 0 && lies.name == "" && !withNumbers(s.ahead(0)):
		// These are units, such as "€" or "-".
		return false
	case lies.hasAmount:
		return true
	case s.afterBreak():
		return awaited && lies.filled > 0 || lies.values > 0 && 2*lies.filled > len(g.Columns)
	}
	// A full row of text within the table is data too, with a typo in every cell.
	full := lies.name != "" && lies.filled == len(g.Columns) && lies.amountFilled == g.hasAmountColumn()
	return awaited || lies.values > 0 || full
}

// startsAnotherAfter spares the rows that are plainly data the search for headings.
func (s *scanner) startsAnotherAfter(lies shape) bool {
	plainlyData := lies.hasAmount && lies.values == lies.filled && !s.afterBreak()
	return !plainlyData && s.startsAnother()
}

// amountsIn returns the side whose amounts a row holds, if they lie across the grid.
func (g *grid) amountsIn(row sheet.Row, lies shape) words.Side {
	side := words.AmountOf(lies.name)
	if !side.Known() {
		var column int
		// Right of the names, the word may rather head the next table's column.
		if side, column = amountLabel(row); column > g.NameColumn && !g.hasAmountColumn() {
			return words.None
		}
	}
	if !side.Known() || g.AmountColumn[side] != Absent || lies.filled == 0 || lies.values == 0 && g.AmountRow[side] != Absent {
		return words.None
	}
	// "Total demand" with a single number is a sum.
	if _, first := row.Next(0); words.IsTotal(first) && 2*lies.filled <= len(g.Columns) {
		return words.None
	}
	return side
}

func (s *scanner) takeAmountRow(g *grid, side words.Side) {
	label := func(index int) (column int, text string) {
		column = amountHeading(g.Row(index))
		return column, g.Row(index).At(column)
	}
	loser, isTotal := claimAmount(&g.AmountRow[side], s.ahead(0).Index, func(index int) string {
		_, text := label(index)
		return text
	})
	if !isTotal {
		column, _ := label(loser)
		s.notes.Fault(g.Block, loser, column, "starts a second %s row: rename or remove one", side.Amount())
	}
	s.leaveOut(unlessComment)
	g.closed = len(g.Rows) > 0
}

// repeatsHeadings reports whether a row heads the next matrix, which has the
// same names in any order.
func (s *scanner) repeatsHeadings(g *grid, row sheet.Row, lies shape) bool {
	if len(g.Rows) == 0 {
		return false
	}
	cells, known, texts := 0, 0, 0
	for column, text := range row.Cells() {
		if column == g.NameColumn {
			continue
		}
		isValue := cell.IsValue(text)
		if cells++; !isValue {
			texts++
		}
		if name := words.Fold(text); g.headings[name] > 0 || !isValue && g.rowNames[name] > 0 {
			known++
		}
	}
	if texts > 0 && !lies.hasAmount && 2*known > cells {
		return true
	}
	if known < cells || cells != len(g.Columns) || cells == 0 {
		return false
	}
	// Names that are numbers could be a row of costs, so they need more to go on.
	named := lies.name == "" || words.CaptionOf(lies.name).Key != ""
	below, _ := amountLabel(s.ahead(1))
	setApart := s.afterBreak() || lies.name == "" || len(s.earlierRows) > 0 || g.hasAmountColumn() && !below.Known()
	return setApart && (named || !lies.hasAmount) && g.isPermutation(row)
}

func (g *grid) isPermutation(row sheet.Row) bool {
	counts := map[string]int{}
	for column, text := range row.Cells() {
		if name := words.Fold(text); column != g.NameColumn {
			if counts[name]++; counts[name] > g.headings[name] {
				return false
			}
		}
	}
	return true
}
