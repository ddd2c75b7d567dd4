package engine

const noLimit = "no limit"

// problemFields is the one description of a problem.
var problemFields = []Field{
	{
		Key: "name", Version: 1, in: at(func(p *Problem) *string { return &p.Name }),
		Title: "Name", Help: "The problem's title.",
	}, {
		Key: "sources", Version: 1, Shape: PerSource, in: at(func(p *Problem) *[]string { return &p.Sources }),
		Title: "Source", Help: "The names of the sources.",
	}, {
		Key: "destinations", Version: 1, Shape: PerDestination, in: at(func(p *Problem) *[]string { return &p.Destinations }),
		Title: "Destination", Help: "The names of the destinations.",
	}, {
		Key: "supply", Version: 1, Shape: PerSource, Required: true, Unlimited: noLimit, in: at(func(p *Problem) *[]Number { return &p.Supply }),
		Title: "Supply", Help: "The most that a source ships.",
	}, {
		Key: "demand", Version: 1, Shape: PerDestination, in: at(func(p *Problem) *[]Number { return &p.Demand }),
		Title: "Demand", Help: "What a destination takes, all from one source.",
	}, {
		Key: "c", Version: 1, Shape: PerRoute, Required: true, Signed: true, in: at(func(p *Problem) *[][]Number { return &p.C }),
		Title: "Cost", Help: "What a route costs in all.",
	}, {
		Key: "d", Version: 1, Shape: PerRoute, in: at(func(p *Problem) *[][]Number { return &p.D }),
		Title: "First factor", Help: "A route's part of D, in the product D·E.",
	}, {
		Key: "e", Version: 1, Shape: PerRoute, in: at(func(p *Problem) *[][]Number { return &p.E }),
		Title: "Second factor", Help: "A route's part of E, in the product D·E.",
	}, {
		Key: "f", Version: 1, Shape: PerRoute, in: at(func(p *Problem) *[][]Number { return &p.F }),
		Title: "Divisor", Help: "A route's part of the divisor F.",
	}, {
		Key: "load", Version: 1, Shape: PerRoute, in: at(func(p *Problem) *[][]Number { return &p.Load }),
		Title: "Load", Help: "What a route takes from its source, in place of the demand.",
	}, {
		Key: "labels", Version: 1, in: at(func(p *Problem) *map[string]string { return &p.Labels }),
		Title: "Captions", Help: "Your own words for the tables and amounts.",
	}, {
		Key: "use_every_source", Version: 1, in: at(func(p *Problem) *bool { return &p.UseEverySource }),
		Title: "Use every source", Help: "Every source ships a positive amount.",
		states: statesUseEverySource, floor: true,
	}, {
		Key: "maximize", Version: 1, in: at(func(p *Problem) *bool { return &p.Maximize }),
		Title: "Maximise", Help: "The greatest value is best.",
	}, {
		Key: "pin", Version: 1, Shape: List, in: at(func(p *Problem) *[]Route { return &p.Pin }),
		Title: "Pins", Help: "Routes that a plan must use.",
	}, {
		Key: "ban", Version: 1, Shape: List, in: at(func(p *Problem) *[]Route { return &p.Ban }),
		Title: "Bans", Help: "Routes that a plan must not use.",
	}, {
		Key: "fixed", Version: 2, Shape: PerSource, in: at(func(p *Problem) *[]Number { return &p.Fixed }),
		Title: "Fixed charge", Help: "What a source costs if it is in use.",
	}, {
		Key: "min_load", Version: 2, Shape: PerSource, in: at(func(p *Problem) *[]Number { return &p.MinLoad }),
		Title: "Least load", Help: "The least that a source ships if it is in use.",
		states: statesMinLoad, floor: true,
	}, {
		Key: "max_sources", Version: 2, in: at(func(p *Problem) **int { return &p.MaxSources }),
		Title: "Most sources in use", Help: "At most so many sources are in use.",
		states: statesMaxSources,
	}, {
		Key: "open", Version: 2, Shape: List, in: at(func(p *Problem) *[]int { return &p.Open }),
		Title: "Must be open", Help: "Sources that must be in use.",
		states: statesOpen, floor: true,
	}, {
		Key: "closed", Version: 2, Shape: List, in: at(func(p *Problem) *[]int { return &p.Closed }),
		Title: "Must be closed", Help: "Sources that must not be in use.",
		states: statesClosed,
	}, {
		Key: "unserved", Version: 2, Shape: PerDestination, Unlimited: "must be served", in: at(func(p *Problem) *[]Number { return &p.Unserved }),
		Title: "Penalty", Help: "What it costs to leave a destination out.",
	}, {
		Key: "max_unserved", Version: 2, in: at(func(p *Problem) **int { return &p.MaxUnserved }),
		Title: "Most left out", Help: "At most so many destinations are left out. Without penalties any may be, at no cost.",
	}, {
		Key: "capacities", Version: 2, Shape: List, Parts: capacityParts, in: at(func(p *Problem) *[]Capacity { return &p.Capacities }),
		Title: "Further capacities", Help: "Limits of each source in other units, such as volume beside weight.",
		states: statesCapacity,
	}, {
		Key: "shared", Version: 2, Shape: List, Parts: sharedParts, in: at(func(p *Problem) *[]SharedLimit { return &p.Shared }),
		Title: "Shared limits", Help: "Limits on the total load of several sources.",
		states: statesShared,
	}, {
		Key: "together", Version: 2, Shape: List, in: at(func(p *Problem) *[][]int { return &p.Together }),
		Title: "Together", Help: "Groups of destinations that have one source, or are all left out.",
		states: statesTogether,
	}, {
		Key: "apart", Version: 2, Shape: List, distinct: true, in: at(func(p *Problem) *[][]int { return &p.Apart }),
		Title: "Apart", Help: "Groups of destinations of which no two have the same source.",
		states: statesApart,
	}, {
		Key: "places", Version: 2, Parts: placesParts, in: at(func(p *Problem) **Places { return &p.Places }),
		Title: "Places", Help: "Where the sources and destinations are.",
	}, {
		Key: "pricing", Version: 2, Parts: pricingParts, in: at(func(p *Problem) **Pricing { return &p.Pricing }),
		Title: "Pricing", Help: "How the routes' costs arise.",
	},
}

