package main

import (
	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/webworker"
)

// main defines the global runTrial({request, resolve}), which passes the outcome to resolve.
func main() {
	workers := webworker.NewSolver()
	runTrial, _ := jsapi.Func(func(call jsapi.Value) {
		go func() {
			request, _ := call.Get("request").Text()
			call.Call("resolve", string(run(workers, []byte(request))))
		}()
	})
	jsapi.Self().Set("runTrial", runTrial)
	jsapi.Global("document").Call("querySelector", ".loader").Call("remove")
	select {}
}
