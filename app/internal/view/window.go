package view

import (
	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

// listenToWindow takes the events that belong to no element.
func (p *page) listenToWindow() {
	flush := func(event) { p.bench.Flush() }
	for _, l := range []listener{
		{"keydown", p.onShortcut},
		{"paste", p.onPaste},
		{"pointerdown", p.onPointerDown},
		{"dragover", p.onDragOver},
		{"dragleave", func(e event) { p.dropping = p.dropping && e.Get("relatedTarget").Truthy() }},
		{"drop", p.onDrop},
		{"pagehide", flush},
		{"visibilitychange", flush},
		// Every listener redraws, and so measures anew.
		{"resize", func(event) {}},
	} {
		goapp.Window().AddEventListener(l.event, func(_ goapp.Context, e event) { l.handle(e) })
	}
}

// inTextField reports whether an event belongs to a field with its own undo and paste.
func (p *page) inTextField(e event) bool {
	if closest(e, "#"+editorID).Truthy() {
		return p.grid.editing != notEditing
	}
	return closest(e, "textarea, input[type=text], input[type=search], dialog").Truthy()
}

func (p *page) onShortcut(e event) {
	k := keystrokeOf(e)
	switch {
	case !k.command || k.alt:
		return
	case k.key == "Enter":
		p.grid.commit()
		p.bench.Solve()
	case k.key == "s":
		p.bench.Export(workbench.ProblemJSON)
	case k.key == "o":
		chooseFile()
	case p.inTextField(e):
		return
	case k.key == "z" && !k.shift:
		p.grid.travel(p.bench.Undo)
	case k.key == "y" || k.key == "z":
		p.grid.travel(p.bench.Redo)
	default:
		return
	}
	e.PreventDefault()
}

func clipboardText(e event) string {
	return e.Get("clipboardData").Call("getData", "text/plain").String()
}

// onPaste takes a paste into the grid. Anywhere else it can only be a whole problem.
func (p *page) onPaste(e event) {
	text, files := clipboardText(e), e.Get("clipboardData").Get("files")
	switch {
	case closest(e, "#"+editorID).Truthy() && text != "":
		p.grid.paste(e, text)
	case p.inTextField(e):
	case text != "":
		p.bench.OpenText(text)
	case files.Length() > 0:
		p.openFile(files.Index(0))
	}
}

func (p *page) onPointerDown(e event) {
	if !closest(e, ".menu").Truthy() {
		p.openMenu = ""
	}
}

func carriesFiles(e event) bool {
	return e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
}

func (p *page) onDragOver(e event) {
	if p.dropping = carriesFiles(e); p.dropping {
		e.PreventDefault()
	}
}

func (p *page) onDrop(e event) {
	p.dropping = false
	if files := e.Get("dataTransfer").Get("files"); files.Length() > 0 {
		e.PreventDefault()
		p.openFile(files.Index(0))
	}
}

func (p *page) openFile(file goapp.Value) {
	p.bench.OpenFile(file.Get("name").String(), file.Get("size").Int(), func() ([]byte, error) { return p.browser.ReadFile(file) })
	goapp.Window().Call("scrollTo", 0, 0)
}
