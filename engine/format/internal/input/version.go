package input

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// RulesVersion marks an instance file that needs more than [Version] holds.
const RulesVersion = "bulkplan/2"

// IsVersion reports whether text marks an instance file that this build reads.
func IsVersion(text string) bool { return text == Version || text == RulesVersion }

// VersionOf returns the oldest version that holds a problem, so that older builds read all that they can.
func VersionOf(p *engine.Problem) string {
	leavesOut := func(route engine.Route) bool { return route.Source == engine.LeftOut }
	if slices.ContainsFunc(engine.Fields(), func(f engine.Field) bool { return f.Version > 1 && f.IsSet(p) }) ||
		slices.ContainsFunc(p.Supply, engine.Number.IsUnlimited) ||
		slices.ContainsFunc(p.Pin, leavesOut) || slices.ContainsFunc(p.Ban, leavesOut) {
		return RulesVersion
	}
	return Version
}

// Storable returns a valid problem as files hold it: without a pricing that its
// costs no longer agree with, and otherwise with only the parts that the basis uses.
func Storable(p *engine.Problem) *engine.Problem {
	stored := *p
	if stored.Pricing = nil; p.IsPriced() {
		stored.Pricing = NewPricing(p.Pricing.Basis)
		for _, part := range PricingParts(p.Pricing.Basis) {
			part.Copy(stored.Pricing, p.Pricing)
		}
	}
	return &stored
}

// NewPricing returns a pricing with the defaults: a rate of 1, and no longest route.
func NewPricing(basis engine.Basis) *engine.Pricing {
	return &engine.Pricing{Basis: basis, Rate: engine.Int(1), Longest: engine.Unlimited()}
}

// PricingParts returns the parts of a pricing that a basis uses.
func PricingParts(basis engine.Basis) []engine.Field {
	used := []string{"basis", "cells"}
	if basis.UsesLengths() {
		used = []string{"basis", "rate", "longest"}
	} else if basis == engine.Choices {
		used = append(used, "choice_costs")
	}
	fields := engine.Fields()
	pricing := fields[slices.IndexFunc(fields, func(f engine.Field) bool { return f.Key == "pricing" })]
	return slices.DeleteFunc(slices.Clone(pricing.Parts), func(part engine.Field) bool { return !slices.Contains(used, part.Key) })
}
