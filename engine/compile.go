package engine

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/decimal"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// compiled is a valid problem in the search's terms: whole numbers, and always
// a minimisation.
type compiled struct {
	*model.Model
	problem *Problem
	layout  model.Layout
	// coefficients has a column for each of the problem's destinations, unmerged.
	coefficients model.Coefficients
	// divisorUnit is the value of 1 in the whole-number f.
	divisorUnit *big.Rat
}

func compile(p *Problem) *compiled { return compileCosts(p).under(p, 0) }

// compileCosts does the part of compile that supplies and the sources' own rules
// have no bearing on. The result has no Model yet.
func compileCosts(p *Problem) *compiled {
	m, n := p.Size()
	outside := false
	for j := range n {
		outside = outside || p.MayLeaveOut(j)
	}
	c := &compiled{problem: p, layout: model.NewLayout(m, n, p.Together, outside)}
	c.setCoefficients()
	return c
}

// under completes compiled costs for a problem that has them, and for its plans
// with at least so many sources in use.
func (c *compiled) under(p *Problem, minSources int) *compiled {
	whole := *c
	whole.problem = p
	whole.Model = model.New(model.NewRules(whole.constraints(minSources)), c.layout.MergeAll(c.coefficients))
	return &whole
}

func (c *compiled) setCoefficients() {
	p := c.problem
	dPlaces, fPlaces := p.placesOf(p.D), p.placesOf(p.F)
	// C and D·E are added, so they share one scale.
	cPlaces := max(p.placesOf(p.C), dPlaces+p.placesOf(p.E), mostPlaces(p.Fixed, p.Unserved))
	c.divisorUnit = placeValue(fPlaces)
	c.coefficients = model.Coefficients{
		D: c.wholeMatrix(p.D, dPlaces), E: c.wholeMatrix(p.E, cPlaces-dPlaces), F: c.wholeMatrix(p.F, fPlaces),
		Unit: new(big.Rat).Quo(placeValue(cPlaces), c.divisorUnit),
	}
	c.coefficients.C = c.byRoute(func(i, j int, z *big.Int) {
		switch {
		case i != LeftOut:
			if p.C[i][j].value.Scaled(z, cPlaces); p.Maximize {
				z.Neg(z)
			}
		case p.Unserved != nil && p.MayLeaveOut(j):
			p.Unserved[j].value.Scaled(z, cPlaces)
		}
	})
	c.coefficients.Charges = model.NewMatrix(c.layout.Sources, func(i int, z *big.Int) {
		if z.SetInt64(0); i < len(p.Fixed) {
			p.Fixed[i].value.Scaled(z, cPlaces)
		}
	})
}

// byRoute returns a matrix with the model's sources and the problem's
// destinations. Entry is called, with z at 0, for each route that is not forbidden.
func (c *compiled) byRoute(entry func(source, destination int, z *big.Int)) model.Matrix {
	m, n := c.problem.Size()
	return model.NewMatrix(c.layout.Sources*n, func(route int, z *big.Int) {
		i, j := route/n, route%n
		if i == m {
			i = LeftOut
		}
		if z.SetInt64(0); !c.problem.forbids(i, j) {
			entry(i, j, z)
		}
	})
}

// wholeMatrix scales a number for each route. Leaving out has none.
func (c *compiled) wholeMatrix(matrix [][]Number, places int) model.Matrix {
	if matrix == nil {
		return model.Matrix{}
	}
	return c.byRoute(func(i, j int, z *big.Int) {
		if i != LeftOut {
			matrix[i][j].value.Scaled(z, places)
		}
	})
}

// signed turns one of the search's values into the problem's, or back.
func (c *compiled) signed(value *big.Rat) *big.Rat {
	if value != nil && c.problem.Maximize {
		return new(big.Rat).Neg(value)
	}
	return value
}

// seeds returns those of the assignments that have a counterpart in the model.
func (c *compiled) seeds(assignments [][]int) (seeds [][]int32) {
	for _, assignment := range assignments {
		if seed := c.layout.Contract(assignment); seed != nil {
			seeds = append(seeds, seed)
		}
	}
	return seeds
}

// checked passes a plan of the search through the checker, which must agree on its value.
func (c *compiled) checked(assignment []int32, value *big.Rat) (Plan, error) {
	plan, violations, err := checkValid(c.problem, c.layout.Expand(assignment))
	switch {
	case err != nil:
		return Plan{}, fmt.Errorf("internal error: the search returned no plan: %w", err)
	case len(violations) > 0:
		return Plan{}, fmt.Errorf("internal error: the checker rejects the plan %v: %s", plan.Assignment, violations[0])
	case plan.Value.Cmp(c.signed(value)) != 0:
		return Plan{}, fmt.Errorf("internal error: the checker values the plan %v at %s, the search at %s", plan.Assignment, plan.Value, c.signed(value))
	}
	return plan, nil
}

func placeValue(places int) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), decimal.PowerOfTen(places))
}

// placesOf returns the most decimal places that a matrix has on a route.
func (p *Problem) placesOf(matrix [][]Number) int {
	places := 0
	for i, row := range matrix {
		for j, value := range row {
			if !p.forbids(i, j) {
				places = max(places, value.value.Places())
			}
		}
	}
	return places
}

func mostPlaces(lists ...[]Number) int {
	places := 0
	for _, number := range slices.Concat(lists...) {
		places = max(places, number.value.Places())
	}
	return places
}

// amountPlaces returns the most decimal places of any load, or of a limit on loads.
func (p *Problem) amountPlaces() int {
	places := max(p.placesOf(p.Load), mostPlaces(p.Supply, p.Demand, p.MinLoad))
	for _, limit := range p.Shared {
		places = max(places, limit.Supply.value.Places())
	}
	return places
}
