package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine/internal/decimal"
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
	s, err := newStudy(newBudget(ctx, limit), p, best)
	if err != nil {
		return nil, err
	}
	if source < 0 || source >= len(p.Supply) {
		return nil, fmt.Errorf("there is no source %d: they run from 1 to %d", source+1, len(p.Supply))
	}
	curve := &SupplyCurve{Complete: p.Supply[source].IsUnlimited()}
	start, step := [][]int{best}, new(big.Rat).SetFrac(big.NewInt(1), decimal.PowerOfTen(p.amountPlacesAt(source)))
	for supply := Unlimited(); !curve.Complete; {
		result, err := seek(s.budget, p.withSupply(source, supply), query{start: start, costs: s.costs})
		if err != nil {
			return nil, fmt.Errorf("with more supply, %w", err)
		}
		if len(result.Plans) == 0 {
			break
		}
		plan := result.Plans[0]
		gain := new(big.Rat).Neg(s.regretOf(plan.Value))
		extra := new(big.Rat).Sub(plan.Loads[source], p.Supply[source].Rat())
		if gain.Sign() > 0 && extra.Sign() <= 0 {
			return nil, notBest(plan)
		}
		if gain.Sign() > 0 {
			// A plan that gains as much with less supply makes the larger steps pointless.
			curve.Steps = slices.DeleteFunc(curve.Steps, func(step SupplyStep) bool { return step.Gain.Cmp(gain) <= 0 })
			curve.Steps = slices.Insert(curve.Steps, 0, SupplyStep{extra, gain, plan})
		}
		if curve.Complete = result.Status == Optimal && gain.Sign() == 0; result.Status != Optimal || curve.Complete {
			break
		}
		// The plan no longer fits, but is close to one that does.
		start, supply = [][]int{best, plan.Assignment}, sumAsNumber(new(big.Rat).Sub(plan.Loads[source], step))
	}
	return curve, nil
}
