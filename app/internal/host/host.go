// Package host declares what the page needs from the program that runs it.
package host

import (
	"context"

	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Services is all that the page reaches outside itself.
type Services struct {
	Solver    Solver
	Workbooks Workbooks
	Browser   Browser
	// Outlines fetches the coasts and borders of the map. It blocks.
	Outlines func(ctx context.Context) ([]byte, error)
}

// Workbooks reads and writes xlsx files. Its methods block, and the first call
// may have to fetch their code.
type Workbooks interface {
	// Sheets returns a workbook's cells. It and the next two refuse with a *format.Error.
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

// Storage is the browser's local storage. Its methods do not block, so they
// can run while the page closes. An error means that it is full or blocked.
type Storage interface {
	// Load returns "" for a key that is not there.
	Load(key string) (string, error)
	Store(key, value string) error
	Remove(key string) error
	Keys() ([]string, error)
}

// Browser holds the calls into JavaScript that can throw or must be awaited.
type Browser interface {
	Storage
	// Copy puts text on the clipboard. It blocks.
	Copy(text string) error
	// Download offers content as a file.
	Download(name, mediaType string, content []byte) error
	// Persist asks the browser never to clear the storage by itself, and reports whether it agrees. It blocks.
	Persist() bool
	// KeepForRescue hands over the file to offer if the page should crash.
	KeepForRescue(name string, content []byte)
	// SetAddress gives the address a fragment, and notes in the history which work is open there.
	// With push it does so in a new step.
	SetAddress(fragment, workID string, push bool) error
	// Decode turns text in an encoding, given by its web name, into UTF-8.
	Decode(content []byte, encoding string) ([]byte, error)
	// ReadFile returns the content of a DOM File. It blocks.
	ReadFile(file ui.Value) ([]byte, error)
}
