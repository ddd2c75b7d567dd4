package pool

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
	serving "github.com/bulkplan/bulkplan/wasm/internal/worker"
)

func withEngine(t *testing.T) *Solver { return withHandler(t, serving.RunEngine) }

// withHandler returns a solver whose workers are goroutines that run the workers' own code.
func withHandler(t *testing.T, handle serving.Handler) *Solver {
	s := NewSolver(memoryPlatform(3, func(page *memoryPort) {
		host := serving.Host{Page: page, Yield: runtime.Gosched, Memory: func() int { return 1 }}
		go serving.Serve(t.Context().Done(), host, handle)
	}))
	s.assistAfter = 0
	return s
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func values(result *engine.Result) (exact []string) {
	for _, plan := range result.Plans {
		exact = append(exact, plan.Value.RatString())
	}
	return exact
}

func TestParallelWorkersProveWhatTheEngineDoes(t *testing.T) {
	s := withEngine(t)
	for _, family := range []sample.Family{sample.Small, sample.Mixed, sample.Conflict, sample.Depots, sample.Freight} {
		p := newSample(t, family, 5, 40)
		want := must(engine.Solve(t.Context(), p, engine.Options{Top: 20, Workers: 1}))(t)
		got := must(s.Solve(t.Context(), p, engine.Options{Top: 20}))(t)
		if got.Status != engine.Optimal || !reflect.DeepEqual(values(got), values(want)) {
			t.Errorf("%s is %s at %v, want %v", p.Name, got.Status, values(got), values(want))
		}
	}
}

func TestParallelSearchStopsWithAPlan(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	result := must(withEngine(t).Solve(ctx, newSample(t, sample.Freight, 50, 400), engine.Options{Progress: func(progress engine.Progress) {
		if progress.Best != nil {
			stop()
		}
	}}))(t)
	if result.Status != engine.Feasible {
		t.Fatalf("it is %s", result.Status)
	}
	if value, _ := result.Plans[0].Value.Float64(); result.Bound >= value {
		t.Errorf("the bound %v leaves no gap to %v", result.Bound, value)
	}
}

func TestEnginesErrorsArrive(t *testing.T) {
	s := withEngine(t)
	one, zero := [][]engine.Number{engine.Ints(1)}, [][]engine.Number{engine.Ints(0)}
	for _, c := range []struct {
		problem *engine.Problem
		target  any
	}{
		{nil, new(*engine.InputError)},
		{&engine.Problem{C: one, Supply: engine.Ints(-1), Demand: engine.Ints(-1)}, new(*engine.InputError)},
		{&engine.Problem{C: one, F: zero, Supply: engine.Ints(1), Demand: engine.Ints(1)}, new(*engine.ZeroDivisorError)},
	} {
		_, want := engine.Solve(t.Context(), c.problem, engine.Options{})
		if _, got := s.Solve(t.Context(), c.problem, engine.Options{}); !errors.As(got, c.target) || got.Error() != want.Error() {
			t.Errorf("got the error %#v, want %q", got, want)
		}
	}
}

func TestAPanicArrivesAsACrash(t *testing.T) {
	s := withHandler(t, func(*serving.Call, protocol.Message) ([]byte, error) { panic("on purpose") })
	_, err := s.SupplyGains(t.Context(), nil, nil, 0, 0)
	if crash, _ := errors.AsType[*CrashError](err); crash == nil || crash.Reason != "on purpose" {
		t.Errorf("got the error %v", err)
	}
}

func TestSupplyGainsAreTheEngines(t *testing.T) {
	p := newSample(t, sample.Depots, 3, 12)
	best, steps := must(engine.Solve(t.Context(), p, engine.Options{}))(t).Plans[0].Assignment, 0
	for source := range p.Supply {
		want := must(engine.SupplyGains(t.Context(), p, best, source, 0))(t)
		got := must(withEngine(t).SupplyGains(t.Context(), p, best, source, 0))(t)
		if !got.Complete || !slices.EqualFunc(got.Steps, want.Steps, func(a, b engine.SupplyStep) bool {
			return a.Extra.Cmp(b.Extra) == 0 && a.Gain.Cmp(b.Gain) == 0
		}) {
			t.Errorf("source %d gains %+v, want %+v", source, got, want)
		}
		steps += len(got.Steps)
	}
	if steps == 0 {
		t.Error("no source gains anything, so nothing was compared")
	}
}
