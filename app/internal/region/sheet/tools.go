package sheet

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// toolState is all that the toolbar shows.
type toolState struct {
	undo, redo, route, allowedRoute, forbidden, pinned, banned, heat bool
}

func (v *View) toolState() toolState {
	d, active := v.doc.Draft(), v.selection.Active
	_, sources := v.selection.Sources(v.size())
	_, destinations := v.selection.Destinations(v.size())
	return toolState{
		undo: v.doc.CanUndo(), redo: v.doc.CanRedo(), heat: v.questions.HeatOn,
		route: sources*destinations > 0, forbidden: d.AllForbidden(v.selection.Block()),
		allowedRoute: d.Part(active) == draft.RoutePart && !d.Forbids(active),
		pinned:       slices.Contains(d.Pin, active.Route()), banned: slices.Contains(d.Ban, active.Route()),
	}
}

// Toolbar draws the sheet's tools.
func (v *View) Toolbar() ui.Node {
	// Only the menu names rows and columns.
	var menuFor *draft.Draft
	if v.menus.Open != "" {
		menuFor = v.doc.Draft()
	}
	return ui.Memo("tools", v.toolbar, v.toolState(), v.menus.Open, menuFor)
}

func (v *View) toolbar() ui.Node {
	state := v.toolState()
	tool := func(id string, outline widget.Outline, label, hint string, do func(), parts ...ui.Part) ui.Node {
		return widget.Button("quiet", do, ui.TestID(id), ui.Title(hint), widget.Icon(outline), ui.Text(label), ui.Parts(parts))
	}
	forbid := func() { v.edit(func(d *draft.Draft) *draft.Draft { return d.ToggleForbidden(v.selection.Block()) }) }
	return ui.Div("toolbar", ui.Role("group"), ui.Name("Table tools"),
		ui.Div("row",
			widget.IconButton(widget.IconUndo, "Undo", func() { v.Travel(v.doc.Undo) }, ui.TestID("undo"), ui.Enabled(state.undo)),
			widget.IconButton(widget.IconRedo, "Redo", func() { v.Travel(v.doc.Redo) }, ui.TestID("redo"), ui.Enabled(state.redo)),
			tool("add-source", widget.IconPlus, "Source", "Add a source", func() { v.insertSource(v.size().Sources) }),
			tool("add-destination", widget.IconPlus, "Destination", "Add a destination", func() { v.insertDestination(v.size().Destinations) }),
			v.menus.Draw("rows", "Edit", v.shapeItems)),
		ui.Div("row",
			tool("forbid", widget.IconClose, "Forbid", "The selected routes do not exist (or type x)", forbid, ui.Enabled(state.route), ui.Pressed(state.forbidden)),
			tool("pin", widget.IconPin, "Pin", "What if the plan had to use this route? (Alt+P)", func() { v.toggleRoute((*draft.Draft).TogglePin) },
				ui.Enabled(state.allowedRoute), ui.Pressed(state.pinned)),
			tool("ban", widget.IconBan, "Ban", "What if the plan could not use this route? (Alt+B)", func() { v.toggleRoute((*draft.Draft).ToggleBan) },
				ui.Enabled(state.allowedRoute), ui.Pressed(state.banned)),
			tool("heat-map", widget.IconHeat, "Heat map", "What would each alternative cost?", func() { v.questions.ShowHeat(!v.questions.HeatOn) }, ui.Pressed(state.heat))))
}

func (v *View) toggleRoute(toggle func(*draft.Draft, engine.Route) *draft.Draft) {
	if v.toolState().allowedRoute {
		v.edit(func(d *draft.Draft) *draft.Draft { return toggle(d, v.selection.Active.Route()) })
	}
}

func (v *View) insertSource(at int) {
	v.edit(func(d *draft.Draft) *draft.Draft { return d.InsertSources(min(at, len(d.Sources)), 1) })
	v.startAt(draft.Cell{Row: at, Column: draft.Header})
}

func (v *View) insertDestination(at int) {
	v.edit(func(d *draft.Draft) *draft.Draft { return d.InsertDestinations(min(at, len(d.Destinations)), 1) })
	v.startAt(draft.Cell{Row: draft.Header, Column: at})
}

// startAt selects a cell, ready for typing.
func (v *View) startAt(c draft.Cell) {
	v.choose(grid.At(c))
	v.focus()
}

func (v *View) shapeItems() []widget.MenuItem {
	d, size := v.doc.Draft(), v.size()
	row, rows := v.selection.Sources(size)
	column, columns := v.selection.Destinations(size)
	which := func(first, count int, name func(int) string) string {
		return figure.List(count, 3, func(k int) string { return name(first + k) })
	}
	rename := func(c draft.Cell) func() {
		return func() {
			v.startAt(c)
			v.amend()
			editorElement().Call("select")
		}
	}
	remove := func(edit func(*draft.Draft, int, int) *draft.Draft, first, count int) func() {
		return func() {
			if v.doc.Draft() == d {
				v.edit(func(*draft.Draft) *draft.Draft { return edit(d, first, count) })
				v.startAt(v.selection.Block().First)
			}
		}
	}
	return []widget.MenuItem{
		{Label: "Sources"},
		{ID: "insert-source", Label: "Insert one above", Do: func() { v.insertSource(row) }},
		{ID: "rename-source", Label: "Rename " + which(row, min(rows, 1), d.SourceName), Unusable: rows == 0, Do: rename(draft.Cell{Row: row, Column: draft.Header})},
		{ID: "remove-sources", Label: "Remove " + which(row, rows, d.SourceName), Unusable: rows == 0 || rows == size.Sources,
			Do: remove((*draft.Draft).RemoveSources, row, rows)},
		{Label: "Destinations"},
		{ID: "insert-destination", Label: "Insert one to the left", Do: func() { v.insertDestination(column) }},
		{ID: "rename-destination", Label: "Rename " + which(column, min(columns, 1), d.DestinationName), Unusable: columns == 0,
			Do: rename(draft.Cell{Row: draft.Header, Column: column})},
		{ID: "remove-destinations", Label: "Remove " + which(column, columns, d.DestinationName), Unusable: columns == 0 || columns == size.Destinations,
			Do: remove((*draft.Draft).RemoveDestinations, column, columns)},
	}
}
