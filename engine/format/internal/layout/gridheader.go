package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// lookahead is how many rows may lie between a heading and its first number:
// a second row of headings, units, or the demands.
const lookahead = 3

// amountLabel returns the side whose amounts a row holds, judged by its first
// text, which only one number may precede.
func amountLabel(row sheet.Row) (side words.Side, column int) {
	column, text := row.Next(0)
	if cell.IsValue(text) {
		column, text = row.Next(column + 1)
	}
	if side = words.AmountOf(text); side.Known() {
		if filled, values := row.Within(column+1, row.Width()).Count(); filled > 0 && 2*values >= filled {
			return side, column
		}
	}
	return words.None, Absent
}

// amountHeading returns the first column that a row heads "Supply" or the like.
func amountHeading(row sheet.Row) int {
	for column, text := range row.Cells() {
		if words.AmountOf(text).Known() {
			return column
		}
	}
	return Absent
}

// hasAmountHeading is false for a row of amounts, which has such a word too.
func hasAmountHeading(row sheet.Row) bool {
	side, _ := amountLabel(row)
	return !side.Known() && amountHeading(row) != Absent
}

// headsAmounts reports whether a row some steps ahead has "Supply" or the like
// with numbers under it.
func (s *scanner) headsAmounts(steps int) bool {
	row, next := s.ahead(steps), s.ahead(steps+1)
	column := amountHeading(row)
	if column == Absent {
		return false
	}
	// Alone and above the names, the word is a title.
	if first, _ := next.Next(0); row.Width() == column+1 && first >= column {
		if start, _ := row.Next(0); start == column {
			return false
		}
	}
	// The first rows may have a typo there, but other headings end the search.
	for below := steps + 1; below <= steps+lookahead && !hasAmountHeading(s.ahead(below)); below++ {
		if cell.IsValue(s.ahead(below).At(column)) {
			return true
		}
	}
	return false
}

// headsValues reports whether the current row has a heading above most values
// of the next, and that row is mostly values.
func (s *scanner) headsValues() bool {
	row, next := s.ahead(0), s.ahead(1)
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
	side, _ := amountLabel(row)
	return 2*headed > values && 2*values >= filled && !side.Known() && !hasAmountHeading(next)
}

// takeGridHeader takes the headings of a grid, and the amounts above them.
func (s *scanner) takeGridHeader() *Block {
	above := s.ahead(0)
	side, _ := amountLabel(above)
	_, first := above.Next(0)
	amountsAbove := side.Known() && !words.IsTotal(first) && hasAmountHeading(s.ahead(1)) && s.headsAmounts(1) &&
		words.AmountOf(s.ahead(1).At(amountHeading(s.ahead(1)))) != side
	switch {
	case amountsAbove:
		s.at++
	case s.headsAmounts(0):
		if s.isUpperHeader() {
			s.at++
		}
	case !s.headsValues():
		return nil
	}
	b := newBlock(s.area, s.ahead(0).Index)
	s.open(b)
	s.at++
	s.claimAmountColumns(b, b.Header)
	if amountsAbove {
		b.AmountRow[side] = above.Index
	} else if above.Index != b.Header.Index {
		s.claimAmountColumns(b, above)
		b.Titles = append(b.Titles, first)
	}
	b.NameColumn = s.nameColumn(b)
	for column := range b.Header.Within(b.NameColumn+1, b.Header.Width()).Cells() {
		if !b.IsAmountColumn(column) {
			b.Columns = append(b.Columns, column)
		}
	}
	return b
}

// isUpperHeader knows the textbook's "Destination … Supply" above a row of names.
func (s *scanner) isUpperHeader() bool {
	row, next := s.ahead(0), s.ahead(1)
	if side, _ := amountLabel(next); side.Known() || next.At(amountHeading(row)) != "" {
		return false
	}
	// A first row that has lost its supply differs in having a heading above every cost.
	first, _ := next.Next(0)
	for column := range next.Within(first+1, amountHeading(row)).Cells() {
		if row.At(column) == "" {
			return true
		}
	}
	return false
}

// nameColumn finds the row names in the first rows of a grid's body. Left of
// them may stand a row number, a code, or the word "Source".
func (s *scanner) nameColumn(b *Block) int {
	steps := 0
	for ; steps < lookahead; steps++ {
		if side, _ := amountLabel(s.ahead(steps)); withNumbers(s.ahead(steps)) && !side.Known() {
			break
		}
	}
	if steps == lookahead || s.endsWithin(steps) {
		steps = 0
	}
	row, second := s.ahead(steps), s.ahead(steps+1)
	after := func(column int) (int, string) {
		column, text := row.Next(column + 1)
		for column != Absent && b.IsAmountColumn(column) {
			column, text = row.Next(column + 1)
		}
		return column, text
	}
	column, name := after(Absent)
	if start, _ := second.Next(0); start != Absent && start < column && !b.IsAmountColumn(start) && cell.IsValue(name) && b.Header.At(column) != "" {
		// The first row has lost its name.
		return start
	}
	next, text := after(column)
	heading := b.Header.At(next)
	_, naming := words.NamesOf(heading)
	switch {
	case next == Absent:
	case cell.IsValue(text):
		if heading == "" && (second.At(column) == "" || second.At(column) == name) && second.At(next) != "" {
			return next
		}
	case heading == "" || naming > 0 && len(b.Header.At(column)) <= len("index") || cell.IsValue(name) && words.CaptionOf(heading).Key != "":
		return next
	}
	return max(column, 0)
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
	b := s.takeGridHeader()
	if b != nil {
		s.takeGridBody(b)
	}
	return b != nil
}
