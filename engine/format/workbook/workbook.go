// Package workbook reads and writes Excel workbooks (.xlsx). It stands apart
// from package format because it adds megabytes to a program.
package workbook

import (
	"io"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

var errNotYet = input.Errorf("workbooks cannot be read or written yet")

// Read reads a problem from a workbook. Its error is a [*format.Error].
func Read(_ []byte, _ format.ReadOptions) (*format.Import, error) { return nil, errNotYet }

// Write writes a problem with one sheet for each matrix, losing nothing.
func Write(_ io.Writer, _ *engine.Problem) error { return errNotYet }

// WriteResult writes what [engine.Solve] found for a problem.
func WriteResult(_ io.Writer, _ *engine.Problem, _ *engine.Result) error { return errNotYet }

// WriteTemplate writes a small problem to type over, with instructions.
func WriteTemplate(_ io.Writer) error { return errNotYet }
