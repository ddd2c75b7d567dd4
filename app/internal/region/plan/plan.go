// Package plan shows who serves whom.
package plan

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	routesPerPage, sourcesPerPage = 15, 50
	// mostServed is how many destinations are named under a source's bar.
	mostServed   = 500
	promptRoutes = 2000
	planDelay    = 100 * time.Millisecond
)

// View is the plan shown.
type View struct {
	doc    *document.Document
	search *search.Search

	opening int
	plan    planView
}

// New returns the view.
func New(doc *document.Document, s *search.Search) *View {
	return &View{doc: doc, search: s}
}

// planView is how the lists of the plan are paged and filtered.
type planView struct {
	routes, sources widget.Pager
	filter          string
	// announced is the last outcome whose status has been painted, and waiting the next.
	announced, waiting *search.Outcome
}

// planDue holds a large plan back for a moment, so that drawing it does not delay the news that the search has ended.
func (v *View) planDue() bool {
	return v.doc.Draft().Routes() <= promptRoutes || v.plan.announced == v.search.Outcome
}

func (v *View) syncPlan() {
	if o := v.search.Outcome; !v.planDue() && v.plan.waiting != o {
		v.plan.waiting = o
		time.AfterFunc(planDelay, func() { ui.Post(func() { v.plan.announced = o }) })
	}
}

// Draw draws the plan. Out of view, it draws what is to be printed.
func (v *View) Draw(inView bool) ui.Node {
	if v.opening != v.doc.Openings {
		v.opening, v.plan = v.doc.Openings, planView{}
	}
	var problem *engine.Problem
	if v.search.Outcome != nil {
		problem = v.search.Outcome.Problem
	}
	v.syncPlan()
	return ui.Memo("plan", func() ui.Node { return v.panel(inView) }, v.search.Shown, problem, v.search.Shown == nil && v.search.Run != nil, inView, v.planDue())
}

func (v *View) panel(inView bool) ui.Node {
	if v.search.Shown == nil {
		return pieces.NoPlanYet(v.search)
	}
	if !v.planDue() {
		return widget.Placeholder("Drawing the plan…")
	}
	problem, plan := v.search.Outcome.Problem, v.search.Shown
	loads := ui.Memo("loads", func() ui.Node { return v.loads(problem, plan) }, problem, plan)
	if !inView {
		return ui.Div("plan", nil, loads)
	}
	pictures := diagram.Flow(problem, plan)
	flow := func() ui.Node {
		return ui.Div("flow", ui.TestID("flow"), ui.H3("", ui.Text("Flow")), ui.Div("", ui.Each(pictures, func(_ int, picture svg.Node) ui.Node { return ui.Drawing(picture) })))
	}
	return ui.Div("plan", ui.ClassIf(len(pictures) > 1, "large"),
		ui.Memo("flow", flow, problem, plan),
		loads,
		ui.Memo("routes", func() ui.Node { return v.routes(problem, plan) }, problem, plan))
}

func swatch(source int) ui.Node { return ui.Span("swatch", ui.Attr("data-hue", diagram.Hue(source))) }

func (v *View) loads(problem *engine.Problem, plan *engine.Plan) ui.Node {
	served := make([][]string, len(plan.Loads))
	for j, i := range plan.Assignment {
		served[i] = append(served[i], problem.DestinationName(j))
	}
	first, end, pages := v.plan.sources.Slice("sources", len(served), sourcesPerPage)
	rows := ui.Each(served[first:end], func(k int, destinations []string) ui.Node {
		i := first + k
		load, supply, used := plan.Loads[i], problem.Supply[i].Rat(), 0.0
		if supply.Sign() > 0 {
			used = 100 * figure.Float(new(big.Rat).Quo(load, supply))
		}
		bar := svg.New("svg", "data-role", "bar", "data-hue", diagram.Hue(i), "aria-hidden", "true").
			With(svg.New("rect", "width", svg.Number(used)+"%", "height", "100%"))
		return ui.Li("",
			ui.Div("row spread", ui.B("", ui.Text(problem.SourceName(i))),
				ui.Span("amount", ui.When(load.Sign() > 0 && load.Cmp(supply) == 0, ui.Span("tag", ui.Text("full"))), ui.Text(figure.Decimal(load)+" of "+figure.Decimal(supply)))),
			ui.Drawing(bar),
			ui.P("note served", ui.Text(cmp.Or(figure.List(len(destinations), mostServed, func(j int) string { return destinations[j] }), "Not used"))))
	})
	return ui.Div("loads", ui.Div("row spread", ui.H3("", ui.Text("Load of each source")), pages), ui.Ul("", ui.TestID("loads-list"), rows))
}

func (v *View) routes(problem *engine.Problem, plan *engine.Plan) ui.Node {
	o, filter := v.search.Outcome, strings.ToLower(strings.TrimSpace(v.plan.filter))
	var routes []engine.Route
	for j, i := range plan.Assignment {
		if route := (engine.Route{Source: i, Destination: j}); strings.Contains(strings.ToLower(o.Draft.RouteName(route)), filter) {
			routes = append(routes, route)
		}
	}
	first, end, pages := v.plan.routes.Slice("destinations", len(routes), routesPerPage)
	rows := ui.Each(routes[first:end], func(_ int, route engine.Route) ui.Node {
		i, j := route.Source, route.Destination
		return ui.Tr("", ui.Td("", ui.Text(problem.DestinationName(j))),
			ui.Td("", swatch(i), ui.Text(problem.SourceName(i)), ui.When(o.Best().Assignment[j] != i, ui.Span("tag", ui.Text("moved")))),
			ui.Td("number", ui.Text(figure.Decimal(diagram.Load(problem, route).Rat()))),
			ui.Td("number", ui.Text(figure.Decimal(problem.C[i][j].Rat()))),
			ui.Td("actions",
				pieces.RouteButton(v.doc, v.search.Outcome, widget.IconPin, "Pin", route, slices.Contains(problem.Pin, route), (*draft.Draft).TogglePin),
				pieces.RouteButton(v.doc, v.search.Outcome, widget.IconBan, "Ban", route, false, (*draft.Draft).ToggleForbidden)))
	})
	search := ui.Input("", ui.Attr("type", "search"), ui.Attr("placeholder", "Find a name"), ui.Name("Find a destination or a source"), ui.TestID("find"),
		ui.Bound(v.plan.filter), ui.OnInput(func(text string) { v.plan.filter, v.plan.routes.Page = text, 0 }))
	columns := []widget.Column{{Title: "Destination"}, {Title: "Source"}, {Title: "Load", Numeric: true}, {Title: o.Draft.Caption(draft.C), Numeric: true}, {Title: "What if", Numeric: true}}
	return ui.Div("routes",
		ui.Div("row spread", ui.H3("", ui.Text("Who serves whom")), ui.When(len(plan.Assignment) > routesPerPage || filter != "", search)),
		ui.Div("scroll", widget.Table("assignment", columns, rows)),
		ui.When(len(routes) == 0, widget.Note("No name matches.")),
		pages)
}
