package engine

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// constraints states the problem's rules for the search. Each becomes one of
// three things: closed routes, a source's own rule, or a linear limit.
func (c *compiled) constraints(minSources int) model.Constraints {
	p, places := c.problem, c.problem.amountPlaces()
	loads, seat := c.loads(places)
	constraints := model.Constraints{Allowed: c.allowedRoutes(), Outside: c.layout.Outside, Load: loads}
	c.addSourceRules(&constraints, places, minSources)
	if c.layout.Outside {
		seats := new(big.Int)
		if p.MaxUnserved != nil {
			seats.Mul(seat, big.NewInt(int64(*p.MaxUnserved)))
		}
		constraints.Supply, constraints.Least = append(constraints.Supply, seats), append(constraints.Least, new(big.Int))
	}
	for _, capacity := range p.Capacities {
		constraints.Limits = append(constraints.Limits, c.capacityLimits(capacity)...)
	}
	for _, limit := range p.Shared {
		constraints.Limits = append(constraints.Limits, c.limitOver(limit.Sources, constraints.Load, wholeOf(limit.Supply, places)))
	}
	for _, group := range p.Apart {
		for i := range p.Supply {
			constraints.Limits = append(constraints.Limits, c.oneOf(i, group))
		}
	}
	return constraints
}

// loads returns the model's loads. Under MaxUnserved, the outside is a source
// with so many seats, and each destination takes one. A seat is as large as the
// largest load, so that the sum of all supplies still bounds what can be placed.
func (c *compiled) loads(places int) (loads model.Matrix, seat *big.Int) {
	p, seat := c.problem, new(big.Int)
	if p.MaxUnserved != nil {
		var largest Number
		for i, row := range p.C {
			for j := range row {
				if !p.forbids(i, j) && p.load(i, j).Cmp(largest) > 0 {
					largest = p.load(i, j)
				}
			}
		}
		if seat = wholeOf(largest, places); seat.Sign() == 0 {
			seat.SetInt64(1)
		}
	}
	return c.layout.Merge(c.byRoute(func(i, j int, z *big.Int) {
		if z.Set(seat); i != LeftOut {
			p.load(i, j).value.Scaled(z, places)
		}
	}), c.layout.Sources), seat
}

func wholeOf(n Number, places int) *big.Int { return n.value.Scaled(new(big.Int), places) }

// allowedRoutes marks the model's routes that no prohibition, pin or closed source rules out.
func (c *compiled) allowedRoutes() []bool {
	p, l := c.problem, c.layout
	rules := model.Rules{Sources: l.Sources, Destinations: l.Destinations, Allowed: slices.Repeat([]bool{true}, l.Sources*l.Destinations)}
	ban := func(source, destination int) {
		if route := l.Route(source, destination); route >= 0 {
			rules.Allowed[route] = false
		}
	}
	for i, row := range p.Forbidden {
		for j, forbidden := range row {
			if forbidden {
				ban(i, j)
			}
		}
	}
	for j := range l.Merged {
		if !p.MayLeaveOut(j) {
			ban(LeftOut, j)
		}
	}
	for _, route := range p.Ban {
		ban(route.Source, route.Destination)
	}
	for _, route := range p.Pin {
		for i := LeftOut; i < len(p.Supply); i++ {
			if i != route.Source {
				ban(i, route.Destination)
			}
		}
	}
	for _, i := range p.Closed {
		rules.Close(i)
	}
	return rules.Allowed
}

// addSourceRules sets what each source may ship, and which and how many are in use.
func (c *compiled) addSourceRules(to *model.Constraints, places, minSources int) {
	p := c.problem
	to.Count = &model.Range{Least: minSources, Most: len(p.Supply)}
	if p.MaxSources != nil {
		to.Count.Most = min(to.Count.Most, *p.MaxSources)
	}
	for i, supply := range p.Supply {
		least := new(big.Int)
		if p.MinLoad != nil {
			least = wholeOf(p.MinLoad[i], places)
		}
		if p.UseEverySource && least.Sign() == 0 {
			least.SetInt64(1)
		}
		to.Supply, to.Least = append(to.Supply, wholeOf(supply, places)), append(to.Least, least)
		to.Required = append(to.Required, p.UseEverySource)
	}
	for _, i := range p.Open {
		to.Required[i] = true
	}
}

func (c *compiled) capacityLimits(capacity Capacity) (limits []model.ExactLimit) {
	places := max(c.problem.placesOf(capacity.Load), mostPlaces(capacity.Supply, capacity.Demand))
	loads := c.layout.Merge(c.wholeCells(places, capacity.load), c.layout.Sources)
	for i, supply := range capacity.Supply {
		limits = append(limits, c.limitOver([]int{i}, loads, wholeOf(supply, places)))
	}
	return limits
}

// limitOver limits the sum of a matrix of the model over all routes of some sources.
func (c *compiled) limitOver(sources []int, amounts model.Matrix, most *big.Int) model.ExactLimit {
	limit := model.ExactLimit{Most: most}
	for _, i := range sources {
		for j := range c.layout.Destinations {
			limit.Routes = append(limit.Routes, int32(i*c.layout.Destinations+j))
		}
	}
	limit.Amounts = model.NewMatrix(len(limit.Routes), func(k int, z *big.Int) { amounts.At(int(limit.Routes[k]), z) })
	return limit
}

// oneOf lets a source take at most one of some destinations.
func (c *compiled) oneOf(source int, destinations []int) model.ExactLimit {
	limit, heads := model.ExactLimit{Most: big.NewInt(1)}, map[int32]int64{}
	for _, j := range destinations {
		route := int32(c.layout.Route(source, j))
		if heads[route]++; heads[route] == 1 {
			limit.Routes = append(limit.Routes, route)
		}
	}
	limit.Amounts = model.NewMatrix(len(limit.Routes), func(k int, z *big.Int) { z.SetInt64(heads[limit.Routes[k]]) })
	return limit
}
