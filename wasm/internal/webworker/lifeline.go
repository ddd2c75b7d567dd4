//go:build js && wasm

package webworker

import "github.com/bulkplan/bulkplan/wasm/internal/jsapi"

// No event tells of a worker that is ended from outside. So each holds a Web
// Lock for life, and the page queues for it. Unlike a heartbeat, this never
// takes a slow worker for a dead one. Where there are no locks, as without
// HTTPS, such a death shows when Stop gets no answer.

// locks asks by a call, since Go cannot catch what a getter throws where the origin is blocked.
func locks() jsapi.Value {
	return jsapi.Global("Reflect").Call("get", jsapi.Global("navigator"), "locks")
}

// holdLifeline returns when the worker holds its lock, or cannot.
func holdLifeline(name jsapi.Value) {
	settled := make(chan struct{}, 1)
	// The lock lasts until the callback's value settles. This callback, Object
	// bound to an argument, returns a promise-like object that never does.
	keep, _ := jsapi.Func(func(jsapi.Value) { settled <- struct{}{} })
	forever := jsapi.Global("Object").New().Set("then", keep)
	go func() {
		locks().Call("request", name, jsapi.Global("Object").Call("bind", nil, forever)).Await()
		settled <- struct{}{}
	}()
	<-settled
}

// watchLifeline calls died when the worker of that name is gone.
func watchLifeline(name string, died func()) {
	granted, release := jsapi.Func(func(jsapi.Value) { died() })
	defer release()
	locks().Call("request", name, granted).Await()
}
