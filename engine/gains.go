package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// SupplyStep is an amount of extra supply at which the best plan improves.
type SupplyStep struct {
	// Extra is the least addition to the source's supply that allows Plan's value.
	Extra *big.Rat
	// Gain is how much better Plan is than the best plan without it.
	Gain *big.Rat
	Plan Plan
}

// SupplyCurve says what more supply at one source would gain.
type SupplyCurve struct {
	// Steps is ordered by Extra. If Complete and empty, more supply gains nothing.
	Steps []SupplyStep
	// Complete is false if time ran out. Each step is then a real plan, but
	// steps may be missing, and less supply may gain as much.
	Complete bool
}

// SupplyGains finds every amount of extra supply at a source that improves on
// best, the assignment of a plan that [Solve] proved best. When the limit (if
// not 0) passes or the context is cancelled, it returns the steps so far.
//
// It solves with the source unlimited, and then again and again with just less
// supply than the last plan took, until the gain is gone.
func SupplyGains(ctx context.Context, p *Problem, best []int, source int, limit time.Duration) (*SupplyCurve, error) {
	allowance := newBudget(ctx, limit)
	curve := &SupplyCurve{}
	base, baseValue, err := compileAround(allowance, p, best)
	if err != nil {
		return nil, err
	}
	if source < 0 || source >= len(p.Supply) {
		return nil, fmt.Errorf("there is no source %d: they run from 1 to %d", source+1, len(p.Supply))
	}
	raised := *p
	raised.Supply = slices.Clone(p.Supply)
	for supply := p.totalLoad(source); base != nil && !curve.Complete; {
		if raised.Supply[source], err = ParseNumber(amountText(supply)); err != nil {
			return nil, fmt.Errorf("the total load of %s: %w", p.SourceName(source), err)
		}
		plan, proven, err := improveOn(allowance, &raised, best)
		if err != nil {
			return nil, err
		}
		gain := new(big.Rat).Sub(baseValue, base.signed(plan.Value))
		extra := new(big.Rat).Sub(plan.Loads[source], p.Supply[source].Rat())
		if gain.Sign() > 0 && extra.Sign() <= 0 {
			return nil, fmt.Errorf("the plan given as best is not: one with the value %s beats it", plan.Value.RatString())
		}
		if curve.Complete = proven && gain.Sign() == 0; gain.Sign() > 0 {
			// A plan that gains as much with less supply makes the larger steps pointless.
			curve.Steps = slices.DeleteFunc(curve.Steps, func(step SupplyStep) bool { return step.Gain.Cmp(gain) <= 0 })
			curve.Steps = slices.Insert(curve.Steps, 0, SupplyStep{extra, gain, plan})
		}
		if !proven {
			break
		}
		supply = new(big.Rat).Sub(plan.Loads[source], placeValue(p.amountPlaces()))
	}
	return curve, nil
}

// totalLoad returns a supply at which a source could serve everyone, and at least its own.
func (p *Problem) totalLoad(source int) *big.Rat {
	var total exactSum
	for j := range p.C[source] {
		if !p.forbids(source, j) {
			total.add(p.load(source, j))
		}
	}
	if supply := p.Supply[source].Rat(); supply.Cmp(total.rat()) > 0 {
		return supply
	}
	return total.rat()
}

// improveOn returns the best plan that it finds for a problem, starting from one of its plans.
func improveOn(limit budget, p *Problem, start []int) (plan Plan, proven bool, err error) {
	c := compile(p)
	safe, err := c.divisorIsSafe(limit)
	if err != nil {
		return Plan{}, false, fmt.Errorf("with more supply, %w", err)
	}
	outcome := search.Run(c.Model, search.Options{
		Top: 1, Seeds: [][]int32{convertInts[int32](start)}, Stop: func() bool { return !safe || limit.spent() },
	})
	plan, err = c.checked(outcome.Plans[0].Assignment, outcome.Plans[0].Value.Rat)
	return plan, outcome.Proven, err
}
