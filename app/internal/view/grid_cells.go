package view

import (
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

// marks is what the results add to the cells.
type marks struct {
	// plan is the one to light, or nil.
	plan        *engine.Plan
	heat        *workbench.Heat
	heatBatches int
	conflict    []int
	selected    draft.Block
}

func (g *gridView) cells() ui {
	b, size := g.bench(), g.size()
	m := marks{selected: g.selection.Block()}
	if display := b.Display(); display.Plan != nil && len(display.Plan.Assignment) == size.Destinations && len(display.Plan.Loads) == size.Sources {
		m.plan = display.Plan
	}
	if b.HeatOn && b.Heat != nil {
		m.heat, m.heatBatches = b.Heat, b.Heat.Batches
	}
	if o := b.Outcome; o != nil && !b.Stale && o.Result.Diagnosis != nil {
		m.conflict = o.Result.Diagnosis.Conflict
	}
	rows := each(g.rows.Indices(), func(position, row int) ui {
		draw := func() ui {
			return h("tr", attrs{"aria-rowindex", row + 2},
				each(g.columns.Indices(), func(_ int, column int) ui { return g.cell(draft.Cell{Row: row, Column: column}, &m) }))
		}
		return g.page.memo("row "+strconv.Itoa(position), draw, g.rowInputs(row, &m)...)
	})
	return h("table", attrs{"id", "cells", "role", "grid", "aria-label", b.Draft().Caption(g.matrix), "aria-multiselectable", true,
		"aria-rowcount", size.Sources + 2, "aria-colcount", size.Destinations + 2},
		classIf(g.rows.First > 0, "more-above"), classIf(g.rows.First < g.rows.Hidden(), "more-below"),
		classIf(g.columns.First > 0, "more-left"), classIf(g.columns.First < g.columns.Hidden(), "more-right"),
		h("tbody", rows))
}

// rowInputs lists all that a row's cells show, so that a keystroke redraws one row and not the table.
func (g *gridView) rowInputs(row int, m *marks) []any {
	d := g.bench().Draft()
	inputs := []any{row, g.matrix, g.columns, m.plan, m.heat, m.heatBatches}
	if m.selected.First.Row <= row && row <= m.selected.Last.Row {
		inputs = append(inputs, g.selection)
	}
	if d.Part(draft.Cell{Row: row}) != draft.RoutePart || d.HasWhatIfs() {
		return append(inputs, d, g.bench().Outcome)
	}
	// Drafts share the rows that an edit has not touched.
	return append(inputs, &d.Matrices[g.matrix][row][0], &d.Forbidden[row][0], d.Supply[row], d.Sources[row])
}

func (g *gridView) cell(c draft.Cell, m *marks) ui {
	d, at := g.bench().Draft(), draft.Place{Matrix: g.matrix, Cell: c}
	part, text, tag := d.Part(c), d.Text(at), "td"
	// Most cells have no attributes, so that scrolling changes little but their text.
	var parts []any
	if c == g.selection.Active {
		parts = append(parts, attrs{"id", activeID})
	}
	if c.Column == draft.Header || c.Column == g.columns.First || c.Column == g.columns.Total {
		parts = append(parts, attrs{"aria-colindex", c.Column + 2})
	}
	if m.selected.Contains(c) {
		parts = append(parts, attrs{"aria-selected", true})
	}
	switch fault := d.Fault(at); {
	case fault == draft.Wrong:
		parts = append(parts, class("wrong"), attrs{"aria-invalid", true, "title", d.Reason(at)})
	case fault == draft.Empty:
		parts = append(parts, class("empty"))
	case len(text) > 8:
		parts = append(parts, attrs{"title", text})
	}
	switch {
	case part == draft.RoutePart:
		return h("td", parts, g.routeParts(c.Route(), text, m))
	case c.Row == draft.Header && text != "":
		tag, parts = "th", append(parts, attrs{"scope", "col"}, classIf(slices.Contains(m.conflict, c.Column), "conflict"))
	case c.Column == draft.Header && text != "":
		tag, parts = "th", append(parts, attrs{"scope", "row"})
	case part == draft.CornerPart && c.Row != draft.Header:
		text = figure.Decimal(g.supply.of(d.Supply))
		parts = append(parts, class("total"), attrs{"title", "Total supply"})
	}
	return h(tag, parts, classIf(part == draft.DemandPart && d.Rules.Loads, "unused"), text)
}

func (g *gridView) routeParts(route engine.Route, text string, m *marks) []any {
	d := g.bench().Draft()
	if d.Forbidden[route.Source][route.Destination] {
		return []any{class("forbidden"), classIf(slices.Contains(d.Pin, route), "pinned"), attrs{"aria-label", "forbidden"}, "×"}
	}
	parts := []any{text}
	chosen := m.plan != nil && m.plan.Assignment[route.Destination] == route.Source
	for _, state := range []struct {
		holds bool
		name  string
	}{{chosen, "chosen"}, {slices.Contains(d.Pin, route), "pinned"}, {slices.Contains(d.Ban, route), "banned"}} {
		if state.holds {
			parts = append(parts, class(state.name), attrs{"aria-description", state.name})
		}
	}
	if m.heat != nil {
		parts = append(parts, heatParts(m.heat, route)...)
	}
	return parts
}
