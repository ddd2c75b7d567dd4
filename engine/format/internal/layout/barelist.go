package layout

import (
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// announcedSide returns the side whose amounts the line above announces, or the
// sheet's name at its top.
func (s *scanner) announcedSide() words.Side {
	if len(s.prose) > 0 {
		last := s.area.row(s.prose[len(s.prose)-1])
		if column, text := last.Next(0); last.Width() == column+1 && words.AmountOf(text).Known() {
			return words.AmountOf(text)
		}
	}
	if s.at > len(s.prose) {
		return words.None
	}
	return words.AmountOf(s.area.sheet.Name)
}

// bareList returns the block for names and numbers whose title or sheet alone
// says that they are supplies or demands, or nil.
func (s *scanner) bareList() *Block {
	side := s.announcedSide()
	if !side.Known() || amountHeading(s.ahead(0)) != Absent {
		return nil
	}
	b, row := newBlock(s.area, Absent), s.ahead(0)
	if filled, _ := row.Count(); filled > 1 && !withNumbers(row) {
		b.Header, row = row, s.ahead(1)
	}
	b.NameColumn, _ = row.Next(0)
	if s.runsAcross(b) {
		b.NameColumn, b.AmountRow[side] = b.NameColumn-1, row.Index
		for column := range b.Header.Cells() {
			b.Columns = append(b.Columns, column)
		}
		return b
	}
	numbers := row.Within(b.NameColumn+1, row.Width())
	if _, values := numbers.Count(); values != 1 {
		return nil
	}
	for column, text := range numbers.Cells() {
		if cell.IsValue(text) {
			b.AmountColumn[side] = column
		}
	}
	b.Rows = []int{row.Index}
	return b
}

// runsAcross knows a row of names above a single row of numbers.
func (s *scanner) runsAcross(b *Block) bool {
	names, _ := b.Header.Count()
	filled, values := s.ahead(1).Count()
	_, naming := words.NamesOf(b.Corner())
	return names > 1 && filled == names && values == names && naming == 0 && !cell.IsValue(s.ahead(2).At(b.NameColumn))
}

func (s *scanner) takeBareList() bool {
	b := s.bareList()
	if b == nil {
		return false
	}
	s.open(b)
	if s.at++; b.Header.Index != Absent {
		s.at++
	}
	if len(b.Rows) > 0 {
		s.takeGridBody(b)
	}
	return true
}
