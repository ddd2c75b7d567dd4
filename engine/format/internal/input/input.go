// Package input holds what all readers share: their options, their result,
// their errors and limits, and the decoding of text.
package input

import (
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// Limits of every reader.
const (
	MaxBytes  = 128 << 20
	MaxRoutes = 2_000_000
)

// The marks of the instance files and result files that Bulkplan writes.
const (
	Version       = "bulkplan/1"
	ResultVersion = "bulkplan-result/1"
)

// LabelKeys are the parts of a problem that may have a caption.
var LabelKeys = []string{"c", "d", "e", "f", "load", "supply", "demand"}

// DecimalMark says which of the point and the comma separates decimals.
type DecimalMark int

// The decimal marks.
const (
	DecimalAuto DecimalMark = iota
	DecimalPoint
	DecimalComma
)

// Options settle what a file leaves open.
type Options struct {
	// Problem picks one of a file's problems, from 1. 0 means the first, with a
	// warning if there are more.
	Problem int
	// Decimal is the decimal mark of numbers that are written as text in tables.
	Decimal DecimalMark
	// Maximize seeks the greatest value, whatever the file says.
	Maximize bool
	// FileName names a problem that has no name of its own. It never decides the format.
	FileName string
}

// Import is a valid problem, and what the reader understood on the way.
type Import struct {
	Problem *engine.Problem
	// Layout is a phrase for people, such as "one row per route".
	Layout string
	// Problems is how many problems the file holds.
	Problems int
	// Warnings are sentences about what was assumed or left out.
	Warnings []string
	// DecimalGuessed is the mark by which a number such as 1,234 was read when
	// only the file's separators spoke for it, and DecimalAuto otherwise. A
	// warning says so too.
	DecimalGuessed DecimalMark
	// View is what a link carries besides the problem, and zero for other input.
	View View
}

// View is how the sender of a link was looking at the problem.
type View struct {
	// Top, Method and TimeLimit are as in [engine.Options].
	Top       int
	Method    engine.Method
	TimeLimit time.Duration
	// Plan is the assignment of the selected plan, or nil. It has the problem's
	// shape, but only [engine.Check] tells whether it is feasible.
	Plan []int
}

// Matrix is one of a problem's matrices under its key.
type Matrix struct {
	Key   string
	Cells [][]engine.Number
}

// Matrices returns the matrices that a problem has, c first.
func Matrices(p *engine.Problem) []Matrix {
	var present []Matrix
	for _, matrix := range []Matrix{{"c", p.C}, {"d", p.D}, {"e", p.E}, {"f", p.F}, {"load", p.Load}} {
		if matrix.Cells != nil {
			present = append(present, matrix)
		}
	}
	return present
}

// Forbids reports whether a problem forbids a route.
func Forbids(p *engine.Problem, source, destination int) bool {
	return p.Forbidden != nil && p.Forbidden[source][destination]
}

// Fits reports whether an assignment gives each of a problem's destinations one of its sources, or leaves it out.
func Fits(assignment []int, p *engine.Problem) bool {
	sources, destinations := p.Size()
	return len(assignment) == destinations && !slices.ContainsFunc(assignment, func(i int) bool { return i < engine.LeftOut || i >= sources })
}

// NewMatrix returns a matrix whose rows share one array.
func NewMatrix[T any](rows, columns int) [][]T {
	cells := make([]T, rows*columns)
	matrix := make([][]T, rows)
	for i := range matrix {
		matrix[i] = cells[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return matrix
}

// CheckBytes refuses a file past [MaxBytes].
func CheckBytes(size int) error {
	if size > MaxBytes {
		return Errorf("the file is larger than the limit of %d MB", MaxBytes>>20)
	}
	return nil
}

// CheckRoutes refuses a problem past [MaxRoutes].
func CheckRoutes(sources, destinations int) error {
	if sources > MaxRoutes || destinations > MaxRoutes || int64(sources)*int64(destinations) > MaxRoutes {
		return Errorf("%d sources and %d destinations make more than the limit of 2,000,000 routes", sources, destinations)
	}
	return nil
}
