package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
)

func sourcesInUse(assignment []int) int {
	used := slices.Compact(slices.Sorted(slices.Values(assignment)))
	return len(slices.DeleteFunc(used, func(i int) bool { return i == engine.LeftOut }))
}

// checkVariant holds a settled variant against those plans of a changed problem that it keeps.
func checkVariant(v engine.Variant, changed *engine.Problem, keeps func(assignment []int) bool, best *big.Rat) error {
	var plans []enumerated
	walk(changed, allDestinations(changed), false, func(assignment []int, left []*big.Rat) {
		if keeps(assignment) && !leavesSourceIdle(changed, left) && obeysRules(changed, assignment) {
			plans = append(plans, valueOf(changed, assignment))
		}
	})
	undefined := slices.ContainsFunc(plans, func(plan enumerated) bool { return plan.value == nil })
	if !v.IsSettled() || v.ZeroDivisor != undefined || !undefined && (v.Status == engine.Infeasible) != (len(plans) == 0) {
		return fmt.Errorf("%+v, but there are %d plans", v, len(plans))
	}
	if v.Status != engine.Optimal {
		return nil
	}
	want := slices.MinFunc(plans, func(a, b enumerated) int { return order(changed, a.value, b.value) }).value
	regret := new(big.Rat).Sub(want, best)
	if changed.Maximize {
		regret.Neg(regret)
	}
	if v.Plan.Value.Cmp(want) != 0 || v.Regret.Cmp(regret) != 0 {
		return fmt.Errorf("%s with the regret %s, want %s and %s", v.Plan.Value, v.Regret, want, regret)
	}
	return checkPlans([]engine.Plan{*v.Plan}, plans)
}

func TestSourcePricesMatchEnumeration(t *testing.T) {
	forRuledSeeds(t, 800, 300, func(_ uint64, p *engine.Problem) error {
		all, _ := enumerate(p)
		if len(all) == 0 {
			return nil
		}
		latest := make([][2]engine.Variant, len(p.Supply))
		err := engine.SourcePrices(context.Background(), p, all[0].assignment, 0, func(price engine.SourcePrice) {
			latest[price.Source][map[bool]int{true: 1}[price.Open]] = price.Variant
		})
		for i, variants := range latest {
			free, isIt := *p, func(source int) bool { return source == i }
			free.Open, free.Closed = slices.DeleteFunc(slices.Clone(p.Open), isIt), slices.DeleteFunc(slices.Clone(p.Closed), isIt)
			for open, v := range variants {
				keeps := func(assignment []int) bool { return slices.Contains(assignment, i) == (open == 1) }
				if fault := checkVariant(v, &free, keeps, all[0].value); fault != nil {
					return errors.Join(err, fmt.Errorf("source %d, open %d: %w", i, open, fault))
				}
			}
		}
		return err
	})
}

func TestSourceCountsMatchEnumeration(t *testing.T) {
	forRuledSeeds(t, 1200, 300, func(_ uint64, p *engine.Problem) error {
		all, _ := enumerate(p)
		if len(all) == 0 {
			return nil
		}
		// 0 is reported only where it might have a plan.
		latest := make([]engine.Variant, len(p.Supply)+1)
		latest[0].Status = engine.Infeasible
		err := engine.SourceCounts(context.Background(), p, all[0].assignment, 0, func(count engine.SourceCount) { latest[count.Count] = count.Variant })
		free := *p
		free.MaxSources = nil
		for count, v := range latest {
			if fault := checkVariant(v, &free, func(assignment []int) bool { return sourcesInUse(assignment) == count }, all[0].value); fault != nil {
				return errors.Join(err, fmt.Errorf("%d sources: %w", count, fault))
			}
		}
		return err
	})
}

func TestVariantsRefuseAPlanThatIsNotBest(t *testing.T) {
	p := &engine.Problem{Supply: engine.Ints(2, 2), Demand: engine.Ints(1, 1), C: matrix([]int64{1, 1}, []int64{2, 2})}
	for _, assignment := range [][]int{{1, 1}, {0, engine.LeftOut}, {0}} {
		if engine.SourcePrices(t.Context(), p, assignment, 0, func(engine.SourcePrice) {}) == nil {
			t.Errorf("SourcePrices accepts %v", assignment)
		}
		if engine.SourceCounts(t.Context(), p, assignment, 0, func(engine.SourceCount) {}) == nil {
			t.Errorf("SourceCounts accepts %v", assignment)
		}
	}
}

func TestFewestUnservedIsEmptyWhereAllFit(t *testing.T) {
	if leftOut, proven, err := engine.FewestUnserved(t.Context(), paperExample(), 0); leftOut == nil || len(leftOut) > 0 || !proven || err != nil {
		t.Errorf("got %v, %v and %v", leftOut, proven, err)
	}
}

func TestTheFewestToLeaveOutLeadToAPlanAtOnce(t *testing.T) {
	p, _ := sample.New(sample.Depots, 30, 1000, 1)
	for i, supply := range p.Supply {
		p.Supply[i] = number(new(big.Rat).Mul(supply.Rat(), big.NewRat(9, 10)).FloatString(0))
	}
	leftOut, proven, err := engine.FewestUnserved(t.Context(), p, 0)
	if err != nil || !proven || len(leftOut) == 0 {
		t.Fatalf("got %v, %v and %v", leftOut, proven, err)
	}
	p.MaxUnserved = new(len(leftOut))
	// The search polls its context by the work done, so this limit is not one of time.
	result, err := engine.Solve(&countdown{Context: t.Context(), polls: 200}, p, engine.Options{Workers: 1})
	if err != nil || len(result.Plans) == 0 {
		t.Errorf("got %+v and %v", result, err)
	}
}
