package view

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/svg"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	routesPerPage, sourcesPerPage = 15, 50
	// mostServed is how many destinations are named under a source's bar.
	mostServed   = 500
	promptRoutes = 2000
	planDelay    = 100 * time.Millisecond
)

// planView is how the lists of the plan are paged and filtered.
type planView struct {
	routes, sources pager
	filter          string
	// announced is the last outcome whose status has been painted, and waiting the next.
	announced, waiting *workbench.Outcome
}

// planDue holds a large plan back for a moment, so that drawing it does not delay the news that the search has ended.
func (p *page) planDue() bool {
	return p.bench.Draft().Routes() <= promptRoutes || p.plan.announced == p.bench.Outcome
}

func (p *page) syncPlan() {
	if o := p.bench.Outcome; !p.planDue() && p.plan.waiting != o {
		p.plan.waiting = o
		time.AfterFunc(planDelay, func() { p.ctx.Dispatch(func(goapp.Context) { p.plan.announced = o }) })
	}
}

func (p *page) planPanel() ui {
	b := p.bench
	if b.Shown == nil {
		return p.noPlanYet()
	}
	if !p.planDue() {
		return placeholder("Drawing the plan…")
	}
	problem, plan := b.Outcome.Problem, b.Shown
	loads := p.memo("loads", func() ui { return p.loads(problem, plan) }, problem, plan)
	if p.panel != planPanel {
		return h("div.plan", nil, loads)
	}
	pictures := diagram.Flow(problem, plan)
	flow := func() ui {
		return h("div.flow", testID("flow"), h("h3", "Flow"), h("div", each(pictures, func(_ int, picture svg.Node) ui { return drawing(picture) })))
	}
	return h("div.plan", classIf(len(pictures) > 1, "large"),
		p.memo("flow", flow, problem, plan),
		loads,
		p.memo("routes", func() ui { return p.routes(problem, plan) }, problem, plan))
}

func swatch(source int) ui { return h("span.swatch", attrs{"data-hue", diagram.Hue(source)}) }

func (p *page) loads(problem *engine.Problem, plan *engine.Plan) ui {
	served := make([][]string, len(plan.Loads))
	for j, i := range plan.Assignment {
		served[i] = append(served[i], problem.DestinationName(j))
	}
	first, end, pages := p.plan.sources.slice("sources", len(served), sourcesPerPage)
	rows := each(served[first:end], func(k int, destinations []string) ui {
		i := first + k
		load, supply, used := plan.Loads[i], problem.Supply[i].Rat(), 0.0
		if supply.Sign() > 0 {
			used = 100 * figure.Float(new(big.Rat).Quo(load, supply))
		}
		bar := svg.New("svg", "data-role", "bar", "data-hue", diagram.Hue(i), "aria-hidden", "true").
			With(svg.New("rect", "width", svg.Number(used)+"%", "height", "100%"))
		return h("li",
			h("div.row.spread", h("b", problem.SourceName(i)),
				h("span.amount", when(load.Sign() > 0 && load.Cmp(supply) == 0, h("span.tag", "full")), figure.Decimal(load)+" of "+figure.Decimal(supply))),
			bar,
			h("p.note.served", cmp.Or(figure.List(len(destinations), mostServed, func(j int) string { return destinations[j] }), "Not used")))
	})
	return h("div.loads", h("div.row.spread", h("h3", "Load of each source"), pages), h("ul", testID("loads-list"), rows))
}

func (p *page) routes(problem *engine.Problem, plan *engine.Plan) ui {
	o, filter := p.bench.Outcome, strings.ToLower(strings.TrimSpace(p.plan.filter))
	var routes []engine.Route
	for j, i := range plan.Assignment {
		if route := (engine.Route{Source: i, Destination: j}); strings.Contains(strings.ToLower(o.Draft.RouteName(route)), filter) {
			routes = append(routes, route)
		}
	}
	first, end, pages := p.plan.routes.slice("destinations", len(routes), routesPerPage)
	rows := each(routes[first:end], func(_ int, route engine.Route) ui {
		i, j := route.Source, route.Destination
		return h("tr", h("td", problem.DestinationName(j)),
			h("td", swatch(i), problem.SourceName(i), when(o.Best().Assignment[j] != i, h("span.tag", "moved"))),
			h("td.number", figure.Decimal(diagram.Load(problem, route).Rat())),
			h("td.number", figure.Decimal(problem.C[i][j].Rat())),
			h("td.actions",
				p.routeButton(iconPin, "Pin", route, slices.Contains(problem.Pin, route), (*draft.Draft).TogglePin),
				p.routeButton(iconBan, "Ban", route, false, (*draft.Draft).ToggleBan)))
	})
	search := h("input", attrs{"type", "search", "placeholder", "Find a name", "aria-label", "Find a destination or a source"}, testID("find"),
		bound(p.plan.filter), onInput(func(text string) { p.plan.filter, p.plan.routes.page = text, 0 }))
	columns := []column{{title: "Destination"}, {title: "Source"}, {"Load", true}, {o.Draft.Caption(draft.C), true}, {"What if", true}}
	return h("div.routes",
		h("div.row.spread", h("h3", "Who serves whom"), when(len(plan.Assignment) > routesPerPage || filter != "", search)),
		h("div.scroll", table("assignment", columns, rows)),
		when(len(routes) == 0, note("No name matches.")),
		pages)
}
