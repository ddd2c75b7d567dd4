// Package model holds a problem in the two forms that a search needs: exact
// integers, which decide, and scaled floats, which guide.
//
// A route is identified by source × Destinations + destination throughout.
package model

import "math/big"

// Model is a minimisation problem.
type Model struct {
	*Rules
	*Objective
}

// New returns the model of an objective under rules. No plan may have F = 0.
func New(rules *Rules, exact Coefficients) *Model { return &Model{rules, newObjective(rules, exact)} }

// WithoutCosts returns the model in which any plan is as good as another.
func WithoutCosts(rules *Rules) *Model { return New(rules, Coefficients{Unit: big.NewRat(1, 1)}) }

// Copy returns a model whose routes may be pinned and banned without touching m's.
func (m *Model) Copy() *Model { return &Model{m.Rules.Copy(), m.Objective} }
