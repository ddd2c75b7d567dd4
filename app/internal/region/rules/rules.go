// Package rules shows the goal, how costs arise, and the rules that have been
// added. It draws each rule by the type of its field, so a new one needs no code here.
package rules

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// View is the list of rules.
type View struct {
	doc   *document.Document
	menus *widget.Menus
	// show brings the list onto the screen, and goTo a cell.
	show func()
	goTo func(draft.Spot)
	// pagers holds the page of each rule that has many groups or records.
	pagers map[string]*widget.Pager
}

// New returns the view.
func New(doc *document.Document, menus *widget.Menus, show func(), goTo func(draft.Spot)) *View {
	return &View{doc, menus, show, goTo, map[string]*widget.Pager{}}
}

// FieldID returns the id of the control for a key.
func FieldID(key draft.Key) string { return "rule-" + key.String() }

// plainWords replaces the description of the fields that are terms of the objective, which speaks of one route.
var plainWords = map[string][2]string{
	"d":    {"A product of two totals", "Adds D × E, where D and E each sum a table over the plan's routes."},
	"f":    {"Divide by a total", "Seeks the best ratio, such as cost for each unit of profit. F sums a table over the plan's routes."},
	"load": {"Loads by route", "What a destination takes depends on the source that serves it."},
}

func words(f engine.Field) (title, help string) {
	if own, ok := plainWords[f.Key]; ok {
		return own[0], own[1]
	}
	return f.Title, f.Help
}

// repeats reports whether a rule can be added several times.
func repeats(f engine.Field) bool {
	_, groups := f.In(&engine.Problem{}).(*[][]int)
	return groups || f.Parts != nil && f.Shape == engine.List
}

// listed puts the terms of the objective last, as fewer people need them.
func listed() []engine.Field {
	var rules, terms []engine.Field
	for _, f := range draft.RuleFields() {
		if _, isTerm := plainWords[f.Key]; isTerm {
			terms = append(terms, f)
		} else {
			rules = append(rules, f)
		}
	}
	return append(rules, terms...)
}

// AddMenu draws the menu of the rules that can be added.
func (v *View) AddMenu() ui.Node {
	return v.menus.Draw("add-rule", "Add a rule", func() (items []widget.MenuItem) {
		d := v.doc.Draft()
		for _, f := range listed() {
			if d.Has(f) && !repeats(f) {
				continue
			}
			item := widget.MenuItem{ID: "add-" + f.Key, Do: func() { v.add(f) }}
			if item.Label, item.Hint = words(f); f.Key == draft.D.Field && d.Rules.Maximize {
				item.Hint, item.Unusable = "A product can only be minimised.", true
			}
			items = append(items, item)
		}
		return items
	})
}

// add leads to where the new rule is filled in.
func (v *View) add(f engine.Field) {
	v.doc.Edit(func(d *draft.Draft) *draft.Draft { return d.WithRule(f) })
	if key := (draft.Key{Field: f.Key}); v.doc.Draft().Uses(key) {
		v.goTo(draft.Spot{Key: key})
		return
	}
	v.show()
	ui.AfterDrawing(func() {
		if cards := ui.Document().Call("querySelectorAll", "[data-rule="+f.Key+"]"); cards.Length() > 0 {
			cards.Index(cards.Length()-1).Call("querySelector", "input, button").Call("focus")
		}
	})
}

// Draw draws the list.
func (v *View) Draw() ui.Node {
	d := v.doc.Draft()
	cards := ui.Nodes{v.goal(), v.costs()}
	for _, f := range listed() {
		if !d.Has(f) {
			continue
		}
		entries := max(1, len(f.Records(d.Rules)))
		if groups, ok := f.In(d.Rules).(*[][]int); ok {
			entries = len(*groups)
		}
		first, end, pages := v.pager(f.Key).Slice("entries", entries, entriesPerPage)
		for entry := first; entry < end; entry++ {
			cards = append(cards, v.rule(f, entry))
		}
		cards = append(cards, ui.When(pages != nil, ui.Li("", pages)))
	}
	return ui.Div("",
		ui.Ul("rules", ui.TestID("rules"), cards),
		ui.When(!slices.ContainsFunc(listed(), d.Has), widget.Note("Each destination has one source, and no source ships more than its supply. “Add a rule” has charges, least loads, leaving some out, and more.")),
		v.nameList(draft.Sources), v.nameList(draft.Destinations))
}

const entriesPerPage = 20

func (v *View) pager(key string) *widget.Pager {
	if v.pagers[key] == nil {
		v.pagers[key] = &widget.Pager{}
	}
	return v.pagers[key]
}

func card(key, title, help string, controls ui.Nodes, remove ui.Node) ui.Node {
	return ui.Li("rule", ui.Attr("data-rule", key),
		ui.Div("", ui.H3("", ui.Text(title)), widget.Note(help)),
		ui.Div("row", controls), remove)
}

func (v *View) rule(f engine.Field, entry int) ui.Node {
	title, help := words(f)
	var controls ui.Nodes
	draft.Walk(v.doc.Draft().Rules, func(key draft.Key, value any) {
		if (key.Field == f.Key || key == draft.E && f.Key == draft.D.Field) && (f.Parts == nil || key.Entry == entry) {
			controls = append(controls, v.control(key, value, entry))
		}
	})
	remove := func() {
		v.doc.Edit(func(d *draft.Draft) *draft.Draft { return d.WithoutRule(f, entry) })
		ui.Focus("#menu-add-rule")
	}
	return card(f.Key, title, help, controls, widget.IconButton(widget.IconClose, "Remove the rule: "+title, v.forDraft(remove), ui.TestID("remove-"+f.Key)))
}

// forDraft returns a command that does nothing once the draft that it was drawn for has changed.
func (v *View) forDraft(do func()) func() {
	drawnFor := v.doc.Draft()
	return func() {
		if v.doc.Draft() == drawnFor {
			do()
		}
	}
}
