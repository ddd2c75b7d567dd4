// Package sheet is the spreadsheet in which the data is edited.
package sheet

import (
	"math"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	editorID    = "cell-editor"
	activeID    = "active-cell"
	visibleRows = 12
	// rowPitch is how far the scroll bar travels for a row.
	rowPitch = 30.0
	cellFont = 13.0
)

// View is the spreadsheet. It draws only a window of cells, which sticks to
// the corner of a scrolling box, and has one input that lies over the active cell.
type View struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions
	intake    *intake.Intake
	menus     *widget.Menus
	state
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions, in *intake.Intake, menus *widget.Menus) *View {
	return &View{doc: doc, search: s, questions: questions, intake: in, menus: menus}
}

// state starts afresh with each problem opened.
type state struct {
	opening       int
	matrix        draft.Matrix
	selection     grid.Selection
	rows, columns grid.Window
	editing       editMode
	dragging      bool
	// leaving is set by Escape, and lets the next Tab leave the grid.
	leaving bool
	// scrollWanted asks for the scroll bars to follow the window.
	scrollWanted bool

	width, nameWidth, columnWidth, supplyWidth float64
	measured                                   widthBasis
	supply, demand                             total
}

// widthBasis is what the widths of the columns were worked out from.
type widthBasis struct {
	draft  *draft.Draft
	matrix draft.Matrix
	room   float64
	heat   bool
}

// total remembers a sum, which would be slow to repeat on every keystroke.
type total struct {
	entries []draft.Entry
	sum     *big.Rat
}

func (t *total) of(entries []draft.Entry) *big.Rat {
	if t.sum == nil || !slices.Equal(t.entries, entries) {
		*t = total{entries, draft.Total(entries)}
	}
	return t.sum
}

// catchUp fits the view's own state to the document. An event can arrive between a
// change and the drawing of it, so handlers that rely on that state call it too.
func (v *View) catchUp() {
	if v.opening != v.doc.Openings {
		v.state = state{opening: v.doc.Openings, width: v.width, scrollWanted: true}
	}
	v.fit()
}

// Matrix returns the matrix in view.
func (v *View) Matrix() draft.Matrix {
	v.catchUp()
	return v.matrix
}

// Editing reports whether a cell is being typed in.
func (v *View) Editing() bool { return v.editing != notEditing }

// Owns reports whether an event belongs to the sheet's editor.
func Owns(e ui.Event) bool { return e.Closest("#" + editorID).Truthy() }

func (v *View) size() (size grid.Size) {
	size.Sources, size.Destinations = v.doc.Draft().Size()
	return size
}

func (v *View) place() draft.Place {
	return draft.Place{Matrix: v.matrix, Cell: v.selection.Active}
}

// fit adapts the view to the draft and to the room that it has.
func (v *View) fit() {
	d, size := v.doc.Draft(), v.size()
	if !slices.Contains(d.InUse(), v.matrix) {
		v.matrix = draft.C
	}
	v.selection = v.selection.Within(size)
	if basis := (widthBasis{d, v.matrix, v.width, v.questions.HeatOn}); basis != v.measured && (v.editing == notEditing || v.columnWidth == 0) {
		v.measured = basis
		v.measureColumns()
	}
	v.rows = v.rows.Resize(visibleRows, size.Sources)
	v.columns = v.columns.Resize(int((v.width-v.nameWidth-v.supplyWidth)/v.columnWidth), size.Destinations)
}

// measureColumns goes by the first rows and columns, so that scrolling changes no width.
func (v *View) measureColumns() {
	const sampled, padding, narrowest, heatLabel = 12, 20, 46, 44
	d, size := v.doc.Draft(), v.size()
	width := func(text string) float64 { return svg.Width(text, cellFont) }
	// Of the default names, the last is the longest.
	names, numbers, headings := width("Demand"), 0.0, width(d.DestinationName(size.Destinations-1))
	for i := range min(size.Sources, sampled) {
		names = max(names, width(d.SourceName(i)))
		for j := range min(size.Destinations, sampled) {
			numbers = max(numbers, width(d.Matrices[v.matrix][i][j].String()))
		}
	}
	if v.questions.HeatOn {
		numbers += heatLabel
	}
	for j := range min(size.Destinations, sampled) {
		numbers, headings = max(numbers, width(d.Demand[j].String())), max(headings, width(d.DestinationName(j)))
	}
	supplies := max(width("Supply"), width(figure.Decimal(v.supply.of(d.Supply))))
	v.nameWidth = math.Round(min(names+padding, max(76, v.width/4)))
	v.supplyWidth = math.Round(min(supplies+padding, max(64, v.width/4)))
	v.columnWidth = math.Round(max(narrowest, min(max(numbers, min(headings, 110))+padding, v.width/3)))
}

