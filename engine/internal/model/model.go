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

// Use says what is known of whether a source is in use.
type Use uint8

const (
	// InUse holds for a source that serves a destination, and for one whose use makes no difference.
	InUse Use = iota
	// Required holds for a source that must yet serve one. Its charge is paid.
	Required
	// Optional holds for a source that may stay out of use, and then owes nothing.
	Optional
)

// UseOf returns what is known of a source before any destination is served.
func (m *Model) UseOf(source int) Use {
	switch {
	case m.Required[source]:
		return Required
	case source < m.Counted && (m.Count != nil || m.Least[source] > 0 || m.IsCharged(source)):
		return Optional
	}
	return InUse
}

// HasOptions reports whether some source is Optional.
func (m *Model) HasOptions() bool {
	for i := range m.Sources {
		if m.UseOf(i) == Optional {
			return true
		}
	}
	return false
}

// Using returns the narrower model in which just the marked sources, of the
// Optional ones, are in use.
func (m *Model) Using(used []bool) *Model {
	narrowed := m.Copy()
	for i := range m.Sources {
		if m.UseOf(i) != Optional {
			continue
		}
		if narrowed.Required[i] = used[i]; !used[i] {
			narrowed.Close(i)
		}
	}
	return narrowed
}
