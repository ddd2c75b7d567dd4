package bench

import (
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

func (r *rig) solved(e example.Example) (*engine.Problem, *engine.Plan) {
	r.Keeper.OpenExample(e)
	r.settle()
	return r.Search.Outcome.Problem, r.Search.Shown
}

func TestAnInquiryForetellsWhatADecisionDoes(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		p, best := r.solved(example.Arrival())
		source := best.InUse[0]
		r.Questions.Ask(planmap.Place{IsSource: true, Index: source}, false)
		r.settle()
		closing := r.Questions.Inquiry.Trials[0]
		r.Questions.SetUse(p, source, draft.Never)
		r.expect("optimal", closing.Result.Plans[0].Value.RatString())
		if change := r.Questions.Change(r.Search.Display()); !closing.Close || change.Before.Cmp(best.Value) != 0 || !slices.Contains(change.Closed, p.SourceName(source)) {
			t.Errorf("the change is %+v", change)
		}
		if opening := r.Questions.Inquiry.Trials[0]; opening.Close || opening.Result.Plans[0].Value.Cmp(best.Value) != 0 {
			t.Errorf("opening it again gives %+v", opening)
		}

		r.Document.Undo()
		r.Questions.Ask(planmap.Place{Index: 5}, false)
		if r.settle(); r.Questions.Kept != nil || r.Questions.Inquiry.Untried != 1 {
			t.Fatalf("back at the start, the baseline is %+v and the inquiry %+v", r.Questions.Kept, r.Questions.Inquiry)
		}
		for _, trial := range r.Questions.Inquiry.Trials {
			r.Questions.TogglePin(p, engine.Route{Source: trial.Source, Destination: 5})
			r.expect("optimal", trial.Result.Plans[0].Value.RatString())
		}
	})
}

func TestAKeptBaselineOutlivesEditsAndAReload(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.Questions.Keep(r.solved(example.Paper()))
		r.typeAt(1, 2, "50")
		r.settle()
		again := newTab(t, r.browser, r.Keeper.WorkID())
		if change := again.Questions.Change(again.Search.Display()); change == nil || change.Before.RatString() != "27/11" || len(change.Moves) == 0 {
			t.Errorf("after a reload the change is %+v", change)
		}
		if r.solved(example.Choices()); r.Questions.Kept != nil {
			t.Error("the baseline came along to another problem")
		}
	})
}

func TestADecisionAboutOtherNamesIsDropped(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		p, _ := r.solved(example.Arrival())
		r.solved(example.Paper())
		if r.Questions.SetUse(p, 1, draft.Never); r.Document.CanUndo() {
			t.Error("a source of another problem was closed")
		}
	})
}

func TestLeavingOutCuresAnOversubscribedProblem(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		clubs := example.Choices()
		clubs.Problem.Supply = engine.Ints(6, 6, 6, 6, 6, 6)
		p, _ := r.solved(clubs)
		r.Questions.AllowLeavingOut(p, len(r.Search.Outcome.Result.Diagnosis.LeaveOut))
		if r.settle(); r.Search.Status() != "optimal" || len(r.Search.Shown.Unserved) != 4 {
			t.Errorf("the status is %s, with the plan %+v", r.Search.Status(), r.Search.Shown)
		}
	})
}

func TestStudiesRunOnlyWhileTheyAreInView(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		p, best := r.solved(example.Arrival())
		r.Questions.WantAll(true)
		r.settle()
		fewer := r.Questions.Counts.Variants[len(best.InUse)-1]
		if prices := r.Questions.Prices; prices.Running || len(prices.Variants) != len(p.Supply) || prices.Variants[best.InUse[0]].Regret.Sign() <= 0 {
			t.Errorf("the prices are %+v", prices)
		}
		r.Questions.WantAll(false)
		r.Questions.LimitSources(p, len(best.InUse)-1)
		if r.expect("optimal", fewer.Plan.Value.RatString()); r.Questions.Counts != nil {
			t.Error("a study ran out of view")
		}
	})
}

func TestMoreKeepsWhatWasSolvedAndFolded(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		p, _ := r.solved(example.Arrival())
		describe := func(node int) string {
			included, excluded := tree.Constraints(r.Explorer.Nodes(), node)
			_, value := r.Explorer.Nodes().Caption(node)
			return tree.DescribeRoutes(p, included, excluded) + value
		}
		node := r.Explorer.Nodes().Len() - 1
		for ; r.Explorer.Nodes().State(node) != tree.Solved; r.settle() {
			for !r.Explorer.CanSolveNode(tree.Key{Node: node}) {
				node--
			}
			r.Explorer.Select(tree.Key{Node: node})
			r.Explorer.SolveNode(node)
		}
		r.Explorer.Folds.Folded[node] = true
		before, trees := describe(node), r.Explorer.Trees
		r.Search.RankMore()
		r.settle()
		if now := r.Explorer.Selected.Node; len(r.Search.Outcome.Result.Plans) != 20 || describe(now) != before || !r.Explorer.Folds.Folded[now] || r.Explorer.Trees != trees {
			t.Errorf("the node %q has become %q", before, describe(now))
		}
	})
}

func TestTheMapIsSavedWithItsDecisions(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		p, best := r.solved(example.Arrival())
		r.Questions.SetUse(p, best.InUse[0], draft.Never)
		r.settle()
		r.Exporter.Export(export.ResultMap)
		r.Exporter.Export(export.ResultGeoJSON)
		r.settle()
		for name, wants := range map[string][]string{"-map.svg": {"Natural Earth", ">Moved<"}, "-plan.geojson": {`"moved_from"`}} {
			file := string(r.browser.Downloads["which-depots-to-keep"+name])
			for _, want := range append(wants, "proven, with 1 closed source in force") {
				if !strings.Contains(file, want) {
					t.Errorf("%s lacks %q", name, want)
				}
			}
		}
	})
}

func TestAnLPFileThatOthersMisreadGetsAWarning(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		vast, _ := engine.ParseNumber("3e21")
		amounts := []engine.Number{vast, engine.Int(1)}
		r.solved(example.Example{Problem: &engine.Problem{Supply: amounts, Demand: amounts, C: [][]engine.Number{engine.Ints(1, 2), engine.Ints(3, 4)}}})
		r.Exporter.Export(export.ProblemLP)
		if n := r.notice(notice.Trouble); n.Tone != notice.Warning || len(n.Details) == 0 || len(r.browser.Downloads) != 1 {
			t.Errorf("the notice is %+v", n)
		}
	})
}
