package view

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
)

type editMode int

const (
	notEditing editMode = iota
	// replacing begins with typing over a cell. An arrow key ends it and moves on.
	replacing
	// amending begins with the cell's text. The arrow keys move within that.
	amending
)

// editor is focused whenever the grid is, and invisible until one types. The
// browser then handles typing, input methods and the clipboard by itself.
func (g *gridView) editor() ui {
	var active attrs
	if c := g.selection.Active; g.rows.Shows(c.Row) && g.columns.Shows(c.Column) {
		active = attrs{"aria-activedescendant", activeID}
	}
	return h("input", classIf(g.editing != notEditing, "editing"), classIf(g.selection.Active.Column == draft.Header, "words"), active,
		attrs{"id", editorID, "type", "text", "autocomplete", "off", "autocapitalize", "off", "spellcheck", false, "enterkeyhint", "next",
			"aria-label", "Cell editor. Escape and then Tab leaves the table", "aria-controls", "cells", "aria-describedby", "cell-status"},
		on("keydown", g.onKey), onInput(g.onTyped), on("blur", g.onBlur), on("copy", g.onCopy), on("cut", g.onCopy))
}

func editorElement() goapp.Value { return query("#" + editorID) }

func (g *gridView) focus() { editorElement().Call("focus", map[string]any{"preventScroll": true}) }

// choose changes the selection, and scrolls to the corner that moved.
func (g *gridView) choose(selection grid.Selection) {
	g.commit()
	g.selection = selection
	g.reveal(selection.Far)
}

func (g *gridView) reveal(c draft.Cell) {
	g.page.catchUp()
	rows, columns := g.rows.Reveal(c.Row), g.columns.Reveal(c.Column)
	g.scrollWanted = g.scrollWanted || rows != g.rows || columns != g.columns
	g.rows, g.columns = rows, columns
}

func (g *gridView) showMatrix(m draft.Matrix) {
	g.commit()
	g.matrix, g.scrollWanted = m, true
}

func (g *gridView) goTo(at draft.Place) {
	if g.bench().Draft().Part(at.Cell) == draft.RoutePart {
		g.showMatrix(at.Matrix)
	}
	g.choose(grid.At(at.Cell))
	editorElement().Call("focus")
}

// travel undoes or redoes, and shows where.
func (g *gridView) travel(step func() (draft.Place, bool)) {
	g.commit()
	if at, ok := step(); ok && at != draft.Nowhere {
		g.showMatrix(at.Matrix)
		g.choose(grid.At(at.Cell))
	}
}

func (g *gridView) edit(change func(*draft.Draft) *draft.Draft) {
	g.commit()
	g.bench().Edit(g.place(), change)
}

func (g *gridView) onTyped(text string) {
	g.page.catchUp()
	at := g.place()
	if g.bench().Draft().Part(at.Cell) == draft.CornerPart {
		editorElement().Set("value", "")
		return
	}
	g.editing = max(g.editing, replacing)
	g.bench().Preview(at, func(d *draft.Draft) *draft.Draft {
		return d.Fill(at.Matrix, draft.Block{First: at.Cell, Last: at.Cell}, text)
	})
	g.reveal(at.Cell)
	g.page.drawNow()
}

func (g *gridView) amend() {
	g.page.catchUp()
	if d := g.bench().Draft(); g.editing == notEditing && d.Part(g.selection.Active) != draft.CornerPart {
		g.editing = amending
		editorElement().Set("value", d.Text(g.place()))
		g.reveal(g.selection.Active)
	}
}

func (g *gridView) commit() {
	if g.editing != notEditing {
		g.editing = notEditing
		g.bench().Commit()
		editorElement().Set("value", "")
	}
}

func (g *gridView) onBlur(event) {
	g.leaving = false
	// A switch to another window leaves the edit open.
	if !document().Get("activeElement").Equal(editorElement()) {
		g.commit()
	}
}

func (g *gridView) clear() {
	g.edit(func(d *draft.Draft) *draft.Draft { return d.Fill(g.matrix, g.selection.Block(), "") })
}

func (g *gridView) onKey(e event) {
	g.page.catchUp()
	k := keystrokeOf(e)
	if k.key == "Shift" {
		return
	}
	leaving := g.leaving
	g.leaving = k.key == "Escape"
	if k.key == "Tab" && leaving {
		return
	}
	if g.moveByKey(k) || g.editing == notEditing && g.actByKey(k) {
		e.PreventDefault()
		g.page.drawNow()
	}
}

