package draft

import (
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
)

// Side is the sources or the destinations.
type Side int

// The sides.
const (
	Sources Side = iota
	Destinations
)

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

// Noun returns "source" or "destination".
func (s Side) Noun() string { return [...]string{"source", "destination"}[s] }

// Names returns the key of the side's names.
func (s Side) Names() Key { return Key{Field: s.Noun() + "s"} }

// Shape returns the shape of a field that has a value for each on the side.
func (s Side) Shape() engine.Shape {
	return [...]engine.Shape{engine.PerSource, engine.PerDestination}[s]
}

// Key names a field of [engine.Fields], or a part of one of its records.
type Key struct {
	Field string
	// Entry counts a field's records from 0, and Part is the key within the record.
	Entry int
	Part  string
	// Axis is "x" or "y" for the coordinates of places.
	Axis string
}

// The keys that the page treats in ways of their own.
var (
	C           = Key{Field: "c"}
	D           = Key{Field: "d"}
	E           = Key{Field: "e"}
	F           = Key{Field: "f"}
	Load        = Key{Field: "load"}
	Supply      = Key{Field: "supply"}
	Demand      = Key{Field: "demand"}
	Rate        = Key{Field: "pricing", Part: "rate"}
	Longest     = Key{Field: "pricing", Part: "longest"}
	ChoiceCosts = Key{Field: "pricing", Part: "choice_costs"}
)

// Coordinate returns the key of a side's places along the axis "x" or "y".
func Coordinate(side Side, axis string) Key {
	return Key{Field: "places", Part: side.Names().Field, Axis: axis}
}

var (
	fields    = engine.Fields()
	described = describe()
)

func describe() map[[2]string]*engine.Field {
	all := map[[2]string]*engine.Field{}
	for k, f := range fields {
		all[[2]string{f.Key}] = &fields[k]
		for n, part := range f.Parts {
			all[[2]string{f.Key, part.Key}] = &f.Parts[n]
		}
	}
	return all
}

// Description returns the field that a key names, or nil.
func (k Key) Description() *engine.Field { return described[[2]string{k.Field, k.Part}] }

// String spells the key for stored work and for ids: "supply", "capacities-1-supply", "places-1-sources-x".
func (k Key) String() string {
	text := k.Field
	if k.Part != "" {
		text += "-" + strconv.Itoa(k.Entry+1) + "-" + k.Part
	}
	if k.Axis != "" {
		text += "-" + k.Axis
	}
	return text
}

// Beside returns the key of the same name within k's record, or within the problem if k has none.
func (k Key) Beside(other Key) Key {
	if k.Part == "" {
		return other
	}
	return Key{Field: k.Field, Entry: k.Entry, Part: other.Field}
}

// Walk visits the fields of a problem that hold values, those within records
// included. The value is a pointer, as from [engine.Field.In].
func Walk(p *engine.Problem, visit func(key Key, value any)) {
	for _, f := range fields {
		if f.Parts == nil {
			visit(Key{Field: f.Key}, f.In(p))
		}
		for entry, record := range f.Records(p) {
			for _, part := range f.Parts {
				visit(Key{Field: f.Key, Entry: entry, Part: part.Key}, part.In(record))
			}
		}
	}
}

// ArrayKeys returns the keys of the arrays that hold a value from [Walk], or nil if it holds no numbers.
func ArrayKeys(key Key, value any) []Key {
	switch value.(type) {
	case *engine.Number, *[]engine.Number, *[][]engine.Number:
		return []Key{key}
	case *[]engine.Place:
		x, y := key, key
		x.Axis, y.Axis = "x", "y"
		return []Key{x, y}
	}
	return nil
}

// detached copies a problem and its records, so that setting any field leaves the original alone.
func detached(p *engine.Problem) *engine.Problem {
	next := *p
	for _, f := range fields {
		if f.Parts != nil {
			setRecords(&next, f, f.Records(p))
		}
	}
	return &next
}

func setRecords(p *engine.Problem, f engine.Field, records []any) {
	f.Copy(p, &engine.Problem{})
	for _, record := range records {
		added := f.Add(p)
		for _, part := range f.Parts {
			part.Copy(added, record)
		}
	}
}
