package sheet

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// toolState is all that the toolbar shows.
type toolState struct {
	list, routes, forbidden, pinnable, pinned, heat, fillable bool
	down                                                      draft.Side
	sorted                                                    sorting
	wanted                                                    string
	unmatched                                                 bool
}

func (v *View) toolState() toolState {
	d, t := v.table.Draft, v.table
	route, isRoute := t.Route(v.selection.Active)
	forbidden := isRoute && d.Forbids(route)
	return toolState{
		list: t.IsList(), down: t.Down, sorted: v.sorted, heat: v.questions.HeatOn,
		wanted: v.wanted, unmatched: strings.TrimSpace(v.wanted) != "" && t.Order[0] == nil && t.Order[1] == nil,
		routes: isRoute, forbidden: forbidden, pinnable: isRoute && !forbidden, pinned: isRoute && slices.Contains(d.Pin, route),
		fillable: v.selection.Block().Last.Column != grid.Header && !t.Derived(),
	}
}

// Toolbar draws the sheet's tools.
func (v *View) Toolbar() ui.Node {
	v.catchUp()
	// Only the menu names rows and columns.
	var menuFor *draft.Draft
	if v.menus.Open != "" {
		menuFor = v.doc.Draft()
	}
	return ui.Memo("tools", v.toolbar, v.toolState(), v.menus.Open, menuFor)
}

func tool(id string, outline widget.Outline, label, hint string, do func(), parts ...ui.Part) ui.Node {
	return widget.Button("quiet", do, ui.TestID(id), ui.Title(hint), widget.Icon(outline), ui.Text(label), ui.Parts(parts))
}

func (v *View) toolbar() ui.Node {
	state := v.toolState()
	add := func(side draft.Side) ui.Node {
		return ui.When(!state.list || state.down == side,
			tool("add-"+side.Noun(), widget.IconPlus, side.Names().Description().Title, "Add a "+side.Noun(), func() { v.insert(side, v.doc.Draft().Count(side)) }))
	}
	return ui.Div("toolbar", ui.Role("group"), ui.Name("Table tools"),
		ui.Div("row",
			ui.Input("find", ui.ID("find-name"), ui.TestID("find-name"), ui.Attr("type", "search"), ui.Attr("placeholder", "Find a name"), ui.Name("Find a name"),
				ui.Flag("aria-invalid", state.unmatched), ui.Bound(state.wanted), ui.OnInput(v.find)),
			tool("sort", widget.IconSort, "Sort", "Sort the rows by the selected column: up, down, or as they were", v.sort, ui.Pressed(state.sorted.on)),
			tool("fill-down", widget.IconFill, "Fill down", "Copy the selection's first row into the rest of it, or one cell to the end (Ctrl+D)", v.fillDown, ui.Enabled(state.fillable)),
			add(draft.Sources), add(draft.Destinations),
			v.menus.Draw("rows", "Edit", v.shapeItems)),
		ui.When(state.unmatched, ui.P("note", ui.Role("status"), ui.Text("No name matches."))),
		ui.When(!state.list, ui.Div("row",
			tool("forbid", widget.IconBan, "Forbid", "Rule out the selected routes (Alt+F, or type x)", v.toggleForbidden, ui.Enabled(state.routes), ui.Pressed(state.forbidden)),
			tool("pin", widget.IconPin, "Pin", "Insist on this route (Alt+P)", v.togglePin, ui.Enabled(state.pinnable), ui.Pressed(state.pinned)),
			tool("heat-map", widget.IconHeat, "Heat map", "What would each alternative cost?", func() { v.questions.ShowHeat(!v.questions.HeatOn) }, ui.Pressed(state.heat)))))
}

func (v *View) find(text string) {
	v.Commit()
	v.wanted, v.selection, v.rows.First, v.columns.First = text, grid.Selection{}, 0, 0
	v.arrange(table.Found(v.doc.Draft(), text), sorting{})
}

