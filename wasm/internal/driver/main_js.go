package main

import (
	"context"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/jsapi"
	"github.com/bulkplan/bulkplan/wasm/internal/webworker"
)

// main defines the global runTrial({request, resolve}), which passes the outcome to resolve.
func main() {
	workers := likeThePage{webworker.NewSolver()}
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

// likeThePage keeps a search's time limit as the page does: by its own clock,
// which also runs while the problem travels to a worker.
type likeThePage struct{ solver }

func (s likeThePage) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if options.TimeLimit > 0 {
		defer time.AfterFunc(options.TimeLimit, stop).Stop()
		options.TimeLimit = 0
	}
	return s.solver.Solve(ctx, p, options)
}
