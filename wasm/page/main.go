//go:build js && wasm

// Command page is the program of the page's own thread.
package main

import (
	"context"

	"github.com/bulkplan/bulkplan/app"
	"github.com/bulkplan/bulkplan/wasm/internal/pool"
	"github.com/bulkplan/bulkplan/wasm/internal/shell"
	"github.com/bulkplan/bulkplan/wasm/internal/webworker"
)

func main() {
	app.StartFull(app.FullServices{
		Solver:    solver{webworker.NewSolver()},
		Workbooks: workbooks{pool.New(webworker.Spawner("workbook.wasm"), 1)},
		Browser:   browser{},
		Outlines:  func(ctx context.Context) ([]byte, error) { return shell.Load(ctx, "outlines.bin") },
	})
}
