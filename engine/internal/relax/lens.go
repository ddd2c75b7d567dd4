// Package relax bounds sets of plans from below.
//
// A plan lies at or below a level exactly when its surplus,
// ΣCost + ΣD·ΣE − level·ΣF, is at most 0. A Lens makes the surplus linear in the
// routes, Prices bounds that by pricing the supplies, and Node bounds it more
// tightly by pricing the destinations. Every bound returned has had its rounding
// margin taken off, so a positive one proves that no plan reaches the level.
package relax

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/internal/model"
)

// Sector is the set of plans with Low ≤ √(ΣE/ΣD) ≤ High. Plans with ΣD = 0 lie
// at infinity, and those with ΣD = ΣE = 0 in every sector.
type Sector struct{ Low, High float64 }

// Everything is the sector of all plans.
func Everything() Sector { return Sector{0, math.Inf(1)} }

// root returns L ≤ √(D·E), which is linear in D and E. For r in the sector,
// (r − Low)(r − High) ≤ 0; times D, that is E + Low·High·D ≤ (Low + High)·√(D·E).
func (s Sector) root(d, e float64) float64 {
	if math.IsInf(s.High, 1) {
		return s.Low * d
	}
	return (s.Low*d + e/s.High) / (1 + s.Low/s.High)
}

// Shortfall returns how far the sector's bound on D·E lies below it, at best.
func (s Sector) Shortfall(at model.Terms) float64 {
	root := s.root(at.D, at.E)
	return at.D*at.E - root*root
}

// Split cuts the sector near the given sums. It fails once floats cannot narrow it further.
func (s Sector) Split(at model.Terms) (below, above Sector, ok bool) {
	cut := math.Sqrt(at.E / at.D)
	if s.Low > 0 && !math.IsInf(s.High, 1) {
		// Staying in the middle half makes both parts shrink geometrically.
		quarter := math.Sqrt(math.Sqrt(s.High / s.Low))
		cut = min(max(cut, s.Low*quarter), s.High/quarter)
	} else {
		const leastRatio = 1.25
		cut = min(max(cut, s.Low*leastRatio), s.High/leastRatio)
	}
	const leastWidth = 1 + 1e-8
	return Sector{s.Low, cut}, Sector{cut, s.High}, cut > s.Low*leastWidth && cut*leastWidth < s.High
}

// Lens is a linear lower bound on the surplus of a sector's plans:
// D·E ≥ L² ≥ 2·Tangent·L − Tangent², whatever the Tangent. It is sharpest for
// plans whose L equals the Tangent.
type Lens struct {
	Sector
	Tangent, Level float64
}

// Focus returns the lens with its tangent at the given sums.
func (l Lens) Focus(at model.Terms) Lens { return l.approach(at, 1) }

// Follow moves the tangent towards the given sums. Going only part of the way
// keeps it from swinging, as the best sums move against the tangent.
func (l Lens) Follow(at model.Terms) Lens { return l.approach(at, 0.6) }

func (l Lens) approach(at model.Terms, share float64) Lens {
	l.Tangent += share * (l.root(at.D, at.E) - l.Tangent)
	return l
}

// Confine returns the lens for another sector. The tangent keeps its distance
// from the given sums' L, and stays at or above 0, as the margins assume.
func (l Lens) Confine(sector Sector, at model.Terms) Lens {
	l.Tangent = max(0, l.Tangent+sector.root(at.D, at.E)-l.root(at.D, at.E))
	l.Sector = sector
	return l
}

// Blur returns how much the tangent loses at the given sums.
func (l Lens) Blur(at model.Terms) float64 {
	miss := l.root(at.D, at.E) - l.Tangent
	return miss * miss
}

// TangentLens returns the first-order model of the surplus around the given sums.
// It is a guide for heuristics, not a bound.
func TangentLens(at model.Terms, level float64) Lens {
	if at.D <= 0 || at.E <= 0 {
		return Lens{Sector: Everything(), Level: level}
	}
	ratio := math.Sqrt(at.E / at.D)
	return Lens{Sector: Sector{ratio, ratio}, Level: level}.Focus(at)
}

// scales are a lens's factors for a route's terms.
type scales struct{ perD, perE, perF float64 }

func (l Lens) scales() scales {
	return scales{2 * l.Tangent * l.root(1, 0), 2 * l.Tangent * l.root(0, 1), l.Level}
}

// weigh returns a route's linear weight, rounded down. Rounding each route by its
// own size keeps one huge cost from widening the margin of every bound.
func (s scales) weigh(t *model.Terms) float64 {
	product, ratio := s.perD*t.D+s.perE*t.E, s.perF*t.F
	return t.Cost + product - ratio - 8*model.Epsilon*(math.Abs(t.Cost)+product+math.Abs(ratio))
}

// constant returns the part of the bound that is settled by sums of so many
// terms, whose costs have the given total size. It is rounded down.
func (l Lens) constant(settled *model.Terms, terms int, costSize float64) float64 {
	s, square := l.scales(), l.Tangent*l.Tangent
	size := costSize + s.perD*settled.D + s.perE*settled.E + math.Abs(s.perF)*settled.F + square
	return s.weigh(settled) - square - model.Margin(terms, size)
}
