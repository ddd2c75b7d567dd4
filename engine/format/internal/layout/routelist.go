package layout

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// maxRouteColumns keeps the headings of a wide matrix from being tried as a route list's.
const maxRouteColumns = 1000

// routeColumns is what a row says as the headings of a route list.
type routeColumns struct {
	ends [2]int
	// captioned holds the columns of a route's numbers, and unknown those that may be.
	captioned, unknown []int
	amounts            []int
	// plainCosts reports a heading such as "cost", and not only "Price".
	plainCosts bool
}

// routeColumnsOf reads a row as a route list's headings, or returns nil.
func (s *scanner) routeColumnsOf(header sheet.Row) *routeColumns {
	ends, found := NameColumns(header, s.lexicon)
	if !found {
		return nil
	}
	columns := &routeColumns{ends: ends}
	for column, text := range header.Within(0, maxRouteColumns).Cells() {
		_, naming := s.lexicon.Names(text)
		switch caption := s.lexicon.Caption(text); {
		case s.lexicon.Margin(text).IsAmount():
			columns.amounts = append(columns.amounts, column)
		case caption.Role != "":
			columns.captioned = append(columns.captioned, column)
			columns.plainCosts = columns.plainCosts || caption.Role == words.Cost && caption.Strength >= words.Plain
		case naming == 0:
			columns.unknown = append(columns.unknown, column)
		}
	}
	if len(columns.captioned)+len(columns.unknown) == 0 || !columns.plainCosts && s.isPlaceList(header, ends) {
		return nil
	}
	return columns
}

// isPlaceList knows headings such as "Store, City, Demand, Price", where the
// second name only says where the first is.
func (s *scanner) isPlaceList(header sheet.Row, ends [2]int) bool {
	var sides, vague [2]bool
	coordinates := 0
	for _, text := range header.Within(0, maxRouteColumns).Cells() {
		if role := s.lexicon.Margin(text); role.IsAmount() {
			sides[role.Side()] = true
		}
		if s.lexicon.Meaning(text).Role.IsCoordinate() {
			coordinates++
		}
	}
	for side, column := range ends {
		vague[side] = words.IsMiddle(header.At(column)) && s.lexicon.Given(header.At(column)) == ""
	}
	return vague[0] && vague[1] || (vague[0] || vague[1]) && (sides[0] != sides[1] || coordinates == 2)
}

// routeEnds tells a route list's headings, some steps ahead, from those of a matrix
// whose corner and destinations happen to have such names: under those stand a name and then values.
func (s *scanner) routeEnds(steps int) *routeColumns {
	header, below := s.ahead(steps), s.ahead(steps+1)
	columns := s.routeColumnsOf(header)
	if columns == nil {
		return nil
	}
	source, destination := below.At(columns.ends[s.lexicon.Side(words.Sources)]), below.At(columns.ends[s.lexicon.Side(words.Destinations)])
	first, corner := header.Next(0)
	switch {
	case source == "" || destination == "":
		// A matrix may have "Source" and "Destination" written above its names.
		if len(columns.captioned) == 0 {
			return nil
		}
	case s.lexicon.Caption(corner).Role != "" && (s.lexicon.Own || !cell.IsValue(below.At(first))):
		return nil
	case len(columns.captioned) == 0 && cell.IsValue(destination) && !cell.IsValue(source):
		return nil
	}
	return columns
}

func (s *scanner) takeRouteList() bool {
	columns := s.routeEnds(0)
	if columns == nil {
		return false
	}
	b := s.newBlock(s.ahead(0).Index)
	b.Ends, b.NameColumn = &columns.ends, min(columns.ends[0], columns.ends[1])
	s.open(b)
	list := routeList{Block: b, seen: [2]map[string]bool{{}, {}}, numeric: slices.Concat(columns.captioned, columns.amounts)}
	if len(columns.captioned) == 0 {
		list.numeric = append(list.numeric, columns.unknown...)
	}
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
	source, destination := row.At(list.Ends[0]), row.At(list.Ends[1])
	hasValue, hasText := false, false
	for _, column := range list.numeric {
		if text := row.At(column); text != "" && !hasValue {
			hasValue, hasText = cell.IsValue(text), true
		}
	}
	complete := source != "" && destination != ""
	known := list.seen[0][source] || list.seen[1][destination]
	_, first := row.Next(0)
	// With names that are numbers, "together, 1, 2" has the looks of a route.
	isKey := first == source && !list.seen[0][first] || first == destination && !list.seen[1][first]
	switch {
	case !complete && hasValue && (s.lexicon.IsTotal(first) || words.MentionsTotal(source+destination) && !known):
		list.Totals = append(list.Totals, row.Index)
		s.at++
		return true
	case complete && hasValue && (known && !isKey || !s.afterBreak()):
	case s.startsAnother(), !known && s.startsList(), (s.afterBreak() || !hasValue && !list.seen[0][source]) && s.takeSetting():
		return false
	case complete && (known || hasValue || len(list.Rows) == 0 || hasText && !s.afterBreak()):
	case hasValue && (known || source+destination != "" && !s.afterBreak()):
	case s.takeSetting():
		return false
	default:
		s.takeProse()
		return true
	}
	list.seen[0][source], list.seen[1][destination] = source != "", destination != ""
	s.takeInto(&list.Rows)
	return true
}
