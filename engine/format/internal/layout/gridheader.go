package layout

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// lookahead is how many rows may lie between a heading and its first number:
// a second row of headings, units, or the demands.
const lookahead = 3

// amountLabel returns the role of a row of amounts, judged by its first text,
// which only one number may precede.
func (s *scanner) amountLabel(row sheet.Row) (role words.Role, column int) {
	column, text := row.Next(0)
	if cell.IsValue(text) {
		column, text = row.Next(column + 1)
	}
	if role = s.lexicon.Margin(text); role != "" {
		if filled, values := row.Within(column+1, row.Width()).Count(); filled > 0 && 2*values >= filled {
			return role, column
		}
	}
	return "", absent
}

func (s *scanner) holdsAmounts(row sheet.Row) bool {
	role, _ := s.amountLabel(row)
	return role != ""
}

// amountHeading returns the first column that a row heads "Supply" or the like.
func (s *scanner) amountHeading(row sheet.Row) int {
	for column, text := range row.Cells() {
		if s.lexicon.Margin(text) != "" {
			return column
		}
	}
	return absent
}

// hasAmountHeading is false for a row of amounts, which has such a word too.
func (s *scanner) hasAmountHeading(row sheet.Row) bool {
	return !s.holdsAmounts(row) && s.amountHeading(row) != absent
}

// headsAmounts reports whether a row some steps ahead has "Supply" or the like
// with numbers under it.
func (s *scanner) headsAmounts(steps int) bool {
	row, next := s.ahead(steps), s.ahead(steps+1)
	column := s.amountHeading(row)
	if column == absent {
		return false
	}
	// Alone and above the names, the word is a title.
	if first, _ := next.Next(0); row.Width() == column+1 && first >= column {
		if start, _ := row.Next(0); start == column {
			return false
		}
	}
	// The first rows may have a typo there, but other headings end the search.
	for below := steps + 1; below <= steps+lookahead && !s.hasAmountHeading(s.ahead(below)); below++ {
		if cell.IsValue(s.ahead(below).At(column)) {
			return true
		}
	}
	return false
}

// headsValues reports whether a row some steps ahead has a heading above most
// values of the next, and that row is mostly values.
func (s *scanner) headsValues(steps int) bool {
	row, next := s.ahead(steps), s.ahead(steps+1)
	first, _ := next.Next(0)
	filled, values, headed := 0, 0, 0
	for column, text := range next.Within(first+1, next.Width()).Cells() {
		filled++
		if cell.IsValue(text) {
			values++
			if row.At(column) != "" {
				headed++
			}
		}
	}
	return 2*headed > values && 2*values >= filled && !s.holdsAmounts(row) && !s.hasAmountHeading(next) && !s.headsPlaces(steps+1)
}

// takeGridHeader takes the headings of a grid, and the amounts above them.
func (s *scanner) takeGridHeader() *grid {
	above := s.ahead(0)
	role, _ := s.amountLabel(above)
	_, first := above.Next(0)
	amountsAbove := role != "" && !words.IsTotal(first) && s.hasAmountHeading(s.ahead(1)) && s.headsAmounts(1) &&
		s.lexicon.Margin(s.ahead(1).At(s.amountHeading(s.ahead(1)))) != role
	switch {
	case amountsAbove:
		s.at++
	case s.headsAmounts(0):
		if s.isUpperHeader() {
			s.at++
		}
	case !s.headsValues(0):
		return nil
	}
	g := &grid{Block: s.newBlock(s.ahead(0).Index), amounts: map[int]words.Role{}}
	s.open(g.Block)
	s.at++
	if amountsAbove {
		g.Margins = []int{above.Index}
	} else if above.Index != g.Header.Index {
		g.Upper = above
	}
	for _, headings := range []sheet.Row{g.Upper, g.Header} {
		for column, text := range headings.Cells() {
			if role := s.lexicon.Margin(text); role != "" {
				g.amounts[column] = role
			}
		}
	}
	g.NameColumn = s.nameColumn(g)
	if right := s.namesOnTheRight(g); right != absent {
		g.NameColumn, g.mirrored = right, true
	}
	for column := range g.Header.Cells() {
		if g.isAcross(column) {
			g.columns = append(g.columns, column)
		}
	}
	return g
}

