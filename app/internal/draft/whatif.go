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
		next.Pin = slices.DeleteFunc(next.Pin, func(pin engine.Route) bool { return pin.Destination == route.Destination })
		next.Pin = append(next.Pin, route)
	}
	return next
}

// ToggleBan bans a route in place of its pin, or lifts its ban.
func (d *Draft) ToggleBan(route engine.Route) *Draft {
	next := d.Lift(route)
	if !slices.Contains(d.Ban, route) {
		next.Ban = append(next.Ban, route)
	}
	return next
}

// Lift returns the draft with the routes neither pinned nor banned.
func (d *Draft) Lift(routes ...engine.Route) *Draft {
	lifted := func(route engine.Route) bool { return slices.Contains(routes, route) }
	next := d.clone()
	next.Pin = slices.DeleteFunc(slices.Clone(d.Pin), lifted)
	next.Ban = slices.DeleteFunc(slices.Clone(d.Ban), lifted)
	return next
}

// HasWhatIfs reports whether any route is pinned or banned.
func (d *Draft) HasWhatIfs() bool { return len(d.Pin)+len(d.Ban) > 0 }

// WithExtraSupply adds a decimal amount to each source's supply; nil adds nothing.
func (d *Draft) WithExtraSupply(extra []*big.Rat) (*Draft, error) {
	next := d.clone()
	next.Supply = slices.Clone(d.Supply)
	for i, amount := range extra {
		if amount == nil {
			continue
		}
		sum := new(big.Rat).Add(amount, d.Supply[i].number.Rat())
		places, _ := sum.FloatPrec()
		supply, err := engine.ParseNumber(sum.FloatString(places))
		if err != nil {
			return nil, fmt.Errorf("the supply of %s cannot be raised: %w", d.SourceName(i), err)
		}
		next.Supply[i] = Number(supply)
	}
	return next, nil
}
