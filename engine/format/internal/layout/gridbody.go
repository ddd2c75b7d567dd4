package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// grid is a block with names down its side and headings across its top, whose rows are being taken.
type grid struct {
	*Block
	// amounts holds the columns headed "Supply" or the like, and columns the other headed ones.
	amounts map[int]words.Role
	columns []int
	// mirrored reports names that stand right of the numbers.
	mirrored bool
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
	// filled and values count the cells under the grid's columns.
	filled, values int
	// hasAmount reports a value in the supply column, and amountFilled anything there.
	hasAmount, amountFilled bool
}

func (g *grid) isAcross(column int) bool {
	return (column > g.NameColumn || g.mirrored && column < g.NameColumn) && g.amounts[column] == ""
}

func (g *grid) shapeOf(row sheet.Row) shape {
	found := shape{name: row.At(g.NameColumn)}
	for column, text := range row.Cells() {
		switch {
		case g.amounts[column] != "":
			found.amountFilled, found.hasAmount = true, found.hasAmount || cell.IsValue(text)
		case g.isAcross(column) && g.Header.At(column) != "":
			found.filled++
			if cell.IsValue(text) {
				found.values++
			}
		}
	}
	return found
}

func (s *scanner) takeGridBody(g *grid) {
	g.headings, g.rowNames = map[string]int{}, map[string]int{}
	for _, column := range g.columns {
		g.headings[words.Fold(g.Header.At(column))]++
	}
	s.takeWhile(func() bool { return s.takeGridRow(g) })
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
	switch {
	case s.isMargin(g, lies):
		s.takeInto(&g.Margins)
		g.closed = len(g.Rows) > 0
	case s.isTotalRow(lies):
		g.Totals = append(g.Totals, row.Index)
		s.at++
	case s.endsGrid(g, lies, awaited):
		return false
	case s.isGridData(g, lies, awaited):
		s.takeInto(&g.Rows)
		g.rowNames[name]++
		g.follows = g.follows || awaited
	case s.afterBreak() && len(g.Rows) > 0 && s.headsValues(0):
		return false
	default:
		s.takeProse()
	}
	return true
}

// isTotalRow also knows the lone number under the supplies.
func (s *scanner) isTotalRow(lies shape) bool {
	row := s.ahead(0)
	if _, first := row.Next(0); s.lexicon.IsTotal(first) || s.lexicon.IsTotal(lies.name) {
		return true
	}
	if lies.name != "" || !lies.hasAmount {
		return false
	}
	filled, _ := row.Count()
	return filled == 1
}

func (s *scanner) endsGrid(g *grid, lies shape, awaited bool) bool {
	// With names that are numbers, a row such as "together, 1, 2" looks like data.
	looksLikeData := lies.values > 0 || lies.hasAmount
	if !looksLikeData || g.closed || s.afterBreak() && (!awaited || lies.filled < len(g.columns)) {
		if _, isSetting := s.setting(); isSetting {
			return true
		}
	}
	if g.closed && !lies.hasAmount || s.startsAnotherAfter(lies) {
		return true
	}
	foreign := g.follows && !lies.hasAmount && s.afterBreak() && s.headsValues(0)
	return !awaited && (foreign || s.repeatsHeadings(g, s.ahead(0), lies) || len(g.Rows) > 0 && s.startsList())
}

func (s *scanner) isGridData(g *grid, lies shape, awaited bool) bool {
	switch {
	case len(g.Rows) == 0 && lies.name == "" && !withNumbers(s.ahead(0)):
		// These are units, such as "€" or "-".
		return false
	case lies.hasAmount:
		return true
	case s.afterBreak():
		return awaited && lies.filled > 0 || lies.values > 0 && 2*lies.filled > len(g.columns)
	}
	// A full row of text within the table is data too, with a typo in every cell.
	full := lies.name != "" && lies.filled == len(g.columns) && lies.amountFilled == (len(g.amounts) > 0)
	return awaited || lies.values > 0 || full || hasRanks(s.ahead(0))
}

// startsAnotherAfter spares the rows that are plainly data the search for headings.
func (s *scanner) startsAnotherAfter(lies shape) bool {
	plainlyData := lies.hasAmount && lies.values == lies.filled && !s.afterBreak()
	return !plainlyData && s.startsAnother()
}

// isMargin reports whether the current row holds demands or the like, across the grid.
func (s *scanner) isMargin(g *grid, lies shape) bool {
	row := s.ahead(0)
	role := s.lexicon.Margin(lies.name)
	if role == "" {
		var column int
		// Right of the names, the word may rather head the next table's column.
		if role, column = s.amountLabel(row); column > g.NameColumn && len(g.amounts) == 0 {
			return false
		}
	}
	if role == "" && g.closed && !lies.hasAmount && !s.lexicon.Own && !s.afterGap() {
		// After the demands, even "Rent" and "Min" are no names.
		meaning := s.lexicon.Meaning(lies.name)
		_, isSetting := s.setting()
		return meaning.Any() && lies.filled > 0 && !isSetting && (lies.values > 0 || meaning.Given) || s.isRuleInWords(g, lies)
	}
	if role == "" || lies.filled == 0 || lies.values == 0 && (len(g.Margins) > 0 || s.startsAnother()) {
		return false
	}
	for _, down := range g.amounts {
		if down == role {
			return false
		}
	}
	// "Total demand" with a single number is a sum, and "Penalty" with one is the same for all.
	_, first := row.Next(0)
	single := lies.filled == 1 && len(g.columns) > 1 && (!role.IsAmount() && !s.follows(0) || s.afterGap())
	return !single && (!words.IsTotal(first) || 2*lies.filled > len(g.columns))
}

// isRuleInWords knows rows such as "Must open, yes, no", and "Teacher, Kim, Kim" with its limits below it.
func (s *scanner) isRuleInWords(g *grid, lies shape) bool {
	nameOf := func(row sheet.Row) string { return row.At(g.NameColumn) }
	if role := s.lexicon.Meaning(lies.name).Role; role == words.Open || role == words.Closed || role == words.Use {
		return lies.filled > 0 && !anyCell(s.ahead(0), func(text string) bool {
			return text != lies.name && (words.AnswerOf(text) == words.Unclear || g.headings[words.Fold(text)] > 0)
		})
	}
	return words.IsLimitOf(nameOf(s.ahead(1)), lies.name) && s.follows(1) && lies.values < lies.filled ||
		words.IsLimitOf(lies.name, nameOf(g.Row(g.Margins[len(g.Margins)-1]))) && lies.values > 0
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
	if texts > 0 && !lies.hasAmount && 2*known > cells && (known == cells || !withNumbers(row) || s.headsValues(0)) {
		return true
	}
	if known < cells || cells != len(g.columns) || cells == 0 {
		return false
	}
	// Names that are numbers could be a row of costs, so they need more to go on.
	named := lies.name == "" || s.lexicon.Caption(lies.name).Role != ""
	setApart := s.afterBreak() || lies.name == "" || len(s.earlierRows) > 0 || len(g.amounts) > 0 && !s.holdsAmounts(s.ahead(1))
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
