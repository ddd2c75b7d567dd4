// Package format reads problems from the files that people have, and writes
// problems and results in forms that they can use. Excel workbooks are left to
// package workbook, which is large. docs/formats.md shows every layout.
package format

import "github.com/bulkplan/bulkplan/engine/format/internal/input"

// Limits of every reader. Past them, input is refused before memory is taken for it.
const (
	// MaxBytes is the size of the largest file.
	MaxBytes = input.MaxBytes
	// MaxRoutes is the most that sources times destinations may come to.
	MaxRoutes = input.MaxRoutes
)

// ReadOptions settle what a file leaves open. The zero value suits most files.
//
//	Problem  int         // which of the file's problems, from 1; 0 is the first, with a warning if there are more
//	Decimal  DecimalMark // the decimal mark in tables
//	Maximize bool        // seek the greatest value, whatever the file says
//	FileName string      // names a problem that has no name; it never decides the format
type ReadOptions = input.Options

// Import is a valid problem, and what the reader understood on the way. It
// survives a trip through encoding/json.
//
//	Problem        *engine.Problem
//	Layout         string      // a phrase for people, such as "one row per route"
//	Problems       int         // how many problems the file holds
//	Warnings       []string    // sentences about what was assumed or left out
//	DecimalGuessed DecimalMark // set, with a warning, if only the separators settled a number such as 1,234
//	View           View        // what a link carries besides the problem
type Import = input.Import

// View is how the sender of a link was looking at the problem.
//
//	Top       int
//	Method    engine.Method
//	TimeLimit time.Duration
//	Plan      []int // the selected plan's assignment, or nil; it may be infeasible
type View = input.View

// Error lists what is wrong with some input. Every reader's error is an
// *Error, and survives a trip through encoding/json.
//
//	Faults       []Fault // from 1 to 1,000
//	Omitted      int     // how many more there are
//	NeedsDecimal bool    // a number such as 1,234 could be either; ReadOptions.Decimal settles it
//	Lacks        bool    // the tables are only part of a problem, so that more would help
//	Cells        []FaultyCell // every faulty cell of a table, though many may share one fault
type Error = input.Error

// FaultyCell is a cell that a fault speaks of.
//
//	Sheet, Row, Column int // from 0
//	Fault              int // an index into Error.Faults
type FaultyCell = input.FaultyCell

// CutFlag parts a warning or a fault's message from the command line's flag that
// settles it, which ends it in brackets. The flag is "" if there is none.
func CutFlag(message string) (text, flag string) { return input.CutFlag(message) }

// Fault is one thing that is wrong, at one place.
//
//	Sheet       string // empty except in workbooks
//	Row, Column int    // from 1; 0 where they do not apply
//	Text        string // what stands there
//	Message     string // all of it for people: the place, the text and the cause
type Fault = input.Fault

// DecimalMark says which of the point and the comma separates decimals. The
// other one may group thousands.
type DecimalMark = input.DecimalMark

// The decimal marks.
const (
	// DecimalAuto lets the numbers decide.
	DecimalAuto = input.DecimalAuto
	// DecimalPoint reads 1,234.5.
	DecimalPoint = input.DecimalPoint
	// DecimalComma reads 1.234,5.
	DecimalComma = input.DecimalComma
)
