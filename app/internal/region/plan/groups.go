package plan

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	groupsPerPage = 100
	// firstNames is how many of a long list are shown unasked. Paper gets all.
	firstNames = 30
	longName   = 20
)

// groups draws a card for each source in use, with its load and its list.
func (v *View) groups() ui.Node {
	p, plan := v.display.Problem, v.display.Plan
	served := tally.Served(plan)
	first, end, pages := v.groupPages.Slice("sources", len(plan.InUse), groupsPerPage)
	var leftOut ui.Node
	if len(plan.Unserved) > 0 {
		leftOut = ui.Li("group left-out", ui.TestID("left-out"),
			ui.Div("row spread", ui.H2("", ui.Text("Left out")), ui.Span("amount", ui.Text(figure.Count(len(plan.Unserved), "destination")))),
			v.names(p, engine.LeftOut, plan.Unserved))
	}
	return ui.Div("groups", ui.Int("tabindex", 0), ui.Role("group"), ui.Name("Each source's load and destinations"), pages,
		ui.Ul("", ui.TestID("loads-list"), ui.Nodes{leftOut},
			ui.Each(plan.InUse[first:end], func(_, i int) ui.Node { return v.group(i, served[i]) }),
			ui.Nodes{v.unused(served)}))
}

// placeName is a name, which leads to its place if there is a map.
func (v *View) placeName(place planmap.Place, name string) ui.Node {
	if v.display.Problem.Places == nil {
		return ui.Text(name)
	}
	return widget.Button("place-name", func() { v.atlas.Show(place) }, ui.Title("Show on the map"), ui.Text(name))
}

func (v *View) group(i int, served []int) ui.Node {
	p, plan := v.display.Problem, v.display.Plan
	load, tag := plan.Loads[i], ""
	switch {
	case load.Sign() > 0 && load.Cmp(p.Supply[i].Rat()) == 0:
		tag = "full"
	case load.Sign() > 0 && p.MinLoad != nil && load.Cmp(p.MinLoad[i].Rat()) == 0:
		tag = "minimum"
	}
	further := ui.Each(p.Capacities, func(k int, capacity engine.Capacity) ui.Node {
		return limit(p.CapacityName(k), plan.CapacityLoads[k][i], capacity.Supply[i])
	})
	return ui.Li("group", ui.Int("data-hue", v.hues[i]),
		ui.Div("group-head", ui.H2("", pieces.Swatch(v.hues[i]), v.placeName(planmap.Place{IsSource: true, Index: i}, p.SourceName(i))),
			ui.When(tag != "", ui.Span("tag", ui.Text(tag)))),
		limit("", load, p.Supply[i]),
		further,
		v.names(p, i, served))
}

func (v *View) unused(served [][]int) ui.Node {
	p := v.display.Problem
	var names ui.Nodes
	count := len(served) - len(v.display.Plan.InUse)
	for i := range served {
		if served[i] == nil && len(names) < groupsPerPage {
			names = append(names, ui.Li("", v.placeName(planmap.Place{IsSource: true, Index: i}, p.SourceName(i)),
				ui.When(slices.Contains(p.Closed, i), ui.Span("tag", ui.Text("closed")))))
		}
	}
	return ui.When(count > 0, ui.Li("group unused", ui.TestID("unused"),
		ui.Div("group-head", ui.H2("", ui.Text("Not in use")), ui.Span("amount", ui.Text(figure.Count(count, "source")))),
		ui.Ul("names", names, ui.Nodes{ui.When(count > len(names), ui.Li("", ui.Text("and "+figure.Count(count-len(names), "other"))))})))
}

// names lists destinations as a few texts, which is far quicker to draw than an
// element for each. Those of a source are marked with any choice but their first.
func (v *View) names(p *engine.Problem, source int, destinations []int) ui.Node {
	ranked, letters := v.display.Plan != nil && source != engine.LeftOut && tally.HasChoices(p), 0
	lines := make([]string, len(destinations))
	for k, j := range destinations {
		if lines[k] = p.DestinationName(j); ranked {
			if choice := tally.Choice(p, engine.Route{Source: source, Destination: j}); choice != 1 {
				lines[k] += " (" + figure.Ordinal(choice) + ")"
			}
		}
		letters += utf8.RuneCountInString(lines[k])
	}
	// A class list and long names get a line each. Others run on.
	classes, separator := "names", "\u00a0· "
	if ranked && p.Places == nil || letters > longName*len(lines) {
		classes, separator = "names listed", "\n"
	}
	// A list is cut only where that saves more than a few lines.
	if len(lines) <= firstNames+firstNames/3 || v.whole[source] {
		return ui.P(classes, ui.Text(strings.Join(lines, separator)))
	}
	return ui.P(classes, ui.Text(strings.Join(lines[:firstNames], separator)+separator),
		ui.Span("on-paper", ui.Text(strings.Join(lines[firstNames:], separator))),
		widget.Button("link", func() { v.whole[source] = true; ui.FocusSoon(".groups") }, ui.TestID("all-names"), ui.Text("and "+figure.Count(len(lines)-firstNames, "other"))))
}

// bar shows the share of a limit that is used, if there is a limit.
func bar(used *big.Rat, limit engine.Number) ui.Node {
	share := 0.0
	if limit.Sign() > 0 {
		share = figure.Float(new(big.Rat).Quo(used, limit.Rat()))
	}
	return ui.When(!limit.IsUnlimited(), shareBar(share))
}

func shareBar(share float64) ui.Node {
	return ui.Drawing(svg.New("svg", "data-role", "bar", "aria-hidden", "true").With(svg.New("rect", "width", svg.Number(100*share)+"%", "height", "100%")))
}

// limit draws how much of a limit is used. A source's own supply needs no name.
func limit(name string, used *big.Rat, most engine.Number) ui.Node {
	return ui.Div("limit", ui.When(name != "", ui.Span("", ui.Text(name+" "))), bar(used, most), ui.Span("amount", ui.Text(pieces.Use(used, most)+" ")))
}

func (v *View) sharedLimits() ui.Node {
	p, plan := v.display.Problem, v.display.Plan
	return ui.When(len(p.Shared) > 0, ui.Div("shared-limits", ui.TestID("shared-limits"), ui.H2("", ui.Text("Shared limits")),
		ui.Div("", ui.Each(p.Shared, func(k int, shared engine.SharedLimit) ui.Node {
			return limit(p.SharedName(k), plan.SharedLoads[k], shared.Supply)
		}))))
}
