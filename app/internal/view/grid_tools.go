package view

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/engine"
)

// toolState is all that the toolbar shows.
type toolState struct {
	undo, redo, route, allowedRoute, forbidden, pinned, banned, heat bool
}

func (g *gridView) toolState() toolState {
	b, d, active := g.bench(), g.bench().Draft(), g.selection.Active
	_, sources := g.selection.Sources(g.size())
	_, destinations := g.selection.Destinations(g.size())
	return toolState{
		undo: b.CanUndo(), redo: b.CanRedo(), heat: b.HeatOn,
		route: sources*destinations > 0, forbidden: d.AllForbidden(g.selection.Block()),
		allowedRoute: d.Part(active) == draft.RoutePart && !d.Forbids(active),
		pinned:       slices.Contains(d.Pin, active.Route()), banned: slices.Contains(d.Ban, active.Route()),
	}
}

func (g *gridView) toolbar() ui {
	b, state := g.bench(), g.toolState()
	tool := func(id, outline, label, hint string, do func(), parts ...any) ui {
		return button(".quiet", do, testID(id), attrs{"title", hint}, icon(outline), label, parts)
	}
	forbid := func() { g.edit(func(d *draft.Draft) *draft.Draft { return d.ToggleForbidden(g.selection.Block()) }) }
	return h("div.toolbar", attrs{"role", "group", "aria-label", "Table tools"},
		h("div.row",
			iconButton(iconUndo, "Undo", func() { g.travel(b.Undo) }, testID("undo"), enabled(state.undo)),
			iconButton(iconRedo, "Redo", func() { g.travel(b.Redo) }, testID("redo"), enabled(state.redo)),
			tool("add-source", iconPlus, "Source", "Add a source", func() { g.insertSource(g.size().Sources) }),
			tool("add-destination", iconPlus, "Destination", "Add a destination", func() { g.insertDestination(g.size().Destinations) }),
			g.page.menu("rows", "Edit", g.shapeItems)),
		h("div.row",
			tool("forbid", iconClose, "Forbid", "The selected routes do not exist (or type x)", forbid, enabled(state.route), pressed(state.forbidden)),
			tool("pin", iconPin, "Pin", "What if the plan had to use this route? (Alt+P)", func() { g.toggleRoute((*draft.Draft).TogglePin) },
				enabled(state.allowedRoute), pressed(state.pinned)),
			tool("ban", iconBan, "Ban", "What if the plan could not use this route? (Alt+B)", func() { g.toggleRoute((*draft.Draft).ToggleBan) },
				enabled(state.allowedRoute), pressed(state.banned)),
			tool("heat-map", iconHeat, "Heat map", "What would each alternative cost?", func() { b.ShowHeat(!b.HeatOn) }, pressed(state.heat))))
}

func (g *gridView) toggleRoute(toggle func(*draft.Draft, engine.Route) *draft.Draft) {
	if g.toolState().allowedRoute {
		g.edit(func(d *draft.Draft) *draft.Draft { return toggle(d, g.selection.Active.Route()) })
	}
}

func (g *gridView) insertSource(at int) {
	g.edit(func(d *draft.Draft) *draft.Draft { return d.InsertSources(min(at, len(d.Sources)), 1) })
	g.startAt(draft.Cell{Row: at, Column: draft.Header})
}

func (g *gridView) insertDestination(at int) {
	g.edit(func(d *draft.Draft) *draft.Draft { return d.InsertDestinations(min(at, len(d.Destinations)), 1) })
	g.startAt(draft.Cell{Row: draft.Header, Column: at})
}

// startAt selects a cell, ready for typing.
func (g *gridView) startAt(c draft.Cell) {
	g.choose(grid.At(c))
	g.focus()
}

func (g *gridView) shapeItems() []menuItem {
	d, size := g.bench().Draft(), g.size()
	row, rows := g.selection.Sources(size)
	column, columns := g.selection.Destinations(size)
	which := func(first, count int, name func(int) string) string {
		return figure.List(count, 3, func(k int) string { return name(first + k) })
	}
	rename := func(c draft.Cell) func() {
		return func() {
			g.startAt(c)
			g.amend()
			editorElement().Call("select")
		}
	}
	remove := func(edit func(*draft.Draft, int, int) *draft.Draft, first, count int) func() {
		return func() {
			if g.bench().Draft() == d {
				g.edit(func(*draft.Draft) *draft.Draft { return edit(d, first, count) })
				g.startAt(g.selection.Block().First)
			}
		}
	}
	return []menuItem{
		{label: "Sources"},
		{id: "insert-source", label: "Insert one above", do: func() { g.insertSource(row) }},
		{id: "rename-source", label: "Rename " + which(row, min(rows, 1), d.SourceName), unusable: rows == 0, do: rename(draft.Cell{Row: row, Column: draft.Header})},
		{id: "remove-sources", label: "Remove " + which(row, rows, d.SourceName), unusable: rows == 0 || rows == size.Sources,
			do: remove((*draft.Draft).RemoveSources, row, rows)},
		{label: "Destinations"},
		{id: "insert-destination", label: "Insert one to the left", do: func() { g.insertDestination(column) }},
		{id: "rename-destination", label: "Rename " + which(column, min(columns, 1), d.DestinationName), unusable: columns == 0,
			do: rename(draft.Cell{Row: draft.Header, Column: column})},
		{id: "remove-destinations", label: "Remove " + which(column, columns, d.DestinationName), unusable: columns == 0 || columns == size.Destinations,
			do: remove((*draft.Draft).RemoveDestinations, column, columns)},
	}
}
