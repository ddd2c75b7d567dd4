package host

import (
	"context"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Other programs implement the types of this file through package app, so they never change.

// Services is the least that the page needs from outside itself.
type Services struct {
	Solver    Solver
	Workbooks Workbooks
	Browser   Browser
}

// Solver runs the engine away from the page's thread. Its methods mirror the
// engine's functions and block, so the page calls them from goroutines. Calls
// may overlap. Cancelling a context stops that call, which returns what it has.
type Solver interface {
	Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error)
	// Alternatives covers every route, and reports them in batches as they become known.
	Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error
	SupplyGains(ctx context.Context, p *engine.Problem, best []int, source int, limit time.Duration) (*engine.SupplyCurve, error)
}

// Workbooks reads and writes xlsx files. Its methods block, and the first call
// may have to fetch their code.
type Workbooks interface {
	// Read takes any other kind of file too, and refuses one with a *format.Error.
	Read(ctx context.Context, file []byte, options format.ReadOptions) (*format.Import, error)
	WriteProblem(ctx context.Context, p *engine.Problem) ([]byte, error)
	WriteResult(ctx context.Context, p *engine.Problem, result *engine.Result) ([]byte, error)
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
	// ReadFile returns the content of a DOM File. It blocks.
	ReadFile(file ui.Value) ([]byte, error)
}
