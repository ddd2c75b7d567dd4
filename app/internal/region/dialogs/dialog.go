// Package dialogs holds the dialog boxes: new problems, saved work and help.
package dialogs

import (
	"cmp"
	"fmt"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// Kind is the title of the open dialog box, or "".
type Kind string

// The dialog boxes.
const (
	Blank  Kind = "Blank table"
	Random Kind = "Random problem"
	Saved  Kind = "Saved work"
	Help   Kind = "Help"
)

// View is the dialog box.
type View struct {
	keeper *keeping.Keeper

	dialog Kind
	// deleting is the saved work whose deletion awaits a second click.
	deleting string
}

// New returns the view.
func New(keeper *keeping.Keeper) *View {
	return &View{keeper: keeper}
}

// Show opens a dialog box.
func (v *View) Show(kind Kind) { v.dialog = kind }

// Draw draws the open dialog box, if any.
func (v *View) Draw() ui.Node {
	ui.AfterDrawing(v.syncDialog)
	return ui.Memo("dialog", v.dialogBox, v.dialog)
}

func (v *View) dialogBox() ui.Node {
	var content ui.Node
	switch v.dialog {
	case Blank:
		content = v.blankForm()
	case Random:
		content = v.randomForm()
	case Saved:
		content = v.savedList()
	case Help:
		content = help()
	}
	dismiss := func() { v.dialog, v.deleting = "", "" }
	// The content comes first, so that it takes the focus.
	return ui.Dialog("", ui.Name(string(v.dialog)), ui.On("cancel", func(ui.Event) { dismiss() }),
		ui.When(content != nil, ui.H2("", ui.Text(string(v.dialog)))), content, ui.When(content != nil, widget.IconButton(widget.IconClose, "Close", dismiss, ui.Class("close"))))
}

func (v *View) syncDialog() {
	switch box := ui.Query("dialog"); {
	case v.dialog != "" && !box.Get("open").Bool():
		box.Call("showModal")
	case v.dialog == "" && box.Get("open").Bool():
		box.Call("close")
	}
}

func countField(name, label string, value, least, most int) ui.Node {
	return widget.Field(label, ui.Input("", ui.Attr("type", "number"), ui.Attr("name", name), ui.Int("value", value), ui.Int("min", least), ui.Int("max", most), ui.Flag("required", true),
		ui.On("focus", func(e ui.Event) { e.Target().Call("select") })))
}

// sizeForm asks for a size and more, and closes the dialog once the browser has accepted the fields.
func (v *View) sizeForm(sources, destinations int, submit func(form ui.Value, sources, destinations int), more ...ui.Part) ui.Node {
	const mostSources, mostDestinations = 1000, 100_000
	onSubmit := func(e ui.Event) {
		e.PreventDefault()
		form := e.Target().Get("elements")
		last := form.Get("destinations")
		sources, destinations := form.Get("sources").Get("valueAsNumber").Int(), last.Get("valueAsNumber").Int()
		if sources*destinations > draft.MaxRoutes {
			last.Call("setCustomValidity", "Sources times destinations may come to a million at most.")
			last.Call("reportValidity")
			return
		}
		v.dialog = ""
		submit(form, sources, destinations)
	}
	return ui.Form("", ui.On("submit", onSubmit),
		ui.On("input", func(e ui.Event) { e.Target().Get("form").Get("destinations").Call("setCustomValidity", "") }),
		ui.Div("fields", countField("sources", "Sources", sources, 1, mostSources), countField("destinations", "Destinations", destinations, 1, mostDestinations)),
		ui.Parts(more),
		ui.Div("row", ui.Button("primary", ui.Attr("type", "submit"), ui.TestID("create"), ui.Text("Create"))))
}

func (v *View) blankForm() ui.Node {
	return v.sizeForm(3, 4, func(_ ui.Value, sources, destinations int) {
		v.keeper.OpenBlank(sources, destinations)
		ui.AfterDrawing(func() { ui.FocusSoon("#cell-editor") })
	}, widget.Note("You can add rows and columns later, and pasting makes room for itself. What is open now stays under Saved work."))
}

func (v *View) randomForm() ui.Node {
	families := []widget.Choice[sample.Family]{
		widget.Option(sample.Depots, "Depots: cost by distance"),
		widget.Option(sample.Freight, "Freight: the same, with fine demands"),
		widget.Option(sample.Small, "Small: every term, single digits"),
		widget.Option(sample.Mixed, "Mixed: every term, evenly weighted"),
		widget.Option(sample.Conflict, "Conflict: low d comes with high e"),
	}
	return v.sizeForm(5, 30, func(form ui.Value, sources, destinations int) {
		family := families[form.Get("family").Get("selectedIndex").Int()].Value
		v.keeper.OpenRandom(family, sources, destinations, uint64(form.Get("seed").Get("valueAsNumber").Int()))
	},
		widget.Field("Kind", widget.Dropdown("family", families, sample.Depots, func(sample.Family) {})),
		countField("seed", "Seed", 1, 0, 999_999_999),
		widget.Note("The same kind, size and seed always give the same problem."))
}

func (v *View) savedList() ui.Node {
	rows := ui.Each(v.keeper.SavedWork(), func(_ int, entry saved.Entry) ui.Node { return v.savedRow(entry) })
	return ui.Div("",
		widget.Note("Everything that you open or change is kept here, in this browser only."),
		ui.Ul("saved", ui.TestID("saved-list"), rows))
}

func (v *View) savedRow(entry saved.Entry) ui.Node {
	name, current := cmp.Or(entry.Name, "Untitled problem"), entry.ID == v.keeper.WorkID()
	details := fmt.Sprintf("%d × %d · %s", entry.Sources, entry.Destinations, localTime(entry.Saved))
	if entry.InMemory {
		details += " · not saved: held only while this tab is open"
	}
	removal := widget.IconButton(widget.IconClose, "Delete "+name, func() { v.deleting = entry.ID }, ui.TestID("delete"))
	if current {
		removal = ui.Span("tag", ui.Text("Open"))
	} else if v.deleting == entry.ID {
		removal = widget.Button("danger", func() { v.keeper.Forget(entry.ID); v.deleting = "" }, ui.TestID("confirm-delete"), ui.Text("Delete for good"))
	}
	return ui.Li("", widget.Button("quiet entry", func() { v.dialog = ""; v.keeper.OpenSaved(entry.ID) }, ui.Span("", ui.Text(name)), ui.Small("", ui.Text(details))), removal)
}

// localTime leaves the zone and the order of the date to the browser, which knows the user's.
func localTime(t time.Time) string {
	style := map[string]any{"dateStyle": "medium", "timeStyle": "short"}
	return ui.Window().Get("Date").New(t.UnixMilli()).Call("toLocaleString", ui.Window().Get("undefined"), style).String()
}
