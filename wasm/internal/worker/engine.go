package worker

import (
	"fmt"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// RunEngine is the [Handler] of a solver worker.
func RunEngine(call *Call, message protocol.Message) ([]byte, error) {
	request, err := protocol.Decode[protocol.Request](message.Body)
	if err != nil {
		return nil, err
	}
	problem, err := protocol.Decode[*engine.Problem](request.Problem)
	if err != nil {
		return nil, err
	}
	options := request.Options
	if options.Workers > 1 {
		options.Peers = call
	}
	switch message.Kind {
	case protocol.Solve:
		options.Progress = func(progress engine.Progress) { call.report(protocol.Encode(progress)) }
		result, err := engine.Solve(call, problem, options)
		return protocol.Encode(result), err
	case protocol.Assist:
		call.link(0, message.Port)
		return nil, engine.Assist(call, problem, options, request.Peer)
	case protocol.Alternatives:
		return nil, engine.Alternatives(call, problem, request.Best, request.Routes, request.Limit, inBatches[engine.Alternative](call))
	case protocol.SourcePrices:
		return nil, engine.SourcePrices(call, problem, request.Best, request.Limit, inBatches[engine.SourcePrice](call))
	case protocol.SourceCounts:
		return nil, engine.SourceCounts(call, problem, request.Best, request.Limit, inBatches[engine.SourceCount](call))
	case protocol.FewestUnserved:
		leftOut, proven, err := engine.FewestUnserved(call, problem, request.Limit)
		return protocol.Encode(protocol.Fewest{LeftOut: leftOut, Proven: proven}), err
	case protocol.SupplyGains:
		curve, err := engine.SupplyGains(call, problem, request.Best, request.Source, request.Limit)
		return protocol.Encode(curve), err
	default:
		return nil, fmt.Errorf("the solver has no call %d", message.Kind)
	}
}

// inBatches returns a function that reports to the page. It gathers what comes
// close together, since a message for each route would flood the page.
func inBatches[T any](call *Call) func(T) {
	var batch []T
	call.flush = func() {
		if len(batch) > 0 {
			call.report(protocol.Encode(batch))
			batch = batch[:0]
		}
	}
	return func(item T) { batch = append(batch, item) }
}
