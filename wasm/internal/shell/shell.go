//go:build js && wasm

// Package shell calls the script that starts the page's program and outlives it: web/shell/page.
package shell

import (
	"context"

	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
)

func script() jsapi.Value { return jsapi.Global("bulkplan") }

// Load returns one of the site's assets, from the offline copy if there is one.
func Load(ctx context.Context, name string) (content []byte, err error) {
	type answer struct {
		content []byte
		err     error
	}
	loaded := make(chan answer, 1)
	go func() {
		content, err := script().Call("loadAsset", name).Await().Bytes()
		loaded <- answer{content, err}
	}()
	select {
	case file := <-loaded:
		return file.content, file.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Compile returns one of the site's programs as a WebAssembly.Module. It blocks the first time.
func Compile(program string) jsapi.Value { return script().Call("compile", program).Await() }

// StartWorker returns a new Worker, which waits for a compiled program as its first message.
func StartWorker(name string) jsapi.Value { return script().Call("startWorker", name) }

// KeepForRescue hands over the file that the user is offered if this program dies. It does not block.
func KeepForRescue(name string, content []byte) {
	script().Call("keepForRescue", name, jsapi.Uint8Array(content))
}
