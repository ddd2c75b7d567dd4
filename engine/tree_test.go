package engine_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func within(plans []enumerated, included, excluded []engine.Route) []enumerated {
	return slices.DeleteFunc(slices.Clone(plans), func(plan enumerated) bool {
		uses := func(r engine.Route) bool { return plan.assignment[r.Destination] == r.Source }
		return slices.ContainsFunc(excluded, uses) || slices.ContainsFunc(included, func(r engine.Route) bool { return !uses(r) })
	})
}

func TestTreePartitionsThePlans(t *testing.T) { forSeeds(t, 1500, 250, treePartitionsThePlans) }

func TestTreePartitionsThePlansUnderRules(t *testing.T) {
	forRuledSeeds(t, 1000, 250, treePartitionsThePlans)
}

func treePartitionsThePlans(seed uint64, p *engine.Problem) error {
	result, all, err := solveLikeEnumeration(p, engine.Options{Top: 1 + int(seed%8), Workers: 1}, engine.Tactics[0])
	if result == nil || err != nil {
		return err
	}
	tree := engine.NewTree(p, result)
	for k, solved := 0, 0; k < len(tree.Nodes) && solved < 3; k++ {
		if node := tree.Nodes[k]; node.Plan == nil && !node.Infeasible {
			below, err := engine.Solve(context.Background(), tree.Subproblem(k), engine.Options{Workers: 1})
			if err != nil {
				return err
			}
			if tree.Settle(k, below); tree.Nodes[k].Plan == nil && !tree.Nodes[k].Infeasible {
				return fmt.Errorf("node %d is still open", k)
			}
			solved++
		}
	}
	return checkTree(p, tree, result, all)
}

// checkTree verifies that each plan is one node's own or lies in one open leaf,
// and that what each node claims is true.
func checkTree(p *engine.Problem, tree *engine.Tree, result *engine.Result, all []enumerated) error {
	homes, ranked := map[string]int{}, 0
	for k, node := range tree.Nodes {
		included, excluded := tree.Constraints(k)
		plans := within(all, included, excluded)
		switch {
		case node.Infeasible && len(plans) > 0:
			return fmt.Errorf("node %d is called infeasible, but holds %v", k, plans[0].assignment)
		case len(plans) > 0 && beatsBound(p, plans[0].value, node.Bound):
			return fmt.Errorf("node %d has the bound %v, but holds %s", k, node.Bound, plans[0].value)
		case node.Plan == nil:
			for _, plan := range plans {
				homes[printed(plan.assignment)]++
			}
		case checkPlans([]engine.Plan{*node.Plan}, plans) != nil || node.Proven && node.Plan.Value.Cmp(plans[0].value) != 0:
			return fmt.Errorf("%v is not the best plan of node %d", node.Plan.Assignment, k)
		default:
			homes[printed(node.Plan.Assignment)]++
			if node.Rank > 0 && slices.Equal(result.Plans[node.Rank-1].Assignment, node.Plan.Assignment) {
				ranked++
			}
		}
	}
	for _, plan := range all {
		if count := homes[printed(plan.assignment)]; count != 1 {
			return fmt.Errorf("%v lies in %d places", plan.assignment, count)
		}
	}
	if ranked != len(result.Plans) {
		return fmt.Errorf("%d of %d plans have their rank", ranked, len(result.Plans))
	}
	return nil
}
