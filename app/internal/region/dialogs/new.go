package dialogs

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/sample"
)

func (v *View) bringForm() ui.Node {
	way := func(title, text string) ui.Node { return widget.Fact(ui.Text(title), text) }
	read := func() {
		if text := ui.Query("#paste-area").Get("value").String(); strings.TrimSpace(text) != "" {
			v.Close()
			v.intake.OpenText(text)
		}
	}
	return ui.Div("bring",
		ui.Textarea("", ui.ID("paste-area"), ui.Int("rows", 5), ui.Flag("spellcheck", false), ui.Name("Your table"),
			ui.Attr("placeholder", "Copy a table with its headings, and paste it here.\nOr drop files anywhere on the page.")),
		ui.Div("row spread",
			widget.Button("primary", v.chooseFiles, ui.TestID("choose-files"), widget.Icon(widget.IconOpen), ui.Text("Choose files…")),
			widget.Button("quiet", read, ui.TestID("read-typed"), ui.Text("Read what I typed"))),
		ui.Dl("keys ways",
			way("Places", "A list of depots and a list of shops, with latitude and longitude"),
			way("Choices", "A form's export of who chose what, and how many each group takes"),
			way("Costs", "A table of what each route costs, with supplies and demands")),
		widget.Note("Bring several tables at once, or one after another. Nothing leaves this browser."))
}

func countField(name, label string, value, least, most int) ui.Node {
	return widget.Field(label, ui.Input("", ui.Attr("type", "number"), ui.Attr("name", name), ui.Int("value", value), ui.Int("min", least), ui.Int("max", most), ui.Flag("required", true),
		ui.Attr("inputmode", "numeric"), widget.SelectOnFocus()))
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
		v.Close()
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