// isUpperHeader knows the textbook's "Destination … Supply" above a row of names.
func (s *scanner) isUpperHeader() bool {
	row, next := s.ahead(0), s.ahead(1)
	start, _ := row.Next(0)
	if s.holdsAmounts(next) || next.At(s.amountHeading(row)) != "" || next.Width() <= start && start < s.amountHeading(row) {
		return false
	}
	// A first row that has lost its supply differs in having a heading above every cost.
	first, _ := next.Next(0)
	for column := range next.Within(first+1, s.amountHeading(row)).Cells() {
		if row.At(column) == "" {
			return true
		}
	}
	return false
}

// nameColumn finds the row names in the first rows of a grid's body. Left of
// them may stand a row number, a code, or the word "Source".
func (s *scanner) nameColumn(g *grid) int {
	steps := 0
	for steps < lookahead && (!withNumbers(s.ahead(steps)) || s.holdsAmounts(s.ahead(steps))) {
		steps++
	}
	if steps == lookahead || s.endsWithin(steps) {
		steps = 0
	}
	row, second := s.ahead(steps), s.ahead(steps+1)
	after := func(column int) (int, string) {
		column, text := row.Next(column + 1)
		for column != absent && g.amounts[column] != "" {
			column, text = row.Next(column + 1)
		}
		return column, text
	}
	column, name := after(absent)
	if start, _ := second.Next(0); start != absent && start < column && g.amounts[start] == "" && cell.IsValue(name) && g.Header.At(column) != "" {
		// The first row has lost its name.
		return start
	}
	next, text := after(column)
	heading := g.Header.At(next)
	_, naming := s.lexicon.Names(heading)
	switch {
	case next == absent:
	case cell.IsValue(text):
		if heading == "" && (second.At(column) == "" || second.At(column) == name) && second.At(next) != "" {
			return next
		}
	case heading == "" || naming > 0 && len(g.Header.At(column)) <= len("index") || cell.IsValue(name) && s.lexicon.Caption(heading).Role != "":
		return next
	}
	return max(column, 0)
}

// namesOnTheRight returns the first column of text, if only numbers stand left
// of it and nothing says that some of those are the names.
func (s *scanner) namesOnTheRight(g *grid) int {
	corner := g.Header.At(g.NameColumn)
	_, naming := s.lexicon.Names(corner)
	if corner == "" || naming > 0 || s.lexicon.Caption(corner).Role != "" || words.IsCode(corner) || s.lexicon.Own {
		return absent
	}
	right, ranked := absent, hasRanks(s.ahead(0).Within(g.NameColumn, math.MaxInt32))
	for steps := 0; steps == 0 || s.follows(steps); steps++ {
		row, own := s.ahead(steps), absent
		for column, text := range row.Cells() {
			if !cell.IsValue(text) && (!ranked || words.RankOf(text) == 0) {
				own = column
				break
			}
		}
		switch {
		case steps == 0 && (own <= g.NameColumn || words.IsRemark(g.Header.At(own)) || g.amounts[own] != ""):
			return absent
		case steps == 0:
			right = s.cornerFrom(g, own)
		case own == g.NameColumn && s.holdsAmounts(row):
			return absent
		case own != absent && own < right:
			return right
		}
	}
	return right
}

// cornerFrom returns the first column of text from one on that is headed "cost" or "Depot", or else that one.
func (s *scanner) cornerFrom(g *grid, first int) int {
	for column, heading := range g.Header.Within(first, g.Header.Width()).Cells() {
		if _, naming := s.lexicon.Names(heading); !cell.IsValue(s.ahead(0).At(column)) && (naming > 0 || s.lexicon.Caption(heading).Role != "") {
			return column
		}
	}
	return first
}

// endsWithin reports whether another table starts within the next steps.
func (s *scanner) endsWithin(steps int) bool {
	for step := range steps {
		if _, values := s.ahead(step).Count(); values == 0 && step > 0 {
			return true
		}
	}
	return false
}

func (s *scanner) takeGrid() bool {
	g := s.takeGridHeader()
	if g != nil {
		s.takeGridBody(g)
	}
	return g != nil
}
