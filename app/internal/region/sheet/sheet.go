// Package sheet is the spreadsheet in which the data is edited.
package sheet

import (
	"math"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

const (
	editorID = "cell-editor"
	activeID = "active-cell"
)

// View is the spreadsheet. It draws only a window of cells, which sticks to the
// corner of a scrolling box, and has one input that lies over the active cell.
type View struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions
	intake    *intake.Intake
	menus     *widget.Menus
	room      room
	state
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions, in *intake.Intake, menus *widget.Menus) *View {
	return &View{doc: doc, search: s, questions: questions, intake: in, menus: menus}
}

// state starts afresh with each problem opened.
type state struct {
	opening int
	layout  table.Layout
	// table is the draft in that layout, as of the last call of catchUp.
	table *table.Table
	// counts is the size of the draft that the layout's order was made for.
	counts [2]int
	wanted string
	sorted sorting

	selection     grid.Selection
	rows, columns grid.Window
	editing       editMode
	dragging      bool
	// leaving is set by Escape, and lets the next Tab leave the grid.
	leaving bool
	// scrollWanted asks for the scroll bars to follow the window.
	scrollWanted bool

	measures measures
	measured measuredFor
	// applied is what the box in the document was last sized for.
	applied boxSize
	totals  map[draft.Key]total
}

// sorting is the column that the rows are sorted by, if they are.
type sorting struct {
	on, descending bool
	column         int
}

// catchUp fits the view's own state to the document. An event can arrive between a
// change and the drawing of it, so handlers that rely on that state call it too.
func (v *View) catchUp() {
	d := v.doc.Draft()
	if v.opening != v.doc.Openings {
		v.state = state{opening: v.doc.Openings, layout: table.LayoutFor(d), scrollWanted: true, totals: map[draft.Key]total{}}
	}
	if counts := [2]int{len(d.Sources), len(d.Destinations)}; counts != v.counts {
		v.counts, v.wanted = counts, ""
		v.arrange(table.Found(d, ""), sorting{})
	}
	if v.table == nil || v.table.Draft != d {
		v.table = table.New(d, v.layout)
	}
	size := v.table.Size()
	v.selection = v.selection.Within(size)
	if basis := (measuredFor{v.table, v.room.width, v.questions.HeatOn}); basis != v.measured && (v.editing == notEditing || v.measures.column == 0) {
		v.measured, v.measures = basis, v.measure()
	}
	v.rows = v.rows.Resize(v.measures.rowsIn(v.room), size.Rows)
	v.columns = v.columns.Resize(v.measures.columnsIn(v.room), size.Columns)
}

func (v *View) arrange(order [2][]int, sorted sorting) {
	v.layout.Order, v.sorted, v.table, v.scrollWanted = order, sorted, nil, true
}

// Tab returns the table in view.
func (v *View) Tab() draft.Key {
	v.catchUp()
	return v.table.Tab
}

// ShowTab shows a table.
func (v *View) ShowTab(tab draft.Key) {
	v.Commit()
	before := v.table
	if v.layout.Tab, v.table = tab, nil; before != nil && before.Tab != tab && (before.IsList() || table.New(v.doc.Draft(), v.layout).IsList()) {
		v.selection, v.rows.First, v.columns.First = grid.Selection{}, 0, 0
		v.arrange(table.Found(v.doc.Draft(), v.wanted), sorting{})
	}
	v.scrollWanted = true
	v.catchUp()
}

// Editing reports whether a cell is being typed in.
func (v *View) Editing() bool { return v.editing != notEditing }

// Owns reports whether an event belongs to the sheet's editor.
func Owns(e ui.Event) bool { return e.Closest("#" + editorID).Truthy() }

// Draw draws the sheet.
func (v *View) Draw() ui.Node {
	v.catchUp()
	ui.AfterDrawing(v.sync)
	display, heatBatches := v.search.Display(), -1
	if v.questions.HeatOn && v.questions.Heat != nil {
		heatBatches = v.questions.Heat.Batches
	}
	cells := ui.Memo("cells", v.cells, v.table, v.selection, v.rows, v.columns, display, v.search.Outcome, v.questions.Heat, heatBatches)
	return ui.Div("sheet", ui.ClassIf(display.Stale, "stale"), ui.ClassIf(v.table.IsList(), "listing"),
		ui.Div("sheet-scroll", ui.ID("sheet"), ui.Int("tabindex", -1), ui.On("scroll", v.onScroll),
			ui.Div("sheet-extent", ui.Div("sheet-window", v.pointerListeners(), cells, v.editor()))),
		v.footer())
}

func (v *View) onScroll(e ui.Event) {
	if box := e.Target(); !v.scrollWanted {
		v.rows = v.rows.ScrollTo(int(math.Round(box.Get("scrollTop").Float() / v.measures.row)))
		v.columns = v.columns.ScrollTo(int(math.Round(box.Get("scrollLeft").Float() / v.measures.column)))
	}
}
