package sheet

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/ui"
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
func (v *View) editor() ui.Node {
	var active ui.Parts
	if c := v.selection.Active; v.rows.Shows(c.Row) && v.columns.Shows(c.Column) {
		active = ui.Parts{ui.Attr("aria-activedescendant", activeID)}
	}
	keyboard := "decimal"
	if at, _ := v.table.Spot(v.selection.Active); at.IsName() {
		keyboard = "text"
	}
	return ui.Input("", ui.ClassIf(v.editing != notEditing, "editing"), ui.ClassIf(v.selection.Active.Column == grid.Header, "words"), active,
		ui.ID(editorID), ui.Attr("type", "text"), ui.Attr("inputmode", keyboard), ui.Attr("enterkeyhint", "next"),
		ui.Attr("autocomplete", "off"), ui.Attr("autocapitalize", "off"), ui.Flag("spellcheck", false),
		ui.Name("Cell editor. Escape and then Tab leaves the table"), ui.Attr("aria-controls", "cells"), ui.Attr("aria-describedby", "cell-status"),
		ui.On("keydown", v.onKey), ui.OnInput(v.onTyped), ui.On("blur", v.onBlur), ui.On("copy", v.onCopy), ui.On("cut", v.onCopy))
}

func editorElement() ui.Value { return ui.Query("#" + editorID) }

func (v *View) focus() {
	if editor := editorElement(); editor.Truthy() {
		editor.Call("focus", map[string]any{"preventScroll": true})
	}
}

// choose changes the selection, and scrolls to the corner that moved.
func (v *View) choose(selection grid.Selection) {
	v.Commit()
	v.selection = selection
	v.reveal(selection.Far)
}

func (v *View) reveal(c grid.Cell) {
	v.catchUp()
	rows, columns := v.rows.Reveal(c.Row), v.columns.Reveal(c.Column)
	v.scrollWanted = v.scrollWanted || rows != v.rows || columns != v.columns
	v.rows, v.columns = rows, columns
}

// Select selects a cell, on whichever table has it.
func (v *View) Select(at draft.Spot) {
	v.catchUp()
	if _, shown := v.table.Cell(at); !shown {
		v.find("")
		v.catchUp()
	}
	if _, shown := v.table.Cell(at); !shown {
		tab, _ := table.TabOf(at)
		v.ShowTab(tab)
	}
	if c, shown := v.table.Cell(at); shown {
		v.choose(grid.At(c))
	}
}

// GoTo selects a cell, ready for typing.
func (v *View) GoTo(at draft.Spot) {
	v.Select(at)
	if v.focus(); !ui.HasFocus(editorElement()) {
		ui.FocusSoon("#" + editorID)
	}
}

func (v *View) edit(change func(*table.Table) *draft.Draft) {
	v.Commit()
	v.catchUp()
	at, _ := v.table.Spot(v.selection.Active)
	v.doc.EditAt(at, func(*draft.Draft) *draft.Draft { return change(v.table) })
}

func (v *View) onTyped(text string) {
	v.catchUp()
	at, editable := v.table.Spot(v.selection.Active)
	if !editable {
		editorElement().Set("value", "")
		return
	}
	v.editing = max(v.editing, replacing)
	v.doc.Preview(at, func(d *draft.Draft) *draft.Draft { return d.Set(at, text) })
	v.reveal(v.selection.Active)
	ui.DrawNow()
}

func (v *View) amend() {
	v.catchUp()
	if _, editable := v.table.Spot(v.selection.Active); editable && v.editing == notEditing {
		v.editing = amending
		editorElement().Set("value", v.table.Text(v.selection.Active))
		v.reveal(v.selection.Active)
	}
}

// Commit ends the typing in a cell, and keeps it.
func (v *View) Commit() {
	if v.editing == notEditing {
		return
	}
	v.editing = notEditing
	v.doc.Commit()
	if editor := editorElement(); editor.Truthy() {
		editor.Set("value", "")
	}
}

func (v *View) onBlur(ui.Event) {
	v.leaving = false
	// A switch to another window leaves the edit open.
	if !ui.HasFocus(editorElement()) {
		v.Commit()
	}
}

func (v *View) clear() {
	v.edit(func(t *table.Table) *draft.Draft { return t.Clear(v.selection.Block()) })
}

func (v *View) onKey(e ui.Event) {
	v.catchUp()
	k := e.Keystroke()
	if k.Key == "Shift" {
		return
	}
	leaving := v.leaving
	v.leaving = k.Key == "Escape"
	if k.Key == "Tab" && leaving {
		return
	}
	if v.moveByKey(k) || v.editing == notEditing && v.actByKey(k) {
		e.PreventDefault()
		ui.DrawNow()
	}
}

