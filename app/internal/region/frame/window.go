package frame

import (
	"github.com/bulkplan/bulkplan/app/internal/region/header"
	"github.com/bulkplan/bulkplan/app/internal/region/sheet"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// listenToWindow takes the events that belong to no element.
func (v *View) listenToWindow() {
	flush := func(ui.Event) { v.Keeper.Flush() }
	for _, l := range []struct {
		event  string
		handle func(ui.Event)
	}{
		{"keydown", v.onShortcut},
		{"paste", v.onPaste},
		{"pointerdown", v.menus.CloseUnlessWithin},
		{"dragover", v.onDragOver},
		{"dragleave", func(e ui.Event) { v.dropping = v.dropping && e.Get("relatedTarget").Truthy() }},
		{"drop", v.onDrop},
		{"popstate", v.onStep},
		{"beforeunload", v.onLeaving},
		{"pagehide", flush},
		{"visibilitychange", flush},
		// Every listener redraws, and so measures anew.
		{"resize", func(ui.Event) {}},
	} {
		ui.OnWindow(l.event, l.handle)
	}
}

// onLeaving has the browser ask first if work would be lost.
func (v *View) onLeaving(e ui.Event) {
	if v.Keeper.AtRisk() {
		e.PreventDefault()
	}
}

// inTextField reports whether an event belongs to a field with its own undo and paste.
func (v *View) inTextField(e ui.Event) bool {
	if sheet.Owns(e) {
		return v.sheet.Editing()
	}
	return e.Closest("textarea, input[type=text], input[type=search], dialog").Truthy()
}

func (v *View) onShortcut(e ui.Event) {
	k := e.Keystroke()
	switch {
	case !k.Command || k.Alt:
		return
	case k.Key == "Enter":
		v.sheet.Commit()
		v.Search.Solve()
	case k.Key == "s":
		v.Sharer.SaveFile()
	case k.Key == "o":
		header.ChooseFile()
	case v.inTextField(e):
		return
	case k.Key == "z" && !k.Shift:
		v.data.Travel(v.Document.Undo)
	case k.Key == "y" || k.Key == "z":
		v.data.Travel(v.Document.Redo)
	default:
		return
	}
	e.PreventDefault()
}

func clipboardText(e ui.Event) string {
	return e.Get("clipboardData").Call("getData", "text/plain").String()
}

// onPaste takes a paste into the grid. Anywhere else it can only be a table or a whole problem.
func (v *View) onPaste(e ui.Event) {
	text, files := clipboardText(e), e.Get("clipboardData").Get("files")
	switch {
	case sheet.Owns(e) && text != "":
		v.sheet.Paste(e, text)
	case v.inTextField(e) && !v.dialogs.TakesTables():
	case text != "":
		e.PreventDefault()
		v.dialogs.Close()
		v.Intake.OpenText(text)
	case files.Length() > 0:
		v.openFiles(files)
	}
}

func carriesFiles(e ui.Event) bool {
	return e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
}

func (v *View) onDragOver(e ui.Event) {
	if v.dropping = carriesFiles(e); v.dropping {
		e.PreventDefault()
	}
}

func (v *View) onDrop(e ui.Event) {
	v.dropping = false
	if files := e.Get("dataTransfer").Get("files"); files.Length() > 0 {
		e.PreventDefault()
		v.openFiles(files)
	}
}

// openFiles takes a FileList.
func (v *View) openFiles(list ui.Value) {
	files := make([]intake.File, list.Length())
	for k := range files {
		file := list.Index(k)
		files[k] = intake.File{Name: file.Get("name").String(), Size: file.Get("size").Int(), Content: func() ([]byte, error) { return v.browser.ReadFile(file) }}
	}
	v.dialogs.Close()
	v.Intake.Open(files...)
	ui.Window().Call("scrollTo", 0, 0)
}
