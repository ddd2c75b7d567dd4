package engine

import (
	"errors"
	"fmt"
)

// maxInputErrors keeps the report of a thoroughly wrong problem readable.
const maxInputErrors = 100

// InputError is a fault at one place of a Problem.
type InputError struct {
	// Key is the field's key in instance JSON, such as "supply" or "c".
	Key string
	// Row and Column count from 1, and are 0 where they do not apply. A source
	// or an entry of a list such as "pin" is a row, and a destination is a column.
	Row, Column int
	// Reason says what is wrong there.
	Reason string
	// In a field with records, such as "capacities", Entry counts a list's records
	// from 1, and Part is the key within the record, to which Row and Column refer.
	Entry int
	Part  string
}

// Error names the place and the cause.
func (e *InputError) Error() string {
	place := fmt.Sprintf("%q", e.Key)
	if e.Entry > 0 {
		place += fmt.Sprintf(", entry %d", e.Entry)
	}
	if e.Part != "" {
		place += fmt.Sprintf(", %q", e.Part)
	}
	if e.Row > 0 {
		place += fmt.Sprintf(", row %d", e.Row)
	}
	if e.Column > 0 {
		place += fmt.Sprintf(", column %d", e.Column)
	}
	return place + ": " + e.Reason
}

// Validate reports what is wrong with the problem's shape and signs: nil, or up
// to 100 [*InputError] values joined by [errors.Join]. A problem without any
// plan is valid, and so are rules that contradict each other.
func (p *Problem) Validate() error {
	if p == nil || len(p.C) == 0 || len(p.C[0]) == 0 {
		return errors.Join(&InputError{Key: "c", Reason: "a cost matrix with at least one source and one destination is required"})
	}
	sources, destinations := p.Size()
	return p.validate(problemFields, sources, destinations)
}

// validate holds some of the problem's fields against a size.
func (p *Problem) validate(fields []Field, sources, destinations int) error {
	v := validator{problem: p, sources: sources, destinations: destinations}
	p.eachField(fields, v.checkShape)
	checkMatrixShape(&v, spot{key: "forbidden"}, p.Forbidden)
	v.checkCombinations()
	if v.faults == nil {
		p.eachField(fields, v.checkValues)
		v.checkLatitudes()
		v.checkRanks()
	}
	return errors.Join(v.faults...)
}

type validator struct {
	problem               *Problem
	sources, destinations int
	faults                []error
}

// spot is the place of an [InputError].
type spot struct {
	key, part          string
	entry, row, column int
}

func (s spot) cell(row, column int) spot {
	s.row, s.column = row+1, column+1
	return s
}

// item is the place of a value in a field of one dimension.
func (s spot) item(shape Shape, index int) spot {
	if shape == PerDestination {
		return s.cell(-1, index)
	}
	return s.cell(index, -1)
}

func (s spot) fault(reason string, args ...any) error {
	return &InputError{Key: s.key, Entry: s.entry, Part: s.part, Row: s.row, Column: s.column, Reason: fmt.Sprintf(reason, args...)}
}

func (v *validator) fault(at spot, reason string, args ...any) {
	if len(v.faults) < maxInputErrors {
		v.faults = append(v.faults, at.fault(reason, args...))
	}
}

// eachField visits the fields that hold values, those within records included.
func (p *Problem) eachField(fields []Field, visit func(at spot, f Field, owner any)) {
	for _, f := range fields {
		at := spot{key: f.Key}
		if f.Parts == nil {
			visit(at, f, p)
		}
		for k, record := range f.Records(p) {
			if f.Shape == List {
				at.entry = k + 1
			}
			for _, part := range f.Parts {
				at.part = part.Key
				visit(at, part, record)
			}
		}
	}
}

func (v *validator) checkShape(at spot, f Field, owner any) {
	want, line := v.sources, "source"
	switch f.Shape {
	case Single, List:
		return
	case PerRoute:
		checkMatrixShape(v, at, *f.In(owner).(*[][]Number))
		return
	case PerDestination:
		want, line = v.destinations, "destination"
	}
	list := f.value(owner)
	_, names := f.In(owner).(*[]string)
	if absent := list.IsNil() || names && list.Len() == 0; list.Len() != want && (f.Required || !absent) {
		v.fault(at, "needs %d entries, one for each %s, but has %d", want, line, list.Len())
	}
}

