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
	// or an entry of "pin" or "ban" is a row, and a destination is a column.
	Row, Column int
	// Reason says what is wrong there.
	Reason string
}

// Error names the place and the cause.
func (e *InputError) Error() string {
	place := fmt.Sprintf("%q", e.Key)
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
// plan is valid.
func (p *Problem) Validate() error {
	if p == nil || len(p.C) == 0 || len(p.C[0]) == 0 {
		return errors.Join(&InputError{Key: "c", Reason: "a cost matrix with at least one source and one destination is required"})
	}
	v := validator{problem: p}
	v.sources, v.destinations = p.Size()
	v.checkShapes()
	if v.faults == nil {
		v.checkSigns()
		v.checkRoutes("pin", p.Pin)
		v.checkRoutes("ban", p.Ban)
	}
	return errors.Join(v.faults...)
}

type validator struct {
	problem               *Problem
	sources, destinations int
	faults                []error
}

func (v *validator) fault(key string, row, column int, reason string, args ...any) {
	if len(v.faults) < maxInputErrors {
		v.faults = append(v.faults, &InputError{key, row, column, fmt.Sprintf(reason, args...)})
	}
}

type keyedMatrix struct {
	key   string
	cells [][]Number
}

func (p *Problem) optionalMatrices() []keyedMatrix {
	return []keyedMatrix{{"d", p.D}, {"e", p.E}, {"f", p.F}, {"load", p.Load}}
}

func (v *validator) checkShapes() {
	p := v.problem
	checkMatrixShape(v, "c", p.C)
	for _, matrix := range p.optionalMatrices() {
		checkMatrixShape(v, matrix.key, matrix.cells)
	}
	checkMatrixShape(v, "forbidden", p.Forbidden)
	v.checkLength("supply", len(p.Supply), v.sources, "row")
	if p.Demand == nil && p.Load == nil {
		v.fault("demand", 0, 0, `is required unless "load" is given`)
	} else if p.Demand != nil {
		v.checkLength("demand", len(p.Demand), v.destinations, "column")
	}
	if len(p.Sources) > 0 {
		v.checkLength("sources", len(p.Sources), v.sources, "row")
	}
	if len(p.Destinations) > 0 {
		v.checkLength("destinations", len(p.Destinations), v.destinations, "column")
	}
	switch {
	case p.D != nil && p.E == nil:
		v.fault("e", 0, 0, `is missing: "d" and "e" come together`)
	case p.D == nil && p.E != nil:
		v.fault("d", 0, 0, `is missing: "d" and "e" come together`)
	case p.D != nil && p.Maximize:
		v.fault("maximize", 0, 0, `cannot be combined with the product of "d" and "e"`)
	}
}

func (v *validator) checkLength(key string, have, want int, line string) {
	if have != want {
		v.fault(key, 0, 0, `needs %d entries, one for each %s of "c", but has %d`, want, line, have)
	}
}

func checkMatrixShape[T any](v *validator, key string, matrix [][]T) {
	if matrix != nil && len(matrix) != v.sources {
		v.fault(key, 0, 0, "needs %d rows, one for each source, but has %d", v.sources, len(matrix))
		return
	}
	for i, row := range matrix {
		if len(row) != v.destinations {
			v.fault(key, i+1, 0, "needs %d columns, one for each destination, but has %d", v.destinations, len(row))
		}
	}
}

func (v *validator) checkSigns() {
	p := v.problem
	check := func(key string, row, column int, value Number) {
		if value.Sign() < 0 {
			v.fault(key, row, column, "%s is negative", value)
		}
	}
	for i, supply := range p.Supply {
		check("supply", i+1, 0, supply)
	}
	for j, demand := range p.Demand {
		check("demand", 0, j+1, demand)
	}
	for _, matrix := range p.optionalMatrices() {
		for i, row := range matrix.cells {
			for j, value := range row {
				if !p.forbids(i, j) {
					check(matrix.key, i+1, j+1, value)
				}
			}
		}
	}
}

func (v *validator) checkRoutes(key string, routes []Route) {
	for k, route := range routes {
		if route.Source < LeftOut || route.Source >= v.sources {
			v.fault(key, k+1, 0, "there is no source %d: they run from 1 to %d", route.Source+1, v.sources)
		}
		if route.Destination < 0 || route.Destination >= v.destinations {
			v.fault(key, k+1, 0, "there is no destination %d: they run from 1 to %d", route.Destination+1, v.destinations)
		}
	}
}
