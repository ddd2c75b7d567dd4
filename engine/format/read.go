package format

import (
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
	"github.com/bulkplan/bulkplan/engine/format/internal/link"
	"github.com/bulkplan/bulkplan/engine/format/internal/orlib"
)

// Read reads a problem from instance JSON, a share link, OR-Library's layout, or
// tables in CSV or TSV, and tells them apart by content. Data for which
// [IsWorkbook] holds goes to package workbook instead.
func Read(data []byte, options ReadOptions) (*Import, error) {
	text, warnings, err := input.Decode(data)
	if err != nil {
		return nil, err
	}
	found, err := readText(text, options)
	if err != nil {
		return nil, err
	}
	found.Warnings = append(warnings, found.Warnings...)
	return input.Finish(found, options)
}

func readText(text string, options ReadOptions) (*Import, error) {
	switch {
	case jsonfile.Matches(text):
		p, err := jsonfile.Read(text)
		return &Import{Problem: p, Layout: "instance JSON"}, err
	case link.Matches(text):
		return link.Decode(text)
	case orlib.Matches(text):
		return orlib.Read(text, options.Problem)
	default:
		return nil, errTables
	}
}

var errTables = input.Errorf("tables cannot be read or written yet")

// IsWorkbook reports whether data is for package workbook to read.
func IsWorkbook(data []byte) bool { return input.IsWorkbook(data) }

// ReadAssignment reads a plan for a problem, and returns the source of each
// destination. It takes a list of source names or of numbers from 1, pairs of
// destination and source, a matrix that marks the routes in use, or the first
// plan of a result in JSON or CSV. The plan need not be feasible.
func ReadAssignment(_ []byte, _ *engine.Problem) ([]int, error) {
	return nil, errTables
}
