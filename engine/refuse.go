package engine

import (
	"fmt"
	"slices"
)

// refuseRules names a rule of the problem that the search cannot prove.
func (p *Problem) refuseRules() error {
	leavesOut := func(route Route) bool { return route.Source == LeftOut }
	for _, rule := range []struct {
		key     string
		present bool
	}{
		{"fixed", p.Fixed != nil}, {"min_load", p.MinLoad != nil}, {"max_sources", p.MaxSources != nil},
		{"open", len(p.Open) > 0}, {"closed", len(p.Closed) > 0}, {"unserved", p.Unserved != nil},
		{"max_unserved", p.MaxUnserved != nil}, {"capacities", len(p.Capacities) > 0}, {"shared", len(p.Shared) > 0},
		{"together", len(p.Together) > 0}, {"apart", len(p.Apart) > 0},
		{"pin", slices.ContainsFunc(p.Pin, leavesOut)}, {"ban", slices.ContainsFunc(p.Ban, leavesOut)},
	} {
		if rule.present {
			return fmt.Errorf("the search cannot prove plans under the rule %q", rule.key)
		}
	}
	return nil
}
