package view

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/svg"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	editorID    = "cell-editor"
	activeID    = "active-cell"
	visibleRows = 12
	// rowPitch is how far the scroll bar travels for a row.
	rowPitch   = 30.0
	cellFont   = 13.0
	heatLevels = 5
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
	supply, demand                             total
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
	if g.editing == notEditing || g.columnWidth == 0 {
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

// marks is what the results add to the cells.
type marks struct {
	// plan is the assignment to light, or nil.
	plan     []int
	heat     *workbench.Heat
	conflict []int
	selected draft.Block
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

func (g *gridView) cells() ui {
	b, size := g.bench(), g.size()
	m := marks{selected: g.selection.Block()}
	if display := b.Display(); display.Plan != nil && len(display.Plan.Assignment) == size.Destinations && len(display.Plan.Loads) == size.Sources {
		m.plan = display.Plan.Assignment
	}
	if b.HeatOn {
		m.heat = b.Heat
	}
	if o := b.Outcome; o != nil && !b.Stale && o.Result.Diagnosis != nil {
		m.conflict = o.Result.Diagnosis.Conflict
	}
	columns := g.columns.Indices()
	rows := each(g.rows.Indices(), func(_ int, row int) ui {
		return h("tr", attrs{"aria-rowindex", row + 2}, each(columns, func(_ int, column int) ui { return g.cell(draft.Cell{Row: row, Column: column}, &m) }))
	})
	return h("table", attrs{"id", "cells", "role", "grid", "aria-label", b.Draft().Caption(g.matrix), "aria-multiselectable", true,
		"aria-rowcount", size.Sources + 2, "aria-colcount", size.Destinations + 2},
		classIf(g.rows.First > 0, "more-above"), classIf(g.rows.First < g.rows.Hidden(), "more-below"),
		classIf(g.columns.First > 0, "more-left"), classIf(g.columns.First < g.columns.Hidden(), "more-right"),
		h("tbody", rows))
}

func (g *gridView) cell(c draft.Cell, m *marks) ui {
	d, at := g.bench().Draft(), draft.Place{Matrix: g.matrix, Cell: c}
	part, text, tag := d.Part(c), d.Text(at), "td"
	// Most cells have no attributes, so that scrolling changes little but their text.
	var parts []any
	if c == g.selection.Active {
		parts = append(parts, attrs{"id", activeID})
	}
	if c.Column == draft.Header || c.Column == g.columns.First || c.Column == g.columns.Total {
		parts = append(parts, attrs{"aria-colindex", c.Column + 2})
	}
	if m.selected.Contains(c) {
		parts = append(parts, attrs{"aria-selected", true})
	}
	switch fault := d.Fault(at); {
	case fault == draft.Wrong:
		parts = append(parts, class("wrong"), attrs{"aria-invalid", true, "title", d.Reason(at)})
	case fault == draft.Empty:
		parts = append(parts, class("empty"))
	case len(text) > 8:
		parts = append(parts, attrs{"title", text})
	}
	switch {
	case part == draft.RoutePart:
		return h("td", parts, g.routeParts(c.Route(), text, m))
	case c.Row == draft.Header && text != "":
		tag, parts = "th", append(parts, attrs{"scope", "col"}, classIf(slices.Contains(m.conflict, c.Column), "conflict"))
	case c.Column == draft.Header && text != "":
		tag, parts = "th", append(parts, attrs{"scope", "row"})
	case part == draft.CornerPart && c.Row != draft.Header:
		text = figure.Decimal(g.supply.of(d.Supply))
		parts = append(parts, class("total"), attrs{"title", "Total supply"})
	}
	return h(tag, parts, classIf(part == draft.DemandPart && d.Rules.Loads, "unused"), text)
}

func (g *gridView) routeParts(route engine.Route, text string, m *marks) []any {
	d := g.bench().Draft()
	if d.Forbidden[route.Source][route.Destination] {
		return []any{class("forbidden"), classIf(slices.Contains(d.Pin, route), "pinned"), attrs{"aria-label", "forbidden"}, "×"}
	}
	parts := []any{text}
	chosen := m.plan != nil && m.plan[route.Destination] == route.Source
	for _, state := range []struct {
		holds bool
		name  string
	}{{chosen, "chosen"}, {slices.Contains(d.Pin, route), "pinned"}, {slices.Contains(d.Ban, route), "banned"}} {
		if state.holds {
			parts = append(parts, class(state.name), attrs{"aria-description", state.name})
		}
	}
	if m.heat == nil {
		return parts
	}
	alternative, known := m.heat.At(route)
	if !known || alternative.AtLeast == 0 && alternative.Regret == nil && !alternative.Infeasible {
		return parts
	}
	label, level := "≥"+figure.ShortBound(alternative.AtLeast), "0"
	if alternative.AtLeast > 0 {
		level = strconv.Itoa(int(math.Ceil(heatLevels * math.Sqrt(alternative.AtLeast/m.heat.Greatest))))
	}
	switch {
	case alternative.Infeasible:
		label, level = "none", "none"
	case alternative.Regret != nil && alternative.Regret.Sign() == 0:
		label = "best"
	case alternative.Regret != nil:
		label = "+" + figure.Short(figure.Float(alternative.Regret))
	}
	return append(parts, attrs{"data-heat", level, "data-regret", label}, classIf(!alternative.Infeasible && alternative.Regret == nil, "bounded"))
}

// describeAlternative says in words what the heat map shows for a route.
func describeAlternative(a engine.Alternative) string {
	switch {
	case a.Infeasible:
		return "no plan can use it"
	case a.Regret == nil:
		return "a plan through it is at least " + figure.Bound(a.AtLeast, false) + " worse"
	case a.Regret.Sign() == 0:
		return "a best plan uses it"
	}
	return "the best plan through it is " + figure.Decimal(a.Regret) + " worse"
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

func (g *gridView) heatKey() ui {
	heat := g.bench().Heat
	if heat == nil {
		return h("p.note.heat-key", testID("heat"), attrs{"data-state", "waiting"}, "The heat map fills in once the best plan is proven.")
	}
	state, progress := "complete", "All figures are exact."
	if counted := strconv.Itoa(heat.Settled) + " of " + figure.Count(heat.Total, "route") + " exact"; heat.Running {
		state, progress = "running", counted+"…"
	} else if heat.Settled < heat.Total {
		state, progress = "partial", counted+" when time ran out."
	}
	swatches := make([]ui, heatLevels)
	for level := range swatches {
		swatches[level] = h("span", attrs{"data-heat", level + 1})
	}
	return h("p.note.heat-key", testID("heat"), attrs{"data-state", state},
		"How much worse the best plan through each route is: ",
		h("span.scale", "0", swatches, "+"+figure.Short(heat.Greatest)),
		" “≥” is only a bound; “none” means no plan. "+progress)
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
