// Package app is Bulkplan's page. It holds no search code and reaches the
// solver, workbooks and the browser through [Services] or [FullServices].
package app

import (
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/host/basic"
	"github.com/bulkplan/bulkplan/app/internal/region/frame"
	"github.com/bulkplan/bulkplan/app/internal/ui"
)

type (
	// Services is the least that the page needs from outside itself.
	Services = host.Services
	// Solver runs the engine away from the page's thread.
	Solver = host.Solver
	// Workbooks reads and writes xlsx files.
	Workbooks = host.Workbooks
	// Browser gives storage, the clipboard, downloads and the content of files.
	Browser = host.Browser
	// FullServices is all that the page can use. Every field must be set.
	FullServices = host.FullServices
)

// ErrCrashed is wrapped by the error of a [Solver] call whose worker died.
var ErrCrashed = host.ErrCrashed

// Start shows the page at every path, in place of the first element of the
// document's body. In a browser it never returns. Elsewhere it only registers
// the route, for a site builder to prerender, and does not use the services.
//
// The page refuses, with a message, what takes [StartFull]: the value for each
// number of sources, the workbook of a plan other than the best, and a workbook
// among several files. It neither asks for lasting storage nor keeps a file for rescue.
func Start(services Services) { StartFull(basic.Complete(services)) }

// StartFull is [Start] for a program that gives the page all that it can use.
func StartFull(services FullServices) { ui.Run(frame.New(services)) }