var capacityParts = []Field{
	{
		Key: "name", in: at(func(c *Capacity) *string { return &c.Name }),
		Title: "Name", Help: "What the capacity is counted in.",
	}, {
		Key: "supply", Shape: PerSource, Required: true, Unlimited: noLimit, in: at(func(c *Capacity) *[]Number { return &c.Supply }),
		Title: "Supply", Help: "How much of it a source has.",
	}, {
		Key: "demand", Shape: PerDestination, in: at(func(c *Capacity) *[]Number { return &c.Demand }),
		Title: "Demand", Help: "How much of it a destination takes.",
	}, {
		Key: "load", Shape: PerRoute, in: at(func(c *Capacity) *[][]Number { return &c.Load }),
		Title: "Load", Help: "How much of it a route takes, in place of the demand.",
	},
}

var sharedParts = []Field{
	{
		Key: "name", in: at(func(s *SharedLimit) *string { return &s.Name }),
		Title: "Name", Help: "Whose limit it is.",
	}, {
		Key: "sources", Shape: List, Required: true, distinct: true, in: at(func(s *SharedLimit) *[]int { return &s.Sources }),
		Title: "Sources", Help: "The sources that share the limit.",
	}, {
		Key: "supply", Required: true, Unlimited: noLimit, in: at(func(s *SharedLimit) *Number { return &s.Supply }),
		Title: "Supply", Help: "The most that they ship together.",
	},
}

var placesParts = []Field{
	{
		Key: "geographic", in: at(func(p *Places) *bool { return &p.Geographic }),
		Title: "Geographic", Help: "Places are longitude and latitude, and lengths are kilometres.",
	}, {
		Key: "sources", Shape: PerSource, Required: true, Signed: true, in: at(func(p *Places) *[]Place { return &p.Sources }),
		Title: "Place", Help: "Where a source is.",
	}, {
		Key: "destinations", Shape: PerDestination, Required: true, Signed: true, in: at(func(p *Places) *[]Place { return &p.Destinations }),
		Title: "Place", Help: "Where a destination is.",
	},
}

var pricingParts = []Field{
	{
		Key: "basis", Required: true, in: at(func(p *Pricing) *Basis { return &p.Basis }),
		Title: "Costs", Help: "What a route's cost is worked out from.",
	}, {
		Key: "cells", Shape: PerRoute, Signed: true, in: at(func(p *Pricing) *[][]Number { return &p.Cells }),
		Title: "Cells", Help: "A route's cost of one unit, or its rank as a choice.",
	}, {
		Key: "rate", in: at(func(p *Pricing) *Number { return &p.Rate }),
		Title: "Rate", Help: "Multiplies lengths.",
	}, {
		Key: "longest", Unlimited: noLimit, in: at(func(p *Pricing) *Number { return &p.Longest }),
		Title: "Longest route", Help: "Longer routes are forbidden.",
	}, {
		Key: "choice_costs", Shape: List, Signed: true, in: at(func(p *Pricing) *[]Number { return &p.ChoiceCosts }),
		Title: "Choice costs", Help: "The cost of a first, second, … choice. Without them, a choice costs its rank.",
	},
}