// moveByKey handles the keys that also end an edit, and reports whether it took the key.
func (v *View) moveByKey(k ui.Keystroke) bool {
	size, s := v.table.Size(), v.selection
	step, isArrow := ui.Arrows[k.Key]
	switch {
	case k.Key == "Escape":
		v.leaving = v.editing == notEditing
		v.doc.Cancel()
		v.choose(grid.At(s.Active))
	case k.Key == "Tab":
		next, inside := s.Tab(size, k.Shift)
		v.choose(next)
		return inside
	case k.Key == "Enter" && k.Shift:
		v.choose(s.Move(size, -1, 0, false))
	case k.Key == "Enter" && !k.Command:
		v.choose(s.Enter(size))
	case !isArrow || k.Alt || v.editing == amending && step[0] == 0:
		return false
	case k.Command:
		v.choose(s.Jump(size, step[0], step[1], k.Shift))
	default:
		v.choose(s.Move(size, step[0], step[1], k.Shift))
	}
	return true
}

// actByKey handles the keys that mean something else during an edit.
func (v *View) actByKey(k ui.Keystroke) bool {
	size, s := v.table.Size(), v.selection
	switch {
	case k.Key == "F2":
		v.amend()
	case k.Key == "Delete" || k.Key == "Backspace":
		v.clear()
	case k.Key == "PageDown":
		v.choose(s.Move(size, v.rows.Count, 0, k.Shift))
	case k.Key == "PageUp":
		v.choose(s.Move(size, -v.rows.Count, 0, k.Shift))
	case k.Key == "Home" || k.Key == "End":
		v.choose(s.Edge(size, k.Key == "End", k.Command, k.Shift))
	case k.Command && k.Key == "a":
		v.selection = s.All(size)
	case k.Alt && !k.Command && k.Key == "p":
		v.togglePin()
	case k.Alt && !k.Command && (k.Key == "f" || k.Key == "b"):
		v.toggleForbidden()
	case k.Command && k.Key == "d":
		v.fillDown()
	case k.Command && k.Key == "f":
		ui.Focus("#find-name")
	default:
		return false
	}
	return true
}

func (v *View) onCopy(e ui.Event) {
	v.catchUp()
	if v.editing != notEditing {
		return
	}
	e.PreventDefault()
	e.Get("clipboardData").Call("setData", "text/plain", v.intake.Copy(v.table, v.selection.Block()))
	if e.Get("type").String() == "cut" {
		v.clear()
	}
}

// Paste takes the text of a paste event into the selection.
func (v *View) Paste(e ui.Event, text string) {
	v.catchUp()
	if v.editing != notEditing && !strings.ContainsAny(strings.TrimSpace(text), "\t\n") {
		return
	}
	e.PreventDefault()
	v.Commit()
	v.catchUp()
	if filled, ok := v.intake.Paste(v.table, v.selection.Block(), text); ok {
		v.selection = grid.Selection{Active: filled.First, Far: filled.Last}
		v.reveal(filled.First)
	}
}

// pointerListeners uses mouse events, which a tap sends too but a scrolling finger does not.
func (v *View) pointerListeners() ui.Parts {
	listeners := ui.Parts{ui.On("mousedown", v.onMouseDown), ui.On("dblclick", func(ui.Event) { v.amend() }),
		ui.On("mouseup", func(e ui.Event) { v.drag(e); v.dragging = false })}
	if v.dragging {
		listeners = append(listeners, ui.On("mousemove", func(e ui.Event) {
			v.dragging = e.Get("buttons").Int() == 1
			v.drag(e)
		}))
	}
	return listeners
}

func (v *View) cellOf(e ui.Event) (c grid.Cell, ok bool) {
	element := e.Closest("td, th")
	if !element.Truthy() {
		return c, false
	}
	return grid.Cell{Row: v.rows.At(element.Get("parentElement").Get("rowIndex").Int()), Column: v.columns.At(element.Get("cellIndex").Int())}, true
}

func (v *View) onMouseDown(e ui.Event) {
	v.catchUp()
	c, ok := v.cellOf(e)
	if !ok || e.Get("button").Int() != 0 {
		return
	}
	e.PreventDefault()
	again := v.selection.Active == c
	if e.Get("shiftKey").Bool() {
		v.choose(grid.Selection{Active: v.selection.Active, Far: c})
	} else {
		v.choose(grid.At(c))
	}
	// Focus brings up a phone's keyboard, so there the first tap only selects.
	touch := ui.Matches("(pointer: coarse)")
	if touch && again {
		v.amend()
	}
	if v.dragging = !touch; again || !touch {
		v.focus()
	}
	if touch && again {
		editorElement().Call("select")
	}
}

func (v *View) drag(e ui.Event) {
	if c, ok := v.cellOf(e); ok && v.dragging && c != v.selection.Far {
		active := v.selection.Active
		far := grid.Cell{Row: v.rows.Toward(active.Row, c.Row), Column: v.columns.Toward(active.Column, c.Column)}
		v.choose(grid.Selection{Active: active, Far: far})
	}
}
