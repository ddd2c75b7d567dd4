package tree

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const arrow = " → "

// Names names the ends of routes, as [engine.Problem] does.
type Names interface {
	SourceName(source int) string
	DestinationName(destination int) string
}

func routeName(names Names, route engine.Route) string {
	return names.SourceName(route.Source) + arrow + names.DestinationName(route.Destination)
}

// routeLabel fits a route on an edge. Neither end's name can crowd out the other.
func (l *Layout) routeLabel(before string, route engine.Route, after string) string {
	source, destination := l.names.SourceName(route.Source), l.names.DestinationName(route.Destination)
	room := l.labelWidth - svg.Width(before+arrow+after, edgeFont)
	clip := func(name, other string) string {
		return svg.Clip(name, edgeFont, max(room/2, room-svg.Width(other, edgeFont)))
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
func DescribeRoutes(names Names, included, excluded []engine.Route) string {
	const few = 12
	list := func(routes []engine.Route) string {
		return figure.List(len(routes), few, func(k int) string { return routeName(names, routes[k]) })
	}
	if len(included) == 0 {
		return "without " + list(excluded)
	}
	return "with " + list(included) + ", but without " + list(excluded)
}
