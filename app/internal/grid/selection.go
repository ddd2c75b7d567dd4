// Package grid holds the arithmetic of the spreadsheet view: what is selected,
// where the keys lead, and which rows and columns are on screen.
package grid

// Size is that of the body. The grid is larger by the headings on two sides, and by the margins on the other two.
type Size struct {
	Rows, Columns int
	// List marks a table whose margins cannot be edited, and whose rows begin with a name to type.
	List bool
}

func (s Size) clamp(c Cell) Cell {
	return Cell{
		Row:    max(Header, min(c.Row, s.Rows)),
		Column: max(Header, min(c.Column, s.Columns)),
	}
}

// Selection is the rectangle between the cell that takes the typing and a far corner.
type Selection struct {
	Active, Far Cell
	// tabs counts the Tab presses in a row, which Enter takes back as spreadsheets do.
	tabs int
}

// At selects one cell.
func At(c Cell) Selection { return Selection{Active: c, Far: c} }

// Block returns the selected cells.
func (s Selection) Block() Block {
	return Block{
		First: Cell{Row: min(s.Active.Row, s.Far.Row), Column: min(s.Active.Column, s.Far.Column)},
		Last:  Cell{Row: max(s.Active.Row, s.Far.Row), Column: max(s.Active.Column, s.Far.Column)},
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
		return Selection{Active: s.Active, Far: size.clamp(Cell{Row: s.Far.Row + rows, Column: s.Far.Column + columns})}
	}
	return At(size.clamp(Cell{Row: s.Active.Row + rows, Column: s.Active.Column + columns}))
}

// Jump is as Move, but goes on to the last cell of the body in that direction, and only
// from there into the margin.
func (s Selection) Jump(size Size, rows, columns int, extend bool) Selection {
	from := s.Active
	if extend {
		from = s.Far
	}
	return s.Move(size, rows*reach(from.Row, rows, size.Rows), columns*reach(from.Column, columns, size.Columns), extend)
}

func reach(position, direction, count int) int {
	if direction < 0 {
		return max(1, position)
	}
	return max(1, count-1-position)
}

// Edge goes to the first or last cell of the row or, for the corner, of the table.
func (s Selection) Edge(size Size, last, corner, extend bool) Selection {
	to := Cell{}
	if last {
		to = Cell{Row: size.Rows - 1, Column: size.Columns - 1}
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
	firstColumn, lastRow := 0, size.Rows
	if size.List {
		firstColumn, lastRow = Header, size.Rows-1
	}
	lastColumn := func(row int) int {
		if size.List || row == Header || row == size.Rows {
			return size.Columns - 1
		}
		return size.Columns
	}
	cell, tabs := s.Active, 0
	switch {
	case !backward && cell.Column < lastColumn(cell.Row):
		cell.Column, tabs = cell.Column+1, s.tabs+1
	case !backward && cell.Row < lastRow:
		cell = Cell{Row: cell.Row + 1, Column: firstColumn}
	case backward && cell.Column > firstColumn:
		cell.Column, tabs = cell.Column-1, max(0, s.tabs-1)
	case backward && cell.Row > 0:
		cell = Cell{Row: cell.Row - 1, Column: lastColumn(cell.Row - 1)}
	default:
		return s, false
	}
	return Selection{Active: cell, Far: cell, tabs: tabs}, true
}

// Enter moves down, to the column in which a run of Tab presses began.
func (s Selection) Enter(size Size) Selection { return s.Move(size, 1, -s.tabs, false) }

// All selects the body or, if that is selected already, the whole table.
func (s Selection) All(size Size) Selection {
	body := Selection{Far: Cell{Row: size.Rows - 1, Column: size.Columns - 1}}
	if s.Block() != body.Block() {
		return body
	}
	return Selection{
		Active: Cell{Row: Header, Column: Header},
		Far:    Cell{Row: size.Rows, Column: size.Columns},
	}
}

// Rows returns the first selected row of the body and how many are selected.
func (s Selection) Rows(size Size) (first, count int) {
	block := s.Block()
	return span(block.First.Row, block.Last.Row, size.Rows)
}

// Columns returns the first selected column of the body and how many are selected.
func (s Selection) Columns(size Size) (first, count int) {
	block := s.Block()
	return span(block.First.Column, block.Last.Column, size.Columns)
}

func span(low, high, total int) (first, count int) {
	first = max(0, low)
	return first, max(0, min(high, total-1)-first+1)
}
