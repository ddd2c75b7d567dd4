package engine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestRankingMethodMatchesEnumeration(t *testing.T) {
	forRuledSeeds(t, 3000, 100, func(seed uint64, p *engine.Problem) error {
		result, all, err := solveLikeEnumeration(p, engine.Options{Top: topFor(seed), Method: engine.Ranking}, engine.Tactics[0])
		if result == nil || err != nil {
			return err
		}
		if err := checkVisits(p, result.Trace, all); err != nil {
			return err
		}
		return checkTraceNodes(p, result.Trace, all)
	})
}

// checkVisits verifies that plans are visited in the order of Q, none skipped.
func checkVisits(p *engine.Problem, trace *engine.Trace, all []enumerated) error {
	byQ := slices.SortedFunc(slices.Values(all), func(a, b enumerated) int { return order(p, a.q, b.q) })
	level := 0
	for k, visit := range trace.Visits {
		if k == 0 || byQ[k].q.Cmp(byQ[k-1].q) != 0 {
			level++
		}
		q := trace.Nodes[visit.Node].Q
		if q.Cmp(byQ[k].q) != 0 || visit.Level != level {
			return fmt.Errorf("visit %d has Q %s on level %d, want %s on %d", k, q, visit.Level, byQ[k].q, level)
		}
		stops := visit.Cutoff != nil && order(p, q, visit.Cutoff) >= 0
		if stops != (k == len(trace.Visits)-1 && trace.Stop != engine.NoOpenNodes) {
			return fmt.Errorf("visit %d of %d, with Q %s and cutoff %s, breaks the stopping rule", k, len(trace.Visits), q, visit.Cutoff)
		}
	}
	return nil
}

// checkTraceNodes verifies each node's Dinkelbach steps against the plans that its branches leave.
func checkTraceNodes(p *engine.Problem, trace *engine.Trace, all []enumerated) error {
	plans := make([][]enumerated, len(trace.Nodes))
	for k, node := range trace.Nodes {
		if plans[k] = all; node.Parent >= 0 {
			plans[k] = within(plans[node.Parent], node.Included, []engine.Route{node.Excluded})
		}
		if (len(plans[k]) == 0) != (node.Assignment == nil) {
			return fmt.Errorf("node %d has %d plans, but the assignment %v", k, len(plans[k]), node.Assignment)
		}
		lambda := new(big.Rat)
		for _, step := range node.Steps {
			var least *big.Rat
			for _, plan := range plans[k] {
				surplus := new(big.Rat).Sub(plan.q, lambda)
				if surplus.Mul(surplus, plan.f); least == nil || order(p, surplus, least) < 0 {
					least = surplus
				}
			}
			if step.Lambda.Cmp(lambda) != 0 || step.Minimum.Cmp(least) != 0 {
				return fmt.Errorf("node %d has the step %s: %s, want %s: %s", k, step.Lambda, step.Minimum, lambda, least)
			}
			lambda = valueOf(p, step.Assignment).q
		}
		if node.Assignment != nil && (node.Steps[len(node.Steps)-1].Minimum.Sign() != 0 || node.Q.Cmp(lambda) != 0) {
			return fmt.Errorf("node %d ends its iteration early", k)
		}
	}
	return nil
}