func (v *View) sort() {
	v.Commit()
	v.catchUp()
	next := sorting{on: true, column: v.selection.Active.Column}
	if v.sorted.on && v.sorted.column == next.column {
		next.on, next.descending = !v.sorted.descending, true
	}
	if v.rows.First = 0; next.on {
		v.arrange(v.table.Sorted(next.column, next.descending), next)
	} else {
		v.arrange(table.Found(v.doc.Draft(), v.wanted), sorting{})
	}
}

func (v *View) turn() {
	v.Commit()
	v.layout.Down, v.rows.First, v.columns.First = v.layout.Down.Other(), 0, 0
	v.arrange(table.Found(v.doc.Draft(), v.wanted), sorting{})
	v.choose(grid.At(grid.Cell{Row: v.selection.Active.Column, Column: v.selection.Active.Row}))
}

func (v *View) fillDown() {
	if v.toolState().fillable {
		v.edit(func(t *table.Table) *draft.Draft {
			filled, block := t.FillDown(v.selection.Block())
			v.selection = grid.Selection{Active: block.First, Far: block.Last}
			return filled
		})
	}
}

func (v *View) toggleForbidden() {
	v.edit(func(t *table.Table) *draft.Draft {
		route, isRoute := t.Route(v.selection.Active)
		switch {
		case !isRoute:
			return t.Draft
		case v.selection.Active == v.selection.Far:
			return t.Draft.ToggleForbidden(route)
		}
		return t.Draft.WithForbidden(t.Routes(v.selection.Block()), !t.Draft.Forbids(route))
	})
}

func (v *View) togglePin() {
	v.edit(func(t *table.Table) *draft.Draft {
		if route, isRoute := t.Route(v.selection.Active); isRoute && !t.Draft.Forbids(route) {
			return t.Draft.TogglePin(route)
		}
		return t.Draft
	})
}

func (v *View) insert(side draft.Side, at int) {
	v.edit(func(t *table.Table) *draft.Draft { return t.Draft.Insert(side, min(at, t.Draft.Count(side)), 1) })
	v.GoTo(draft.Spot{Key: side.Names(), Column: at})
}

func (v *View) shapeItems() (items []widget.MenuItem) {
	for _, side := range []draft.Side{draft.Sources, draft.Destinations} {
		if !v.table.IsList() || side == v.table.Down {
			items = append(items, v.sideItems(side)...)
		}
	}
	if !v.table.IsList() {
		items = append(items, widget.MenuItem{Label: "View"}, widget.MenuItem{ID: "turn", Label: "Turn the table", Hint: "Let the " + v.table.Down.Other().Noun() + "s run down", Do: v.turn})
	}
	return items
}

func (v *View) sideItems(side draft.Side) []widget.MenuItem {
	d, selected := v.table.Draft, v.table.Selected(side, v.selection)
	first, where := 0, "above"
	if len(selected) > 0 {
		first = selected[0]
	}
	if side != v.table.Down {
		where = "to the left"
	}
	which := func(count int) string {
		return figure.List(count, 3, func(k int) string { return d.NameOf(side, selected[k]) })
	}
	rename := func() {
		v.GoTo(draft.Spot{Key: side.Names(), Column: first})
		v.amend()
		editorElement().Call("select")
	}
	remove := func() {
		if v.doc.Draft() == d {
			v.edit(func(*table.Table) *draft.Draft { return d.Remove(side, selected) })
			v.choose(grid.At(v.selection.Block().First))
			v.focus()
		}
	}
	return []widget.MenuItem{
		{Label: TabName(d, side.Names())},
		{ID: "insert-" + side.Noun(), Label: "Insert one " + where, Do: func() { v.insert(side, first) }},
		{ID: "rename-" + side.Noun(), Label: "Rename " + which(min(len(selected), 1)), Unusable: selected == nil, Do: rename},
		{ID: "remove-" + side.Noun() + "s", Label: "Remove " + which(len(selected)), Unusable: selected == nil || len(selected) == d.Count(side), Do: remove},
	}
}
