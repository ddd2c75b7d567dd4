// Package grid holds the arithmetic of the spreadsheet view: what is selected,
// where the keys lead, and which rows and columns are on screen.
package grid

import "github.com/bulkplan/bulkplan/app/internal/draft"

// Size is the number of sources and destinations. The grid is larger by the
// names on two sides, and by the supplies and demands on the other two.
type Size struct{ Sources, Destinations int }

func (s Size) clamp(c draft.Cell) draft.Cell {
	return draft.Cell{
		Row:    max(draft.Header, min(c.Row, s.Sources)),
		Column: max(draft.Header, min(c.Column, s.Destinations)),
	}
}

// Selection is the rectangle between the cell that takes the typing and a far corner.
type Selection struct {
	Active, Far draft.Cell
	// tabs counts the Tab presses in a row, which Enter takes back as spreadsheets do.
	tabs int
}

// At selects one cell.
func At(c draft.Cell) Selection { return Selection{Active: c, Far: c} }

// Block returns the selected cells.
func (s Selection) Block() draft.Block {
	return draft.Block{
		First: draft.Cell{Row: min(s.Active.Row, s.Far.Row), Column: min(s.Active.Column, s.Far.Column)},
		Last:  draft.Cell{Row: max(s.Active.Row, s.Far.Row), Column: max(s.Active.Column, s.Far.Column)},
	}
}

// Within pulls the selection back into a grid that may have shrunk.
func (s Selection) Within(size Size) Selection {
	s.Active, s.Far = size.clamp(s.Active), size.clamp(s.Far)
	return s
}

// Move moves the active cell or, to extend the selection, its far corner.
func (s Selection) Move(size Size, rows, columns int, extend bool) Selection {
	if extend {
		return Selection{Active: s.Active, Far: size.clamp(draft.Cell{Row: s.Far.Row + rows, Column: s.Far.Column + columns})}
	}
	return At(size.clamp(draft.Cell{Row: s.Active.Row + rows, Column: s.Active.Column + columns}))
}

// Jump is as Move, but goes on to the last route in that direction, and only
// from there into the margin.
func (s Selection) Jump(size Size, rows, columns int, extend bool) Selection {
	from := s.Active
	if extend {
		from = s.Far
	}
	return s.Move(size, rows*reach(from.Row, rows, size.Sources), columns*reach(from.Column, columns, size.Destinations), extend)
}

func reach(position, direction, count int) int {
	if direction < 0 {
		return max(1, position)
	}
	return max(1, count-1-position)
}

// Edge goes to the first or last route of the row or, for the corner, of the table.
func (s Selection) Edge(size Size, last, corner, extend bool) Selection {
	to := draft.Cell{}
	if last {
		to = draft.Cell{Row: size.Sources - 1, Column: size.Destinations - 1}
	}
	if !corner {
		to.Row = s.Far.Row
	}
	if extend {
		return Selection{Active: s.Active, Far: to}
	}
	return At(to)
}

// Tab moves along the row and on to the next, past the corners. It reports false
// at either end of the grid, where the focus should leave it.
func (s Selection) Tab(size Size, backward bool) (Selection, bool) {
	lastColumn := func(row int) int {
		if row == draft.Header || row == size.Sources {
			return size.Destinations - 1
		}
		return size.Destinations
	}
	cell, tabs := s.Active, 0
	switch {
	case !backward && cell.Column < lastColumn(cell.Row):
		cell.Column, tabs = cell.Column+1, s.tabs+1
	case !backward && cell.Row < size.Sources:
		cell = draft.Cell{Row: cell.Row + 1}
	case backward && cell.Column > 0:
		cell.Column, tabs = cell.Column-1, max(0, s.tabs-1)
	case backward && cell.Row > 0:
		cell = draft.Cell{Row: cell.Row - 1, Column: lastColumn(cell.Row - 1)}
	default:
		return s, false
	}
	return Selection{Active: cell, Far: cell, tabs: tabs}, true
}

// Enter moves down, to the column in which a run of Tab presses began.
func (s Selection) Enter(size Size) Selection { return s.Move(size, 1, -s.tabs, false) }

// All selects every route or, if they are selected already, the whole table.
func (s Selection) All(size Size) Selection {
	routes := Selection{Far: draft.Cell{Row: size.Sources - 1, Column: size.Destinations - 1}}
	if s.Block() != routes.Block() {
		return routes
	}
	return Selection{
		Active: draft.Cell{Row: draft.Header, Column: draft.Header},
		Far:    draft.Cell{Row: size.Sources, Column: size.Destinations},
	}
}

// Sources returns the first selected source and how many are selected.
func (s Selection) Sources(size Size) (first, count int) {
	block := s.Block()
	return span(block.First.Row, block.Last.Row, size.Sources)
}

// Destinations returns the first selected destination and how many are selected.
func (s Selection) Destinations(size Size) (first, count int) {
	block := s.Block()
	return span(block.First.Column, block.Last.Column, size.Destinations)
}

func span(low, high, total int) (first, count int) {
	first = max(0, low)
	return first, max(0, min(high, total-1)-first+1)
}
