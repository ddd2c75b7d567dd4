package bench

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/host/hosttest"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/planmap/world"
)

type solveFunc func(context.Context, *engine.Problem, engine.Options) (*engine.Result, error)

// rig runs a bench on the real engine, under a clock that jumps ahead when all goroutines wait.
type rig struct {
	*Bench
	t       *testing.T
	browser *hosttest.Browser
	posted  chan func()

	mutex sync.Mutex
	// scripted stands in for the engine in the next searches.
	scripted []solveFunc
	searches int
}

func withRig(t *testing.T, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, hosttest.NewBrowser())
		r.Keeper.OpenExample(example.Paper())
		r.settle()
		test(t, r)
		r.Search.Stop()
		r.settle()
	})
}

func newRig(t *testing.T, browser *hosttest.Browser) *rig {
	r := &rig{t: t, browser: browser, posted: make(chan func(), 1000)}
	r.Bench = New(host.FullServices{Solver: testSolver{r}, Workbooks: offlineWorkbooks{}, Browser: browser, Outlines: worldOutlines}, func(change func()) { r.posted <- change })
	return r
}

func newTab(t *testing.T, browser *hosttest.Browser, workID string) *rig {
	r := newRig(t, browser)
	r.Keeper.Resume(workID)
	r.settle()
	return r
}

// settle applies what is posted until all is quiet.
func (r *rig) settle() {
	for {
		select {
		case change := <-r.posted:
			change()
		case <-time.After(5 * time.Second):
			return
		}
	}
}

func (r *rig) script(searches ...solveFunc) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.scripted = searches
}

func (r *rig) set(at draft.Spot, text string) {
	r.Document.EditAt(at, func(d *draft.Draft) *draft.Draft { return d.Set(at, text) })
}

func (r *rig) typeAt(row, column int, text string) {
	r.set(draft.Spot{Key: draft.C, Row: row, Column: column}, text)
}

func (r *rig) costs() *table.Table { return table.New(r.Document.Draft(), table.Layout{Tab: draft.C}) }

// expect waits, and then checks the status and the value shown.
func (r *rig) expect(status, value string) {
	r.t.Helper()
	r.settle()
	shown := ""
	if plan := r.Search.Display().Plan; plan != nil {
		shown = plan.Value.RatString()
	}
	if r.Search.Status() != status || shown != value {
		r.t.Fatalf("the status is %s with the value %q, want %s with %q", r.Search.Status(), shown, status, value)
	}
}

func (r *rig) notice(topic notice.Topic) *notice.Notice {
	r.t.Helper()
	r.settle()
	for _, n := range r.Notices.Notices {
		if n.Topic == topic {
			return n
		}
	}
	r.t.Fatalf("there is no notice on %s", topic)
	return nil
}

func worldOutlines(context.Context) ([]byte, error) { return world.Data(), nil }

type offlineWorkbooks struct{ host.FullWorkbooks }

func (offlineWorkbooks) Read(context.Context, []byte, format.ReadOptions) (*format.Import, error) {
	return nil, errors.New("the network is down")
}

func (offlineWorkbooks) Build(context.Context, []*format.Sheet, format.ReadOptions, format.Overrides) (*format.Reading, *format.Import, error) {
	return nil, nil, errors.New("the network is down")
}

type testSolver struct{ *rig }

func (s testSolver) Solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	s.mutex.Lock()
	s.searches++
	solve := engine.Solve
	if len(s.scripted) > 0 {
		solve, s.scripted = s.scripted[0], s.scripted[1:]
	}
	s.mutex.Unlock()
	options.Workers = 1
	return solve(ctx, p, options)
}

// Alternatives gives a bound for every route of the first source, and then slowly finds them infeasible.
func (testSolver) Alternatives(_ context.Context, p *engine.Problem, _ []int, _ time.Duration, report func([]engine.Alternative)) error {
	for _, finding := range []engine.Alternative{{AtLeast: 9}, {Infeasible: true}} {
		for j := range p.Demand {
			finding.Route.Destination = j
			time.Sleep(100 * time.Millisecond)
			report([]engine.Alternative{finding})
		}
	}
	return nil
}

func (testSolver) SupplyGains(context.Context, *engine.Problem, []int, int, time.Duration) (*engine.SupplyCurve, error) {
	return &engine.SupplyCurve{Complete: true}, nil
}

func (testSolver) SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error {
	return engine.SourcePrices(ctx, p, best, limit, func(price engine.SourcePrice) { report([]engine.SourcePrice{price}) })
}

func (testSolver) SourceCounts(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourceCount)) error {
	return engine.SourceCounts(ctx, p, best, limit, func(count engine.SourceCount) { report([]engine.SourceCount{count}) })
}
