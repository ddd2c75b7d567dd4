package draft

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// builtIn lists the fields that are not rules to add and remove: every draft has them, or the page has a control of its own.
var builtIn = []string{"name", "sources", "destinations", "supply", "demand", "c", "e", "labels", "maximize", "pin", "ban", "pricing"}

// RuleFields lists the fields that [Draft.WithRule] adds. That of "d" brings "e" with it.
func RuleFields() []engine.Field {
	return without(fields, func(f engine.Field) bool { return slices.Contains(builtIn, f.Key) })
}

// Has reports whether a rule has been added, even if its list is still empty.
func (d *Draft) Has(f engine.Field) bool {
	if sources, ok := f.In(d.Rules).(*[]int); ok {
		return *sources != nil
	}
	return f.IsSet(d.Rules) || d.Uses(Key{Field: f.Key})
}

// WithRules returns the draft after a change to its Rules. The change may set
// any field of the problem or of its records, but must not write into a list.
func (d *Draft) WithRules(change func(rules *engine.Problem)) *Draft {
	next := d.clone()
	next.Rules = detached(d.Rules)
	change(next.Rules)
	return next
}

// WithValue returns the draft with the value of a key in its Rules replaced.
func WithValue[T any](d *Draft, key Key, value T) *Draft {
	return d.WithRules(func(rules *engine.Problem) {
		Walk(rules, func(visited Key, field any) {
			if visited == key {
				*field.(*T) = value
			}
		})
	})
}

// WithRule adds a rule, or a further group or record to it. It starts with
// values that leave the best plan as it is, or with those that it last had.
func (d *Draft) WithRule(f engine.Field) *Draft {
	next := d.WithRules(func(rules *engine.Problem) {
		switch value := f.In(rules).(type) {
		case *bool:
			*value = true
		case **int:
			if *value = new(0); f.Key == "max_sources" {
				*value = new(len(d.Sources))
			}
		case *[]int:
			*value = append([]int{}, *value...)
		case *[][]int:
			*value = append(slices.Clip(*value), []int{})
		default:
			if f.Parts == nil {
				break
			}
			if places, ok := f.Add(rules).(*engine.Places); ok {
				places.Geographic = true
			}
		}
	})
	entry := max(0, len(f.Records(next.Rules))-1)
	Walk(next.Rules, func(key Key, value any) {
		// A further capacity starts with demands, not with a load for each route.
		if inRule(key, f) && key.Entry == entry && key.Part != Load.Field {
			for _, key := range ArrayKeys(key, value) {
				next.switchOn(key)
			}
		}
	})
	return next
}

func inRule(key Key, f engine.Field) bool { return key.Field == f.Key || key == E && f.Key == D.Field }

func (d *Draft) switchOn(key Key) {
	switch k := d.index(key); {
	case k >= 0:
		d.Arrays[k].Off = false
	case key == Load:
		d.put(Array{Key: Load, Rows: slices.Repeat(d.Rows(Demand), len(d.Sources))})
	default:
		d.put(d.filled(key, neutral(key)))
	}
}

// neutral returns the entry with which an array changes no plan.
func neutral(key Key) Entry {
	switch {
	case key.Axis != "":
		return blank
	case key.Description().Unlimited != "":
		return Number(engine.Unlimited())
	case key == F || key == Rate:
		return Number(engine.Int(1))
	}
	return Entry{}
}

// WithoutRule removes a rule, or one of its groups or records.
func (d *Draft) WithoutRule(f engine.Field, entry int) *Draft {
	if f.Key == "places" && d.ByDistance() {
		d = d.WithBasis(nil)
	}
	next := d.WithRules(func(rules *engine.Problem) {
		if groups, ok := f.In(rules).(*[][]int); ok && len(*groups) > 1 {
			*groups = slices.Delete(slices.Clone(*groups), entry, entry+1)
		} else if f.Parts != nil {
			setRecords(rules, f, slices.Delete(f.Records(rules), entry, entry+1))
		} else {
			f.Copy(rules, &engine.Problem{})
		}
	})
	next.Arrays = without(next.Arrays, func(a Array) bool { return f.Parts != nil && inRule(a.Key, f) && a.Key.Entry == entry })
	for k := range next.Arrays {
		switch array := &next.Arrays[k]; {
		case !inRule(array.Key, f):
		case f.Parts == nil:
			array.Off = true
		case array.Key.Entry > entry:
			array.Key.Entry--
		}
	}
	return next
}

// ByDistance reports whether the routes' costs are worked out from the places.
func (d *Draft) ByDistance() bool {
	return d.Rules.Pricing != nil && d.Rules.Pricing.Basis.UsesLengths()
}

func (d *Draft) pricedBy(basis engine.Basis) bool {
	return d.Rules.Pricing != nil && d.Rules.Pricing.Basis == basis
}

// WithBasis changes how costs arise; nil makes them totals. Typed cells keep
// their numbers under the new meaning. Costs by distance need places, and leave
// their totals behind if there are no typed cells to go back to.
func (d *Draft) WithBasis(basis *engine.Basis) *Draft {
	next := d.WithRules(func(rules *engine.Problem) {
		if rules.Pricing = nil; basis != nil {
			rules.Pricing = &engine.Pricing{Basis: *basis}
		}
	})
	if d.ByDistance() && next.ByDistance() {
		return next
	}
	next.Arrays = without(next.Arrays, func(a Array) bool { return a.Key.Field == Rate.Field })
	if basis != nil {
		next.switchOn(Rate)
		next.switchOn(Longest)
	}
	switch k := next.index(C); {
	case next.ByDistance():
		next.Arrays[k].Off = true
		return next.withBansForForbidden()
	case k >= 0:
		next.Arrays[k].Off = false
	default:
		next.put(next.filled(C, blank))
		if faults := d.Faults(); !faults.Any() {
			p := d.Problem()
			next.Forbidden = d.allAllowed()
			copy(next.Forbidden, p.Forbidden)
			next.takeNumbers(C, &p.C)
		}
	}
	return next
}

func (d *Draft) withBansForForbidden() *Draft {
	w := d.writer()
	for i, row := range d.Forbidden {
		for j, forbidden := range row {
			if forbidden {
				w.ban(engine.Route{Source: i, Destination: j})
			}
		}
	}
	w.Forbidden = d.allAllowed()
	return w.finish()
}
