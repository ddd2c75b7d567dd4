// Command driver runs one timed trial at a time for the benchmark and the tests
// (see web/internal/trial). In a browser it stands in for the page, and uses the
// product's pool and workers. Natively it calls the engine. It is not shipped.
package main

import (
	"context"
	"encoding/json"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

type solver interface {
	Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error)
	Alternatives(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.Alternative)) error
	PeakMemory() int
}

type request struct {
	Instance         json.RawMessage
	Top, Workers     int
	Limit, StopAfter time.Duration
	HeatMap          bool
}

type outcome struct {
	Error, Status string
	Exact         []string
	Assignments   [][]int
	Reports       []report
	HeatMapTook   time.Duration
	Regrets       []string
}

// report is the state of a search as its caller saw it. The last one is the result.
type report struct {
	At      time.Duration
	Planned bool
	Value   float64
	Bound   float64
	Nodes   int64
	Memory  int
}

// run takes and returns JSON.
func run(s solver, text []byte) []byte {
	var out outcome
	if err := out.fill(s, text); err != nil {
		out.Error = err.Error()
	}
	answer, err := json.Marshal(out)
	if err != nil {
		answer, _ = json.Marshal(outcome{Error: err.Error()})
	}
	return answer
}

func (out *outcome) fill(s solver, text []byte) error {
	var r request
	if err := json.Unmarshal(text, &r); err != nil {
		return err
	}
	read, err := format.Read(r.Instance, format.ReadOptions{})
	if err != nil {
		return err
	}
	result, err := out.solve(s, read.Problem, r)
	if err != nil || !r.HeatMap || len(result.Plans) == 0 {
		return err
	}
	return out.mapHeat(s, read.Problem, result.Plans[0].Assignment, r.Limit)
}

func (out *outcome) solve(s solver, p *engine.Problem, r request) (*engine.Result, error) {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	started := time.Now()
	if r.StopAfter > 0 {
		defer time.AfterFunc(r.StopAfter, stop).Stop()
	}
	record := func(progress engine.Progress) {
		now := report{At: time.Since(started), Planned: progress.Best != nil, Bound: progress.Bound, Nodes: progress.Nodes, Memory: s.PeakMemory()}
		if now.Planned {
			now.Value, _ = progress.Best.Value.Float64()
		}
		out.Reports = append(out.Reports, now)
	}
	result, err := s.Solve(ctx, p, engine.Options{Top: r.Top, Workers: r.Workers, TimeLimit: r.Limit, Progress: record})
	if err != nil {
		return nil, err
	}
	last := engine.Progress{Bound: result.Bound, Nodes: result.Nodes}
	if len(result.Plans) > 0 {
		last.Best = &result.Plans[0]
	}
	record(last)
	out.Status = result.Status.String()
	for _, plan := range result.Plans {
		out.Exact, out.Assignments = append(out.Exact, plan.Value.RatString()), append(out.Assignments, plan.Assignment)
	}
	return result, nil
}

func (out *outcome) mapHeat(s solver, p *engine.Problem, best []int, limit time.Duration) error {
	sources, destinations := p.Size()
	out.Regrets = make([]string, sources*destinations)
	started := time.Now()
	err := s.Alternatives(context.Background(), p, best, limit, func(batch []engine.Alternative) {
		for _, alternative := range batch {
			regret := &out.Regrets[alternative.Route.Source*destinations+alternative.Route.Destination]
			if alternative.Infeasible {
				*regret = "infeasible"
			} else if alternative.Regret != nil {
				*regret = alternative.Regret.RatString()
			}
		}
	})
	out.HeatMapTook = time.Since(started)
	return err
}
