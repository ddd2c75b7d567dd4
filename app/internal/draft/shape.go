package draft

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// InsertSources returns the draft with empty rows added before a row.
func (d *Draft) InsertSources(at, count int) *Draft { return d.spliceSources(splice{at, 0, count}) }

// RemoveSources returns the draft without some rows, and without their pins and bans.
func (d *Draft) RemoveSources(at, count int) *Draft { return d.spliceSources(splice{at, count, 0}) }

// InsertDestinations returns the draft with empty columns added before a column.
func (d *Draft) InsertDestinations(at, count int) *Draft {
	return d.spliceDestinations(splice{at, 0, count})
}

// RemoveDestinations returns the draft without some columns, and without their pins and bans.
func (d *Draft) RemoveDestinations(at, count int) *Draft {
	return d.spliceDestinations(splice{at, count, 0})
}

// splice removes and inserts elements at one position of a list.
type splice struct{ at, removed, inserted int }

func spliced[T any](list []T, s splice, filler T) []T {
	return slices.Concat(list[:s.at], slices.Repeat([]T{filler}, s.inserted), list[s.at+s.removed:])
}

func splicedRows[T any](rows [][]T, s splice, filler T) [][]T {
	next := make([][]T, len(rows))
	for i, row := range rows {
		next[i] = spliced(row, s, filler)
	}
	return next
}

// follow renumbers routes along the axis that index selects, and drops the removed ones.
func (s splice) follow(routes []engine.Route, index func(*engine.Route) *int) (kept []engine.Route) {
	for _, route := range routes {
		switch position := index(&route); {
		case *position >= s.at+s.removed:
			*position += s.inserted - s.removed
		case *position >= s.at:
			continue
		}
		kept = append(kept, route)
	}
	return kept
}

func (d *Draft) spliceSources(s splice) *Draft {
	next := d.clone()
	next.Sources = spliced(d.Sources, s, "")
	next.Supply = spliced(d.Supply, s, blank)
	next.Forbidden = spliced(d.Forbidden, s, make([]bool, len(d.Destinations)))
	emptyRow := slices.Repeat([]Entry{blank}, len(d.Destinations))
	for m, rows := range d.Matrices {
		if rows != nil {
			next.Matrices[m] = spliced(rows, s, emptyRow)
		}
	}
	source := func(route *engine.Route) *int { return &route.Source }
	next.Pin, next.Ban = s.follow(d.Pin, source), s.follow(d.Ban, source)
	return next
}

func (d *Draft) spliceDestinations(s splice) *Draft {
	next := d.clone()
	next.Destinations = spliced(d.Destinations, s, "")
	next.Demand = spliced(d.Demand, s, blank)
	next.Forbidden = splicedRows(d.Forbidden, s, false)
	for m, rows := range d.Matrices {
		if rows != nil {
			next.Matrices[m] = splicedRows(rows, s, blank)
		}
	}
	destination := func(route *engine.Route) *int { return &route.Destination }
	next.Pin, next.Ban = s.follow(d.Pin, destination), s.follow(d.Ban, destination)
	return next
}
