package model

import (
	"math/big"
	"slices"
)

// Constraints state, in exact whole numbers, which assignments are plans. A
// source is in use if it serves a destination.
type Constraints struct {
	// Allowed marks the routes that exist. NewRules takes it over.
	Allowed []bool
	Load    Matrix
	// Supply limits each source's load. Least, if given, is the least load of each
	// source that is in use.
	Supply, Least []*big.Int
	// Required, if given, marks the sources that must be in use.
	Required []bool
	// Count, if given, limits the number of sources in use.
	Count *Range
	// Outside makes the last source stand for leaving out. It is never counted as in use.
	Outside bool
	Limits  []ExactLimit
}

// Range holds the whole numbers from Least to Most.
type Range struct{ Least, Most int }

// Rules are Constraints in machine words.
type Rules struct {
	Sources, Destinations int
	// Counted is how many of the first sources count as in use: all but the outside.
	Counted int
	// Allowed marks the routes that exist and that break no limit alone.
	Allowed []bool
	// Load, Supply and Least are in one unit for each source, as [scaling] describes.
	Load, Supply, Least []int64
	Required            []bool
	// Count is nil unless it rules something out.
	Count  *Range
	Limits []Limit
	// Tallies is how many pairs of the last limits are tallies.
	Tallies int
	// TalliesClasses reports whether some of them count like destinations.
	TalliesClasses bool

	// entries lists the routes' parts in the limits, each route's from firstEntry.
	entries    []Entry
	firstEntry []int32
	rounded    bool
	// unrounded is set if loads were rounded.
	unrounded *Constraints
}

// NewRules scales constraints for the search.
func NewRules(c Constraints) *Rules {
	var z big.Int
	destinations := len(c.Allowed) / len(c.Supply)
	for route, allowed := range c.Allowed {
		c.Allowed[route] = allowed && c.Load.At(route, &z).Cmp(c.Supply[route/destinations]) <= 0
	}
	sources := len(c.Supply)
	r := &Rules{
		Sources: sources, Destinations: len(c.Allowed) / sources, Counted: sources, Allowed: c.Allowed,
		Supply: make([]int64, sources), Least: make([]int64, sources), Required: make([]bool, sources),
	}
	if c.Outside {
		r.Counted--
	}
	copy(r.Required, c.Required)
	if c.Count != nil && (c.Count.Least > 0 || c.Count.Most < r.Counted) {
		r.Count = c.Count
	}
	r.addLimits(c.Limits)
	r.scaleLoads(c)
	r.evenUnits()
	for i, least := range r.Least {
		if least > r.Supply[i] {
			r.Close(i)
			r.Least[i] = 0
		}
	}
	r.rounded = r.unrounded != nil || slices.ContainsFunc(r.Limits, func(l Limit) bool { return l.unrounded != nil })
	return r
}

func (r *Rules) scaleLoads(c Constraints) {
	s := newScaling(c.Load, len(r.Allowed), func(route int) bool { return r.Allowed[route] })
	if r.Load = s.amounts; s.rounded {
		r.unrounded = &c
	}
	for i := range r.Sources {
		var total int64
		for _, load := range r.Load[i*r.Destinations:][:r.Destinations] {
			total += load
		}
		r.Supply[i] = s.atMost(c.Supply[i], total)
		if c.Least != nil {
			r.Least[i] = s.atLeast(c.Least[i], r.Destinations)
		}
	}
}

// IsRounded reports whether Admits may reject an assignment that keeps all scaled amounts.
func (r *Rules) IsRounded() bool { return r.rounded }

// Copy returns rules whose routes and required sources may change without touching r's.
func (r *Rules) Copy() *Rules {
	narrowed := *r
	narrowed.Allowed, narrowed.Required = slices.Clone(r.Allowed), slices.Clone(r.Required)
	return &narrowed
}

// Pin forbids every route to a destination but the one from source.
func (r *Rules) Pin(source, destination int) {
	for i := range r.Sources {
		if i != source {
			r.Ban(i, destination)
		}
	}
}

// Ban forbids a route.
func (r *Rules) Ban(source, destination int) { r.Allowed[source*r.Destinations+destination] = false }

// Close forbids every route of a source.
func (r *Rules) Close(source int) { clear(r.Allowed[source*r.Destinations:][:r.Destinations]) }

// InUse marks the sources that serve a destination in an assignment.
func (r *Rules) InUse(assignment []int32) []bool {
	used := make([]bool, r.Sources)
	for _, i := range assignment {
		used[i] = true
	}
	return used
}

// Admits reports, exactly, whether an assignment is a plan.
func (r *Rules) Admits(assignment []int32) bool {
	loads := make([]int64, r.Sources)
	for j, i := range assignment {
		route := int(i)*r.Destinations + j
		if loads[i] += r.Load[route]; !r.Allowed[route] || loads[i] > r.Supply[i] {
			return false
		}
	}
	count := 0
	for i, used := range r.InUse(assignment) {
		if used && loads[i] < r.Least[i] || !used && r.Required[i] {
			return false
		}
		if used && i < r.Counted {
			count++
		}
	}
	if r.Count != nil && (count < r.Count.Least || count > r.Count.Most) {
		return false
	}
	return r.withinLimits(assignment) && (r.unrounded == nil || r.fitsUnrounded(assignment))
}

func (r *Rules) fitsUnrounded(assignment []int32) bool {
	c, loads := r.unrounded, make([]big.Int, r.Sources)
	var z big.Int
	for j, i := range assignment {
		loads[i].Add(&loads[i], c.Load.At(int(i)*r.Destinations+j, &z))
	}
	for i, used := range r.InUse(assignment) {
		if loads[i].Cmp(c.Supply[i]) > 0 || used && c.Least != nil && loads[i].Cmp(c.Least[i]) < 0 {
			return false
		}
	}
	return true
}

// PlainlyInfeasible reports whether a destination has no route, or the least
// loads add up to more than all supply.
func (r *Rules) PlainlyInfeasible() bool { return r.spareSupply() < 0 }

// Owed returns what each source ships at least, in every plan: its least load if it
// is required, or if the others' supplies fall short without it, and otherwise 0.
func (r *Rules) Owed() []int64 {
	owed := make([]int64, r.Sources)
	if slices.Max(r.Least) == 0 {
		return owed
	}
	spare := max(0, r.spareSupply())
	for i, least := range r.Least {
		if r.Required[i] || r.Supply[i] > spare {
			owed[i] = min(least, r.Supply[i])
		}
	}
	return owed
}

// spareSupply returns what the destinations' least loads leave of all supply, or -1 if they do not fit or one has no route.
func (r *Rules) spareSupply() int64 {
	var room int64
	least := slices.Repeat([]int64{-1}, r.Destinations)
	for i, supply := range r.Supply {
		room += supply
		loads := r.Load[i*r.Destinations:]
		for j, allowed := range r.Allowed[i*r.Destinations:][:r.Destinations] {
			if allowed && (least[j] < 0 || loads[j] < least[j]) {
				least[j] = loads[j]
			}
		}
	}
	for _, load := range least {
		if room -= load; load < 0 || room < 0 {
			return -1
		}
	}
	return room
}
