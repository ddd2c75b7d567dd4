//go:build !js

package web_test

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

const (
	statusHook    = "[data-testid=status]"
	objectiveHook = "[data-testid=objective]"
	gapHook       = "[data-testid=gap]"
)

// trackWorkers lists the page's workers in window.workers, for a test to end them.
const trackWorkers = `window.workers = [];
	window.Worker = class extends Worker { constructor(...args) { super(...args); workers.push(this) } }`

func generate(t *testing.T, family sample.Family, sources, destinations int) *engine.Problem {
	t.Helper()
	p, err := sample.New(family, sources, destinations, 1)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// provenValues returns the values of the best plans, as one goroutine finds them natively.
func provenValues(t *testing.T, p *engine.Problem, top int) (exact []string) {
	t.Helper()
	result, err := engine.Solve(t.Context(), p, engine.Options{Top: top, Workers: 1})
	if err != nil || result.Status != engine.Optimal {
		t.Fatalf("natively %s gave %+v and the error %v", p.Name, result, err)
	}
	for _, plan := range result.Plans {
		exact = append(exact, plan.Value.RatString())
	}
	return exact
}

func openProblem(t testing.TB, tab *browsertest.Page, p *engine.Problem) {
	t.Helper()
	var file bytes.Buffer
	if err := format.WriteJSON(&file, p); err != nil {
		t.Fatal(err)
	}
	tab.OpenFile(p.Name+".json", file.Bytes())
}

func awaitStatus(tab *browsertest.Page, p *engine.Problem, status string) {
	tab.WaitAttr(statusHook+"[data-instance="+browsertest.Quote(p.Name)+"]", "data-status", status)
}

func awaitProof(t *testing.T, tab *browsertest.Page, p *engine.Problem) {
	t.Helper()
	awaitStatus(tab, p, "optimal")
	if got, want := tab.Attr(objectiveHook, "data-exact"), provenValues(t, p, 1)[0]; got != want {
		t.Errorf("the page shows %s for %s, want %s", got, p.Name, want)
	}
}

func proveInPage(t *testing.T, tab *browsertest.Page, p *engine.Problem) {
	t.Helper()
	openProblem(t, tab, p)
	awaitProof(t, tab, p)
}

// awaitArrival waits for the example that the page opens with to be solved.
func awaitArrival(tab *browsertest.Page) { tab.WaitAttr(statusHook, "data-status", "optimal") }

// startLongSearch returns once a search that will not end by itself has a plan.
func startLongSearch(t *testing.T, tab *browsertest.Page) *engine.Problem {
	t.Helper()
	awaitArrival(tab)
	p := generate(t, sample.Freight, 50, 1000)
	openProblem(t, tab, p)
	awaitStatus(tab, p, "solving")
	tab.Wait(gapHook)
	return p
}

func TestGeneratedInstanceIsProvenUnderASubPath(t *testing.T) {
	proveInPage(t, browsertest.Open(t), generate(t, sample.Mixed, 10, 100))
}

func TestStopKeepsAPlanAndShowsItsGap(t *testing.T) {
	tab := browsertest.Open(t)
	p := startLongSearch(t, tab)
	tab.Click("[data-testid=stop]")
	awaitStatus(tab, p, "feasible")
	if exact := tab.Attr(objectiveHook, "data-exact"); !regexp.MustCompile(`^[1-9]\d{4,}$`).MatchString(exact) {
		t.Errorf("the plan's value is %q", exact)
	}
	if text := tab.Text(gapHook); !regexp.MustCompile(`[1-9].*%`).MatchString(text) {
		t.Errorf("the gap reads %q", text)
	}
}

func TestKilledWorkerIsExplainedAndReplaced(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.BeforeLoad(trackWorkers)
	tab.Visit(host.URL)
	p := startLongSearch(t, tab)
	tab.Run("workers.forEach(worker => worker.terminate())")
	tab.Wait("[data-testid=crash]")

	// The page starts the search again by itself, with the data intact.
	awaitStatus(tab, p, "solving")
	tab.Wait(gapHook)
	tab.Click("[data-testid=stop]")
	awaitStatus(tab, p, "feasible")
	proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
}
