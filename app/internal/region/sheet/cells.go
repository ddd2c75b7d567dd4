package sheet

import (
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine"
)

// marks is what the results add to the cells.
type marks struct {
	// plan is the one to light, or nil.
	plan        *engine.Plan
	heat        *whatif.Heat
	heatBatches int
	conflict    []int
	selected    draft.Block
}

func (v *View) cells() ui.Node {
	size := v.size()
	m := marks{selected: v.selection.Block()}
	if display := v.search.Display(); display.Plan != nil && len(display.Plan.Assignment) == size.Destinations && len(display.Plan.Loads) == size.Sources {
		m.plan = display.Plan
	}
	if v.questions.HeatOn && v.questions.Heat != nil {
		m.heat, m.heatBatches = v.questions.Heat, v.questions.Heat.Batches
	}
	if o := v.search.Outcome; o != nil && !v.search.Stale && o.Result.Diagnosis != nil {
		m.conflict = o.Result.Diagnosis.Conflict
	}
	rows := ui.Each(v.rows.Indices(), func(position, row int) ui.Node {
		draw := func() ui.Node {
			return ui.Tr("", ui.Int("aria-rowindex", row+2),
				ui.Each(v.columns.Indices(), func(_ int, column int) ui.Node { return v.cell(draft.Cell{Row: row, Column: column}, &m) }))
		}
		return ui.Memo("row "+strconv.Itoa(position), draw, v.rowInputs(row, &m)...)
	})
	return ui.Table("", ui.ID("cells"), ui.Role("grid"), ui.Name(v.doc.Draft().Caption(v.matrix)), ui.Flag("aria-multiselectable", true), ui.Int("aria-rowcount", size.Sources+2), ui.Int("aria-colcount", size.Destinations+2),
		ui.ClassIf(v.rows.First > 0, "more-above"), ui.ClassIf(v.rows.First < v.rows.Hidden(), "more-below"),
		ui.ClassIf(v.columns.First > 0, "more-left"), ui.ClassIf(v.columns.First < v.columns.Hidden(), "more-right"),
		ui.Tbody("", rows))
}

// rowInputs lists all that a row's cells show, so that a keystroke redraws one row and not the table.
func (v *View) rowInputs(row int, m *marks) []any {
	d := v.doc.Draft()
	inputs := []any{row, v.matrix, v.columns, m.plan, m.heat, m.heatBatches}
	if m.selected.First.Row <= row && row <= m.selected.Last.Row {
		inputs = append(inputs, v.selection)
	}
	if d.Part(draft.Cell{Row: row}) != draft.RoutePart || d.HasWhatIfs() {
		return append(inputs, d, v.search.Outcome)
	}
	// Drafts share the rows that an edit has not touched.
	return append(inputs, &d.Matrices[v.matrix][row][0], &d.Forbidden[row][0], d.Supply[row], d.Sources[row])
}

func (v *View) cell(c draft.Cell, m *marks) ui.Node {
	d, at := v.doc.Draft(), draft.Place{Matrix: v.matrix, Cell: c}
	part, text, tag := d.Part(c), d.Text(at), ui.Td
	// Most cells have no attributes, so that scrolling changes little but their text.
	var parts ui.Parts
	if c == v.selection.Active {
		parts = append(parts, ui.ID(activeID))
	}
	if c.Column == draft.Header || c.Column == v.columns.First || c.Column == v.columns.Total {
		parts = append(parts, ui.Int("aria-colindex", c.Column+2))
	}
	if m.selected.Contains(c) {
		parts = append(parts, ui.Flag("aria-selected", true))
	}
	switch fault := d.Fault(at); {
	case fault == draft.Wrong:
		parts = append(parts, ui.Class("wrong"), ui.Flag("aria-invalid", true), ui.Title(d.Reason(at)))
	case fault == draft.Empty:
		parts = append(parts, ui.Class("empty"))
	case len(text) > 8:
		parts = append(parts, ui.Title(text))
	}
	switch {
	case part == draft.RoutePart:
		return ui.Td("", parts, v.routeParts(c.Route(), text, m))
	case c.Row == draft.Header && text != "":
		tag, parts = ui.Th, append(parts, ui.Attr("scope", "col"), ui.ClassIf(slices.Contains(m.conflict, c.Column), "conflict"))
	case c.Column == draft.Header && text != "":
		tag, parts = ui.Th, append(parts, ui.Attr("scope", "row"))
	case part == draft.CornerPart && c.Row != draft.Header:
		text = figure.Decimal(v.supply.of(d.Supply))
		parts = append(parts, ui.Class("total"), ui.Title("Total supply"))
	}
	return tag("", parts, ui.ClassIf(part == draft.DemandPart && d.Rules.Loads, "unused"), ui.Text(text))
}

func (v *View) routeParts(route engine.Route, text string, m *marks) ui.Parts {
	d := v.doc.Draft()
	if d.Forbidden[route.Source][route.Destination] {
		return ui.Parts{ui.Class("forbidden"), ui.ClassIf(slices.Contains(d.Pin, route), "pinned"), ui.Name("forbidden"), ui.Text("×")}
	}
	parts := ui.Parts{ui.Text(text)}
	chosen := m.plan != nil && m.plan.Assignment[route.Destination] == route.Source
	for _, state := range []struct {
		holds bool
		name  string
	}{{chosen, "chosen"}, {slices.Contains(d.Pin, route), "pinned"}, {slices.Contains(d.Ban, route), "banned"}} {
		if state.holds {
			parts = append(parts, ui.Class(state.name), ui.Attr("aria-description", state.name))
		}
	}
	if m.heat != nil {
		parts = append(parts, heatParts(m.heat, route)...)
	}
	return parts
}
