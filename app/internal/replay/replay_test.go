package replay

import (
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
)

func run(t *testing.T, p *engine.Problem, options engine.Options) *Replay {
	t.Helper()
	options.Method = engine.Ranking
	result, err := engine.Solve(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return New(p, result, options.Top)
}

func story(r *Replay) (steps []string) {
	for position := range r.Steps() {
		r.Seek(position)
		title, text := r.Narrate()
		steps = append(steps, strings.ReplaceAll(title+". "+text, "\u00a0", " "))
	}
	return steps
}

func TestThePapersExampleInWords(t *testing.T) {
	steps := story(run(t, example.Paper().Problem, engine.Options{}))
	for _, want := range []string{
		"With λ = 0, the minimum of Σ(c + d·e) − λ·F is 16, at plan 1 3 3 2. That is not 0, so λ becomes this plan's Q, 8/3",
		"With λ = 8/3",
		"As it is 0, the node's least Q is 2.",
		"Level 1: take the open node with the least Q. Plan 2 1 2 3 has Q = 2 and P = 27/11",
		"Child 4 of plan 2 1 2 3: infeasible",
		"Q is still below the best P so far, 27/11",
		"so they share a level",
		"Plan 3 1 3 2 has Q = 5/2 = 2.5 and P = 7/2 = 3.5. Q has reached the best P so far, 27/11 ≈ 2.4545, so the search stops.",
		"(Theorem 2). The optimum is 27/11 ≈ 2.4545, at plan 2 1 2 3.",
	} {
		at := slices.IndexFunc(steps, func(step string) bool { return strings.Contains(step, want) })
		if at < 0 {
			t.Fatalf("%q is not among the steps that are left: %q", want, steps)
		}
		steps = steps[at+1:]
	}
}

func TestTheTreeGrowsToTheWholeRun(t *testing.T) {
	for _, e := range example.All() {
		r := run(t, e.Problem, engine.Options{Top: 3, NodeLimit: 60})
		opened := 0
		for position := range r.Steps() {
			r.Seek(position)
			visited := 0
			for node := range r.Len() {
				if r.Caption(node); r.State(node) == tree.Ranked {
					visited++
				}
			}
			if _, want := r.Points(); r.Len() < opened || r.Len() > opened+1 || r.Node() >= r.Len() || visited != want {
				t.Fatalf("%s, step %d: %d nodes after %d, and %d of %d visited", e.Problem.Name, position, r.Len(), opened, visited, want)
			}
			opened = r.Len()
		}
		if opened != len(r.trace.Nodes) || len(story(r)) != r.Steps() {
			t.Errorf("%s: the replay opens %d of %d nodes", e.Problem.Name, opened, len(r.trace.Nodes))
		}
	}
}

func TestOtherEndings(t *testing.T) {
	paper := example.Paper().Problem
	starved, greatest := *paper, *paper
	starved.Supply = engine.Ints(1, 1, 1)
	greatest.D, greatest.E, greatest.Maximize = nil, nil, true
	for want, r := range map[string]*Replay{
		"(Theorem 4)":           run(t, paper, engine.Options{NodeLimit: 3}),
		"Every plan has been":   run(t, paper, engine.Options{Top: 10}),
		"No plan exists":        run(t, &starved, engine.Options{}),
		"with the greatest Q. ": run(t, &greatest, engine.Options{}),
	} {
		if steps := strings.Join(story(r), "\n"); !strings.Contains(steps, want) {
			t.Errorf("%q is not in\n%s", want, steps)
		}
	}
}
