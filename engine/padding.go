package engine

import (
	"math/big"
	"slices"
)

// padding turns the least total overload into an ordinary problem. Each source
// gets more supply, and pads: destinations of 1, 2, 4, … units that fill exactly
// that much. A pad may move to a last source, the sink, at the cost of its size,
// so using x more supply costs x.
//
// Where a rule would take a pad for a shipment, each source's pads stand at an
// annex instead: a further source that shares its supply. The annexes and the
// sink then each keep one destination of their own, so that they are always in use.
type padding struct {
	*overrun
	unit *big.Int
	// sources and destinations count the problem's own. Each source has so many pads.
	sources, destinations, pads int
	annexed                     bool
}

// blindToPads are the rules that are known not to notice a pad at a source.
var blindToPads = []string{"closed", "capacities", "together", "apart"}

// newPadding has pads enough for the overload of a plan.
func newPadding(o *overrun, plan []int) padding {
	p := padding{overrun: o, unit: o.Unit()}
	p.sources, p.destinations = o.limited.Size()
	p.pads = new(big.Int).Quo(o.Overload(plan), p.unit).BitLen()
	p.annexed = slices.ContainsFunc(slices.Concat(o.limited.rules()), func(r rule) bool { return !slices.Contains(blindToPads, r.field.Key) })
	return p
}

func (p padding) size() (sources, destinations int) {
	if p.annexed {
		return 2*p.sources + 1, p.pad(p.sources, 0) + p.sources + 1
	}
	return p.sources + 1, p.pad(p.sources, 0)
}

func (p padding) pad(source, bit int) int { return p.destinations + source*p.pads + bit }

// home is where a source's pads stand while they fill its supply.
func (p padding) home(source int) int {
	if p.annexed {
		return p.sources + source
	}
	return source
}

func (p padding) problem() *Problem {
	sources, destinations := p.size()
	q, sink := p.limited.grown(sources, destinations), sources-1
	allow := func(i, j int, load *big.Int) {
		if q.Forbidden[i][j] = false; q.Load != nil {
			q.Load[i][j] = p.number(load)
		} else {
			q.Demand[j] = p.number(load)
		}
	}
	for i := range p.sources {
		if q.Supply[i].IsUnlimited() || slices.Contains(q.Closed, i) {
			for bit := range p.pads {
				allow(sink, p.pad(i, bit), p.unit)
			}
			continue
		}
		supply := new(big.Int).Set(p.Supply[i])
		for bit := range p.pads {
			j, size := p.pad(i, bit), new(big.Int).Lsh(p.unit, uint(bit))
			allow(p.home(i), j, size)
			allow(sink, j, size)
			q.C[sink][j] = p.number(size)
			supply.Add(supply, size)
		}
		if q.Supply[i] = p.number(supply); p.annexed {
			q.Shared = append(q.Shared, SharedLimit{Sources: []int{i, p.home(i)}, Supply: p.number(supply.Add(supply, p.unit))})
		}
	}
	for k := range destinations - p.pad(p.sources, 0) {
		allow(p.sources+k, p.pad(p.sources, k), p.unit)
	}
	if q.MaxSources != nil {
		q.MaxSources = new(min(*q.MaxSources, p.sources) + p.sources + 1)
	}
	return q
}

// extend adds the pads to a plan.
func (p padding) extend(plan []int) []int {
	sources, destinations := p.size()
	extended := slices.Clone(plan)
	for i, overload := range p.Overloads(plan) {
		units, padless := overload.Quo(overload, p.unit), p.limited.Supply[i].IsUnlimited() || slices.Contains(p.limited.Closed, i)
		for bit := range p.pads {
			if padless || units.Bit(bit) == 1 {
				extended = append(extended, sources-1)
			} else {
				extended = append(extended, p.home(i))
			}
		}
	}
	for i := p.sources; len(extended) < destinations; i++ {
		extended = append(extended, i)
	}
	return extended
}

// grown returns a problem without an objective at a larger size, sharing no
// numbers with it. The new sources have no limits, the new destinations take
// nothing and must be served, and the new routes are forbidden.
func (p *Problem) grown(sources, destinations int) *Problem {
	q := *p
	if q.Sources, q.Destinations = nil, nil; q.MaxUnserved != nil && q.Unserved == nil {
		q.Unserved = p.penaltiesOf(Number{})
	}
	q.Capacities, q.Shared = slices.Clone(p.Capacities), slices.Clone(p.Shared)
	q.eachField(problemFields, func(_ spot, f Field, owner any) {
		switch field := f.In(owner).(type) {
		case *[][]Number:
			if *field != nil {
				matrix := newMatrix[Number](sources, destinations)
				for i, row := range *field {
					copy(matrix[i], row)
				}
				*field = matrix
			}
		case *[]Number:
			filler, length := Number{}, sources
			if f.Unlimited != "" {
				filler = Unlimited()
			}
			if f.Shape == PerDestination {
				length = destinations
			}
			if *field != nil {
				*field = slices.Concat(*field, slices.Repeat([]Number{filler}, length-len(*field)))
			}
		}
	})
	q.Forbidden = newMatrix[bool](sources, destinations)
	for i, row := range q.Forbidden {
		for j := range row {
			row[j] = i >= len(p.C) || j >= len(p.C[0]) || p.forbids(i, j)
		}
	}
	return &q
}
