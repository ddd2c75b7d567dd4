// Package table lays a draft out as a spreadsheet: a matrix of routes with its
// supplies and demands, or a list of the sources or of the destinations.
package table

import (
	"iter"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// fitsAcross is how many destinations still run across, as in a textbook, though they outnumber the sources.
const fitsAcross = 6

// Layout says which table is shown, and how. It changes nothing in the draft.
type Layout struct {
	// Tab is the key of a matrix, or that of a side's names for its list.
	Tab draft.Key
	// Down is the side that runs down a matrix.
	Down draft.Side
	// Order lists, for each side, the indices that are shown. Nil shows all, as they are stored.
	Order [2][]int
}

// LayoutFor returns the first layout of a draft: its costs, or its sources if no
// cost can be typed, with the longer side down.
func LayoutFor(d *draft.Draft) Layout {
	layout := Layout{Tab: draft.C}
	if d.ByDistance() {
		layout.Tab = draft.Sources.Names()
	}
	if sources, destinations := d.Size(); destinations > max(sources, fitsAcross) {
		layout.Down = draft.Destinations
	}
	return layout
}

// Tabs lists the tables of a draft.
func Tabs(d *draft.Draft) []draft.Key {
	return append(d.InUse(engine.PerRoute), draft.Sources.Names(), draft.Destinations.Names())
}

// TabOf returns the table that holds a spot, if any does.
func TabOf(at draft.Spot) (draft.Key, bool) {
	if _, isRoute := at.Route(); isRoute {
		return at.Key, true
	}
	side, ok := at.Side()
	return side.Names(), ok
}

// Table is a draft in a layout.
type Table struct {
	Draft *draft.Draft
	Layout
	// columns holds the arrays of a list, and is nil in a matrix.
	columns []draft.Key
	// priced holds the costs that the places give, once they are needed.
	priced *engine.Problem
}

// New lays a draft out. A tab that the draft lacks gives way to the costs.
func New(d *draft.Draft, layout Layout) *Table {
	t := &Table{Draft: d, Layout: layout}
	if side, isList := (draft.Spot{Key: layout.Tab}).Side(); isList {
		t.Down, t.columns = side, d.InUse(side.Shape())
		// Latitude comes first, as people write it.
		if k := slices.Index(t.columns, draft.Coordinate(side, "x")); k >= 0 && d.Rules.Places.Geographic {
			t.columns[k], t.columns[k+1] = t.columns[k+1], t.columns[k]
		}
	} else if !d.Uses(layout.Tab) {
		t.Tab = draft.C
	}
	return t
}

// IsList reports whether the table is a list, and not a matrix.
func (t *Table) IsList() bool { return t.columns != nil }

// Derived reports whether the table's body is worked out from the places.
func (t *Table) Derived() bool { return t.Tab == draft.C && t.Draft.ByDistance() }

func (t *Table) shown(side draft.Side) int {
	if t.Order[side] != nil {
		return len(t.Order[side])
	}
	return t.Draft.Count(side)
}

// Size returns the size of the body.
func (t *Table) Size() grid.Size {
	if t.IsList() {
		return grid.Size{Rows: t.shown(t.Down), Columns: len(t.columns), List: true}
	}
	return grid.Size{Rows: t.shown(t.Down), Columns: t.shown(t.Down.Other())}
}

// Index returns the source or destination at a position along its side, if there is one.
func (t *Table) Index(side draft.Side, position int) (int, bool) {
	switch {
	case position < 0 || position >= t.shown(side):
		return 0, false
	case t.Order[side] != nil:
		return t.Order[side][position], true
	}
	return position, true
}

// Margin returns the array that a matrix has beside each source or each destination.
func (t *Table) Margin(side draft.Side) draft.Key {
	return t.Tab.Beside([...]draft.Key{draft.Supply, draft.Demand}[side])
}

// Column returns the array of a list's column, if it has one.
func (t *Table) Column(column int) (draft.Key, bool) {
	if column < 0 || column >= len(t.columns) {
		return draft.Key{}, false
	}
	return t.columns[column], true
}

// Spot returns what a cell edits. Corners, and a list's headings and margins, edit nothing.
func (t *Table) Spot(c grid.Cell) (draft.Spot, bool) {
	size, across := t.Size(), t.Down.Other()
	row, isRow := t.Index(t.Down, c.Row)
	column, isColumn := t.Index(across, c.Column)
	switch {
	case isRow && c.Column == grid.Header:
		return draft.Spot{Key: t.Down.Names(), Column: row}, true
	case t.IsList():
		key, ok := t.Column(c.Column)
		return draft.Spot{Key: key, Column: row}, ok && isRow
	case isRow && isColumn && t.Down == draft.Sources:
		return draft.Spot{Key: t.Tab, Row: row, Column: column}, true
	case isRow && isColumn:
		return draft.Spot{Key: t.Tab, Row: column, Column: row}, true
	case isRow && c.Column == size.Columns:
		return draft.Spot{Key: t.Margin(t.Down), Column: row}, true
	case isColumn && c.Row == grid.Header:
		return draft.Spot{Key: across.Names(), Column: column}, true
	case isColumn && c.Row == size.Rows:
		return draft.Spot{Key: t.Margin(across), Column: column}, true
	}
	return draft.Nowhere, false
}

// Route returns the route of a cell in a matrix's body.
func (t *Table) Route(c grid.Cell) (engine.Route, bool) {
	if at, ok := t.Spot(c); ok {
		return at.Route()
	}
	return engine.Route{}, false
}

// Cell returns where a spot is shown, if it is.
func (t *Table) Cell(at draft.Spot) (grid.Cell, bool) {
	position := func(side draft.Side, index int) int {
		if t.Order[side] != nil {
			return slices.Index(t.Order[side], index)
		}
		return index
	}
	size := t.Size()
	down, across := position(t.Down, at.Column), position(t.Down.Other(), at.Column)
	for _, c := range []grid.Cell{
		{Row: position(t.Down, at.Row), Column: across}, {Row: down, Column: position(t.Down.Other(), at.Row)},
		{Row: down, Column: slices.Index(t.columns, at.Key)}, {Row: down, Column: size.Columns},
		{Row: grid.Header, Column: across}, {Row: size.Rows, Column: across},
	} {
		if found, ok := t.Spot(c); ok && found == at {
			return c, true
		}
	}
	return grid.Cell{}, false
}

// Text returns a cell as it is edited and copied.
func (t *Table) Text(c grid.Cell) string {
	size := t.Size()
	at, ok := t.Spot(c)
	switch key, isColumn := t.Column(c.Column); {
	case ok && at.Key == draft.C && t.Derived():
		return t.derivedCost(at)
	case ok:
		return t.Draft.Text(at)
	case c.Row == grid.Header && isColumn:
		return t.Draft.Caption(key)
	case t.IsList() && c == grid.Cell{Row: grid.Header, Column: grid.Header}:
		return t.Tab.Description().Title
	case t.IsList():
	case c == grid.Cell{Row: grid.Header, Column: size.Columns}:
		return t.Draft.Caption(t.Margin(t.Down))
	case c == grid.Cell{Row: size.Rows, Column: grid.Header}:
		return t.Draft.Caption(t.Margin(t.Down.Other()))
	}
	return ""
}

func (t *Table) derivedCost(at draft.Spot) string {
	if t.priced == nil {
		t.priced = &engine.Problem{}
		if faults := t.Draft.Faults(); !faults.Any() {
			t.priced = t.Draft.Problem()
		}
	}
	switch p := t.priced; {
	case p.C == nil:
		return ""
	case p.Forbidden != nil && p.Forbidden[at.Row][at.Column]:
		return "x"
	}
	return t.priced.C[at.Row][at.Column].String()
}

// write returns the draft with a text in each cell of a block that can be edited.
func (t *Table) write(block grid.Block, mark format.DecimalMark, text func(grid.Cell) string) *draft.Draft {
	return t.Draft.Write(mark, func(yield func(draft.Spot, string) bool) {
		for c := range block.Cells() {
			if at, ok := t.Spot(c); ok && !yield(at, text(c)) {
				return
			}
		}
	})
}

// Clear returns the draft with a block emptied.
func (t *Table) Clear(block grid.Block) *draft.Draft {
	return t.write(block, format.DecimalAuto, func(grid.Cell) string { return "" })
}

// FillDown returns the draft with a block's first row copied into the others. A
// block of one row is copied to the end of the table. Names and margins below are left alone.
func (t *Table) FillDown(block grid.Block) (*draft.Draft, grid.Block) {
	block.First.Row, block.First.Column = max(0, block.First.Row), max(0, block.First.Column)
	if last := t.Size().Rows - 1; block.Last.Row <= block.First.Row || block.Last.Row > last {
		block.Last.Row = last
	}
	below := grid.Block{First: grid.Cell{Row: block.First.Row + 1, Column: block.First.Column}, Last: block.Last}
	return t.write(below, format.DecimalAuto, func(c grid.Cell) string { return t.Text(grid.Cell{Row: block.First.Row, Column: c.Column}) }), block
}

// Routes yields the routes within a block.
func (t *Table) Routes(block grid.Block) iter.Seq[engine.Route] {
	return func(yield func(engine.Route) bool) {
		for c := range block.Cells() {
			if route, ok := t.Route(c); ok && !yield(route) {
				return
			}
		}
	}
}

// Selected returns the sources or destinations whose rows or columns a selection touches.
func (t *Table) Selected(side draft.Side, s grid.Selection) (indices []int) {
	first, count := s.Rows(t.Size())
	if side != t.Down {
		if first, count = s.Columns(t.Size()); t.IsList() {
			return nil
		}
	}
	for position := first; position < first+count; position++ {
		index, _ := t.Index(side, position)
		indices = append(indices, index)
	}
	return indices
}
