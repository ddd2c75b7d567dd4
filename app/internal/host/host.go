// Package host declares what the page needs from the program that runs it.
package host

import (
	"context"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// FullServices is all that the page reaches outside itself.
type FullServices struct {
	Solver    FullSolver
	Workbooks FullWorkbooks
	Browser   FullBrowser
	// Outlines fetches the coasts and borders of the map. It blocks.
	Outlines func(ctx context.Context) ([]byte, error)
}

// FullWorkbooks reads and writes xlsx files. Its methods block, and the first call
// may have to fetch their code.
type FullWorkbooks interface {
	// Sheets returns a workbook's cells, or none to leave the whole file to Read.
	// It and the next two refuse with a *format.Error.
	Sheets(ctx context.Context, file []byte, name string) ([]*format.Sheet, error)
	// Read and Build do the work of package format for input that would hold up the page.
	// Build returns the reading even with a refusal.
	Read(ctx context.Context, file []byte, options format.ReadOptions) (*format.Import, error)
	Build(ctx context.Context, sheets []*format.Sheet, options format.ReadOptions, overrides format.Overrides) (*format.Reading, *format.Import, error)
	WriteProblem(ctx context.Context, p *engine.Problem) ([]byte, error)
	// WriteResult opens on the chosen assignment, or with nil on the best.
	WriteResult(ctx context.Context, p *engine.Problem, result *engine.Result, chosen []int) ([]byte, error)
	Template(ctx context.Context) ([]byte, error)
}

// FullBrowser is a [Browser] with all that the page can use.
type FullBrowser interface {
	Browser
	// Persist asks the browser never to clear the storage by itself, and reports whether it agrees. It blocks.
	Persist() bool
	// KeepForRescue hands over the file to offer if the page should crash.
	KeepForRescue(name string, content []byte)
	// SetAddress gives the address a fragment, and notes in the history which work is open there.
	// With push it does so in a new step.
	SetAddress(fragment, workID string, push bool) error
	// Decode turns text in an encoding, given by its web name, into UTF-8.
	Decode(content []byte, encoding string) ([]byte, error)
}
