//go:build js && wasm

package webworker

import (
	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/worker"
)

// Serve answers the page's calls from inside a Web Worker. It returns only after a crash.
func Serve(handle worker.Handler) {
	holdLifeline(jsapi.Global("name"))
	worker.Serve(nil, worker.Host{Page: &port{target: jsapi.Self()}, Yield: newYield(), Memory: memorySize}, handle)
}

// newYield returns a function that waits for a message to itself, which queues
// behind all that have arrived. A timer would cost some milliseconds more.
func newYield() func() {
	ends := jsapi.Global("MessageChannel").New()
	returned := make(chan struct{}, 1)
	onMessage, _ := jsapi.Func(func(jsapi.Value) { returned <- struct{}{} })
	sender, receiver := ends.Get("port1"), ends.Get("port2").Set("onmessage", onMessage)
	if err := receiver.Err(); err != nil {
		panic(err)
	}
	return func() {
		sender.Call("postMessage", nil)
		<-returned
	}
}

func memorySize() int {
	size, _ := jsapi.Global("goMemory").Get("buffer").Get("byteLength").Int()
	return size
}
