package tree

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const arrow = " → "

// routeLabel fits a route on an edge. Neither end's name can crowd out the other.
func (l *Layout) routeLabel(before string, route engine.Route, after string) string {
	source, destination := l.names.SourceName(route.Source), l.names.DestinationName(route.Destination)
	if route.Source == engine.LeftOut {
		after = " left out" + after
		return before + svg.ClipName(destination, edgeFont, l.labelWidth-svg.Width(before+after, edgeFont)) + after
	}
	room := l.labelWidth - svg.Width(before+arrow+after, edgeFont)
	clip := func(name, other string) string {
		return svg.ClipName(name, edgeFont, max(room/2, room-svg.Width(other, edgeFont)))
	}
	return before + clip(source, destination) + arrow + clip(destination, source) + after
}

// includedLabel names the last route, which sets a node apart from the sibling
// before it, and counts the others.
func (l *Layout) includedLabel(routes []engine.Route) string {
	switch others := len(routes) - 1; {
	case others < 0:
		return ""
	case others == 0:
		return l.routeLabel("with ", routes[0], "")
	default:
		return l.routeLabel("with ", routes[others], " +"+strconv.Itoa(others))
	}
}

// DescribeRoutes puts a node's constraints into words.
func DescribeRoutes(names tally.Names, included, excluded []engine.Route) string {
	const few = 12
	list := func(routes []engine.Route) string {
		return figure.List(len(routes), few, func(k int) string { return tally.RouteName(names, routes[k]) })
	}
	if len(included) == 0 {
		return "without " + list(excluded)
	}
	return "with " + list(included) + ", but without " + list(excluded)
}
