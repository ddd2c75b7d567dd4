// Package pieces draws the small parts of a plan that several regions show.
package pieces

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// Moves lists the destinations that have another source.
func Moves(moves []whatif.Move) ui.Node {
	const listed = 200
	if len(moves) == 0 {
		return widget.Note("No destination moves.")
	}
	rows := ui.Each(moves[:min(len(moves), listed)], func(_ int, move whatif.Move) ui.Node {
		return ui.Tr("", ui.Td("", ui.Text(move.Destination)), ui.Td("", ui.Text(move.From)), ui.Td("", ui.Text(move.To)))
	})
	return widget.ScrollBox("moves", "Destinations that move",
		widget.Table("moves", []widget.Column{{Title: figure.Count(len(moves), "move")}, {Title: "From"}, {Title: "To"}}, rows),
		ui.When(len(moves) > listed, widget.Note("… and "+figure.Count(len(moves)-listed, "more move"))))
}

// PinButton pins a route, or lifts its pin.
func PinButton(p *engine.Problem, route engine.Route, toggle func()) ui.Node {
	return widget.IconButton(widget.IconPin, "Pin "+tally.RouteName(p, route), toggle, ui.Pressed(slices.Contains(p.Pin, route)), ui.Attr("data-action", "Pin"))
}

// Swatch is a dot in a source's colour.
func Swatch(hue int) ui.Node { return ui.Span("swatch", ui.Int("data-hue", hue)) }

// Term is the sum of a matrix over a plan's routes: its caption with the paper's capital.
func Term(d *draft.Draft, m draft.Key) ui.Node {
	return ui.Span("term", ui.Text(d.Caption(m)+" "), widget.Letter(strings.ToUpper(m.Field)))
}

// NoPlanYet stands in for a view that needs a plan.
func NoPlanYet(s *search.Search) ui.Node {
	if s.Run != nil {
		return widget.Placeholder("Searching for a plan…")
	}
	return widget.Placeholder("There is no plan to show.")
}
