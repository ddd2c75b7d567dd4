package draft

import (
	"maps"
	"reflect"
	"slices"
)

// SameNumbers reports whether two drafts have the same cells in use.
func (d *Draft) SameNumbers(other *Draft) bool {
	return d.KeepsNumbersOf(other) && other.KeepsNumbersOf(d)
}

// KeepsNumbersOf reports whether every array that another draft uses is in use here too, and unchanged.
func (d *Draft) KeepsNumbersOf(other *Draft) bool {
	return slices.EqualFunc(d.Forbidden, other.Forbidden, sameRow) && !slices.ContainsFunc(other.Arrays, func(a Array) bool {
		return !a.Off && !slices.EqualFunc(d.Rows(a.Key), a.Rows, sameRow)
	})
}

// SameData reports whether two drafts have the same plans and values once their
// pins and bans are lifted. Names and captions do not count.
func (d *Draft) SameData(other *Draft) bool {
	return (d.Rules == other.Rules || reflect.DeepEqual(d.Rules, other.Rules)) && d.SameNumbers(other)
}

// SamePlans reports whether a result for one draft holds for the other.
func (d *Draft) SamePlans(other *Draft) bool {
	return d == other || sameRow(d.Pin, other.Pin) && sameRow(d.Ban, other.Ban) && d.SameData(other)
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
