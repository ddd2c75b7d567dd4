package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func topFor(seed uint64) int { return []int{1, 1, 2, 5, 30}[seed/5%5] }

func tacticFor(seed uint64) engine.Tactic { return engine.Tactics[seed%uint64(len(engine.Tactics))] }

// solveLikeEnumeration solves a problem without a diagnosis, and holds the whole result against the oracle.
func solveLikeEnumeration(p *engine.Problem, options engine.Options, tactic engine.Tactic) (*engine.Result, []enumerated, error) {
	got, err := engine.ProveBy(context.Background(), p, options, tactic)
	return matchEnumeration(p, options, got, err)
}

func matchEnumeration(p *engine.Problem, options engine.Options, got *engine.Result, err error) (*engine.Result, []enumerated, error) {
	want, zeroDivisor := enumerate(p)
	if zeroDivisor {
		return nil, nil, checkRefusal(p, err)
	}
	if err != nil {
		return nil, nil, err
	}
	status := map[bool]engine.Status{true: engine.Optimal, false: engine.Infeasible}[len(want) > 0]
	if got.Status != status || len(got.Plans) != min(options.Top, len(want)) || got.Exhausted != (len(want) < options.Top) {
		return nil, nil, fmt.Errorf("%v with %d plans, exhausted %v; there are %d", got.Status, len(got.Plans), got.Exhausted, len(want))
	}
	for k, plan := range got.Plans {
		if plan.Value.Cmp(want[k].value) != 0 {
			return nil, nil, fmt.Errorf("rank %d has %s, want %s at %v", k+1, plan.Value, want[k].value, want[k].assignment)
		}
	}
	if len(want) > 0 {
		if nearest, _ := want[0].value.Float64(); got.Bound != nearest {
			return nil, nil, fmt.Errorf("bound %v, want %v", got.Bound, nearest)
		}
	}
	return got, want, checkPlans(got.Plans, want)
}

func checkRefusal(p *engine.Problem, err error) error {
	var refusal *engine.ZeroDivisorError
	if !errors.As(err, &refusal) {
		return fmt.Errorf("a plan has F = 0, but the error is: %w", err)
	}
	if _, violations, _ := engine.Check(p, refusal.Assignment); len(violations) != 1 || valueOf(p, refusal.Assignment).value != nil {
		return fmt.Errorf("%v is no plan with F = 0", refusal.Assignment)
	}
	return nil
}

// checkPlans verifies that plans are distinct, real and rightly valued.
func checkPlans(plans []engine.Plan, all []enumerated) error {
	seen := map[int]bool{}
	for _, plan := range plans {
		k := slices.IndexFunc(all, func(e enumerated) bool { return slices.Equal(e.assignment, plan.Assignment) })
		if k < 0 || seen[k] || all[k].value.Cmp(plan.Value) != 0 {
			return fmt.Errorf("%v at %s is no plan, repeated or misvalued", plan.Assignment, plan.Value)
		}
		seen[k] = true
	}
	return nil
}

func beatsBound(p *engine.Problem, value *big.Rat, bound float64) bool {
	return order(p, value, new(big.Rat).SetFloat64(bound)) < 0
}

func TestFastMethodMatchesEnumeration(t *testing.T) {
	forSeeds(t, 4000, 700, func(seed uint64, p *engine.Problem) error {
		_, _, err := solveLikeEnumeration(p, engine.Options{Top: topFor(seed), Workers: 1}, tacticFor(seed))
		return err
	})
}

func TestFastMethodMatchesEnumerationOnDeeperTrees(t *testing.T) {
	forSeeds(t, 150, 20000, func(seed uint64, p *engine.Problem) error {
		_, _, err := solveLikeEnumeration(p, engine.Options{Top: topFor(seed), Workers: 1}, tacticFor(seed))
		return err
	})
}

// countdown is a context that is cancelled after so many looks at it, which
// stops a search at the same point on every machine.
type countdown struct {
	context.Context //nolint:containedctx // it is a context itself
	polls           int
}

func (c *countdown) Err() error {
	if c.polls--; c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppedSearchReportsAValidBound(t *testing.T) {
	forRuledSeeds(t, 1500, 1500, func(seed uint64, p *engine.Problem) error {
		all, zeroDivisor := enumerate(p)
		if zeroDivisor {
			return nil
		}
		for _, polls := range []int{0, 1, 2, 3, 5, 9} {
			options := engine.Options{Top: topFor(seed), Method: engine.Method(seed / 5 % 2), Workers: 1}
			result, err := engine.ProveBy(&countdown{context.Background(), polls}, p, options, tacticFor(seed))
			if err != nil {
				return err
			}
			if result.Status == engine.Optimal {
				return nil
			}
			want := map[bool]engine.Status{true: engine.Feasible, false: engine.Unknown}[len(result.Plans) > 0]
			if len(all) > 0 && (result.Status != want || beatsBound(p, all[0].value, result.Bound)) {
				return fmt.Errorf("after %d polls: %v with the bound %v; the best is %s", polls, result.Status, result.Bound, all[0].value)
			}
			if err := errors.Join(checkPlans(result.Plans, all), checkTree(p, engine.NewTree(p, result), result, all)); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestRulesMatchEnumeration(t *testing.T) {
	forRuledSeeds(t, 4000, 700, func(seed uint64, p *engine.Problem) error {
		_, _, err := solveLikeEnumeration(p, engine.Options{Top: topFor(seed), Workers: 1}, tacticFor(seed))
		return err
	})
}

func TestRulesMatchEnumerationOnDeeperTrees(t *testing.T) {
	forRuledSeeds(t, 100, 30000, func(seed uint64, p *engine.Problem) error {
		_, _, err := solveLikeEnumeration(p, engine.Options{Top: topFor(seed), Workers: 1}, tacticFor(seed))
		return err
	})
}
