package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// announcement returns the line above, or the sheet's name at its top, if it
// announces supplies, demands or the like.
func (s *scanner) announcement() string {
	if len(s.prose) > 0 {
		last := s.area.row(s.prose[len(s.prose)-1])
		if column, text := last.Next(0); last.Width() == column+1 && s.lexicon.Margin(text) != "" {
			return text
		}
	}
	if s.at > len(s.prose) || s.lexicon.Margin(s.title) == "" {
		return ""
	}
	return s.title
}

// bareList returns the block for names and numbers whose title or sheet alone
// says that they are supplies or demands, or nil.
func (s *scanner) bareList() *Block {
	title := s.announcement()
	if title == "" || s.amountHeading(s.ahead(0)) != absent {
		return nil
	}
	b, row := s.newBlock(absent), s.ahead(0)
	if filled, _ := row.Count(); filled > 1 && !withNumbers(row) {
		b.Header, row = row, s.ahead(1)
	}
	b.Listed = title
	b.NameColumn, _ = row.Next(0)
	if s.runsAcross(b) {
		b.NameColumn, b.Margins = absent, []int{row.Index}
		return b
	}
	numbers := row.Within(b.NameColumn+1, row.Width())
	if _, values := numbers.Count(); values != 1 {
		return nil
	}
	for column, text := range numbers.Cells() {
		if cell.IsValue(text) {
			b.ListedColumn = column
		}
	}
	b.Rows = []int{row.Index}
	return b
}

// runsAcross knows a row of names above a single row of numbers.
func (s *scanner) runsAcross(b *Block) bool {
	names, _ := b.Header.Count()
	filled, values := s.ahead(1).Count()
	_, naming := words.NamesOf(b.Header.At(b.NameColumn))
	return names > 1 && filled == names && values == names && naming == 0 && !cell.IsValue(s.ahead(2).At(b.NameColumn))
}

func (s *scanner) takeBareList() bool {
	b := s.bareList()
	if b == nil {
		return false
	}
	s.open(b)
	if s.at++; b.Header.Index != absent {
		s.at++
	}
	if len(b.Rows) > 0 {
		s.takeGridBody(&grid{Block: b, amounts: map[int]words.Role{b.ListedColumn: s.lexicon.Margin(b.Listed)}})
	}
	return true
}
