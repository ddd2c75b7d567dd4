//go:build !js

package main

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// A bound is a float, and a peer proves only to within its tolerances. Bulkplan's proofs are compared exactly.
const (
	boundTolerance = 1e-9
	peerTolerance  = 1e-6
)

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
	tolerance := boundTolerance * math.Abs(value)
	if claim.Rounds {
		tolerance += peerTolerance
	}
	switch {
	case claim.Status == engine.Infeasible.String():
		return "finds it infeasible"
	case claim.Proven() && !claim.Rounds && beats(evidence.Exact[0], claim.Exact[0], maximize):
		return "proves " + claim.Exact[0]
	case excess > tolerance:
		return fmt.Sprint("has the bound ", bound)
	}
	return ""
}

// beats compares two fractions.
func beats(value, other string, maximize bool) bool {
	a, _ := new(big.Rat).SetString(value)
	b, _ := new(big.Rat).SetString(other)
	return a.Cmp(b) != 0 && a.Cmp(b) > 0 == maximize
}
