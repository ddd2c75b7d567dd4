// Package data is the Data view: the tabs for its tables and its rules, and the list of its faulty cells.
package data

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/field"
	"github.com/bulkplan/bulkplan/app/internal/region/rules"
	"github.com/bulkplan/bulkplan/app/internal/region/sheet"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// rulesTab stands for the rules among the keys of the tables.
var rulesTab = draft.Key{Field: "rules"}

// View is the Data view.
type View struct {
	doc   *document.Document
	sheet *sheet.View
	rules *rules.View
	menus *widget.Menus
	// show brings the view onto the screen.
	show func()
	// rulesFor is the opening of the document for which the rules are in view.
	rulesFor int
}

// New returns the view.
func New(doc *document.Document, s *sheet.View, menus *widget.Menus, show func()) *View {
	v := &View{doc: doc, sheet: s, menus: menus, show: show}
	v.rules = rules.New(doc, menus, func() { v.showTab(rulesTab) }, v.GoTo)
	return v
}

func (v *View) tab() draft.Key {
	if v.rulesFor == v.doc.Openings {
		return rulesTab
	}
	return v.sheet.Tab()
}

func (v *View) showTab(tab draft.Key) {
	if v.rulesFor = v.doc.Openings; tab != rulesTab {
		v.rulesFor = 0
		v.sheet.ShowTab(tab)
	}
}

// GoTo shows a cell, ready for typing.
func (v *View) GoTo(at draft.Spot) {
	v.show()
	if _, inTable := table.TabOf(at); inTable {
		v.rulesFor = 0
		v.sheet.GoTo(at)
	} else {
		v.showTab(rulesTab)
		ui.FocusSoon("#" + rules.FieldID(at.Key))
	}
}

// Travel undoes or redoes, and selects the cell that has changed.
func (v *View) Travel(step func() (draft.Spot, bool)) {
	v.sheet.Commit()
	if at, ok := step(); ok && at != draft.Nowhere {
		if _, inTable := table.TabOf(at); inTable {
			v.sheet.Select(at)
		}
	}
}

// Draw draws the tabs, and the table or the rules.
func (v *View) Draw() ui.Node {
	d, current := v.doc.Draft(), v.tab()
	tabs := append(table.Tabs(d), rulesTab)
	inputs := []any{current, v.menus.Open, d.Labels[current.Field], d.Rules}
	for _, tab := range tabs {
		inputs = append(inputs, v.tabName(tab), v.faultsOn(tab))
	}
	var toolbar, content ui.Node
	if current == rulesTab {
		content = ui.Memo("rules", v.rules.Draw, d)
	} else {
		toolbar, content = v.sheet.Toolbar(), v.sheet.Draw()
	}
	return ui.Div("data",
		ui.Memo("tables", func() ui.Node { return v.tabs(tabs, current) }, inputs...),
		ui.Div("table-panel", ui.Role("tabpanel"), ui.Attr("aria-labelledby", "table-"+current.String()), toolbar, content))
}

func (v *View) tabName(tab draft.Key) string {
	if tab == rulesTab {
		return "Rules"
	}
	return sheet.TabName(v.doc.Draft(), tab)
}

func (v *View) faultsOn(tab draft.Key) (count int) {
	for key, faults := range v.doc.Faults.ByKey {
		if on, inTable := table.TabOf(draft.Spot{Key: key}); inTable && on == tab || !inTable && tab == rulesTab {
			count += faults
		}
	}
	return count
}

func (v *View) tabs(tabs []draft.Key, current draft.Key) ui.Node {
	d := v.doc.Draft()
	terms := d.Uses(draft.D) || d.Uses(draft.F)
	describe := func(tab draft.Key) (string, ui.Parts) {
		faults := v.faultsOn(tab)
		return tab.String(), ui.Parts{ui.Span("caption", ui.Text(v.tabName(tab))),
			ui.When(terms && len(tab.String()) == 1, widget.Letter(tab.Field)),
			ui.When(faults > 0, ui.Span("badge", ui.Text(strconv.Itoa(faults)), ui.Span("unseen", ui.Text(" to fill in or mend"))))}
	}
	var rename ui.Node
	if current != rulesTab && current.Part == "" && current.Description().Shape == engine.PerRoute {
		rename = ui.Label("rename", widget.Icon(widget.IconPencil),
			field.Words(v.doc, "", "Caption of this table", d.Labels[current.Field], func(d *draft.Draft, caption string) *draft.Draft { return d.WithCaption(current, caption) },
				ui.Attr("placeholder", "Rename"), ui.TestID("caption")))
	}
	return ui.Div("tables", widget.Tabs("table", "Tables", tabs, current, v.showTab, describe), rename, v.rules.AddMenu())
}

// Faults lists the wrong cells, and counts the empty ones.
func (v *View) Faults() ui.Node {
	var faulty *draft.Draft
	if v.doc.Faults.Any() {
		faulty = v.doc.Draft()
	}
	return ui.Memo("faults", v.faults, faulty)
}

func (v *View) faults() ui.Node {
	d, faults := v.doc.Draft(), v.doc.Faults
	wrong := ui.Each(faults.FirstWrong, func(_ int, at draft.Spot) ui.Node {
		return ui.Li("", widget.Button("link", func() { v.GoTo(at) }, ui.Text(d.Describe(at))), ui.Text(": "+d.Reason(at)))
	})
	if more := faults.Wrong - len(wrong); more > 0 {
		wrong = append(wrong, ui.Li("", ui.Text("… and "+figure.Count(more, "more cell"))))
	}
	return ui.Div("faults", ui.Attr("aria-live", "polite"),
		ui.When(faults.Wrong > 0, ui.Div("notice failure", ui.TestID("error"), ui.Ul("bullets details scroll", wrong))),
		ui.When(faults.Empty > 0, ui.P("note row", ui.TestID("empty"), ui.Text(figure.Count(faults.Empty, "cell")+" still to fill in. "),
			widget.Button("link", func() { v.GoTo(faults.FirstEmpty) }, ui.Text("Go to the first")),
			ui.When(faults.EmptyCosts > 0 && faults.EmptyCosts < d.Routes(),
				widget.Button("link", func() { v.doc.Edit((*draft.Draft).ForbidEmpty) }, ui.TestID("forbid-empty"), ui.Text("Forbid the routes with no cost"))))))
}
