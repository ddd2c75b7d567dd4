//go:build !js

package web_test

import (
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// openPool loads the product's pool and workers without the page, on a machine that claims three cores.
func openPool(t *testing.T) (*browsertest.Page, func(trial.Request) trial.Outcome) {
	host := browsertest.NewHost(t)
	assets, err := trial.WithDriver(browsertest.Source(t), browsertest.Assets(t))
	if err != nil {
		t.Fatal(err)
	}
	host.Publish(assets)
	tab := host.NewProfile()
	tab.BeforeLoad(trackWorkers + `; Object.defineProperty(navigator, "hardwareConcurrency", {value: 3})`)
	tab.Visit(host.URL)
	return tab, func(request trial.Request) trial.Outcome {
		t.Helper()
		outcome, err := trial.InTab(tab.Context()).Run(request)
		if err != nil || outcome.Status != "optimal" {
			t.Fatalf("%s is %q, with the error %v", request.Problem.Name, outcome.Status, err)
		}
		return outcome
	}
}

func TestPoolAndSingleWorkerAgree(t *testing.T) {
	tab, run := openPool(t)
	p := generate(t, sample.Conflict, 8, 60)
	// Only a search that lasts is shared, so more and more plans are ranked until one does.
	for top, shared := 1, false; !shared; top *= 4 {
		want := provenValues(t, p, top)
		for _, workers := range []int{1, 0} {
			outcome := run(trial.Request{Problem: p, Top: top, Workers: workers})
			if !slices.Equal(outcome.Exact, want) {
				t.Fatalf("with Workers = %d the values are %v, want %v", workers, outcome.Exact, want)
			}
			shared = outcome.Last().At > time.Second && browsertest.Eval[int](tab, "workers.length") >= 3
		}
	}
}

func TestHeatMapFromThePoolIsTheEngines(t *testing.T) {
	request := trial.Request{Problem: generate(t, sample.Mixed, 4, 50), HeatMap: true}
	_, run := openPool(t)
	natively, err := trial.Natively(browsertest.Source(t), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	want, err := natively.Run(request)
	if err != nil {
		t.Fatal(err)
	}
	if got := run(request).Regrets; len(got) != 4*50 || slices.Contains(got, "") || !slices.Equal(got, want.Regrets) {
		t.Errorf("the regrets are %q, want %q", got, want.Regrets)
	}
}

// The site builder rewrites the solver's machine code, which must change no step of a search.
func TestBrowserTakesTheSameStepsAsGo(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("this processor fuses multiplication and addition, so its floats guide a search differently")
	}
	_, run := openPool(t)
	for _, family := range []sample.Family{sample.Small, sample.Conflict, sample.Depots, sample.Freight} {
		p := generate(t, family, 8, 60)
		want, err := engine.Solve(t.Context(), p, engine.Options{Top: 10, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		got := run(trial.Request{Problem: p, Top: 10, Workers: 1})
		samePlan := func(assignment []int, plan engine.Plan) bool { return slices.Equal(assignment, plan.Assignment) }
		if got.Last().Nodes != want.Nodes || !slices.EqualFunc(got.Assignments, want.Plans, samePlan) {
			t.Errorf("%s took %d nodes to the plans %v, and natively %d to %v", p.Name, got.Last().Nodes, got.Assignments, want.Nodes, want.Plans)
		}
	}
}
