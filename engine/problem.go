package engine

import "strconv"

// Problem is a single-source transportation problem. Matrices have one row for
// each source and one column for each destination. Indices start at 0.
type Problem struct {
	// Name, Sources and Destinations are an optional title and optional names.
	Name                  string
	Sources, Destinations []string

	// Supply limits what each source ships. Demand is what each destination
	// takes; it is optional with Load.
	Supply, Demand []Number

	// C is required, and may have any sign.
	C [][]Number
	// D and E, both or neither, add the product term. They are not negative.
	D, E [][]Number
	// F, if given, is the divisor. It is not negative, and no plan may sum it to 0.
	F [][]Number
	// Load, if given, is what each route takes from its source, in place of Demand.
	Load [][]Number
	// Forbidden, if given, marks routes that do not exist. Their cells are ignored.
	Forbidden [][]bool

	// Labels holds optional captions under the keys "c", "d", "e", "f", "load",
	// "supply" and "demand".
	Labels map[string]string

	// UseEverySource requires every source to ship a positive amount.
	UseEverySource bool
	// Maximize seeks the greatest value. It cannot be combined with D and E.
	Maximize bool

	// Pin lists routes that a plan must use, and Ban routes that it must not.
	Pin, Ban []Route
}

// Route is a source serving a destination.
type Route struct{ Source, Destination int }

// Size returns the number of sources and of destinations.
func (p *Problem) Size() (sources, destinations int) {
	if len(p.C) == 0 {
		return 0, 0
	}
	return len(p.C), len(p.C[0])
}

// SourceName returns a source's name, or "S1", "S2", … if it has none.
func (p *Problem) SourceName(source int) string { return nameAt(p.Sources, source, "S") }

// DestinationName returns a destination's name, or "D1", "D2", … if it has none.
func (p *Problem) DestinationName(destination int) string {
	return nameAt(p.Destinations, destination, "D")
}

func nameAt(names []string, index int, prefix string) string {
	if index < len(names) && names[index] != "" {
		return names[index]
	}
	return prefix + strconv.Itoa(index+1)
}

func (p *Problem) routeName(route Route) string {
	return p.SourceName(route.Source) + " → " + p.DestinationName(route.Destination)
}

func (p *Problem) forbids(source, destination int) bool {
	return p.Forbidden != nil && p.Forbidden[source][destination]
}

func (p *Problem) load(source, destination int) Number {
	if p.Load != nil {
		return p.Load[source][destination]
	}
	return p.Demand[destination]
}
