package sheet

import (
	"math"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	cellFont   = 13.0
	lineHeight = 15.0
	// padding is what a cell takes besides its text, across and down.
	paddingAcross, paddingDown = 21.0, 14.0
	// footerHeight is the room to leave on the screen below the table.
	footerHeight = 76.0
	fewestRows   = 8
)

// room is the space that the screen has for the table.
type room struct{ width, height float64 }

// measures are the widths of the names, the body's columns and the right margin,
// and the heights of the headings and the rows.
type measures struct{ name, column, margin, heading, row float64 }

type measuredFor struct {
	table *table.Table
	width float64
	heat  bool
}

func (m measures) rowsIn(r room) int { return max(fewestRows, int((r.height-m.heading)/m.row)-1) }

func (m measures) columnsIn(r room) int { return int((r.width - m.name - m.margin) / m.column) }

// width leaves a little over, as small type is set wider than in proportion.
func width(text string) float64 { return ui.TextWidth(text, cellFont) * 1.04 }

// pieces splits a text where a line may break: after spaces and hyphens.
func pieces(text string) []string {
	return strings.Split(strings.NewReplacer(" ", " \n", "-", "-\n").Replace(text), "\n")
}

func widestPiece(text string) float64 { return most(pieces(text), width) }

// lines returns how many lines a text wraps into.
func lines(text string, room float64) float64 {
	if width(text) <= room {
		return 1
	}
	count, used := 1.0, 0.0
	for _, piece := range pieces(text) {
		w := width(strings.TrimSpace(piece))
		if used > 0 && used+w > room {
			count, used = count+1, 0
		}
		// A word that is wider than the room breaks where it must.
		broken := max(0, math.Ceil(w/room)-1)
		count, used = count+broken, used+width(piece)-broken*room
	}
	return count
}

// longest returns the few longest of some texts, which are enough to measure by.
func longest(count int, text func(int) string) (texts []string) {
	const kept = 8
	for k := range count {
		if t := text(k); len(texts) < kept {
			texts = append(texts, t)
		} else if shortest := slices.MinFunc(texts, func(a, b string) int { return len(a) - len(b) }); len(t) > len(shortest) {
			texts[slices.Index(texts, shortest)] = t
		}
	}
	return texts
}

func most(texts []string, measure func(string) float64) (greatest float64) {
	for _, text := range texts {
		greatest = max(greatest, measure(text))
	}
	return greatest
}

// measure goes by the first numbers and the longest names, so that scrolling changes no size.
func (v *View) measure() (m measures) {
	const sampled, narrowest, roomy, heatLabel, mostLines = 12, 52, 150, 44, 4
	t, size, room := v.table, v.table.Size(), v.room.width
	numbers, margin := 0.0, 0.0
	for row := range min(size.Rows, sampled) {
		for column := range min(size.Columns, sampled) {
			numbers = max(numbers, svg.Width(t.Text(grid.Cell{Row: row, Column: column}), cellFont))
		}
		margin = max(margin, width(t.Text(grid.Cell{Row: row, Column: size.Columns})))
	}
	for column := range min(size.Columns, sampled) {
		numbers = max(numbers, width(v.text(grid.Cell{Row: size.Rows, Column: column}, nil)))
	}
	if v.questions.HeatOn && !size.List {
		numbers += heatLabel
	}
	names := longest(size.Rows+2, func(k int) string { return v.text(grid.Cell{Row: k - 1, Column: grid.Header}, nil) })
	headings := longest(size.Columns, func(k int) string { return t.Text(grid.Cell{Row: grid.Header, Column: k}) })
	marginHeading := v.text(grid.Cell{Row: grid.Header, Column: size.Columns}, nil)
	margin = max(margin, widestPiece(marginHeading))
	if size.List {
		margin = max(margin, width(marginHeading))
	}
	if size.List && t.Down == draft.Destinations {
		margin = max(margin, most(longest(len(t.Draft.Sources), t.Draft.SourceName), width))
	}

	m.margin = math.Ceil(min(margin+paddingAcross, max(84, room/4)))
	// A column is as wide as its numbers and its headings' words, and wider if the headings would take many lines.
	need := math.Ceil(max(narrowest, max(numbers, most(headings, widestPiece), most(headings, width)/(mostLines-1))+paddingAcross))
	// Long names take two lines rather than push columns out of view.
	whole := most(names, width) + paddingAcross
	halved := min(whole, max(roomy, whole*0.6))
	m.name = math.Ceil(min(max(halved, min(whole, room-m.margin-need*float64(size.Columns))), max(110, room*0.4)))
	left := max(narrowest, room-m.name-m.margin)
	shown := max(1, min(float64(size.Columns), math.Floor(left/need)))
	if m.column = math.Floor(left / shown); int(shown) == size.Columns {
		m.column = min(m.column, max(need, roomy))
	}

	wrapped := func(texts []string, cell float64) float64 {
		return most(texts, func(text string) float64 { return lines(text, cell-paddingAcross) })
	}
	m.heading = max(1, wrapped(headings, m.column), lines(marginHeading, m.margin-paddingAcross))*lineHeight + paddingDown + 2
	m.row = max(30, min(mostLines, wrapped(names, m.name))*lineHeight+paddingDown/2)
	return m
}

// boxSize is all that the size of the scrolling box depends on.
type boxSize struct {
	measures
	shown, hidden [2]int
}

// sync sizes the scrolling box, places the editor, and draws again if the room has changed.
func (v *View) sync() {
	box, m := ui.Query("#sheet"), v.measures
	if !box.Truthy() {
		return
	}
	size := boxSize{m, [2]int{v.rows.Count, v.columns.Count}, [2]int{v.rows.Hidden(), v.columns.Hidden()}}
	// A box that has just been put into the document has no style yet.
	if fresh := !box.Call("hasAttribute", "style").Bool(); fresh || size != v.applied {
		v.applied, v.scrollWanted = size, true
		for property, pixels := range map[string]float64{
			"--name-width": m.name, "--margin-width": m.margin, "--heading-height": m.heading, "--row-height": m.row,
			"--table-width": m.name + m.margin + m.column*float64(v.columns.Count), "--table-height": m.heading + m.row*float64(v.rows.Count+1),
			"--hidden-width": m.column * float64(v.columns.Hidden()), "--hidden-height": m.row * float64(v.rows.Hidden()),
		} {
			ui.SetPixels(box, property, pixels)
		}
	}
	editor := editorElement()
	if v.editing == notEditing && editor.Get("value").Truthy() {
		// Another problem was opened in the middle of an edit.
		editor.Set("value", "")
	}
	// The width comes rounded, and half a pixel too much would bring up a scroll bar.
	now := room{box.Get("clientWidth").Float() - 1, ui.RoomBelow(box) - footerHeight}
	if v.scrollWanted {
		box.Call("scrollTo", m.column*float64(v.columns.First), m.row*float64(v.rows.First))
		v.scrollWanted = false
	}
	if cell := ui.Query("#" + activeID); cell.Truthy() {
		left, top, width := cell.Get("offsetLeft").Float(), cell.Get("offsetTop").Float(), cell.Get("offsetWidth").Float()
		ui.SetPixels(editor, "left", left)
		ui.SetPixels(editor, "top", top)
		ui.SetPixels(editor, "width", width)
	}
	switch before := v.room; {
	case now == before || now.width <= 0:
	case before.width == 0:
		// The first drawing was for no room at all, and must not be seen.
		v.room = now
		ui.DrawNow()
	default:
		v.room = now
		ui.Redraw()
	}
}
