// Package workbookcall holds the arguments and answers of the workbook worker's
// calls. It stands apart from package protocol, so that the solver does not
// link the readers.
package workbookcall

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Request holds the arguments of a call. Each call reads those it needs.
type Request struct {
	File      []byte
	Options   format.ReadOptions
	Sheets    []*format.Sheet
	Overrides format.Overrides
	Problem   *engine.Problem
	Result    *engine.Result
	Chosen    []int
}

// Answer holds a written file, what was read, or why it could not be.
type Answer struct {
	File   []byte
	Sheets []*format.Sheet
	// Reading comes without its sheets, which the caller has.
	Reading *format.Reading
	Import  *format.Import
	Refusal *format.Error
}
