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
	constraints := model.Constraints{Allowed: c.allowedRoutes(), Outside: c.layout.Outside}
	c.addSourceRules(&constraints, places, minSources)
	capacities := c.wholeCapacities(places)
	lead := c.leadingCapacity(capacities, constraints)
	constraints.Load, constraints.Supply = capacities[lead].loads, capacities[lead].supply
	for _, capacity := range slices.Concat(capacities[:lead], capacities[lead+1:]) {
		for i := range p.Supply {
			constraints.Limits = append(constraints.Limits, c.limitOver([]int{i}, capacity.loads, capacity.supply[i]))
		}
	}
	for _, limit := range p.Shared {
		constraints.Limits = append(constraints.Limits, c.limitOver(limit.Sources, capacities[0].loads, wholeOf(limit.Supply, places)))
	}
	for _, group := range p.Apart {
		for i := range p.Supply {
			constraints.Limits = append(constraints.Limits, c.oneOf(i, group))
		}
	}
	return constraints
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

// addSourceRules sets the least that each source in use ships, and which and how many are in use.
func (c *compiled) addSourceRules(to *model.Constraints, places, minSources int) {
	p := c.problem
	to.Count = &model.Range{Least: minSources, Most: len(p.Supply)}
	if p.MaxSources != nil {
		to.Count.Most = min(to.Count.Most, *p.MaxSources)
	}
	for i := range p.Supply {
		least := new(big.Int)
		if p.MinLoad != nil {
			least = wholeOf(p.MinLoad[i], places)
		}
		if p.UseEverySource && least.Sign() == 0 {
			least.SetInt64(1)
		}
		to.Least, to.Required = append(to.Least, least), append(to.Required, p.UseEverySource)
	}
	if c.layout.Outside {
		to.Least = append(to.Least, new(big.Int))
	}
	for _, i := range p.Open {
		to.Required[i] = true
	}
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
