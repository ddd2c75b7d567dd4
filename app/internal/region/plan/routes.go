package plan

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

const routesPerPage = 15

// routes draws a row for each destination, a page at a time.
func (v *View) routes() ui.Node {
	p, plan, filter := v.display.Problem, v.display.Plan, strings.ToLower(strings.TrimSpace(v.filter))
	var routes []engine.Route
	for j, i := range plan.Assignment {
		if route := (engine.Route{Source: i, Destination: j}); filter == "" || strings.Contains(strings.ToLower(tally.RouteName(p, route)), filter) {
			routes = append(routes, route)
		}
	}
	first, end, pages := v.routePages.Slice("destinations", len(routes), routesPerPage)
	before := v.before()
	rows := ui.Each(routes[first:end], func(_ int, route engine.Route) ui.Node {
		return v.route(route, before[route.Destination] != route.Source)
	})
	find := ui.Input("", ui.Attr("type", "search"), ui.Attr("placeholder", "Find a name"), ui.Name("Find a destination or a source"), ui.TestID("find"),
		ui.Bound(v.filter), ui.OnInput(func(text string) { v.filter, v.routePages.Page = text, 0 }))
	cost := v.doc.Draft().Caption(draft.C)
	if tally.HasChoices(p) {
		cost = "Choice"
	} else if p.Pricing != nil {
		cost = "Route's total"
	}
	columns := []widget.Column{{Title: "Destination"}, {Title: "Source"}, {Title: "Load", Numeric: true}, {Title: cost, Numeric: true}, {Title: "What if", Numeric: true}}
	return ui.Div("routes",
		ui.Div("row spread", ui.H2("", ui.Text("Who serves whom")), ui.When(len(plan.Assignment) > routesPerPage || filter != "", find)),
		ui.Div("scroll", widget.Table("assignment", columns, rows)),
		ui.When(len(routes) == 0, widget.Note("No name matches.")),
		pages)
}

// before returns the assignment that moves are marked against: the baseline's, or else the best plan's.
func (v *View) before() []int {
	if change := v.questions.Change(v.display); change != nil {
		return change.Assignment
	}
	if o := v.search.Outcome; o != nil && o.Problem == v.display.Problem && o.Best() != nil {
		return o.Best().Assignment
	}
	return v.display.Plan.Assignment
}

func (v *View) route(route engine.Route, moved bool) ui.Node {
	p, i, j := v.display.Problem, route.Source, route.Destination
	load, cost := "", figure.Decimal(tally.Cost(p, route))
	var swatch, forbid ui.Node
	if i != engine.LeftOut {
		load, swatch = figure.Decimal(tally.Load(p, route).Rat()), pieces.Swatch(v.hues[i])
		forbid = widget.IconButton(widget.IconBan, "Forbid "+tally.RouteName(p, route), func() { v.questions.Forbid(p, route) }, ui.Attr("data-action", "Forbid"))
	}
	if tally.HasChoices(p) {
		if cost = ""; i != engine.LeftOut {
			cost = figure.Ordinal(tally.Choice(p, route))
		}
	}
	return ui.Tr("", ui.Td("", v.placeName(planmap.Place{Index: j}, p.DestinationName(j))),
		ui.Td("", swatch, ui.Text(p.SourceName(i)), ui.When(moved, ui.Span("tag", ui.Text("moved")))),
		ui.Td("number", ui.Text(load)),
		ui.Td("number", ui.Text(cost)),
		ui.Td("actions", forbid, pieces.PinButton(p, route, func() { v.questions.TogglePin(p, route) })))
}
