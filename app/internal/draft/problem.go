package draft

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// FromProblem returns the draft of a valid problem.
func FromProblem(p *engine.Problem) *Draft {
	d := New(p.Size())
	d.Name, d.Labels, d.Pin, d.Ban = p.Name, p.Labels, p.Pin, p.Ban
	copy(d.Sources, p.Sources)
	copy(d.Destinations, p.Destinations)
	copy(d.Forbidden, p.Forbidden)

	rules := detached(p)
	rules.Name, rules.Labels, rules.Pin, rules.Ban, rules.Sources, rules.Destinations, rules.Forbidden = "", nil, nil, nil, nil, nil, nil
	switch {
	case !p.IsPriced():
		rules.Pricing = nil
	case p.Pricing.Basis.UsesLengths():
		rules.C, rules.Pricing.Cells, d.Forbidden = nil, nil, d.allAllowed()
		d.Arrays = without(d.Arrays, func(a Array) bool { return a.Key == C })
	default:
		rules.C, rules.Pricing.Cells = p.Pricing.Cells, nil
	}
	Walk(rules, d.takeNumbers)
	for k, capacity := range p.Capacities {
		if key := (Key{Field: "capacities", Entry: k, Part: "demand"}); capacity.Demand == nil {
			d.put(d.filled(key, blank))
		}
	}
	d.Rules = rules
	return d
}

// takeNumbers moves a value from [Walk] into the arrays, if it holds numbers.
func (d *Draft) takeNumbers(key Key, value any) {
	array := Array{Key: key}
	switch value := value.(type) {
	case *engine.Number:
		array.Rows, *value = [][]Entry{{Number(*value)}}, engine.Number{}
	case *[]engine.Number:
		if len(*value) > 0 {
			array.Rows = [][]Entry{entries(*value, nil)}
		}
		*value = nil
	case *[][]engine.Number:
		for i, row := range *value {
			array.Rows = append(array.Rows, entries(row, d.Forbidden[i]))
		}
		*value = nil
	case *[]engine.Place:
		var x, y []Entry
		for _, place := range *value {
			x, y = append(x, Number(place.X)), append(y, Number(place.Y))
		}
		keys := ArrayKeys(key, value)
		d.put(Array{Key: keys[0], Rows: [][]Entry{x}})
		array, *value = Array{Key: keys[1], Rows: [][]Entry{y}}, nil
	}
	if array.Rows != nil {
		d.put(array)
	}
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
// If the routes cannot be priced, the problem has no costs and is not valid.
func (d *Draft) Problem() *engine.Problem {
	p, _ := d.Priced()
	return p
}

// Priced is as [Draft.Problem], and says why the routes cannot be priced.
func (d *Draft) Priced() (*engine.Problem, error) {
	p := d.Reword(*detached(d.Rules))
	p.Pin, p.Ban = d.Pin, d.Ban
	Walk(p, d.giveNumbers)
	p.Shared = without(p.Shared, func(limit engine.SharedLimit) bool { return limit.Sources == nil })
	if slices.ContainsFunc(d.Forbidden, func(row []bool) bool { return slices.Contains(row, true) }) {
		p.Forbidden = d.Forbidden
	}
	if p.Pricing != nil {
		p.Pricing.Cells, p.C = p.C, nil
	}
	return p, p.Reprice()
}

// giveNumbers fills a value from [Walk] from the arrays, and drops lists that are still empty.
func (d *Draft) giveNumbers(key Key, value any) {
	rows := d.Rows(key)
	switch value := value.(type) {
	case *engine.Number:
		*value = rows[0][0].number
	case *[]engine.Number:
		if rows != nil && !slices.Contains(rows[0], blank) {
			*value = numbers(rows[0])
		}
	case *[][]engine.Number:
		for _, row := range rows {
			*value = append(*value, numbers(row))
		}
	case *[]engine.Place:
		keys := ArrayKeys(key, value)
		y := d.Rows(keys[1])[0]
		for k, x := range d.Rows(keys[0])[0] {
			*value = append(*value, engine.Place{X: x.number, Y: y[k].number})
		}
	case *[]int:
		if len(*value) == 0 {
			*value = nil
		}
	case *[][]int:
		*value = without(*value, func(group []int) bool { return len(group) == 0 })
	}
}

// Reword returns a problem of the draft's size with the draft's title, names and captions.
func (d *Draft) Reword(p engine.Problem) *engine.Problem {
	p.Name, p.Labels = d.Name, d.Labels
	p.Sources, p.Destinations = d.namesIfAny(Sources), d.namesIfAny(Destinations)
	return &p
}

func (d *Draft) namesIfAny(side Side) []string {
	if slices.ContainsFunc(d.Given(side), func(name string) bool { return name != "" }) {
		return d.AllNames(side)
	}
	return nil
}

func numbers(entries []Entry) []engine.Number {
	row := make([]engine.Number, len(entries))
	for j := range entries {
		row[j] = entries[j].number
	}
	return row
}
