package view

import (
	"cmp"
	"fmt"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// dialog is the title of the open dialog box, or "".
type dialog string

const (
	blankDialog  dialog = "Blank table"
	randomDialog dialog = "Random problem"
	savedDialog  dialog = "Saved work"
	helpDialog   dialog = "Help"
)

func (p *page) dialogBox() ui {
	var content ui
	switch p.dialog {
	case blankDialog:
		content = p.blankForm()
	case randomDialog:
		content = p.randomForm()
	case savedDialog:
		content = p.savedList()
	case helpDialog:
		content = help()
	}
	dismiss := func() { p.dialog, p.deleting = "", "" }
	// The content comes first, so that it takes the focus.
	return h("dialog", attrs{"aria-label", string(p.dialog)}, on("cancel", func(event) { dismiss() }),
		when(content != nil, h("h2", string(p.dialog))), content, when(content != nil, iconButton(iconClose, "Close", dismiss, class("close"))))
}

func (p *page) syncDialog() {
	switch box := query("dialog"); {
	case p.dialog != "" && !box.Get("open").Bool():
		box.Call("showModal")
	case p.dialog == "" && box.Get("open").Bool():
		box.Call("close")
	}
}

func countField(name, label string, value, least, most int) ui {
	return field(label, h("input", attrs{"type", "number", "name", name, "value", value, "min", least, "max", most, "required", true},
		on("focus", func(e event) { e.Get("target").Call("select") })))
}

// sizeForm asks for a size and more, and closes the dialog once the browser has accepted the fields.
func (p *page) sizeForm(sources, destinations int, submit func(form goapp.Value, sources, destinations int), more ...any) ui {
	const mostSources, mostDestinations = 1000, 100_000
	onSubmit := func(e event) {
		e.PreventDefault()
		form := e.Get("target").Get("elements")
		last := form.Get("destinations")
		sources, destinations := form.Get("sources").Get("valueAsNumber").Int(), last.Get("valueAsNumber").Int()
		if sources*destinations > draft.MaxRoutes {
			last.Call("setCustomValidity", "Sources times destinations may come to a million at most.")
			last.Call("reportValidity")
			return
		}
		p.dialog = ""
		submit(form, sources, destinations)
	}
	return h("form", on("submit", onSubmit),
		on("input", func(e event) { e.Get("target").Get("form").Get("destinations").Call("setCustomValidity", "") }),
		h("div.fields", countField("sources", "Sources", sources, 1, mostSources), countField("destinations", "Destinations", destinations, 1, mostDestinations)),
		more,
		h("div.row", h("button.primary", attrs{"type", "submit"}, testID("create"), "Create")))
}

func (p *page) blankForm() ui {
	return p.sizeForm(3, 4, func(_ goapp.Value, sources, destinations int) {
		p.bench.OpenBlank(sources, destinations)
		p.focusNext = "#" + editorID
	}, note("You can add rows and columns later, and pasting makes room for itself. What is open now stays under Saved work."))
}

func (p *page) randomForm() ui {
	families := []choice[sample.Family]{
		{sample.Depots, "Depots: cost by distance"},
		{sample.Freight, "Freight: the same, with fine demands"},
		{sample.Small, "Small: every term, single digits"},
		{sample.Mixed, "Mixed: every term, evenly weighted"},
		{sample.Conflict, "Conflict: low d comes with high e"},
	}
	return p.sizeForm(5, 30, func(form goapp.Value, sources, destinations int) {
		family := families[form.Get("family").Get("selectedIndex").Int()].value
		p.bench.OpenRandom(family, sources, destinations, uint64(form.Get("seed").Get("valueAsNumber").Int()))
	},
		field("Kind", dropdown("family", families, sample.Depots, func(sample.Family) {})),
		countField("seed", "Seed", 1, 0, 999_999_999),
		note("The same kind, size and seed always give the same problem."))
}

func (p *page) savedList() ui {
	rows := each(p.bench.SavedWork(), func(_ int, entry saved.Entry) ui { return p.savedRow(entry) })
	return h("div",
		note("Everything that you open or change is kept here, in this browser only."),
		h("ul.saved", testID("saved-list"), rows))
}

func (p *page) savedRow(entry saved.Entry) ui {
	name, current := cmp.Or(entry.Name, "Untitled problem"), entry.ID == p.bench.WorkID()
	details := fmt.Sprintf("%d × %d · %s", entry.Sources, entry.Destinations, localTime(entry.Saved))
	if entry.InMemory {
		details += " · not saved: held only while this tab is open"
	}
	removal := iconButton(iconClose, "Delete "+name, func() { p.deleting = entry.ID }, testID("delete"))
	if current {
		removal = h("span.tag", "Open")
	} else if p.deleting == entry.ID {
		removal = button(".danger", func() { p.bench.Forget(entry.ID); p.deleting = "" }, testID("confirm-delete"), "Delete for good")
	}
	return h("li", button(".quiet.entry", func() { p.dialog = ""; p.bench.OpenSaved(entry.ID) }, h("span", name), h("small", details)), removal)
}

// localTime leaves the zone and the order of the date to the browser, which knows the user's.
func localTime(t time.Time) string {
	style := map[string]any{"dateStyle": "medium", "timeStyle": "short"}
	return goapp.Window().Get("Date").New(t.UnixMilli()).Call("toLocaleString", goapp.Undefined(), style).String()
}
