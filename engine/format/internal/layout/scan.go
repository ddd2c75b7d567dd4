package layout

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const (
	// maxBlocks is far more tables than one problem needs.
	maxBlocks = 1000
	// maxProse lets a large file of something else be refused quickly.
	maxProse = 100_000
	// maxTitles is how many lines above a table may say what it is.
	maxTitles = 5
)

// Found is everything on a file's sheets.
type Found struct {
	Blocks   []*Block
	Settings []Setting
	// Own reports that Bulkplan wrote the file.
	Own bool
}

// Scan reads each sheet from top to bottom.
func Scan(sheets []*sheet.Sheet, notes *Notes) (*Found, error) {
	s := scanner{notes: notes, earlierRows: map[string]int{}}
	s.found.Own = slices.ContainsFunc(sheets, func(each *sheet.Sheet) bool {
		return each.Row(0).At(0) == "format" && each.Row(0).At(1) == input.Version
	})
	for _, each := range sheets {
		for _, part := range sideBySide(each) {
			if s.scan(part); s.pastLimit() != nil {
				return nil, s.pastLimit()
			}
		}
	}
	return &s.found, nil
}

type scanner struct {
	found Found
	notes *Notes
	// earlierRows counts how often each folded name heads a row of an earlier grid.
	earlierRows map[string]int

	area area
	// filled holds the area's rows that are not empty, and at is an index into it.
	filled []int32
	at     int
	// prose holds the rows since the last data that belong to no table.
	prose []int
	// allProse counts such rows in the whole file.
	allProse int
}

func (s *scanner) pastLimit() error {
	switch {
	case len(s.found.Blocks) > maxBlocks:
		return input.Errorf("the file has more than the limit of 1,000 tables")
	case s.allProse > maxProse:
		return input.Errorf("more than the limit of 100,000 rows fit no table: check the headings, and remove what is not part of the problem")
	}
	return nil
}

func (s *scanner) scan(part area) {
	s.area, s.filled, s.at, s.prose = part, nil, 0, nil
	for index := range part.sheet.Rows() {
		if _, text := part.row(index).Next(0); text != "" {
			s.filled = append(s.filled, int32(index))
		}
	}
	s.takeWhile(func() bool {
		if !s.takeBareList() && !s.takeSetting() && !s.takeRouteList() && !s.takeGrid() {
			s.takeProse()
		}
		return true
	})
	s.leaveOut(meansSomething)
}

// ahead returns the filled row that lies some steps after the current one.
func (s *scanner) ahead(steps int) sheet.Row {
	if s.at+steps >= len(s.filled) {
		return s.area.row(Absent)
	}
	return s.area.row(int(s.filled[s.at+steps]))
}

// afterBreak reports whether an empty row or prose stands before the current row.
func (s *scanner) afterBreak() bool {
	return len(s.prose) > 0 || s.at == 0 || s.filled[s.at]-s.filled[s.at-1] > 1
}

// takeWhile takes rows until one is declined or none is left.
func (s *scanner) takeWhile(takeRow func() bool) {
	for s.at < len(s.filled) && s.pastLimit() == nil {
		if !takeRow() {
			return
		}
	}
}

func (s *scanner) takeProse() {
	s.prose, s.allProse = append(s.prose, s.ahead(0).Index), s.allProse+1
	s.at++
}

// open starts a block, whose titles are the prose before it.
func (s *scanner) open(b *Block) {
	for _, index := range s.prose[max(0, len(s.prose)-maxTitles):] {
		b.Titles = append(b.Titles, lineOf(s.area.row(index)))
	}
	s.leaveOut(meansSomething)
	s.found.Blocks = append(s.found.Blocks, b)
}

// lineOf mends a line of text that its own commas have cut into cells.
func lineOf(row sheet.Row) string {
	var parts []string
	for column := range row.Cells() {
		parts = append(parts, row.Raw(column))
	}
	return cell.Trim(strings.Join(parts, ","))
}

// leaveOut drops the prose so far, with a warning for each row that may be data.
func (s *scanner) leaveOut(mayBeData func(sheet.Row) bool) {
	for _, index := range s.prose {
		row := s.area.row(index)
		if _, first := row.Next(0); mayBeData(row) && !words.IsTotal(first) {
			s.notes.Warn("Row %d%s, which starts with %s, was left out: it fits no table or setting.", index+1, onSheet(row.Sheet), input.Quote(first))
		}
	}
	s.prose = nil
}

// meansSomething tells data and misspelled settings from titles and notes outside a table.
func meansSomething(row sheet.Row) bool {
	column, first := row.Next(0)
	second := strings.ToLower(row.At(column + 1))
	return withNumbers(row) || second == "yes" || second == "true" || second != "" && (first == "pin" || first == "ban")
}

// withNumbers reports a number after a row's first cell.
func withNumbers(row sheet.Row) bool {
	first, _ := row.Next(0)
	for column, text := range row.Cells() {
		if column > first && cell.IsNumber(text) {
			return true
		}
	}
	return false
}

// unlessComment tells data from remarks between the rows of a table.
func unlessComment(row sheet.Row) bool {
	_, first := row.Next(0)
	return !strings.HasPrefix(first, "#") && !strings.HasPrefix(first, "//")
}

// claimAmount makes a row or column the one for a side's amounts. Of "Supply"
// and "Total supply", the first is the one. It returns the loser, if any, and
// whether that is a total rather than a rival.
func claimAmount(slot *int, index int, heading func(int) string) (loser int, isTotal bool) {
	switch {
	case *slot == Absent:
		*slot = index
		return Absent, true
	case words.IsTotal(heading(*slot)) && !words.IsTotal(heading(index)):
		*slot, index = index, *slot
	}
	return index, words.IsTotal(heading(index))
}

// claimAmountColumns finds the supply and demand columns in a row of headings.
func (s *scanner) claimAmountColumns(b *Block, headings sheet.Row) {
	for column, text := range headings.Cells() {
		if side := words.AmountOf(text); side.Known() {
			if loser, isTotal := claimAmount(&b.AmountColumn[side], column, headings.At); !isTotal {
				s.notes.Fault(b, headings.Index, loser, "heads a second %s column: rename or remove one", side.Amount())
			}
		}
	}
}
