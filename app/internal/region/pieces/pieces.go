// Package pieces draws the small parts of a plan that several regions show.
package pieces

import (
	"math/big"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// Moves lists the destinations whose source differs between two plans.
func Moves(problem *engine.Problem, from, to []int) ui.Node {
	const listed = 200
	moved := search.Moved(from, to)
	if len(moved) == 0 {
		return widget.Note("No destination moves.")
	}
	rows := ui.Each(moved[:min(len(moved), listed)], func(_ int, j int) ui.Node {
		return ui.Tr("", ui.Td("", ui.Text(problem.DestinationName(j))), ui.Td("", ui.Text(problem.SourceName(from[j]))), ui.Td("", ui.Text(problem.SourceName(to[j]))))
	})
	return widget.ScrollBox("moves", "Destinations that move",
		widget.Table("moves", []widget.Column{{Title: figure.Count(len(moved), "move")}, {Title: "From"}, {Title: "To"}}, rows),
		ui.When(len(moved) > listed, widget.Note("… and "+figure.Count(len(moved)-listed, "more move"))))
}

// RouteButton pins or bans a route of the outcome, as long as that is still a route of the draft.
func RouteButton(doc *document.Document, o *search.Outcome, outline widget.Outline, verb string, route engine.Route, on bool, toggle func(*draft.Draft, engine.Route) *draft.Draft) ui.Node {
	return widget.IconButton(outline, verb+" "+o.Draft.RouteName(route), func() {
		if o.Draft.SameData(doc.Draft()) {
			doc.Edit(func(d *draft.Draft) *draft.Draft { return toggle(d, route) })
		}
	}, ui.Pressed(on), ui.Attr("data-action", verb))
}

// Difference writes how far a value is from another, with the share: "12 (3.10%)".
func Difference(value, base *big.Rat) string {
	distance := new(big.Rat).Sub(value, base)
	text := figure.Decimal(distance.Abs(distance))
	if percent := figure.Percent(figure.Float(distance), figure.Float(base)); percent != "" {
		text += " (" + percent + ")"
	}
	return text
}

// Term is the sum of a matrix over a plan's routes: its caption with the paper's capital.
func Term(d *draft.Draft, m draft.Key) ui.Node {
	return ui.Span("term", ui.Text(d.Caption(m)+" "), widget.Letter(strings.ToUpper(m.Field)))
}

// NoPlanYet stands in for a view that needs a plan.
func NoPlanYet(s *search.Search) ui.Node {
	if s.Run != nil {
		return widget.Placeholder("This appears when the search ends. Stop keeps the best plan so far.")
	}
	return widget.Placeholder("There is no plan to show.")
}
