package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine"
)

// marks is what the results and the pins add to the cells.
type marks struct {
	// plan is the one to light, or nil.
	plan     *engine.Plan
	heat     *whatif.Heat
	conflict []int
	selected grid.Block
	// whatIfs holds "pinned" or "forbidden" for the routes that are.
	whatIfs map[engine.Route]string
}

func (v *View) marks() *marks {
	d := v.table.Draft
	m := &marks{selected: v.selection.Block(), whatIfs: map[engine.Route]string{}}
	if plan := v.search.Display().Plan; plan != nil && len(plan.Assignment) == len(d.Destinations) && len(plan.Loads) == len(d.Sources) {
		m.plan = plan
	}
	if v.questions.HeatOn {
		m.heat = v.questions.Heat
	}
	if o := v.search.Outcome; o != nil && !v.search.Stale && o.Result.Diagnosis != nil {
		m.conflict = o.Result.Diagnosis.Conflict
	}
	for _, route := range d.Pin {
		m.whatIfs[route] = "pinned"
	}
	for _, route := range d.Ban {
		m.whatIfs[route] = "forbidden"
	}
	return m
}

// look is all that a cell shows. A row is drawn again only if one of its looks has changed.
type look struct {
	text, classes, title, description string
	// scope is "row" or "col" for a heading.
	scope            string
	heat             heatLook
	active, selected bool
	wrong            bool
	// column is the place in the whole table, from 1, where that does not follow from the cell before.
	column int
}

func (v *View) cells() ui.Node {
	m, size, columns := v.marks(), v.table.Size(), v.columns.Indices()
	rows := ui.Each(v.rows.Indices(), func(position, row int) ui.Node {
		looks, inputs := make([]look, len(columns)), make([]any, len(columns), len(columns)+1)
		for k, column := range columns {
			looks[k] = v.look(grid.Cell{Row: row, Column: column}, m)
			inputs[k] = looks[k]
		}
		draw := func() ui.Node { return ui.Tr("", ui.Int("aria-rowindex", row+2), ui.Each(looks, drawCell)) }
		return ui.Memo("row "+strconv.Itoa(position), draw, append(inputs, row)...)
	})
	return ui.Table("", ui.ID("cells"), ui.Role("grid"), ui.Name(TabName(v.table.Draft, v.table.Tab)), ui.Flag("aria-multiselectable", true),
		ui.Int("aria-rowcount", size.Rows+2), ui.Int("aria-colcount", size.Columns+2),
		ui.ClassIf(v.rows.First > 0, "more-above"), ui.ClassIf(v.rows.First < v.rows.Hidden(), "more-below"),
		ui.ClassIf(v.columns.First > 0, "more-left"), ui.ClassIf(v.columns.First < v.columns.Hidden(), "more-right"),
		ui.Tbody("", rows))
}

// TabName returns the name of a table.
func TabName(d *draft.Draft, tab draft.Key) string {
	if at := (draft.Spot{Key: tab}); at.IsName() {
		return tab.Description().Title + "s"
	}
	return d.Heading(tab)
}

// drawCell gives most cells no attribute, so that scrolling changes little but their text.
func drawCell(_ int, l look) ui.Node {
	parts := make(ui.Parts, 0, 4)
	for _, attribute := range [...][2]string{{"title", l.title}, {"aria-description", l.description}, {"scope", l.scope}, {"data-heat", l.heat.level}, {"data-regret", l.heat.label}} {
		if attribute[1] != "" {
			parts = append(parts, ui.Attr(attribute[0], attribute[1]))
		}
	}
	if l.active {
		parts = append(parts, ui.ID(activeID))
	}
	if l.selected {
		parts = append(parts, ui.Flag("aria-selected", true))
	}
	if l.wrong {
		parts = append(parts, ui.Flag("aria-invalid", true))
	}
	if l.column > 0 {
		parts = append(parts, ui.Int("aria-colindex", l.column))
	}
	tag := ui.Td
	if l.scope != "" {
		tag = ui.Th
	}
	return tag(l.classes, append(parts, ui.Text(l.text))...)
}

func (v *View) look(c grid.Cell, m *marks) look {
	const longText = 8
	d := v.table.Draft
	l := look{text: v.text(c, m.plan), active: c == v.selection.Active, selected: m.selected.Contains(c)}
	if c.Column == grid.Header || c.Column == v.columns.First || c.Column == v.columns.Total {
		l.column = c.Column + 2
	}
	switch {
	case l.text == "":
	case c.Row == grid.Header:
		l.scope = "col"
	case c.Column == grid.Header:
		l.scope = "row"
	case len(l.text) > longText:
		l.title = l.text
	}
	if c.Row == grid.Header && v.sorted.on && v.sorted.column == c.Column {
		l.classes = map[bool]string{false: "ascending ", true: "descending "}[v.sorted.descending]
	}
	at, editable := v.table.Spot(c)
	if !editable {
		l.classes += "fixed"
		return l
	}
	switch fault := d.Fault(at); {
	case fault == draft.Wrong:
		l.classes, l.wrong, l.title = "wrong", true, d.Reason(at)
	case fault == draft.Empty:
		l.classes = "empty"
	case at.Key == draft.Destinations.Names() && slices.Contains(m.conflict, at.Column):
		l.classes += "conflict"
	case at.Key == at.Key.Beside(draft.Demand) && d.Uses(at.Key.Beside(draft.Load)), l.text != "" && l.text == at.Key.Description().Unlimited:
		l.classes = "unused"
	}
	if route, isRoute := at.Route(); isRoute {
		l.addRoute(route, m)
	}
	return l
}

func (l *look) addRoute(route engine.Route, m *marks) {
	l.description = m.whatIfs[route]
	if l.text == "x" {
		l.text, l.description = "×", "forbidden"
	} else if l.description == "forbidden" {
		l.classes += " struck"
	}
	if m.plan != nil && m.plan.Assignment[route.Destination] == route.Source {
		l.description = strings.TrimSpace(l.description + " chosen")
	}
	if m.heat != nil && l.description != "forbidden" {
		l.heat = heatOf(m.heat, route)
	}
	l.classes = strings.TrimSpace(l.classes + " " + l.description)
}

// text adds to a list's own cells the totals below, and beside them what a plan does with each row.
func (v *View) text(c grid.Cell, plan *engine.Plan) string {
	t, size := v.table, v.table.Size()
	below, beside := c.Row == size.Rows, c.Column == size.Columns
	index, isRow := t.Index(t.Down, c.Row)
	switch key, isColumn := t.Column(c.Column); {
	case !size.List || !below && !beside:
		return t.Text(c)
	case below && c.Column == grid.Header:
		return "Total"
	case below && isColumn && key.Axis == "":
		return v.total(key)
	case beside && c.Row == grid.Header:
		return [...]string{"Load in the plan", "Served by"}[t.Down]
	case !isRow || plan == nil:
		return ""
	case t.Down == draft.Sources:
		return figure.Decimal(plan.Loads[index])
	}
	return t.Draft.SourceName(plan.Assignment[index])
}
