package engine

import (
	"math/big"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
	"github.com/bulkplan/bulkplan/engine/internal/decimal"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// compiled is a valid problem in the search's terms: whole numbers, and always
// a minimisation.
type compiled struct {
	*model.Model
	problem      *Problem
	coefficients model.Coefficients
	// divisorUnit is the value of 1 in the whole-number f.
	divisorUnit *big.Rat
}

func compile(p *Problem) *compiled {
	dPlaces, fPlaces := p.placesOf(p.D), p.placesOf(p.F)
	// C and D·E are added, so they share one scale.
	cPlaces := max(p.placesOf(p.C), dPlaces+p.placesOf(p.E))
	c := &compiled{problem: p, divisorUnit: placeValue(fPlaces)}
	c.coefficients = model.Coefficients{
		C: p.wholeMatrix(p.C, cPlaces, p.Maximize), D: p.wholeMatrix(p.D, dPlaces, false),
		E: p.wholeMatrix(p.E, cPlaces-dPlaces, false), F: p.wholeMatrix(p.F, fPlaces, false),
		Unit: new(big.Rat).Quo(placeValue(cPlaces), c.divisorUnit),
	}
	c.Model = model.New(p.instance().Rules(), c.coefficients)
	return c
}

// signed turns one of the search's values into the problem's, or back.
func (c *compiled) signed(value *big.Rat) *big.Rat {
	if value != nil && c.problem.Maximize {
		return new(big.Rat).Neg(value)
	}
	return value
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

// amountPlaces returns the most decimal places of any supply or load.
func (p *Problem) amountPlaces() int {
	places := p.placesOf(p.Load)
	for _, amounts := range [][]Number{p.Supply, p.Demand} {
		for _, amount := range amounts {
			places = max(places, amount.value.Places())
		}
	}
	return places
}

func (p *Problem) wholeMatrix(matrix [][]Number, places int, negate bool) model.Matrix {
	if matrix == nil {
		return model.Matrix{}
	}
	return p.wholeCells(places, negate, func(i, j int) Number { return matrix[i][j] })
}

func (p *Problem) wholeCells(places int, negate bool, cell func(i, j int) Number) model.Matrix {
	m, n := p.Size()
	return model.NewMatrix(m*n, func(route int, z *big.Int) {
		if i, j := route/n, route%n; p.forbids(i, j) {
			z.SetInt64(0)
		} else if cell(i, j).value.Scaled(z, places); negate {
			z.Neg(z)
		}
	})
}

// openRoutes marks the routes that are not forbidden, banned or ruled out by a pin.
func (p *Problem) openRoutes() []bool {
	m, n := p.Size()
	rules := model.Rules{Sources: m, Destinations: n, Allowed: make([]bool, m*n)}
	for route := range rules.Allowed {
		rules.Allowed[route] = !p.forbids(route/n, route%n)
	}
	for _, route := range p.Pin {
		rules.Pin(route.Source, route.Destination)
	}
	for _, route := range p.Ban {
		rules.Ban(route.Source, route.Destination)
	}
	return rules.Allowed
}

// instance returns the problem's constraints, in units of its finest amount.
func (p *Problem) instance() cure.Instance {
	places := p.amountPlaces()
	in := cure.Instance{Open: p.openRoutes(), Load: p.wholeCells(places, false, p.load), UseEverySource: p.UseEverySource}
	for _, amount := range p.Supply {
		in.Supply = append(in.Supply, amount.value.Scaled(new(big.Int), places))
	}
	return in
}

func convertInts[To, From int | int32](values []From) []To {
	if values == nil {
		return nil
	}
	converted := make([]To, len(values))
	for k, value := range values {
		converted[k] = To(value)
	}
	return converted
}
