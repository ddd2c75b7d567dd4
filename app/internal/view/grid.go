package view

import (
	"math"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/svg"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

const (
	editorID    = "cell-editor"
	activeID    = "active-cell"
	visibleRows = 12
	// rowPitch is how far the scroll bar travels for a row.
	rowPitch = 30.0
	cellFont = 13.0
)

// gridView is the spreadsheet. It draws only a window of cells, which sticks to
// the corner of a scrolling box, and has one input that lies over the active cell.
type gridView struct {
	page          *page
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

func (g *gridView) bench() *workbench.Bench { return g.page.bench }

func (g *gridView) size() (size grid.Size) {
	size.Sources, size.Destinations = g.bench().Draft().Size()
	return size
}

func (g *gridView) place() draft.Place {
	return draft.Place{Matrix: g.matrix, Cell: g.selection.Active}
}

// fit adapts the view to the draft and to the room that it has.
func (g *gridView) fit() {
	d, size := g.bench().Draft(), g.size()
	if !slices.Contains(d.InUse(), g.matrix) {
		g.matrix = draft.C
	}
	g.selection = g.selection.Within(size)
	if basis := (widthBasis{d, g.matrix, g.width, g.bench().HeatOn}); basis != g.measured && (g.editing == notEditing || g.columnWidth == 0) {
		g.measured = basis
		g.measureColumns()
	}
	g.rows = g.rows.Resize(visibleRows, size.Sources)
	g.columns = g.columns.Resize(int((g.width-g.nameWidth-g.supplyWidth)/g.columnWidth), size.Destinations)
}

// measureColumns goes by the first rows and columns, so that scrolling changes no width.
func (g *gridView) measureColumns() {
	const sampled, padding, narrowest, heatLabel = 12, 20, 46, 44
	d, size := g.bench().Draft(), g.size()
	width := func(text string) float64 { return svg.Width(text, cellFont) }
	// Of the default names, the last is the longest.
	names, numbers, headings := width("Demand"), 0.0, width(d.DestinationName(size.Destinations-1))
	for i := range min(size.Sources, sampled) {
		names = max(names, width(d.SourceName(i)))
		for j := range min(size.Destinations, sampled) {
			numbers = max(numbers, width(d.Matrices[g.matrix][i][j].String()))
		}
	}
	if g.bench().HeatOn {
		numbers += heatLabel
	}
	for j := range min(size.Destinations, sampled) {
		numbers, headings = max(numbers, width(d.Demand[j].String())), max(headings, width(d.DestinationName(j)))
	}
	supplies := max(width("Supply"), width(figure.Decimal(g.supply.of(d.Supply))))
	g.nameWidth = math.Round(min(names+padding, max(76, g.width/4)))
	g.supplyWidth = math.Round(min(supplies+padding, max(64, g.width/4)))
	g.columnWidth = math.Round(max(narrowest, min(max(numbers, min(headings, 110))+padding, g.width/3)))
}

func (g *gridView) draw() ui {
	b := g.bench()
	display, heatBatches := b.Display(), -1
	if b.HeatOn && b.Heat != nil {
		heatBatches = b.Heat.Batches
	}
	cells := g.page.memo("cells", g.cells, b.Draft(), g.matrix, g.selection, g.rows, g.columns, display, b.Outcome, b.Heat, heatBatches)
	return h("div.sheet", attrs{"role", "tabpanel", "aria-labelledby", "matrix-" + g.matrix.Key()},
		classIf(display.Stale, "stale"), classIf(g.rows.Hidden()+g.columns.Hidden() > 0, "partial"),
		h("div.sheet-scroll", attrs{"id", "sheet", "tabindex", -1}, on("scroll", g.onScroll),
			h("div.sheet-extent", h("div.sheet-window", g.pointerListeners(), cells, g.editor()))),
		g.footer())
}

// footer has the active cell in full, the totals, and the key to the heat map.
func (g *gridView) footer() ui {
	b, d, at := g.bench(), g.bench().Draft(), g.place()
	status := d.Describe(at)
	switch part := d.Part(at.Cell); {
	case d.Forbids(at.Cell):
		status += ": forbidden"
	case d.Fault(at) == draft.Wrong:
		status += ": " + d.Reason(at)
	case d.Fault(at) == draft.Sound && (part == draft.RoutePart || part == draft.SupplyPart || part == draft.DemandPart):
		status += ": " + d.Text(at)
	}
	if b.HeatOn && b.Heat != nil && d.Part(at.Cell) == draft.RoutePart {
		if alternative, known := b.Heat.At(at.Route()); known {
			status += "; " + describeAlternative(alternative)
		}
	}
	supply, demand := g.supply.of(d.Supply), g.demand.of(d.Demand)
	short := !d.Rules.Loads && demand.Cmp(supply) > 0
	return h("div.sheet-footer",
		h("p.note.cell-status", attrs{"id", "cell-status"}, classIf(d.Fault(at) == draft.Wrong, "bad"), status),
		h("p.note.totals", testID("totals"), classIf(short, "bad"),
			"Total supply ", h("b", figure.Decimal(supply)), when(!d.Rules.Loads, h("span", " · demand ", h("b", figure.Decimal(demand))))),
		when(b.HeatOn, g.heatKey()))
}

func (g *gridView) onScroll(e event) {
	if box := e.Get("target"); !g.scrollWanted {
		g.rows = g.rows.ScrollTo(int(math.Round(box.Get("scrollTop").Float() / rowPitch)))
		g.columns = g.columns.ScrollTo(int(math.Round(box.Get("scrollLeft").Float() / g.columnWidth)))
	}
}

// sync sizes the scrolling box and places the editor. It reports whether the room has changed.
func (g *gridView) sync() (resized bool) {
	const roomyColumn = 130
	box := query("#sheet")
	setPixels(box, "--name-width", g.nameWidth)
	setPixels(box, "--supply-width", g.supplyWidth)
	setPixels(box, "--table-width", min(g.width, g.nameWidth+g.supplyWidth+max(roomyColumn, g.columnWidth)*float64(g.columns.Total)))
	setPixels(box, "--hidden-width", g.columnWidth*float64(g.columns.Hidden()))
	setPixels(box, "--hidden-height", rowPitch*float64(g.rows.Hidden()))
	setPixels(box, "--table-height", rowPitch*float64(g.rows.Count+2))
	// The width comes rounded, and half a pixel too much would bring up a scroll bar.
	width := box.Get("clientWidth").Float() - 1
	if g.editing == notEditing && editorElement().Get("value").Truthy() {
		// Another problem was opened in the middle of an edit.
		editorElement().Set("value", "")
	}
	if g.scrollWanted {
		box.Call("scrollTo", g.columnWidth*float64(g.columns.First), rowPitch*float64(g.rows.First))
		g.scrollWanted = false
	}
	if cell := query("#" + activeID); cell.Truthy() {
		editor, left, top, width := editorElement(), cell.Get("offsetLeft").Float(), cell.Get("offsetTop").Float(), cell.Get("offsetWidth").Float()
		setPixels(editor, "left", left)
		setPixels(editor, "top", top)
		setPixels(editor, "width", width)
	}
	resized, g.width = width != g.width, width
	return resized
}
