package relax

import (
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Settled is the part that all plans of a set have in common.
type Settled struct {
	// Sums includes the objective's start, and the charges of all sources but the optional.
	Sums model.Terms
	// CostSize adds up the sizes of the costs in Sums, for the rounding margin.
	CostSize float64
	Chain    *Chain
	Sources  []Standing
	// Room is what is left of each limit. If the number of sources in use is
	// limited, two more follow: one from above, and one from below, negated.
	Room []int64
}

// Standing is what the settled routes leave to a source.
type Standing struct {
	// Left is its unused supply, and Need what it must yet ship if it is in use.
	Left, Need int64
	Use        model.Use
}

// Chain lists settled routes, sharing those settled earlier with other states.
type Chain struct {
	Earlier *Chain
	Routes  []int32
}

// All returns the routes of the whole chain.
func (c *Chain) All() []int32 {
	var routes []int32
	for ; c != nil; c = c.Earlier {
		routes = append(routes, c.Routes...)
	}
	return routes
}

// nothingSettled returns what all plans of a model have in common.
func nothingSettled(m *model.Model) Settled {
	s := Settled{Sums: m.Start, CostSize: math.Abs(m.Start.Cost), Sources: make([]Standing, m.Sources)}
	for _, limit := range m.Limits {
		s.Room = append(s.Room, limit.Most)
	}
	if m.Count != nil {
		s.Room = append(s.Room, int64(m.Count.Most), -int64(m.Count.Least))
	}
	for i := range s.Sources {
		if s.Sources[i] = (Standing{m.Supply[i], m.Least[i], m.UseOf(i)}); m.UseOf(i) == model.Required {
			s.require(m, i)
		}
	}
	return s
}

func (s *Settled) clone() Settled {
	copied := *s
	copied.Sources, copied.Room = slices.Clone(s.Sources), slices.Clone(s.Room)
	return copied
}

// require makes a source that was optional pay its charge and count as in use.
func (s *Settled) require(m *model.Model, source int) {
	s.Sources[source].Use = model.Required
	s.Sums.Cost += m.Charge(source)
	s.CostSize += m.Charge(source)
	if m.Count != nil && source < m.Counted {
		s.Room[len(m.Limits)]--
		s.Room[len(m.Limits)+1]++
	}
}

// take adds a route, but not to the chain. It reports whether the route fits.
func (s *Settled) take(m *model.Model, route int32) (fits bool) {
	source := int(route) / m.Destinations
	standing := &s.Sources[source]
	if standing.Use == model.Optional {
		s.require(m, source)
	}
	*standing = Standing{standing.Left - m.Load[route], standing.Need - m.Load[route], model.InUse}
	s.Sums.Add(&m.Terms[route], 1)
	s.CostSize += math.Abs(m.Terms[route].Cost)
	fits = standing.Left >= 0
	for _, e := range m.Entries(route) {
		s.Room[e.Limit] -= e.Amount
		fits = fits && (s.Room[e.Limit] >= 0 || e.Amount < 0)
	}
	return fits
}

// constant returns the settled part of a bound under a lens, rounded down.
func (s *Settled) constant(m *model.Model, lens Lens) float64 {
	return lens.constant(&s.Sums, m.Destinations+len(m.Charges), s.CostSize)
}
