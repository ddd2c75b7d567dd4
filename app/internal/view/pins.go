package view

import (
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

// whatIfs lists the pins and bans, with what they cost.
func (p *page) whatIfs() ui {
	b, d := p.bench, p.bench.Draft()
	if !d.HasWhatIfs() {
		return h("div.absent")
	}
	lift := func(routes ...engine.Route) func() {
		return func() { b.Edit(draft.Nowhere, func(d *draft.Draft) *draft.Draft { return d.Lift(routes...) }) }
	}
	all := slices.Concat(d.Pin, d.Ban)
	return h("div.what-ifs", testID("what-ifs"),
		h("div.row.spread", h("h3", "Pins and bans"), when(len(all) > 1, button(".link", lift(all...), testID("lift-all"), "Lift all"))),
		h("ul.chips", each(all, func(k int, route engine.Route) ui {
			kind, outline := "pin", iconPin
			if k >= len(d.Pin) {
				kind, outline = "ban", iconBan
			}
			return h("li", class(kind), icon(outline), h("span", d.RouteName(route)),
				iconButton(iconClose, "Lift the "+kind+" on "+d.RouteName(route), lift(route), testID("lift")))
		})),
		p.whatIfCost())
}

func (p *page) whatIfCost() ui {
	b := p.bench
	o, baseline := b.Outcome, b.Baseline
	if o == nil || b.Stale || baseline == nil || baseline.Result == nil || len(baseline.Result.Plans) == 0 {
		return nil
	}
	free := &baseline.Result.Plans[0]
	if o.Best() == nil {
		return note(testID("what-if-cost"), "Without them there is a plan, of value "+figure.Decimal(free.Value)+".")
	}
	text := "With them the plan is " + comparedWith(o.Problem, o.Best().Value, free.Value) + " the " + figure.Decimal(free.Value) + " without."
	if !o.BestProven || !baseline.Proven {
		text += " That is not proven, as a search stopped early."
	}
	return h("div", h("p", testID("what-if-cost"), text), moves(o.Problem, free.Assignment, o.Best().Assignment))
}

// moves lists the destinations whose source differs between two plans.
func moves(problem *engine.Problem, from, to []int) ui {
	const listed = 200
	moved := workbench.Moved(from, to)
	if len(moved) == 0 {
		return note("No destination moves.")
	}
	rows := each(moved[:min(len(moved), listed)], func(_ int, j int) ui {
		return h("tr", h("td", problem.DestinationName(j)), h("td", problem.SourceName(from[j])), h("td", problem.SourceName(to[j])))
	})
	return scrollBox(".moves", "Destinations that move",
		table("moves", []column{{title: figure.Count(len(moved), "move")}, {title: "From"}, {title: "To"}}, rows),
		when(len(moved) > listed, note("… and "+figure.Count(len(moved)-listed, "more move"))))
}

// routeButton pins or bans a route of the outcome, as long as that is still a route of the draft.
func (p *page) routeButton(outline, verb string, route engine.Route, on bool, toggle func(*draft.Draft, engine.Route) *draft.Draft) ui {
	b := p.bench
	o := b.Outcome
	return iconButton(outline, verb+" "+o.Draft.RouteName(route), func() {
		if o.Draft.SameData(b.Draft()) {
			b.Edit(draft.Nowhere, func(d *draft.Draft) *draft.Draft { return toggle(d, route) })
		}
	}, pressed(on), attrs{"data-action", verb})
}
