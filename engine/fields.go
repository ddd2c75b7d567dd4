package engine

import (
	"reflect"
	"slices"
)

// Shape says how many values a [Field] holds.
type Shape int

const (
	// Single is one value.
	Single Shape = iota
	// PerSource is a value for each source.
	PerSource
	// PerDestination is a value for each destination.
	PerDestination
	// PerRoute is a matrix, with a row for each source.
	PerRoute
	// List is any number of values.
	List
)

// Field describes one field of a [Problem], so that code which validates, reads,
// writes or edits problems need not name each. A field's owner is a *Problem,
// or for one of Parts a record from [Field.Records] or [Field.Add].
type Field struct {
	// Key is the field's key in instance JSON.
	Key string
	// Title is a heading for people, and Help a sentence on what the field means.
	Title, Help string
	Shape       Shape
	// Required fields have no default.
	Required bool
	// Signed lets the numbers be negative.
	Signed bool
	// Unlimited says what [Unlimited] means here, and is "" where it is not allowed.
	Unlimited string
	// Version is the first version of the instance format that has the field.
	// It is 0 for Parts.
	Version int
	// Parts describes the fields of a record, if this field holds records.
	Parts []Field

	// states makes the field a rule that a diagnosis can blame, and words one
	// entry of it. Floor marks a rule that serving fewer destinations can break.
	states func(p *Problem, index int) string
	floor  bool
	// distinct refuses an index that is listed twice, where that has no one meaning.
	distinct bool
	in       func(owner any) any
}

// In returns a pointer to the field within its owner. Its type tells what the values are:
//
//	*string, *[]string               text
//	*bool                            a switch
//	**int                            a count
//	*Number, *[]Number, *[][]Number  numbers
//	*[]int                           sources
//	*[][]int                         groups of destinations
//	*[]Route, *[]Place, *Basis
//	*map[string]string               captions
//
// Any other type holds records, which have Parts.
func (f Field) In(owner any) any { return f.in(owner) }

func (f Field) value(owner any) reflect.Value { return reflect.ValueOf(f.in(owner)).Elem() }

// IsSet reports whether an owner's field is other than zero or empty.
func (f Field) IsSet(owner any) bool {
	v := f.value(owner)
	if v.Kind() == reflect.Slice || v.Kind() == reflect.Map {
		return v.Len() > 0
	}
	return !v.IsZero()
}

// Copy sets the field of one owner to that of another, sharing its contents.
// From an empty owner, it clears the field.
func (f Field) Copy(to, from any) { f.value(to).Set(f.value(from)) }

// Records returns the owners of the field's Parts: at most one if it is Single.
func (f Field) Records(owner any) (records []any) {
	switch v := f.value(owner); {
	case f.Parts == nil || v.IsNil():
	case f.Shape == Single:
		records = append(records, v.Interface())
	default:
		for k := range v.Len() {
			records = append(records, v.Index(k).Addr().Interface())
		}
	}
	return records
}

// Add gives a field with Parts an empty record, and returns it. It replaces the
// record of a Single field. In a List, earlier records may move.
func (f Field) Add(owner any) any {
	v := f.value(owner)
	record := reflect.New(v.Type().Elem())
	if f.Shape == Single {
		v.Set(record)
		return record.Interface()
	}
	v.Set(reflect.Append(v, record.Elem()))
	return v.Index(v.Len() - 1).Addr().Interface()
}

// Fields describes every field of a [Problem] but Forbidden, which files spell
// within the costs. They are in the order in which files list them.
func Fields() []Field { return slices.Clone(problemFields) }

// at adapts the address of a field in one type of owner.
func at[Owner, Value any](address func(*Owner) *Value) func(any) any {
	return func(owner any) any { return address(owner.(*Owner)) }
}
