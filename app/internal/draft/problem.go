package draft

import (
	"maps"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

func matricesOf(p *engine.Problem) [MatrixCount]*[][]engine.Number {
	return [...]*[][]engine.Number{&p.C, &p.D, &p.E, &p.F, &p.Load}
}

// FromProblem returns the draft of a valid problem.
func FromProblem(p *engine.Problem) *Draft {
	sources, destinations := p.Size()
	d := New(sources, destinations)
	d.Name, d.Labels, d.Pin, d.Ban = p.Name, p.Labels, p.Pin, p.Ban
	d.Rules = Rules{Product: p.D != nil, Ratio: p.F != nil, Loads: p.Load != nil, Maximize: p.Maximize, UseEverySource: p.UseEverySource}
	copy(d.Sources, p.Sources)
	copy(d.Destinations, p.Destinations)
	copy(d.Forbidden, p.Forbidden)
	d.Supply = entries(p.Supply, nil)
	if p.Demand != nil {
		d.Demand = entries(p.Demand, nil)
	}
	for m, matrix := range matricesOf(p) {
		d.Matrices[m] = nil
		for i, row := range *matrix {
			d.Matrices[m] = append(d.Matrices[m], entries(row, d.Forbidden[i]))
		}
	}
	return d
}

// entries leaves forbidden routes empty: their 0 is a filler, and would pass
// for a real cost once the route is allowed.
func entries(numbers []engine.Number, forbidden []bool) []Entry {
	row := make([]Entry, len(numbers))
	for j, number := range numbers {
		if row[j] = Number(number); forbidden != nil && forbidden[j] && number.Sign() == 0 {
			row[j] = blank
		}
	}
	return row
}

// Problem returns what the draft stands for. It must have no [Draft.Faults].
func (d *Draft) Problem() *engine.Problem {
	p := d.Reword(engine.Problem{
		Supply: numbers(d.Supply), Pin: d.Pin, Ban: d.Ban,
		Maximize: d.Rules.Maximize, UseEverySource: d.Rules.UseEverySource,
	})
	if !slices.Contains(d.Demand, blank) {
		p.Demand = numbers(d.Demand)
	}
	if slices.ContainsFunc(d.Forbidden, func(row []bool) bool { return slices.Contains(row, true) }) {
		p.Forbidden = d.Forbidden
	}
	for _, m := range d.InUse() {
		matrix := matricesOf(p)[m]
		for _, row := range d.Matrices[m] {
			*matrix = append(*matrix, numbers(row))
		}
	}
	return p
}

// Reword returns a problem of the draft's size with the draft's title, names and captions.
func (d *Draft) Reword(p engine.Problem) *engine.Problem {
	p.Name, p.Labels = d.Name, d.Labels
	p.Sources, p.Destinations = names(d.Sources, d.SourceName), names(d.Destinations, d.DestinationName)
	return &p
}

// names fills the gaps in a list of names, or returns nil if there is no name at all.
func names(given []string, name func(int) string) (all []string) {
	if slices.ContainsFunc(given, func(s string) bool { return s != "" }) {
		for k := range given {
			all = append(all, name(k))
		}
	}
	return all
}

func numbers(entries []Entry) []engine.Number {
	row := make([]engine.Number, len(entries))
	for j, entry := range entries {
		row[j] = entry.number
	}
	return row
}

// SameData reports whether two drafts have the same plans and values once their
// pins and bans are lifted. Names and captions do not count.
func (d *Draft) SameData(other *Draft) bool {
	if d.Rules != other.Rules || !sameRow(d.Supply, other.Supply) || !sameRow(d.Demand, other.Demand) ||
		!slices.EqualFunc(d.Forbidden, other.Forbidden, sameRow) {
		return false
	}
	return !slices.ContainsFunc(d.InUse(), func(m Matrix) bool {
		return !slices.EqualFunc(d.Matrices[m], other.Matrices[m], sameRow)
	})
}

// SamePlans reports whether a result for one draft holds for the other.
func (d *Draft) SamePlans(other *Draft) bool {
	return d == other || slices.Equal(d.Pin, other.Pin) && slices.Equal(d.Ban, other.Ban) && d.SameData(other)
}

// SameWords reports whether two drafts have the same title, names and captions.
func (d *Draft) SameWords(other *Draft) bool {
	return d.Name == other.Name && sameRow(d.Sources, other.Sources) &&
		sameRow(d.Destinations, other.Destinations) && maps.Equal(d.Labels, other.Labels)
}

// sameRow is quick for the usual case, a row that two drafts share.
func sameRow[T comparable](a, b []T) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}
