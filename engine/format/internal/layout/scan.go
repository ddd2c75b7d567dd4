package layout

import (
	"math"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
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

// Found is everything on some sheets.
type Found struct {
	Blocks   []*Block
	Settings []reading.Setting
}

// Scan reads each sheet from top to bottom. Titles holds what each is called, if anything.
func Scan(sheets []*sheet.Sheet, titles []string, lexicon *words.Lexicon) (*Found, error) {
	s := scanner{lexicon: lexicon, earlierRows: map[string]int{}}
	for _, each := range sheets {
		s.keyed = s.keyed || VersionOf(each) == input.RulesVersion
	}
	for k, each := range sheets {
		s.sheet, s.title = k, titles[k]
		for _, part := range s.sideBySide(each) {
			if s.scan(part); s.pastLimit() != nil {
				return nil, s.pastLimit()
			}
		}
	}
	return &s.found, nil
}

// VersionOf returns the mark with which Bulkplan starts a sheet, or "".
func VersionOf(s *sheet.Sheet) string {
	// Someone may have put a title above it.
	for index := range maxTitles {
		if column, key := s.Row(index).Next(0); key == "format" && strings.HasPrefix(s.Cell(index, column+1), "bulkplan") {
			return s.Cell(index, column+1)
		}
	}
	return ""
}

type scanner struct {
	found   Found
	lexicon *words.Lexicon
	// keyed reports tables as Bulkplan writes those with rules.
	keyed bool
	// earlierRows counts how often each folded name heads a row of an earlier grid.
	earlierRows map[string]int

	sheet int
	title string
	area  area
	// filled holds the area's rows that are not empty, and at is an index into it.
	filled []int32
	at     int
	// spacing is the least step between filled rows: 2 where line ends were doubled.
	spacing int32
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
	s.area, s.filled, s.at, s.prose, s.spacing = part, nil, 0, nil, math.MaxInt32
	for index := range part.sheet.Rows() {
		if _, text := part.row(index).Next(0); text != "" {
			if len(s.filled) > 0 {
				s.spacing = min(s.spacing, int32(index)-s.filled[len(s.filled)-1])
			}
			s.filled = append(s.filled, int32(index))
		}
	}
	s.takeWhile(func() bool {
		taken := s.takeKeyed() || s.takeSettingsUnderTitle() || s.takeBareList() || s.takeForm() || s.takeSetting() ||
			s.takeRouteList() || s.takeGrid() || s.takeRecords()
		if !taken {
			s.takeProse()
		}
		return true
	})
}

// ahead returns the filled row that lies some steps after the current one.
func (s *scanner) ahead(steps int) sheet.Row {
	if s.at+steps >= len(s.filled) {
		return s.area.row(absent)
	}
	return s.area.row(int(s.filled[s.at+steps]))
}

// afterBreak reports whether an empty row or prose stands before the current row.
func (s *scanner) afterBreak() bool {
	return len(s.prose) > 0 || s.at == 0 || s.filled[s.at]-s.filled[s.at-1] > 1
}

// follows reports whether a row some steps ahead stands as close to the one before as any does.
func (s *scanner) follows(steps int) bool {
	at := s.at + steps
	return at > 0 && at < len(s.filled) && s.filled[at]-s.filled[at-1] == s.spacing
}

// afterGap is afterBreak that doubled line ends do not mislead.
func (s *scanner) afterGap() bool { return len(s.prose) > 0 || !s.follows(0) }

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

// takeInto adds the current row to some of a block's.
func (s *scanner) takeInto(rows *[]int) {
	*rows, s.prose = append(*rows, s.ahead(0).Index), nil
	s.at++
}

// open starts a block, whose titles are the prose before it.
func (s *scanner) open(b *Block) {
	for _, index := range s.prose[max(0, len(s.prose)-maxTitles):] {
		b.Titles = append(b.Titles, s.area.row(index))
	}
	s.found.Blocks, s.prose = append(s.found.Blocks, b), nil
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

// startsAnother reports whether the current row plainly begins another table.
func (s *scanner) startsAnother() bool {
	return s.routeEnds(0) != nil || s.headsAmounts(0) || s.bareList() != nil || s.titledKey(s.ahead(0)) != ""
}

// takeKeyed takes a table of Bulkplan's own, which has a key in its corner and
// ends at the next empty row, whatever its names are.
func (s *scanner) takeKeyed() bool {
	column, corner := s.ahead(0).Next(0)
	key, _, _ := strings.Cut(corner, " ")
	if !s.keyed || !s.follows(1) || key != "c" && !words.Role(key).IsName() && !words.Role(key).OfRoute() {
		return false
	}
	b := s.newBlock(s.ahead(0).Index)
	b.NameColumn = column
	s.open(b)
	for s.at++; s.follows(0); {
		if s.lexicon.Margin(s.ahead(0).At(column)) != "" {
			s.takeInto(&b.Margins)
		} else {
			s.takeInto(&b.Rows)
		}
	}
	return true
}
