//go:build js && wasm

// Command solver is the program of a worker that runs the engine.
package main

import (
	"github.com/bulkplan/bulkplan/wasm/internal/webworker"
	"github.com/bulkplan/bulkplan/wasm/internal/worker"
)

func main() { webworker.Serve(worker.RunEngine) }
