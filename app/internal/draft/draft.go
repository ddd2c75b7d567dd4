// Package draft holds a problem while it is being typed: with empty and wrong
// cells, and with the numbers of rules that are switched off. It works from
// [engine.Fields], so a new rule needs no code here.
//
// A Draft never changes. Each edit returns a new one that shares the untouched
// rows, so undo is a list of pointers and "is this result stale?" compares two.
package draft

import (
	"cmp"
	"maps"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// MaxRoutes is the largest table that the page lets grow.
const MaxRoutes = 1_000_000

// Draft is a problem in the making. Treat its fields as read-only.
type Draft struct {
	Name string
	// Sources and Destinations have an element for each, "" if it has no name.
	Sources, Destinations []string
	Labels                map[string]string
	Pin, Ban              []engine.Route

	// Arrays holds every field of numbers. That of [C] holds what is typed for a
	// route: its total, its cost of one unit or its rank, as the pricing has it.
	Arrays []Array
	// Forbidden marks the routes that have no cost. Those in Ban have one.
	Forbidden [][]bool
	// Rules holds all other fields: switches, counts, lists, groups, and records without their numbers.
	Rules *engine.Problem
}

// Array is the cells of one field.
type Array struct {
	Key Key
	// Rows has a row for each source if the field has a value for each route, and otherwise just one.
	Rows [][]Entry
	// Off keeps the cells of a rule that has been removed, in case it is added again.
	Off bool
}

// New returns an empty cost table of the given size.
func New(sources, destinations int) *Draft {
	d := &Draft{Sources: make([]string, sources), Destinations: make([]string, destinations), Rules: &engine.Problem{}}
	d.Forbidden = d.allAllowed()
	for _, key := range []Key{Supply, Demand, C} {
		d.Arrays = append(d.Arrays, d.filled(key, blank))
	}
	return d
}

func (d *Draft) allAllowed() [][]bool {
	return slices.Repeat([][]bool{make([]bool, len(d.Destinations))}, len(d.Sources))
}

// Extent returns how many rows and columns the array of a key has. A list may have any length, and gets 1.
func (d *Draft) Extent(key Key) (rows, columns int) {
	switch key.Description().Shape {
	case engine.PerRoute:
		return d.Size()
	case engine.PerSource:
		return 1, len(d.Sources)
	case engine.PerDestination:
		return 1, len(d.Destinations)
	default:
		return 1, 1
	}
}

func (d *Draft) filled(key Key, entry Entry) Array {
	rows, columns := d.Extent(key)
	return Array{Key: key, Rows: slices.Repeat([][]Entry{slices.Repeat([]Entry{entry}, columns)}, rows)}
}

func (d *Draft) index(key Key) int {
	for k := range d.Arrays {
		if d.Arrays[k].Key == key {
			return k
		}
	}
	return -1
}

// Rows returns the cells of a key, or nil if it is not in use.
func (d *Draft) Rows(key Key) [][]Entry {
	if k := d.index(key); k >= 0 && !d.Arrays[k].Off {
		return d.Arrays[k].Rows
	}
	return nil
}

// Uses reports whether the array of a key is in use.
func (d *Draft) Uses(key Key) bool { return d.Rows(key) != nil }

// InUse lists the keys of one shape, in the order of the fields. [C] is always among those for routes.
func (d *Draft) InUse(shape engine.Shape) (keys []Key) {
	Walk(d.Rules, func(key Key, value any) {
		for _, key := range ArrayKeys(key, value) {
			if key.Description().Shape == shape && (key == C || d.Uses(key)) {
				keys = append(keys, key)
			}
		}
	})
	return keys
}

// put adds or replaces an array in a draft that is not yet shared.
func (d *Draft) put(array Array) {
	if k := d.index(array.Key); k >= 0 {
		d.Arrays[k] = array
	} else {
		d.Arrays = append(d.Arrays, array)
	}
}

func (d *Draft) clone() *Draft {
	next := *d
	next.Arrays = slices.Clone(d.Arrays)
	return &next
}

// Size returns the number of sources and of destinations.
func (d *Draft) Size() (sources, destinations int) { return len(d.Sources), len(d.Destinations) }

// Routes returns the number of cells in a matrix.
func (d *Draft) Routes() int { return len(d.Sources) * len(d.Destinations) }

func (d *Draft) names(side Side) *[]string {
	if side == Sources {
		return &d.Sources
	}
	return &d.Destinations
}

// Count returns the number of sources or of destinations.
func (d *Draft) Count(side Side) int { return len(*d.names(side)) }

// Given returns a side's names as they were given, with "" for none.
func (d *Draft) Given(side Side) []string { return *d.names(side) }

// NameOf returns the name of a source or a destination, or the engine's default for it.
func (d *Draft) NameOf(side Side, index int) string {
	if side == Sources {
		return (&engine.Problem{Sources: d.Sources}).SourceName(index)
	}
	return (&engine.Problem{Destinations: d.Destinations}).DestinationName(index)
}

// AllNames returns a side's names, the defaults included.
func (d *Draft) AllNames(side Side) []string {
	all := slices.Clone(d.Given(side))
	for k, name := range all {
		if name == "" {
			all[k] = d.NameOf(side, k)
		}
	}
	return all
}

// SourceName returns a source's name.
func (d *Draft) SourceName(source int) string { return d.NameOf(Sources, source) }

// DestinationName returns a destination's name.
func (d *Draft) DestinationName(destination int) string { return d.NameOf(Destinations, destination) }

// RouteName returns "source → destination".
func (d *Draft) RouteName(route engine.Route) string {
	return d.SourceName(route.Source) + " → " + d.DestinationName(route.Destination)
}

// Caption returns the user's caption of an array, or else plain words for it.
func (d *Draft) Caption(key Key) string {
	title := key.Description().Title
	switch {
	case key.Axis != "" && d.Rules.Places.Geographic:
		return map[string]string{"x": "Longitude", "y": "Latitude"}[key.Axis]
	case key.Axis != "":
		return key.Axis
	case key.Field == "capacities":
		return title + " (" + d.Rules.CapacityName(key.Entry) + ")"
	case key.Field == "shared":
		return cmp.Or(d.Rules.Shared[key.Entry].Name, "Shared limit")
	case key.Part != "":
		return title
	case key == C && d.Rules.Maximize:
		title = "Profit"
	}
	return cmp.Or(d.Labels[key.Field], title)
}

// WithName returns the draft under another title.
func (d *Draft) WithName(name string) *Draft {
	next := d.clone()
	next.Name = name
	return next
}

// WithCaption returns the draft with a caption replaced; "" restores the default.
func (d *Draft) WithCaption(key Key, caption string) *Draft {
	next := d.clone()
	next.Labels = map[string]string{}
	maps.Copy(next.Labels, d.Labels)
	if next.Labels[key.Field] = caption; caption == "" {
		delete(next.Labels, key.Field)
	}
	return next
}

// Complete reports whether the draft has every array that its rules call for.
// Edits keep that so; a draft that was put together by hand must be asked.
func (d *Draft) Complete() bool {
	complete := d.Uses(C) != d.ByDistance() && d.Uses(D) == d.Uses(E) && (d.Rules.Places != nil || !d.ByDistance())
	Walk(d.Rules, func(key Key, value any) {
		f := key.Description()
		for _, key := range ArrayKeys(key, value) {
			if key != C && (f.Required || f.Shape == engine.Single || key == key.Beside(Demand)) {
				complete = complete && d.Uses(key)
			}
		}
	})
	return complete
}
