package engine

import (
	"math/big"

	"github.com/bulkplan/bulkplan/engine/internal/cure"
	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// bare returns the problem laid out as it is, without merging or leaving out.
func (p *Problem) bare() *compiled {
	m, n := p.Size()
	return &compiled{problem: p, layout: model.NewLayout(m, n, nil, false)}
}

// openRoutes marks the routes that are not forbidden, banned or ruled out by a pin.
func (p *Problem) openRoutes() []bool { return p.bare().allowedRoutes() }

// instance returns the problem's supplies and loads, in units of its finest amount.
func (p *Problem) instance() cure.Instance {
	places := p.amountPlaces()
	in := cure.Instance{Open: p.openRoutes(), Load: p.bare().wholeCells(places, p.load), UseEverySource: p.UseEverySource}
	for _, amount := range p.Supply {
		in.Supply = append(in.Supply, amount.value.Scaled(new(big.Int), places))
	}
	return in
}
