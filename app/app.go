// Package app is Bulkplan's page. It holds no search code and reaches the
// solver, workbooks and the browser through [Services].
package app

import (
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/region/frame"
	"github.com/bulkplan/bulkplan/app/internal/ui"
)

type (
	// Services is all that the page reaches outside itself.
	Services = host.Services
	// Solver runs the engine away from the page's thread.
	Solver = host.Solver
	// Workbooks reads and writes xlsx files.
	Workbooks = host.Workbooks
	// Browser gives storage, the clipboard, downloads and the content of files.
	Browser = host.Browser
)

// ErrCrashed is wrapped by the error of a [Solver] call whose worker died.
var ErrCrashed = host.ErrCrashed

// Start shows the page at every path, in place of the first element of the
// document's body. In a browser it never returns. Elsewhere it only registers
// the route, for a site builder to prerender, and does not use the services.
func Start(services Services) { ui.Run(frame.New(services)) }