// Draw draws the sheet.
func (v *View) Draw() ui.Node {
	v.catchUp()
	ui.AfterDrawing(func() {
		if v.sync() {
			ui.Redraw()
		}
	})
	display, heatBatches := v.search.Display(), -1
	if v.questions.HeatOn && v.questions.Heat != nil {
		heatBatches = v.questions.Heat.Batches
	}
	cells := ui.Memo("cells", v.cells, v.doc.Draft(), v.matrix, v.selection, v.rows, v.columns, display, v.search.Outcome, v.questions.Heat, heatBatches)
	return ui.Div("sheet", ui.Role("tabpanel"), ui.Attr("aria-labelledby", "matrix-"+v.matrix.Key()),
		ui.ClassIf(display.Stale, "stale"), ui.ClassIf(v.rows.Hidden()+v.columns.Hidden() > 0, "partial"),
		ui.Div("sheet-scroll", ui.ID("sheet"), ui.Int("tabindex", -1), ui.On("scroll", v.onScroll),
			ui.Div("sheet-extent", ui.Div("sheet-window", v.pointerListeners(), cells, v.editor()))),
		v.footer())
}

// footer has the active cell in full, the totals, and the key to the heat map.
func (v *View) footer() ui.Node {
	d, at := v.doc.Draft(), v.place()
	status := d.Describe(at)
	switch part := d.Part(at.Cell); {
	case d.Forbids(at.Cell):
		status += ": forbidden"
	case d.Fault(at) == draft.Wrong:
		status += ": " + d.Reason(at)
	case d.Fault(at) == draft.Sound && (part == draft.RoutePart || part == draft.SupplyPart || part == draft.DemandPart):
		status += ": " + d.Text(at)
	}
	if v.questions.HeatOn && v.questions.Heat != nil && d.Part(at.Cell) == draft.RoutePart {
		if alternative, known := v.questions.Heat.At(at.Route()); known {
			status += "; " + describeAlternative(alternative)
		}
	}
	supply, demand := v.supply.of(d.Supply), v.demand.of(d.Demand)
	short := !d.Rules.Loads && demand.Cmp(supply) > 0
	return ui.Div("sheet-footer",
		ui.P("note cell-status", ui.ID("cell-status"), ui.ClassIf(d.Fault(at) == draft.Wrong, "bad"), ui.Text(status)),
		ui.P("note totals", ui.TestID("totals"), ui.ClassIf(short, "bad"),
			ui.Text("Total supply "), ui.B("", ui.Text(figure.Decimal(supply))), ui.When(!d.Rules.Loads, ui.Span("", ui.Text(" · demand "), ui.B("", ui.Text(figure.Decimal(demand)))))),
		ui.When(v.questions.HeatOn, v.heatKey()))
}

func (v *View) onScroll(e ui.Event) {
	if box := e.Target(); !v.scrollWanted {
		v.rows = v.rows.ScrollTo(int(math.Round(box.Get("scrollTop").Float() / rowPitch)))
		v.columns = v.columns.ScrollTo(int(math.Round(box.Get("scrollLeft").Float() / v.columnWidth)))
	}
}

// sync sizes the scrolling box and places the editor. It reports whether the room has changed.
func (v *View) sync() (resized bool) {
	const roomyColumn = 130
	box := ui.Query("#sheet")
	ui.SetPixels(box, "--name-width", v.nameWidth)
	ui.SetPixels(box, "--supply-width", v.supplyWidth)
	ui.SetPixels(box, "--table-width", min(v.width, v.nameWidth+v.supplyWidth+max(roomyColumn, v.columnWidth)*float64(v.columns.Total)))
	ui.SetPixels(box, "--hidden-width", v.columnWidth*float64(v.columns.Hidden()))
	ui.SetPixels(box, "--hidden-height", rowPitch*float64(v.rows.Hidden()))
	ui.SetPixels(box, "--table-height", rowPitch*float64(v.rows.Count+2))
	// The width comes rounded, and half a pixel too much would bring up a scroll bar.
	width := box.Get("clientWidth").Float() - 1
	if v.editing == notEditing && editorElement().Get("value").Truthy() {
		// Another problem was opened in the middle of an edit.
		editorElement().Set("value", "")
	}
	if v.scrollWanted {
		box.Call("scrollTo", v.columnWidth*float64(v.columns.First), rowPitch*float64(v.rows.First))
		v.scrollWanted = false
	}
	if cell := ui.Query("#" + activeID); cell.Truthy() {
		editor, left, top, width := editorElement(), cell.Get("offsetLeft").Float(), cell.Get("offsetTop").Float(), cell.Get("offsetWidth").Float()
		ui.SetPixels(editor, "left", left)
		ui.SetPixels(editor, "top", top)
		ui.SetPixels(editor, "width", width)
	}
	resized, v.width = width != v.width, width
	return resized
}
