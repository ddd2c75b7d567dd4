//go:build !js

package main

import (
	"context"
	"io"
	"log"
	"os"
	"runtime/metrics"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// main reads a request from standard input, and writes its outcome to standard output.
func main() {
	request, err := io.ReadAll(os.Stdin)
	if err == nil {
		_, err = os.Stdout.Write(run(inProcess{}, request))
	}
	if err != nil {
		log.Fatal(err)
	}
}

type inProcess struct{}

func (inProcess) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	return engine.Solve(ctx, p, options)
}

func (inProcess) Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error {
	return engine.Alternatives(ctx, p, best, nil, limit, func(alternative engine.Alternative) {
		report([]engine.Alternative{alternative})
	})
}

// PeakMemory returns all that the process has taken from the system, given back or not.
func (inProcess) PeakMemory() int {
	total := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(total)
	return int(total[0].Value.Uint64())
}
