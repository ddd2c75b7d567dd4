// Package title is the line that names the open problem, says whether it is saved, and undoes.
package title

import (
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/field"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the line.
type View struct {
	doc    *document.Document
	keeper *keeping.Keeper
	// travel runs an undo or a redo.
	travel func(step func() (draft.Spot, bool))
}

// New returns the view.
func New(doc *document.Document, keeper *keeping.Keeper, travel func(func() (draft.Spot, bool))) *View {
	return &View{doc, keeper, travel}
}

// Draw draws the line.
func (v *View) Draw() ui.Node {
	d := v.doc.Draft()
	return ui.Memo("title", v.line, d.Name, len(d.Sources), len(d.Destinations), v.doc.Story, v.saveState(), v.doc.CanUndo(), v.doc.CanRedo())
}

func (v *View) saveState() string {
	switch {
	case v.keeper.SaveFailed:
		return "Not saved"
	case v.keeper.Disposable():
		return ""
	case v.keeper.Unsaved:
		return "Saving…"
	}
	return "Saved in this browser"
}

func (v *View) line() ui.Node {
	d := v.doc.Draft()
	// The buttons stay enabled at the ends, where they would otherwise drop the focus.
	step := func(id string, outline widget.Outline, label string, usable bool, do func() (draft.Spot, bool)) ui.Node {
		return widget.IconButton(outline, label, func() { v.travel(do) }, ui.TestID(id), ui.Flag("aria-disabled", !usable))
	}
	return ui.Div("title",
		field.Words(v.doc, "name", "Name of the problem", d.Name, (*draft.Draft).WithName, ui.Attr("placeholder", "Untitled problem"), ui.TestID("name")),
		ui.P("note",
			ui.Span("", ui.TestID("size"), ui.Text(figure.Count(len(d.Sources), "source")+" × "+figure.Count(len(d.Destinations), "destination"))),
			ui.Span("save-state", ui.TestID("save-state"), ui.ClassIf(v.keeper.SaveFailed, "bad"), ui.Text(v.saveState()))),
		ui.Div("steps", step("undo", widget.IconUndo, "Undo", v.doc.CanUndo(), v.doc.Undo), step("redo", widget.IconRedo, "Redo", v.doc.CanRedo(), v.doc.Redo)),
		ui.When(v.doc.Story != "", ui.P("story", ui.Text(v.doc.Story))))
}
