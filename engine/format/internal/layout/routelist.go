package layout

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// maxRouteColumns keeps the headings of a wide matrix from being tried as a route list's.
const maxRouteColumns = 1000

// NameColumns returns the columns whose headings announce sources and
// destinations, if a row has both.
func NameColumns(header sheet.Row) (columns [2]int, found bool) {
	columns = [2]int{Absent, Absent}
	var strongest [2]int
	var middles []int
	for column, text := range header.Within(0, maxRouteColumns).Cells() {
		if side, strength := words.NamesOf(text); side.Known() && strength > strongest[side] {
			columns[side], strongest[side] = column, strength
		} else if words.IsMiddle(text) {
			middles = append(middles, column)
		}
	}
	for _, middle := range middles {
		if missing := slices.Index(columns[:], Absent); missing >= 0 {
			columns[missing] = middle
		}
	}
	return columns, !slices.Contains(columns[:], Absent)
}

// routeColumnsOf reads a row as a route list's headings, or returns nil. Rivals
// are columns with as good a claim to a matrix as the chosen one.
func routeColumnsOf(header sheet.Row) (columns *RouteColumns, rivals []int) {
	names, found := NameColumns(header)
	if !found {
		return nil, nil
	}
	columns = &RouteColumns{Names: names, Matrices: map[string]int{}}
	strongest := map[string]int{}
	for column, text := range header.Cells() {
		if caption := words.CaptionOf(text); caption.Strength > strongest[caption.Key] {
			columns.Matrices[caption.Key], strongest[caption.Key] = column, caption.Strength
		}
	}
	for column, text := range header.Cells() {
		_, naming := words.NamesOf(text)
		switch caption := words.CaptionOf(text); {
		case caption.Key != "" && columns.Matrices[caption.Key] == column, naming > 0, words.AmountOf(text).Known():
		case caption.Key != "" && caption.Strength == strongest[caption.Key]:
			rivals = append(rivals, column)
		default:
			columns.Unknown = append(columns.Unknown, column)
		}
	}
	if len(columns.Matrices) == 0 && len(columns.Unknown) == 0 || strongest["c"] < words.Plain && isPlaceList(header, names) {
		return nil, nil
	}
	return columns, rivals
}

// isPlaceList knows headings such as "Store, City, Demand, Price", where the
// second name only says where the first is.
func isPlaceList(header sheet.Row, names [2]int) bool {
	var amounts [2]bool
	for _, text := range header.Cells() {
		if side := words.AmountOf(text); side.Known() {
			amounts[side] = true
		}
	}
	vague := [2]bool{words.IsMiddle(header.At(names[0])), words.IsMiddle(header.At(names[1]))}
	return vague[0] && vague[1] || (vague[0] || vague[1]) && amounts[0] != amounts[1]
}

// routeHeader tells a route list from a matrix whose corner and destinations
// happen to have such names: under those stand a name and then values.
func (s *scanner) routeHeader() (columns *RouteColumns, rivals []int) {
	header, below := s.ahead(0), s.ahead(1)
	if columns, rivals = routeColumnsOf(header); columns == nil {
		return nil, nil
	}
	source, destination := below.At(columns.Names[0]), below.At(columns.Names[1])
	first, corner := header.Next(0)
	switch {
	case source == "" || destination == "":
		// A matrix may have "Source" and "Destination" written above its names.
		if len(columns.Matrices) == 0 {
			return nil, nil
		}
	case words.CaptionOf(corner).Key != "" && (s.found.Own || !cell.IsValue(below.At(first))):
		return nil, nil
	case len(columns.Matrices) == 0 && cell.IsValue(destination) && !cell.IsValue(source):
		return nil, nil
	}
	return columns, rivals
}

func (s *scanner) takeRouteList() bool {
	columns, rivals := s.routeHeader()
	if columns == nil {
		return false
	}
	b := newBlock(s.area, s.ahead(0).Index)
	b.Routes, b.NameColumn = columns, min(columns.Names[0], columns.Names[1])
	s.open(b)
	s.claimAmountColumns(b, b.Header)
	for _, column := range rivals {
		key := words.CaptionOf(b.Header.At(column)).Key
		s.notes.Fault(b, b.Header.Index, column, "and %q could both be the column for %s: rename or remove one", b.Header.At(columns.Matrices[key]), key)
	}
	list := routeList{Block: b, seen: [2]map[string]bool{{}, {}}}
	for _, column := range columns.Matrices {
		list.numeric = append(list.numeric, column)
	}
	if len(columns.Matrices) == 0 {
		list.numeric = slices.Clone(columns.Unknown)
	}
	list.numeric = append(list.numeric, b.AmountColumn[:]...)
	s.at++
	s.takeWhile(func() bool { return s.takeRoute(&list) })
	return true
}

type routeList struct {
	*Block
	// numeric holds the columns where numbers are expected.
	numeric []int
	seen    [2]map[string]bool
}

// takeRoute takes one row, or reports that the list has ended.
func (s *scanner) takeRoute(list *routeList) bool {
	row := s.ahead(0)
	source, destination := row.At(list.Routes.Names[0]), row.At(list.Routes.Names[1])
	hasValue, hasText := false, false
	for _, column := range list.numeric[:min(len(list.numeric), maxRouteColumns)] {
		if text := row.At(column); text != "" && !hasValue {
			hasValue, hasText = cell.IsValue(text), true
		}
	}
	complete := source != "" && destination != ""
	known := list.seen[0][source] || list.seen[1][destination]
	_, first := row.Next(0)
	switch {
	case !complete && hasValue && (words.IsTotal(first) || words.MentionsTotal(source+destination) && !known):
		list.Totals = append(list.Totals, row.Index)
		s.at++
		return true
	case complete && hasValue && (known || !s.afterBreak()):
	case s.startsAnother(), s.afterBreak() && s.takeSetting():
		return false
	case complete && (known || hasValue || len(list.Rows) == 0 || hasText && !s.afterBreak()):
	case hasValue && (known || source+destination != "" && !s.afterBreak()):
	case s.takeSetting():
		return false
	default:
		s.takeProse()
		return true
	}
	s.leaveOut(unlessComment)
	list.seen[0][source], list.seen[1][destination] = source != "", destination != ""
	list.Rows = append(list.Rows, row.Index)
	s.at++
	return true
}

// startsAnother reports whether the current row plainly begins another table.
func (s *scanner) startsAnother() bool {
	if columns, _ := s.routeHeader(); columns != nil {
		return true
	}
	return s.headsAmounts(0) || s.bareList() != nil
}
