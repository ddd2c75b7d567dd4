//go:build !js

package app_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app"
	"github.com/bulkplan/bulkplan/app/internal/host/basic"
	"github.com/bulkplan/bulkplan/app/internal/host/hosttest"
	"github.com/bulkplan/bulkplan/app/internal/state/bench"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

// firstHost has the methods of the first release, and no others.
type firstHost struct{ firstBrowser }

type firstBrowser interface {
	Load(key string) (string, error)
	Store(key, value string) error
	Remove(key string) error
	Keys() ([]string, error)
	Copy(text string) error
	Download(name, mediaType string, content []byte) error
	ReadFile(file goapp.Value) ([]byte, error)
}

func (firstHost) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	options.Workers = 1
	return engine.Solve(ctx, p, options)
}

func (firstHost) Alternatives(context.Context, *engine.Problem, []int, time.Duration, func([]engine.Alternative)) error {
	return nil
}

func (firstHost) SupplyGains(ctx context.Context, p *engine.Problem, best []int, source int, limit time.Duration) (*engine.SupplyCurve, error) {
	return engine.SupplyGains(ctx, p, best, source, limit)
}

func (firstHost) Read(_ context.Context, file []byte, options format.ReadOptions) (*format.Import, error) {
	return workbook.Read(file, options)
}

func (firstHost) WriteProblem(_ context.Context, p *engine.Problem) ([]byte, error) {
	return written(func(w io.Writer) error { return workbook.Write(w, p) })
}

func (firstHost) WriteResult(_ context.Context, p *engine.Problem, result *engine.Result) ([]byte, error) {
	return written(func(w io.Writer) error { return workbook.WriteResult(w, p, result) })
}

func (firstHost) Template(context.Context) ([]byte, error) { return written(workbook.WriteTemplate) }

func written(write func(io.Writer) error) ([]byte, error) {
	var file bytes.Buffer
	err := write(&file)
	return file.Bytes(), err
}

func firstServices() app.Services {
	h := firstHost{hosttest.NewBrowser()}
	return app.Services{Solver: h, Workbooks: h, Browser: h}
}

// harbours has the best value 40, without its third source.
func harbours(t *testing.T) *engine.Problem {
	t.Helper()
	imported, err := format.Read([]byte(`{"supply": [9, 9, 9], "demand": [2, 3, 4], "fixed": [10, 10, 30],
		"c": [[5, 6, 40], [30, 20, 9], [15, 8, 20]]}`), format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return imported.Problem
}

func TestStartTakesTheFirstReleasesServices(t *testing.T) {
	app.Start(firstServices())
	app.Start(app.Services{}) // as a site builder does
	if firstServices() == (app.Services{}) {
		t.Error("services compare equal to none")
	}
}

func TestTheFirstReleasesHostOpensAndSolvesAWorkbook(t *testing.T) {
	file, err := firstHost{}.WriteProblem(t.Context(), harbours(t))
	if err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		posted := make(chan func(), 1000)
		b := bench.New(basic.Complete(firstServices()), func(change func()) { posted <- change })
		b.Keeper.Resume("")
		b.Intake.Open(intake.File{Name: "harbours.xlsx", Size: len(file), Content: func() ([]byte, error) { return file, nil }})
		for quiet := false; !quiet; {
			select {
			case change := <-posted:
				change()
			case <-time.After(5 * time.Second):
				quiet = true
			}
		}
		if plan := b.Search.Display().Plan; plan == nil || plan.Value.RatString() != "40" {
			t.Errorf("the plan shown is %v, want one with the value 40", plan)
		}
		if _, err := b.Outlines.Get(t.Context()); err != nil {
			t.Error(err)
		}
	})
}

func TestTheFirstReleasesHostPricesSourcesAsTheEngineDoes(t *testing.T) {
	for _, maximize := range []bool{false, true} {
		p, services := harbours(t), basic.Complete(firstServices())
		p.Maximize, p.Closed = maximize, []int{1}
		result, err := services.Solver.Solve(t.Context(), p, engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		best, got, want := result.Plans[0].Assignment, map[string]bool{}, map[string]bool{}
		words := func(price engine.SourcePrice) string {
			return fmt.Sprint(price.Source, price.Open, price.Status, price.Regret)
		}
		if err := engine.SourcePrices(t.Context(), p, best, 0, func(price engine.SourcePrice) { want[words(price)] = true }); err != nil {
			t.Fatal(err)
		}
		err = services.Solver.SourcePrices(t.Context(), p, best, time.Minute, func(batch []engine.SourcePrice) { got[words(batch[0])] = true })
		if err != nil || len(got) != 6 || !maps.Equal(got, want) {
			t.Errorf("the prices are %v with the error %v, want %v", got, err, want)
		}
	}
}

func TestWhatTheFirstReleasesHostCannotDoIsRefused(t *testing.T) {
	ctx, p, services := t.Context(), harbours(t), basic.Complete(firstServices())
	result, err := services.Solver.Solve(ctx, p, engine.Options{Top: 2})
	if err != nil {
		t.Fatal(err)
	}
	best := result.Plans[0].Assignment
	if file, err := services.Workbooks.WriteResult(ctx, p, result, best); err != nil || !format.IsWorkbook(file) {
		t.Errorf("the best plan gave no workbook: %v", err)
	}
	_, runnerUp := services.Workbooks.WriteResult(ctx, p, result, result.Plans[1].Assignment)
	for cause, err := range map[string]error{"best plan only": runnerUp, "number of sources": services.Solver.SourceCounts(ctx, p, best, 0, nil)} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("the error is %v, want one that says %q", err, cause)
		}
	}
}
