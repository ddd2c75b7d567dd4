package engine_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func matrix(rows ...[]int64) (cells [][]engine.Number) {
	for _, row := range rows {
		cells = append(cells, engine.Ints(row...))
	}
	return cells
}

func paperExample() *engine.Problem {
	return &engine.Problem{
		Supply:         engine.Ints(10, 15, 18),
		Demand:         engine.Ints(10, 10, 5, 12),
		C:              matrix([]int64{5, 7, 3, 2}, []int64{4, 4, 5, 2}, []int64{5, 3, 4, 5}),
		D:              matrix([]int64{5, 0, 4, 0}, []int64{0, 3, 1, 1}, []int64{1, 1, 0, 1}),
		E:              matrix([]int64{0, 2, 0, 1}, []int64{0, 0, 1, 0}, []int64{2, 2, 1, 0}),
		F:              matrix([]int64{3, 4, 1, 1}, []int64{2, 1, 3, 1}, []int64{2, 1, 1, 2}),
		UseEverySource: true,
	}
}

func mustSolve(t *testing.T, p *engine.Problem, options engine.Options) *engine.Result {
	t.Helper()
	result, err := engine.Solve(context.Background(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func printed(assignment []int) (text string) {
	for _, source := range assignment {
		text += fmt.Sprint(source + 1)
	}
	return text
}

func fraction(value *big.Rat) string {
	if value == nil {
		return "infeasible"
	}
	return value.RatString()
}

func wantLines(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func TestPaperExampleHasSixPlans(t *testing.T) {
	for _, method := range []engine.Method{engine.Fast, engine.Ranking} {
		result := mustSolve(t, paperExample(), engine.Options{Top: 10, Method: method})
		var got []string
		for _, p := range result.Plans {
			got = append(got, fmt.Sprintln(printed(p.Assignment), fraction(p.C), fraction(p.D), fraction(p.E), fraction(p.F), fraction(p.Value)))
		}
		wantLines(t, "plans", got, "2123 21 2 3 11 27/11\n", "2133 20 1 3 9 23/9\n", "1223 19 10 1 9 29/9\n",
			"3132 18 2 5 8 7/2\n", "1233 18 9 1 7 27/7\n", "1332 14 7 3 6 35/6\n")
		if result.Status != engine.Optimal || !result.Exhausted {
			t.Errorf("status %v, exhausted %v", result.Status, result.Exhausted)
		}
	}
}

func TestPaperExampleTrace(t *testing.T) {
	trace := mustSolve(t, paperExample(), engine.Options{Method: engine.Ranking}).Trace
	var steps, children, visits []string
	for _, step := range trace.Nodes[0].Steps {
		steps = append(steps, fraction(step.Lambda)+": "+fraction(step.Minimum)+" at "+printed(step.Assignment))
	}
	for _, node := range trace.Nodes {
		if node.Parent == 0 {
			children = append(children, fraction(node.Q))
		}
	}
	for _, visit := range trace.Visits {
		node := trace.Nodes[visit.Node]
		visits = append(visits, fmt.Sprint(visit.Level, " ", printed(node.Assignment), " ", fraction(node.Q), " ", fraction(node.P)))
	}
	wantLines(t, "root steps", steps, "0: 16 at 1332", "8/3: -22/3 at 2123", "2: 0 at 2123")
	wantLines(t, "root children", children, "20/9", "5/2", "20/9", "infeasible")
	wantLines(t, "visits", visits, "1 2123 2 27/11", "2 2133 20/9 23/9", "2 1223 20/9 29/9", "3 3132 5/2 7/2")
	if trace.Stop != engine.BoundReachedBest {
		t.Errorf("stopped for reason %d", trace.Stop)
	}
}

func TestNodeLimitLeavesTheoremFoursInterval(t *testing.T) {
	result := mustSolve(t, paperExample(), engine.Options{Method: engine.Ranking, NodeLimit: 5})
	if result.Status != engine.Feasible || result.Trace.Stop != engine.NodeLimitReached || len(result.Trace.Nodes) != 5 {
		t.Fatalf("status %v, stop %d, %d nodes", result.Status, result.Trace.Stop, len(result.Trace.Nodes))
	}
	if value := fraction(result.Plans[0].Value); value != "27/11" || result.Bound > 20.0/9 || result.Bound < 20.0/9-1e-15 {
		t.Errorf("interval [%v, %s], want [20/9, 27/11]", result.Bound, value)
	}
}
