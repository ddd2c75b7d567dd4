package draft

import (
	"reflect"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Match returns, for each of some names, its index on a side of the draft, or [Newcomer].
func (d *Draft) Match(side Side, names []string) []int {
	return format.MatchNames(d.AllNames(side), names)
}

// Renamed returns the draft with one side made of the given names. Those that it
// had keep their cells, pins and rules.
func (d *Draft) Renamed(side Side, names []string) *Draft {
	next := d.Rearrange(side, d.Match(side, names))
	*next.names(side) = names
	return next
}

// alignedWith returns the draft with the sources and destinations of another.
func (d *Draft) alignedWith(other *Draft) *Draft {
	return d.Renamed(Sources, other.AllNames(Sources)).Renamed(Destinations, other.AllNames(Destinations))
}

// Carry returns a plan of an older draft for this one, by name. Newcomers, and those whose source has gone, are left out.
func (d *Draft) Carry(plan []int, older *Draft) []int {
	if len(d.Sources) == len(older.Sources) && len(d.Destinations) == len(older.Destinations) && d.SameWords(older) {
		return plan
	}
	sources := d.Match(Sources, older.AllNames(Sources))
	carried := picked(plan, older.Match(Destinations, d.AllNames(Destinations)), engine.LeftOut)
	for j, i := range carried {
		if i != engine.LeftOut {
			carried[j] = sources[i]
		}
	}
	return carried
}

// Inherit returns newer data with the pins and rules of an older draft, matched
// by name. What the newer data states itself stands, but for the assumed arrays.
//
// If the older draft began as an earlier reading of the same tables, read is
// that reading, and only what the user has added since is inherited.
func (d *Draft) Inherit(older, read *Draft, assumed ...Key) *Draft {
	if read == nil {
		read = &Draft{Rules: &engine.Problem{}}
	}
	aligned := older.alignedWith(d)
	next := d.WithRules(func(*engine.Problem) {})
	for _, f := range append(RuleFields(), *Key{Field: "maximize"}.Description()) {
		edited := f.Parts == nil && read.Has(f) && !reflect.DeepEqual(f.In(older.Rules), f.In(read.Rules))
		if !edited && (d.Has(f) || read.Has(f)) {
			continue
		}
		f.Copy(next.Rules, aligned.Rules)
		for _, array := range aligned.Arrays {
			if inRule(array.Key, f) {
				next.put(array)
			}
		}
	}
	for _, key := range []Key{Rate, Longest, ChoiceCosts} {
		if d.Rules.Pricing != nil && older.pricedBy(d.Rules.Pricing.Basis) && !slices.EqualFunc(older.Rows(key), read.Rows(key), sameRow) {
			assumed = append(assumed, key)
		}
	}
	for _, key := range assumed {
		if rows := aligned.Rows(key); rows != nil {
			next.put(Array{Key: key, Rows: rows})
		}
	}
	own := older.Lift(slices.Concat(read.Pin, read.Ban)...).alignedWith(d)
	next = next.Lift(slices.Concat(own.Pin, own.Ban)...)
	next.Pin, next.Ban = append(next.Pin, own.Pin...), append(next.Ban, own.Ban...)
	return next
}

// HasRules reports whether the draft has pins, bans or rules for newer data to inherit.
func (d *Draft) HasRules() bool { return d.HasWhatIfs() || slices.ContainsFunc(RuleFields(), d.Has) }

// Turnover lists the names of one side that a newer draft has gained and lost.
func (d *Draft) Turnover(side Side, newer *Draft) (came, went []string) {
	absent := func(from, in *Draft) (names []string) {
		for k, index := range in.Match(side, from.AllNames(side)) {
			if index == Newcomer {
				names = append(names, from.NameOf(side, k))
			}
		}
		return names
	}
	return absent(newer, d), absent(d, newer)
}
