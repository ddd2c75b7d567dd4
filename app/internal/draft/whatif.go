package draft

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// TogglePin pins a route, or lifts its pin. A new pin replaces the route's ban
// and any other pin of its destination, which would contradict it.
func (d *Draft) TogglePin(route engine.Route) *Draft {
	next := d.Lift(route)
	if !slices.Contains(d.Pin, route) {
		next.Pin = without(next.Pin, func(pin engine.Route) bool { return pin.Destination == route.Destination })
		next.Pin = append(next.Pin, route)
	}
	return next
}

// Forbids reports whether a route is ruled out, for want of a cost or by a ban.
func (d *Draft) Forbids(route engine.Route) bool {
	return route.Source != engine.LeftOut && d.Forbidden[route.Source][route.Destination] || slices.Contains(d.Ban, route)
}

// ToggleForbidden rules a route out in place of its pin, or allows it again. It
// does so by a ban, so that the cost is kept and the page can say what that costs.
func (d *Draft) ToggleForbidden(route engine.Route) *Draft {
	next := d.Lift(route)
	switch {
	case route.Source != engine.LeftOut && (d.Forbids(route) || d.Fault(Spot{C, route.Source, route.Destination}) != Sound):
		return next.WithForbidden(slices.Values([]engine.Route{route}), !d.Forbids(route))
	case !d.Forbids(route):
		next.Ban = append(next.Ban, route)
	}
	return next
}

// Lift returns the draft with the routes neither pinned nor banned.
func (d *Draft) Lift(routes ...engine.Route) *Draft {
	lifted := make(map[engine.Route]bool, len(routes))
	for _, route := range routes {
		lifted[route] = true
	}
	isLifted := func(route engine.Route) bool { return lifted[route] }
	next := d.clone()
	next.Pin, next.Ban = without(d.Pin, isLifted), without(d.Ban, isLifted)
	return next
}

// HasWhatIfs reports whether any route is pinned or banned.
func (d *Draft) HasWhatIfs() bool { return len(d.Pin)+len(d.Ban) > 0 }

// Use says whether a source is to be in use.
type Use int

// The uses.
const (
	May Use = iota
	Must
	Never
)

// SourceUse returns what the rules say of a source.
func (d *Draft) SourceUse(source int) Use {
	switch {
	case slices.Contains(d.Rules.Closed, source):
		return Never
	case slices.Contains(d.Rules.Open, source):
		return Must
	}
	return May
}

// WithSourceUse opens or closes a source, or leaves that to the search.
func (d *Draft) WithSourceUse(source int, use Use) *Draft {
	return d.WithRules(func(rules *engine.Problem) {
		for listed, list := range map[Use]*[]int{Must: &rules.Open, Never: &rules.Closed} {
			if *list = without(*list, func(i int) bool { return i == source }); listed == use {
				*list = append(*list, source)
			}
		}
	})
}

// WithMaxUnserved lets so many destinations be left out.
func (d *Draft) WithMaxUnserved(count int) *Draft {
	return d.WithRules(func(rules *engine.Problem) { rules.MaxUnserved = &count })
}

// WithMaxSources limits the number of sources in use.
func (d *Draft) WithMaxSources(count int) *Draft {
	return d.WithRules(func(rules *engine.Problem) { rules.MaxSources = &count })
}

// WithExtraSupply adds a decimal amount to each source's supply; nil adds nothing.
func (d *Draft) WithExtraSupply(extra []*big.Rat) (*Draft, error) {
	supplies := slices.Clone(d.Rows(Supply)[0])
	for i, amount := range extra {
		if amount == nil || supplies[i].number.IsUnlimited() {
			continue
		}
		sum := new(big.Rat).Add(amount, supplies[i].number.Rat())
		places, _ := sum.FloatPrec()
		supply, err := engine.ParseNumber(sum.FloatString(places))
		if err != nil {
			return nil, fmt.Errorf("the supply of %s cannot be raised: %w", d.SourceName(i), err)
		}
		supplies[i] = Number(supply)
	}
	next := d.clone()
	next.put(Array{Key: Supply, Rows: [][]Entry{supplies}})
	return next, nil
}
