package bench

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// worstPlan is the last of the six plans of the paper's example, of value 35/6.
var worstPlan = []int{0, 2, 2, 1}

// stallingAt reports a plan, and finds no other before it is stopped.
func stallingAt(assignment []int) solveFunc {
	return func(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
		plan, _, err := engine.Check(p, assignment)
		options.Progress(engine.Progress{Best: &plan, Bound: 1})
		<-ctx.Done()
		return &engine.Result{Status: engine.Feasible, Plans: []engine.Plan{plan}, Bound: 1}, err
	}
}

var stalling = stallingAt(worstPlan)

func crashing(_ context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	plan, _, _ := engine.Check(p, worstPlan)
	options.Progress(engine.Progress{Best: &plan, Bound: 1})
	return nil, host.ErrCrashed
}

func TestTypingSolvesOnceItPauses(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.expect("optimal", "27/11")
		r.typeAt(1, 0, "2")
		r.typeAt(1, 0, "3")
		if !r.Search.Stale || r.Search.Status() != "solving" {
			t.Errorf("right after an edit the status is %s", r.Search.Status())
		}
		r.expect("optimal", "26/11")
		r.set(draft.Spot{Key: draft.Destinations.Names(), Column: 1}, "York")
		r.expect("optimal", "26/11")
		if r.searches != 2 || r.Search.Display().Problem.DestinationName(1) != "York" {
			t.Errorf("%d searches ran, and the plan names %s", r.searches, r.Search.Display().Problem.DestinationName(1))
		}
		r.typeAt(1, 0, "3x")
		r.expect("idle", "26/11")
	})
}

func TestAQuickSearchIsDrawnOnce(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.script(func(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
			plan, _, _ := engine.Check(p, worstPlan)
			options.Progress(engine.Progress{Best: &plan, Bound: 1})
			time.Sleep(30 * time.Millisecond)
			options.Progress = nil
			return engine.Solve(ctx, p, options)
		})
		r.Search.Solve()
		if (<-r.posted)(); r.Search.Status() != "optimal" {
			t.Errorf("the first drawing shows the status %s", r.Search.Status())
		}
	})
}

// openLarge opens a problem that is too large to be solved as one types, and whose first search stalls.
func (r *rig) openLarge() {
	const destinations = 1001
	ones := slices.Repeat(engine.Ints(1), destinations)
	r.script(stallingAt(make([]int, destinations)))
	r.Keeper.Open(document.Work{Draft: draft.FromProblem(&engine.Problem{Supply: engine.Ints(5000), Demand: ones, C: [][]engine.Number{ones}})})
	r.expect("solving", "1001")
}

func TestASlowProblemGoesStaleUntilUndone(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.openLarge()
		r.Search.Stop()
		r.expect("feasible", "1001")
		r.typeAt(0, 0, "2")
		r.expect("idle", "1001")
		if r.Exporter.Obstacle(export.ResultJSON) == nil {
			t.Error("a stale result is offered for export")
		}
		r.Document.Undo()
		r.expect("feasible", "1001")
	})
}

func TestAnEditDuringASearchSolvesTheNewDataFromTheLastPlan(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.openLarge()
		r.typeAt(0, 0, "2e")
		r.expect("idle", "")
		r.typeAt(0, 0, "2e0")
		if r.expect("optimal", "1002"); len(r.Search.Outcome.Options.Start) != 1 {
			t.Error("the search began afresh")
		}
	})
}

func TestAKnownPlanIsNeverBeatenByAStoppedSearch(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.script(stalling)
		r.Keeper.Open(document.Work{Draft: r.Document.Draft(), Shown: []int{1, 0, 2, 2}})
		r.expect("solving", "23/9")
		r.Search.Stop()
		if r.expect("feasible", "23/9"); r.Search.Shown != r.Search.Outcome.Best() {
			t.Error("the plan shown is not the result's best")
		}
	})
}

func TestAReloadDuringASearchKeepsTheBestPlan(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.script(stallingAt([]int{1, 0, 2, 2}))
		r.Keeper.Open(document.Work{Draft: r.Document.Draft().WithName("Slow")})
		r.expect("solving", "23/9")
		reloaded := newRig(t, r.browser)
		reloaded.script(stalling)
		reloaded.Keeper.Resume(r.Keeper.WorkID())
		reloaded.expect("solving", "23/9")
		reloaded.Search.Stop()
		reloaded.expect("feasible", "23/9")
	})
}

func TestTheTimeLimitMovesDuringASearch(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.script(stalling)
		r.Keeper.OpenExample(example.Paper())
		r.expect("solving", "35/6")
		r.Search.SetTimeLimit(time.Hour)
		time.Sleep(30 * time.Minute)
		r.expect("solving", "35/6")
		time.Sleep(30 * time.Minute)
		if r.expect("feasible", "35/6"); r.searches != 2 {
			t.Error("the search was started again")
		}
	})
}