// moveByKey handles the keys that also end an edit, and reports whether it took the key.
func (g *gridView) moveByKey(k keystroke) bool {
	size, s := g.size(), g.selection
	step, isArrow := arrows[k.key]
	switch {
	case k.key == "Escape":
		g.leaving = g.editing == notEditing
		g.bench().Cancel()
		g.choose(grid.At(s.Active))
	case k.key == "Tab":
		next, inside := s.Tab(size, k.shift)
		g.choose(next)
		return inside
	case k.key == "Enter" && k.shift:
		g.choose(s.Move(size, -1, 0, false))
	case k.key == "Enter" && !k.command:
		g.choose(s.Enter(size))
	case !isArrow || k.alt || g.editing == amending && step[0] == 0:
		return false
	case k.command:
		g.choose(s.Jump(size, step[0], step[1], k.shift))
	default:
		g.choose(s.Move(size, step[0], step[1], k.shift))
	}
	return true
}

// actByKey handles the keys that mean something else during an edit.
func (g *gridView) actByKey(k keystroke) bool {
	size, s := g.size(), g.selection
	switch {
	case k.key == "F2":
		g.amend()
	case k.key == "Delete" || k.key == "Backspace":
		g.clear()
	case k.key == "PageDown":
		g.choose(s.Move(size, visibleRows, 0, k.shift))
	case k.key == "PageUp":
		g.choose(s.Move(size, -visibleRows, 0, k.shift))
	case k.key == "Home" || k.key == "End":
		g.choose(s.Edge(size, k.key == "End", k.command, k.shift))
	case k.command && k.key == "a":
		g.selection = s.All(size)
	case k.alt && !k.command && k.key == "p":
		g.toggleRoute((*draft.Draft).TogglePin)
	case k.alt && !k.command && k.key == "b":
		g.toggleRoute((*draft.Draft).ToggleBan)
	default:
		return false
	}
	return true
}

func (g *gridView) onCopy(e event) {
	g.page.catchUp()
	if g.editing != notEditing {
		return
	}
	e.PreventDefault()
	e.Get("clipboardData").Call("setData", "text/plain", g.bench().Copy(g.matrix, g.selection.Block()))
	if e.Get("type").String() == "cut" {
		g.clear()
	}
}

func (g *gridView) paste(e event, text string) {
	g.page.catchUp()
	if g.editing != notEditing && !strings.ContainsAny(strings.TrimSpace(text), "\t\n") {
		return
	}
	e.PreventDefault()
	g.commit()
	if filled, ok := g.bench().Paste(g.matrix, g.selection.Block(), text); ok {
		g.selection = grid.Selection{Active: filled.First, Far: filled.Last}
		g.reveal(filled.First)
	}
}

// pointerListeners uses mouse events, which a tap sends too but a scrolling finger does not.
func (g *gridView) pointerListeners() []any {
	listeners := []any{on("mousedown", g.onMouseDown), on("dblclick", func(event) { g.amend() }),
		on("mouseup", func(e event) { g.drag(e); g.dragging = false })}
	if g.dragging {
		listeners = append(listeners, on("mousemove", func(e event) {
			g.dragging = e.Get("buttons").Int() == 1
			g.drag(e)
		}))
	}
	return listeners
}

func (g *gridView) cellOf(e event) (c draft.Cell, ok bool) {
	element := closest(e, "td, th")
	if !element.Truthy() {
		return c, false
	}
	return draft.Cell{Row: g.rows.At(element.Get("parentElement").Get("rowIndex").Int()), Column: g.columns.At(element.Get("cellIndex").Int())}, true
}

func (g *gridView) onMouseDown(e event) {
	g.page.catchUp()
	c, ok := g.cellOf(e)
	if !ok || e.Get("button").Int() != 0 {
		return
	}
	e.PreventDefault()
	again := g.selection.Active == c
	if e.Get("shiftKey").Bool() {
		g.choose(grid.Selection{Active: g.selection.Active, Far: c})
	} else {
		g.choose(grid.At(c))
	}
	// Focus brings up a phone's keyboard, so there the first tap only selects.
	touch := goapp.Window().Call("matchMedia", "(pointer: coarse)").Get("matches").Bool()
	if touch && again {
		g.amend()
	}
	if g.dragging = !touch; again || !touch {
		g.focus()
	}
}

func (g *gridView) drag(e event) {
	if c, ok := g.cellOf(e); ok && g.dragging && c != g.selection.Far {
		active := g.selection.Active
		far := draft.Cell{Row: g.rows.Toward(active.Row, c.Row), Column: g.columns.Toward(active.Column, c.Column)}
		g.choose(grid.Selection{Active: active, Far: far})
	}
}
