package layout

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const (
	// maxAreas bounds how often a sheet's rows are gone through.
	maxAreas = 16
	// maxSideBySide is the width of a spreadsheet.
	maxSideBySide = 16384
	// routeHeaderRows is how far down a route list's headings are looked for.
	routeHeaderRows = 50
)

type tally struct{ texts, values int }

// sideBySide cuts a sheet at each empty column that has a table on its left and
// a column of names, and then numbers, on its right. Other empty columns lie
// within a table.
func (s *scanner) sideBySide(cells *sheet.Sheet) []area {
	whole := area{cells, 0, math.MaxInt32}
	columns := tallyColumns(cells)
	if columns == nil {
		return []area{whole}
	}
	from, to := s.routeListSpan(whole)
	areas := []area{whole}
	valuesLeft := false
	for column, here := range columns {
		afterGap := column > 0 && columns[column-1] == tally{}
		withinRouteList := column > from && column <= to
		if afterGap && valuesLeft && !withinRouteList && len(areas) < maxAreas && startsTable(cells, columns[column:], column) {
			areas[len(areas)-1].right = column
			areas = append(areas, area{cells, column, math.MaxInt32})
			valuesLeft = false
		}
		valuesLeft = valuesLeft || here.values > 0
	}
	return areas
}

// tallyColumns returns nil for a sheet that cannot have tables side by side.
func tallyColumns(s *sheet.Sheet) []tally {
	var used []bool
	for index := range s.Rows() {
		row := s.Row(index)
		if row.Width() > maxSideBySide {
			return nil
		}
		used = append(used, make([]bool, max(0, row.Width()-len(used)))...)
		for column := range row.Cells() {
			used[column] = true
		}
	}
	hasGap := false
	for column := 1; column < len(used); column++ {
		hasGap = hasGap || used[column-1] && !used[column]
	}
	if !hasGap {
		return nil
	}
	columns := make([]tally, len(used))
	for index := range s.Rows() {
		for column, text := range s.Row(index).Cells() {
			if cell.IsValue(text) {
				columns[column].values++
			} else {
				columns[column].texts++
			}
		}
	}
	return columns
}

func startsTable(s *sheet.Sheet, columns []tally, left int) bool {
	width, values := 1, 0
	for ; width < len(columns) && columns[width] != (tally{}); width++ {
		values += columns[width].values
	}
	names := columns[0]
	switch {
	case names == tally{}:
		return false
	case names.texts > names.values && values > 0:
		return true
	}
	// Names that are numbers need a heading that says so.
	for index := range min(s.Rows(), routeHeaderRows) {
		if text := s.Row(index).At(left); text != "" {
			side, _ := words.NamesOf(text)
			return side.Known() && values > 0 && words.AmountOf(s.Row(index).At(left+1)).Known()
		}
	}
	return false
}

// routeListSpan returns the first and last column of the sheet's first route
// list. It reaches as far as the next heading that announces other names.
func (s *scanner) routeListSpan(whole area) (from, to int) {
	for index := range min(whole.sheet.Rows(), routeHeaderRows) {
		header := whole.row(index)
		columns := s.routeColumnsOf(header)
		if columns == nil {
			continue
		}
		from, to = min(columns.ends[0], columns.ends[1]), max(columns.ends[0], columns.ends[1])
		for _, column := range columns.captioned {
			from, to = min(from, column), max(to, column)
		}
		announcesNames := func(stretch sheet.Row) bool {
			column, text := stretch.Next(0)
			_, naming := words.NamesOf(text)
			return naming > 0 && (words.AmountOf(stretch.At(column+1)).Known() || s.lexicon.Meaning(stretch.At(column+1)).Role.IsCoordinate())
		}
		if last := max(columns.ends[0], columns.ends[1]); !columns.plainCosts && header.At(last-1) == "" &&
			announcesNames(header.Within(last, header.Width())) && announcesNames(header.Within(min(columns.ends[0], columns.ends[1]), last)) {
			// These are two lists of places.
			continue
		}
		if !announcesNames(header.Within(0, from)) {
			from = 0
		}
		for to+1 < header.Width() && !announcesNames(header.Within(to+1, header.Width())) {
			to, _ = header.Next(to + 1)
		}
		return from, to
	}
	return 0, 0
}
