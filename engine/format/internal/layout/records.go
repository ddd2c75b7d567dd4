package layout

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Records are tables that have too few numbers to be known by them: a form's
// answers, or a list of places with addresses.

// anyCell reports whether one of a row's first cells passes a test.
func anyCell(row sheet.Row, passes func(text string) bool) bool {
	for _, text := range row.Within(0, maxRouteColumns).Cells() {
		if passes(text) {
			return true
		}
	}
	return false
}

// hasRanks reports a cell such as "1st" after a row's name.
func hasRanks(row sheet.Row) bool {
	first, _ := row.Next(0)
	return anyCell(row.Within(first+1, row.Width()), func(text string) bool { return !cell.IsNumber(text) && words.RankOf(text) > 0 })
}

// isHeading reports one of our words for a column.
func (s *scanner) isHeading(text string) bool {
	_, naming := s.lexicon.Names(text)
	meaning := s.lexicon.Meaning(text)
	return naming > 0 || meaning.Firm || meaning.Role == words.Type || words.IsSideWord(strings.ToLower(text)) || words.IsStampHeading(text)
}

// headsRecords reports whether a row some steps ahead has only text, with a
// heading above most cells of the next.
func (s *scanner) headsRecords(steps int) bool {
	row := s.ahead(steps)
	headings, values := row.Count()
	if headings < 2 || headings == values || !s.follows(steps+1) || anyCell(row, cell.IsNumber) {
		return false
	}
	cells, headed := 0, 0
	for column := range s.ahead(steps + 1).Cells() {
		if cells++; row.At(column) != "" {
			headed++
		}
	}
	return headed > 0 && headed >= cells-1
}

// headsPlaces reports a pair of headings such as "x" and "y" above numbers.
func (s *scanner) headsPlaces(steps int) bool {
	var coordinates []words.Role
	for column, text := range s.ahead(steps).Within(0, maxRouteColumns).Cells() {
		if role := s.lexicon.Meaning(text).Role; role.IsCoordinate() && cell.IsNumber(s.ahead(steps+1).At(column)) {
			coordinates = append(coordinates, role)
		}
	}
	return len(slices.Compact(coordinates)) > 1 && !s.lexicon.Own && s.headsRecords(steps)
}

// headsForm reports the headings of people's choices, some steps ahead.
func (s *scanner) headsForm(steps int) bool {
	if s.lexicon.Own || !s.headsRecords(steps) || s.headsAmounts(steps) || s.holdsSetting(steps+1) {
		return false
	}
	row, next := s.ahead(steps), s.ahead(steps+1)
	if cells, _ := next.Count(); cells == 1 && hasRanks(s.ahead(steps+2)) {
		// The first to answer chose nothing.
		return true
	}
	if hasRanks(next) {
		// "1st choice" may be an answer, or else a heading under a title.
		return !hasRanks(row) && s.routeEnds(steps) == nil && (hasRanks(s.ahead(steps+2)) || hasRanks(s.ahead(steps+3)) || !s.follows(steps+2))
	}
	for column, text := range row.Within(0, maxRouteColumns).Cells() {
		choice, under := words.ChoiceOf(text), next.At(column)
		if s.lexicon.Given(text) == words.Choice || words.IsStamp(under) && words.IsStampHeading(text) ||
			choice.Rank > 0 && (choice.Sure || choice.Any && !cell.IsValue(under)) || choice.Sure && len(words.SplitList(under)) > 1 && !cell.IsValue(under) {
			return true
		}
	}
	return false
}

// startsList reports headings within another table, though none is an amount's.
func (s *scanner) startsList() bool {
	if s.lexicon.Own || withNumbers(s.ahead(0)) {
		return false
	}
	return s.headsPlaces(0) || s.afterGap() && s.headsRecords(0) &&
		(withNumbers(s.ahead(1)) && !s.holdsAmounts(s.ahead(1)) && !hasRanks(s.ahead(0)) || anyCell(s.ahead(0), s.isHeading) || s.headsForm(0))
}

func (s *scanner) takeForm() bool {
	found := s.headsForm(0)
	if found {
		s.takeRecordsBody(true)
	}
	return found
}

func (s *scanner) takeRecords() bool {
	if s.lexicon.Own || !s.headsRecords(0) {
		return false
	}
	next := s.ahead(1)
	cells, _ := next.Count()
	third, _ := s.ahead(2).Count()
	isTitle := s.holdsSetting(1) || s.routeEnds(1) != nil || s.headsAmounts(1) || s.headsForm(1) ||
		s.headsValues(1) && (next.Width() > s.ahead(0).Width() || !withNumbers(next) && !s.holdsAmounts(s.ahead(2)))
	if cells < 2 || isTitle || !anyCell(next, cell.IsNumber) && !anyCell(s.ahead(0), s.isHeading) && (third < 2 || !s.follows(2)) {
		return false
	}
	s.takeRecordsBody(!anyCell(next, cell.IsNumber))
	return true
}

// takeRecordsBody takes headings and their rows. With answers, a row may have a name alone.
func (s *scanner) takeRecordsBody(answers bool) {
	const longestName = 4
	b := s.newBlock(s.ahead(0).Index)
	b.NameColumn, _ = s.ahead(1).Next(0)
	s.open(b)
	s.at++
	s.takeWhile(func() bool {
		row := s.ahead(0)
		_, first := row.Next(0)
		cells, _ := row.Count()
		_, isSetting := s.setting()
		switch {
		case len(b.Rows) > 0 && (cells > 2 || !isSetting) && s.holdsAmounts(row) && !s.afterGap():
			s.takeInto(&b.Margins)
		case len(b.Rows) > 0 && (isSetting || s.startsAnother() || s.startsList()):
			return false
		case s.lexicon.IsTotal(first):
			s.takeInto(&b.Totals)
		case cells > 1 && (!s.afterGap() || s.follows(1) || 2*cells > b.Header.Width()),
			answers && !s.afterGap() && len(strings.Fields(first)) <= longestName && !strings.HasPrefix(first, "#") && s.lexicon.Margin(first) == "":
			s.takeInto(&b.Rows)
		default:
			s.takeProse()
		}
		return true
	})
}
