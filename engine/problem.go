package engine

import (
	"cmp"
	"strconv"
)

// LeftOut stands for the source of a destination that no source serves: in an
// assignment, and in a pinned or banned [Route].
const LeftOut = -1

// Problem is a single-source transportation problem. Matrices have one row for
// each source and one column for each destination. Indices start at 0.
type Problem struct {
	// Name, Sources and Destinations are an optional title and optional names.
	Name                  string
	Sources, Destinations []string

	// Supply limits what each source ships. Demand is what each destination
	// takes; it is optional with Load. A supply may be [Unlimited].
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

	// The further rules are absent where nil. A source is in use if it serves at
	// least one destination. Charges and penalties are part of C: added when
	// minimising, and taken off when maximising.

	// Fixed is each source's charge for being in use, and MinLoad the least that
	// it then ships.
	Fixed, MinLoad []Number
	// MaxSources limits the number of sources in use.
	MaxSources *int
	// Open lists sources that must be in use, and Closed sources that must not.
	Open, Closed []int
	// Unserved is each destination's penalty for being left out, or [Unlimited]
	// if it must be served.
	Unserved []Number
	// MaxUnserved limits the number of destinations left out. Without Unserved,
	// any may be, at no cost.
	MaxUnserved *int
	// Capacities are further limits of each source, in other units than Supply.
	Capacities []Capacity
	// Shared limits the total load of several sources.
	Shared []SharedLimit
	// Together lists groups of destinations that have one source, or are all left
	// out. In a group of Apart, no two have the same source.
	Together, Apart [][]int

	// Places, if given, says where the sources and destinations are.
	Places *Places
	// Pricing, if given, says how C arises. Only [Problem.Reprice] reads it.
	Pricing *Pricing
}

// Capacity is a further limit of each source, such as volume beside weight.
type Capacity struct {
	Name string
	// Supply, Demand and Load are as in [Problem].
	Supply, Demand []Number
	Load           [][]Number
}

// SharedLimit limits the total load of several sources. Name is optional.
type SharedLimit struct {
	Name    string
	Sources []int
	Supply  Number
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
// The name of [LeftOut] is "(left out)".
func (p *Problem) SourceName(source int) string {
	if source == LeftOut {
		return "(left out)"
	}
	return nameAt(p.Sources, source, "S")
}

// DestinationName returns a destination's name, or "D1", "D2", … if it has none.
func (p *Problem) DestinationName(destination int) string {
	return nameAt(p.Destinations, destination, "D")
}

// CapacityName returns the name of one of Capacities, or "capacity 2",
// "capacity 3", … if it has none: Supply is the first.
func (p *Problem) CapacityName(index int) string {
	return cmp.Or(p.Capacities[index].Name, "capacity "+strconv.Itoa(index+2))
}

// SharedName returns the name of one of Shared, or its sources' names if it has none.
func (p *Problem) SharedName(index int) string {
	limit := p.Shared[index]
	return cmp.Or(limit.Name, listNames(namesOf(limit.Sources, p.SourceName)))
}

// MayLeaveOut reports whether Unserved and MaxUnserved let a plan leave a destination out.
func (p *Problem) MayLeaveOut(destination int) bool {
	if p.MaxUnserved != nil && *p.MaxUnserved == 0 {
		return false
	}
	if p.Unserved != nil {
		return !p.Unserved[destination].IsUnlimited()
	}
	return p.MaxUnserved != nil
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
	return source != LeftOut && p.Forbidden != nil && p.Forbidden[source][destination]
}

func (p *Problem) load(source, destination int) Number {
	if p.Load != nil {
		return p.Load[source][destination]
	}
	return p.Demand[destination]
}

func (c Capacity) load(source, destination int) Number {
	if c.Load != nil {
		return c.Load[source][destination]
	}
	return c.Demand[destination]
}
