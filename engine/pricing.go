package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/decimal"
)

// Basis is what a route's cost is worked out from.
type Basis int

const (
	// PerUnit prices a route at its cell × its load.
	PerUnit Basis = iota
	// Distance prices a route at its length × the rate.
	Distance
	// DistanceDemand prices a route at its length × the rate × its load.
	DistanceDemand
	// Choices prices a route at the cost of the rank in its cell.
	Choices
)

var basisWords = []string{"per-unit", "distance", "distance-demand", "choices"}

// String returns the basis as files spell it.
func (b Basis) String() string {
	if b < 0 || int(b) >= len(basisWords) {
		return fmt.Sprintf("Basis(%d)", int(b))
	}
	return basisWords[b]
}

// MarshalText implements [encoding.TextMarshaler].
func (b Basis) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Basis) UnmarshalText(text []byte) error {
	index := slices.Index(basisWords, string(text))
	if index < 0 {
		return fmt.Errorf("%.40q is not a basis: there are %s", text, listNames(basisWords))
	}
	*b = Basis(index)
	return nil
}

// UsesLengths reports whether costs come from Problem.Places, and not from Pricing.Cells.
func (b Basis) UsesLengths() bool { return b == Distance || b == DistanceDemand }

// Pricing says how the routes' totals, Problem.C, arise. Fields that its basis
// does not use are ignored.
type Pricing struct {
	Basis Basis
	// Cells holds each route's cost of one unit under PerUnit. Under Choices it
	// holds its rank, from 1, and Problem.Forbidden marks what was not chosen.
	Cells [][]Number
	// Rate multiplies lengths.
	Rate Number
	// Longest forbids longer routes. It is [Unlimited] if there is no such limit.
	Longest Number
	// ChoiceCosts holds the cost of a first, second, … choice. Without it, a choice costs its rank.
	ChoiceCosts []Number
}

// Reprice replaces C by what Pricing gives, and does nothing without Pricing.
// With costs by distance it replaces Forbidden too, by the routes that are too
// long; other routes are then ruled out by Ban. It writes into no matrix of the
// problem, so a shallow copy can be repriced.
//
// The error is as that of [Problem.Validate]. The problem then stays as it was.
func (p *Problem) Reprice() error {
	if p.Pricing == nil {
		return nil
	}
	priced := *p
	if p.Pricing.Basis.UsesLengths() {
		priced.Forbidden = nil
	}
	sources, destinations, err := p.pricedSize()
	if err != nil {
		return errors.Join(err)
	}
	inputs := slices.DeleteFunc(Fields(), func(f Field) bool {
		return !slices.Contains([]string{"demand", "load", "places", "pricing"}, f.Key)
	})
	cells := p.Pricing.Cells
	if p.Pricing.Basis.UsesLengths() {
		// Which cells count is known only from the lengths, and those need valid places.
		if err := (&Problem{Demand: make([]Number, destinations), Places: p.Places}).validate(inputs, sources, destinations); err != nil {
			return err
		}
		if cells, err = p.Places.lengths(); err != nil {
			return errors.Join(err)
		}
		priced.Forbidden = longerThan(cells, p.Pricing.Longest)
	}
	if err := priced.validate(inputs, sources, destinations); err != nil {
		return err
	}
	priced.C = newMatrix[Number](sources, destinations)
	for i, row := range cells {
		for j, cell := range row {
			if priced.forbids(i, j) {
				continue
			}
			if priced.C[i][j], err = p.Pricing.total(cell, p.load(i, j)); err != nil {
				return errors.Join(spot{key: "pricing"}.cell(i, j).fault("the cost of %s %v", p.routeName(Route{i, j}), err))
			}
		}
	}
	p.C, p.Forbidden = priced.C, priced.Forbidden
	return nil
}

// IsPriced reports whether the problem has Pricing, and [Problem.Reprice] would
// change no route. The pricing can then be stored in place of C. The problem must be valid.
func (p *Problem) IsPriced() bool {
	priced := *p
	if p.Pricing == nil || priced.Reprice() != nil {
		return false
	}
	for i, row := range p.C {
		for j, cost := range row {
			if p.forbids(i, j) != priced.forbids(i, j) || !p.forbids(i, j) && cost != priced.C[i][j] {
				return false
			}
		}
	}
	return true
}

// pricedSize takes the size from what C is worked out from, as C may be missing or out of date.
func (p *Problem) pricedSize() (sources, destinations int, err error) {
	source := spot{key: "pricing", part: "cells"}
	switch {
	case p.Pricing.Basis.UsesLengths():
		if source = (spot{key: "places"}); p.Places != nil {
			sources, destinations = len(p.Places.Sources), len(p.Places.Destinations)
		}
	case len(p.Pricing.Cells) > 0:
		sources, destinations = len(p.Pricing.Cells), len(p.Pricing.Cells[0])
	}
	if sources == 0 || destinations == 0 {
		err = source.fault("is required for the basis %q, with at least one source and one destination", p.Pricing.Basis)
	}
	return sources, destinations, err
}

// total returns the cost of a route with a valid cell or length.
func (p *Pricing) total(cell, load Number) (Number, error) {
	product := func(a, b Number) (Number, error) {
		value, err := decimal.Mul(a.value, b.value)
		return Number{value}, err
	}
	switch p.Basis {
	case PerUnit:
		return product(cell, load)
	case Distance:
		return product(cell, p.Rate)
	case DistanceDemand:
		perUnit, err := product(cell, p.Rate)
		if err != nil {
			return Number{}, err
		}
		return product(perUnit, load)
	}
	if rank, _ := cell.value.Int(); len(p.ChoiceCosts) > 0 {
		return p.ChoiceCosts[rank-1], nil
	}
	return cell, nil
}

// longerThan marks the lengths above a limit, and is nil if there are none.
func longerThan(lengths [][]Number, limit Number) (marks [][]bool) {
	if limit.IsUnlimited() {
		return nil
	}
	for i, row := range lengths {
		for j, length := range row {
			if length.Cmp(limit) <= 0 {
				continue
			}
			if marks == nil {
				marks = newMatrix[bool](len(lengths), len(row))
			}
			marks[i][j] = true
		}
	}
	return marks
}

func (v *validator) checkRanks() {
	pricing := v.problem.Pricing
	if pricing == nil || pricing.Basis != Choices {
		return
	}
	at := spot{key: "pricing", part: "cells"}
	for i, row := range pricing.Cells {
		for j, cell := range row {
			switch rank, whole := cell.value.Int(); {
			case v.problem.forbids(i, j):
			case !whole || rank < 1:
				v.fault(at.cell(i, j), "%s is not a rank: they are whole numbers from 1", cell)
			case len(pricing.ChoiceCosts) > 0 && rank > int64(len(pricing.ChoiceCosts)):
				v.fault(at.cell(i, j), "choice %d has no cost: the choice costs end at %d", rank, len(pricing.ChoiceCosts))
			}
		}
	}
}

// newMatrix returns a matrix whose rows share one array.
func newMatrix[T any](rows, columns int) [][]T {
	return slices.Collect(slices.Chunk(make([]T, rows*columns), columns))
}
