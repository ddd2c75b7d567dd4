//go:build !js

package main

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// boundTolerance allows for the rounding in HiGHS's bounds. Proven values are compared exactly.
const boundTolerance = 1e-9

// disagreements holds each outcome's proof or bound against every other's plan.
func disagreements(outcomes map[string]*trial.Outcome, maximize bool) (found []string) {
	names := slices.Sorted(maps.Keys(outcomes))
	for _, claimant := range names {
		for _, witness := range names {
			if claim, evidence := outcomes[claimant], outcomes[witness]; claim != nil && evidence != nil {
				if conflict := refute(claim, evidence, maximize); conflict != "" {
					found = append(found, fmt.Sprintf("%s %s, but %s has a plan of %s", claimant, conflict, witness, evidence.Exact[0]))
				}
			}
		}
	}
	return found
}

func refute(claim, evidence *trial.Outcome, maximize bool) string {
	if len(evidence.Exact) == 0 {
		return ""
	}
	value, bound := evidence.Last().Value, claim.Last().Bound
	excess := bound - value
	if maximize {
		excess = -excess
	}
	switch {
	case claim.Status == engine.Infeasible.String():
		return "finds it infeasible"
	case claim.Proven() && evidence.Proven() && claim.Exact[0] != evidence.Exact[0]:
		return "proves " + claim.Exact[0]
	case excess > boundTolerance*math.Abs(value):
		return fmt.Sprint("has the bound ", bound)
	}
	return ""
}
