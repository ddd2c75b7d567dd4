package engine_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestAlternativesMatchEnumeration(t *testing.T) {
	forSeeds(t, 1000, 400, func(_ uint64, p *engine.Problem) error {
		all, _ := enumerate(p)
		if len(all) == 0 {
			return nil
		}
		var fault error
		settled := map[engine.Route]bool{}
		err := engine.Alternatives(context.Background(), p, all[0].assignment, nil, 0, func(a engine.Alternative) {
			settled[a.Route] = a.Infeasible || a.Regret != nil
			through := within(all, []engine.Route{a.Route}, nil)
			if len(through) == 0 {
				if a.Regret != nil {
					fault = fmt.Errorf("%v has a regret but no plan", a.Route)
				}
				return
			}
			regret := new(big.Rat).Sub(through[0].value, all[0].value)
			if regret.Abs(regret); a.Infeasible || a.Regret != nil && a.Regret.Cmp(regret) != 0 || new(big.Rat).SetFloat64(a.AtLeast).Cmp(regret) > 0 {
				fault = fmt.Errorf("%+v, but the regret is %s", a, regret)
			}
		})
		m, n := p.Size()
		for route := range m * n {
			if route := (engine.Route{Source: route / n, Destination: route % n}); err == nil && !settled[route] {
				return fmt.Errorf("%v was not settled", route)
			}
		}
		if err != nil {
			return err
		}
		return fault
	})
}

func TestSupplyGainsMatchEnumeration(t *testing.T) {
	forSeeds(t, 1000, 400, supplyGainsMatchEnumeration)
}

func TestSupplyGainsMatchEnumerationUnderRules(t *testing.T) {
	forRuledSeeds(t, 1000, 400, supplyGainsMatchEnumeration)
}

func supplyGainsMatchEnumeration(seed uint64, p *engine.Problem) error {
	source := int(seed) % len(p.Supply)
	unlimited := *p
	unlimited.Supply = slices.Clone(p.Supply)
	unlimited.Supply[source] = engine.Unlimited()
	base, _ := enumerate(p)
	all, zeroDivisor := enumerate(&unlimited)
	if len(base) == 0 || zeroDivisor {
		return nil
	}
	curve, err := engine.SupplyGains(context.Background(), p, base[0].assignment, source, 0)
	if err != nil {
		return err
	}
	var got []string
	for _, step := range curve.Steps {
		got = append(got, fraction(step.Extra)+" gains "+fraction(step.Gain))
	}
	if want := staircase(p, source, base[0].value, all); !curve.Complete || !slices.Equal(got, want) {
		return fmt.Errorf("source %d: %q, complete %v; want %q", source, got, curve.Complete, want)
	}
	return nil
}

// staircase lists the plans that beat every plan needing no more of a source's supply.
func staircase(p *engine.Problem, source int, base *big.Rat, plans []enumerated) (steps []string) {
	extra := func(plan enumerated) *big.Rat {
		total := new(big.Rat).Neg(p.Supply[source].Rat())
		for j, i := range plan.assignment {
			if i == source {
				total.Add(total, loadOf(p, i, j))
			}
		}
		return total
	}
	plans = slices.DeleteFunc(plans, func(plan enumerated) bool { return order(p, plan.value, base) >= 0 })
	slices.SortStableFunc(plans, func(a, b enumerated) int { return extra(a).Cmp(extra(b)) })
	best := base
	for _, plan := range plans {
		if order(p, plan.value, best) < 0 {
			best = plan.value
			gain := new(big.Rat).Sub(best, base)
			steps = append(steps, fraction(extra(plan))+" gains "+fraction(gain.Abs(gain)))
		}
	}
	return steps
}

func TestWhatIfRefusesAPlanThatIsNotBest(t *testing.T) {
	ctx, ignore := context.Background(), func(engine.Alternative) {}
	for _, assignment := range [][]int{{1, 0, 2, 2}, {0, 0, 0, 0}, {1, 0}} {
		if err := engine.Alternatives(ctx, paperExample(), assignment, nil, 0, ignore); err == nil {
			t.Errorf("Alternatives accepts %v", assignment)
		}
		if _, err := engine.SupplyGains(ctx, paperExample(), assignment, 2, 0); err == nil {
			t.Errorf("SupplyGains accepts %v", assignment)
		}
	}
}