func checkMatrixShape[T any](v *validator, at spot, matrix [][]T) {
	if matrix != nil && len(matrix) != v.sources {
		v.fault(at, "needs %d rows, one for each source, but has %d", v.sources, len(matrix))
		return
	}
	for i, row := range matrix {
		if len(row) != v.destinations {
			v.fault(at.item(PerSource, i), "needs %d columns, one for each destination, but has %d", v.destinations, len(row))
		}
	}
}

// checkCombinations finds fields that lack another, or cannot stand beside it.
func (v *validator) checkCombinations() {
	const needsDemand = `is required unless "load" is given`
	p := v.problem
	if p.Demand == nil && p.Load == nil {
		v.fault(spot{key: "demand"}, needsDemand)
	}
	for k, capacity := range p.Capacities {
		if capacity.Demand == nil && capacity.Load == nil {
			v.fault(spot{key: "capacities", entry: k + 1, part: "demand"}, needsDemand)
		}
	}
	switch {
	case p.D != nil && p.E == nil:
		v.fault(spot{key: "e"}, `is missing: "d" and "e" come together`)
	case p.D == nil && p.E != nil:
		v.fault(spot{key: "d"}, `is missing: "d" and "e" come together`)
	case p.D != nil && p.Maximize:
		v.fault(spot{key: "maximize"}, `cannot be combined with the product of "d" and "e"`)
	}
	switch pricing := p.Pricing; {
	case pricing == nil:
	case pricing.Basis < PerUnit || pricing.Basis > Choices:
		v.fault(spot{key: "pricing", part: "basis"}, "there is no basis %d", pricing.Basis)
	case pricing.Basis.UsesLengths() && p.Places == nil:
		v.fault(spot{key: "places"}, "is required for costs by distance")
	case !pricing.Basis.UsesLengths() && pricing.Cells == nil:
		v.fault(spot{key: "pricing", part: "cells"}, "is required for the basis %q", pricing.Basis)
	}
}

func (v *validator) checkValues(at spot, f Field, owner any) {
	switch value := f.In(owner).(type) {
	case **int:
		if *value != nil && **value < 0 {
			v.fault(at, "%d is negative", **value)
		}
	case *Number:
		v.checkNumber(at, &f, *value)
	case *[]Number:
		for k, number := range *value {
			v.checkNumber(at.item(f.Shape, k), &f, number)
		}
	case *[][]Number:
		for i, row := range *value {
			for j, number := range row {
				if !v.problem.forbids(i, j) {
					v.checkNumber(at.cell(i, j), &f, number)
				}
			}
		}
	case *[]Place:
		for k, place := range *value {
			v.checkNumber(at.item(f.Shape, k), &f, place.X)
			v.checkNumber(at.item(f.Shape, k), &f, place.Y)
		}
	case *[]int:
		v.checkIndices(at, *value, "source", v.sources, f.distinct)
	case *[][]int:
		for k, group := range *value {
			v.checkIndices(at.item(List, k), group, "destination", v.destinations, f.distinct)
		}
	case *[]Route:
		v.checkRoutes(at.key, *value)
	}
}

func (v *validator) checkNumber(at spot, f *Field, number Number) {
	switch {
	case number.Sign() < 0 && !f.Signed:
		v.fault(at, "%s is negative", number)
	case f.Unlimited == "" && number.IsUnlimited():
		v.fault(at, "cannot be unlimited")
	}
}

func (v *validator) checkIndex(at spot, index int, noun string, count int) {
	if index < 0 || index >= count {
		v.fault(at, "there is no %s %d: they run from 1 to %d", noun, index+1, count)
	}
}

func (v *validator) checkIndices(at spot, indices []int, noun string, count int, distinct bool) {
	seen := map[int]bool{}
	for _, index := range indices {
		if v.checkIndex(at, index, noun, count); distinct && seen[index] {
			v.fault(at, "%s %d is listed twice", noun, index+1)
		}
		seen[index] = true
	}
}

func (v *validator) checkRoutes(key string, routes []Route) {
	for k, route := range routes {
		at := spot{key: key, row: k + 1}
		if route.Source != LeftOut {
			v.checkIndex(at, route.Source, "source", v.sources)
		}
		v.checkIndex(at, route.Destination, "destination", v.destinations)
	}
}