func TestStopKeepsTheBestPlan(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.script(stalling)
		r.Keeper.OpenExample(example.Paper())
		r.expect("solving", "35/6")
		r.Search.Stop()
		r.expect("feasible", "35/6")
	})
}

func TestAStoppedSearchDoesNotDisplaceABetterAnswer(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.script(stalling)
		r.Search.Solve()
		r.expect("solving", "27/11")
		r.Search.Stop()
		r.expect("optimal", "27/11")
	})
}

func TestASecondSearchShowsItsPlanOnceThatIsBetter(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.script(stalling, stallingAt([]int{1, 0, 2, 2}))
		r.Keeper.OpenExample(example.Paper())
		r.settle()
		r.Search.Stop()
		r.expect("feasible", "35/6")
		r.Search.Solve()
		r.expect("solving", "23/9")
	})
}

func TestAnAbandonedSearchIsIgnored(t *testing.T) {
	withRig(t, func(_ *testing.T, r *rig) {
		r.script(func(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
			defer time.Sleep(time.Second)
			return stalling(ctx, p, options)
		})
		r.Search.Solve()
		r.settle()
		r.typeAt(1, 0, "3")
		r.expect("optimal", "26/11")
	})
}

func TestACrashIsRetriedOnce(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.script(crashing)
		r.Keeper.OpenExample(example.Paper())
		r.expect("optimal", "27/11")
		r.notice(notice.Crash)
		r.script(crashing, crashing)
		r.Keeper.OpenExample(example.Paper())
		r.expect("feasible", "35/6")
		if n := r.notice(notice.Crash); n.Tone != notice.Failure {
			t.Errorf("the second crash gave %+v", n)
		}
	})
}

func TestAZeroDivisorIsRefused(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Document.Edit(func(d *draft.Draft) *draft.Draft {
			zeros, _, _ := table.New(d, table.Layout{Tab: draft.F}).Paste(grid.Block{Last: grid.Cell{Row: 2, Column: 3}}, [][]string{{"0"}}, format.DecimalAuto)
			return zeros
		})
		if r.expect("idle", ""); r.Search.Outcome.Refusal == nil {
			t.Error("there is no reason")
		}
	})
}

func TestSolvingAnOpenNode(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Document.Settings.Top = 1
		r.Search.Solve()
		r.settle()
		first := tree.Key{Node: 1}
		if !r.Explorer.CanSolveNode(first) {
			t.Fatal("the root's first child is not open")
		}
		r.Explorer.Select(first)
		r.Explorer.SolveNode(first.Node)
		r.expect("optimal", "29/9")
		r.Search.RankMore()
		r.expect("optimal", "29/9")
		if r.Search.Outcome.Rank(r.Search.Shown.Assignment) != 3 || r.Search.NextTop() != 0 {
			t.Errorf("%d plans are ranked", len(r.Search.Outcome.Result.Plans))
		}
	})
}

func TestALargeProblemIsRankedOnlyOnDemand(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		ranked := func() int {
			r.settle()
			return len(r.Search.Outcome.Result.Plans)
		}
		r.Keeper.OpenRandom(sample.Depots, 4, 80, 1)
		unasked := ranked()
		r.Search.Solve()
		r.Search.WantRanking(true)
		if asked := ranked(); unasked != 1 || asked != 10 {
			t.Errorf("%d plans were ranked unasked, and %d once asked for during a search", unasked, asked)
		}
	})
}

func TestTheHeatMapTakesEveryReportInFewerSteps(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Questions.ShowHeat(true)
		if r.settle(); r.Questions.Heat.Running || r.Questions.Heat.Settled != 4 || r.Questions.Heat.Greatest != 0 || r.Questions.Heat.Batches >= 8 {
			t.Errorf("the heat map is %+v", r.Questions.Heat)
		}
		if r.typeAt(0, 0, "oops"); r.Questions.Heat != nil {
			t.Error("the heat map outlives its data")
		}
	})
}

func TestTodaysPlanIsNotHeldToPins(t *testing.T) {
	p := example.All()[3].Problem
	p.Sources[0], p.Destinations[1] = "=1+1", `a "b"`
	p.Pin = []engine.Route{{Source: 2}}
	today := []int{0, 0, 2, 1, 2, 1, 1, 1}
	current := whatif.Compare(p, whatif.PlanText(p, today))
	if !slices.Equal(current.Plan.Assignment, today) || len(current.Violations) != 1 || !strings.Contains(current.Violations[0], "Manchester") {
		t.Errorf("the verdict is %+v", current)
	}
}
