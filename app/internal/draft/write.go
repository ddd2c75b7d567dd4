package draft

import (
	"iter"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Set returns the draft with a text typed into a cell; "" clears it.
func (d *Draft) Set(at Spot, text string) *Draft {
	return d.Write(format.DecimalAuto, func(yield func(Spot, string) bool) { yield(at, text) })
}

// Write returns the draft with texts written into cells.
func (d *Draft) Write(mark format.DecimalMark, cells iter.Seq2[Spot, string]) *Draft {
	w := d.writer()
	for at, text := range cells {
		w.write(at, strings.TrimSpace(text), mark)
	}
	return w.finish()
}

// WithList returns the draft with a list of numbers replaced by those in a text, which commas or spaces separate.
func (d *Draft) WithList(key Key, text string) *Draft {
	next := d.clone()
	next.Arrays = slices.DeleteFunc(next.Arrays, func(a Array) bool { return a.Key == key })
	var row []Entry
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; ", r) }) {
		entry, _ := read(word, key, format.DecimalPoint)
		row = append(row, entry)
	}
	if row != nil {
		next.put(Array{Key: key, Rows: [][]Entry{row}})
	}
	return next
}

// writer edits a copy of a draft, and copies each list when it first touches it.
type writer struct {
	*Draft
	// copied holds the first element of each list that is the writer's own.
	copied map[any]bool
	// bans holds the changes to Ban, which a block of cells makes by the thousand.
	bans    map[engine.Route]bool
	newBans []engine.Route
}

func (d *Draft) writer() *writer {
	return &writer{Draft: d.clone(), copied: map[any]bool{}, bans: map[engine.Route]bool{}}
}

func own[T any](w *writer, list *[]T) []T {
	if !w.copied[&(*list)[0]] {
		*list = slices.Clone(*list)
		w.copied[&(*list)[0]] = true
	}
	return *list
}

func (w *writer) write(at Spot, text string, mark format.DecimalMark) {
	if side, _ := at.Side(); at.IsName() {
		own(w, w.names(side))[at.Column] = text
		return
	}
	entry, forbids := read(text, at.Key, mark)
	route, isRoute := at.Route()
	switch {
	case isRoute && forbids:
		w.forbid(route)
		return
	case at.Key == C:
		// Only the cost says that a route exists: other tables often have a filler there.
		w.allow(route)
	}
	if w.Uses(at.Key) {
		rows := own(w, &w.Arrays[w.index(at.Key)].Rows)
		own(w, &rows[at.Row])[at.Column] = entry
	}
}

// forbid takes a route away. Where the places give the costs, only a ban can.
func (w *writer) forbid(route engine.Route) {
	if w.ByDistance() {
		w.ban(route)
	} else {
		w.mark(route, true)
	}
}

func (w *writer) ban(route engine.Route) {
	if !w.bans[route] {
		w.bans[route], w.newBans = true, append(w.newBans, route)
	}
}

func (w *writer) allow(route engine.Route) {
	if w.mark(route, false); len(w.Ban) > 0 {
		w.bans[route] = false
	}
}

func (w *writer) mark(route engine.Route, forbidden bool) {
	if w.Forbidden[route.Source][route.Destination] != forbidden {
		own(w, &own(w, &w.Forbidden)[route.Source])[route.Destination] = forbidden
	}
}

func (w *writer) finish() *Draft {
	if len(w.bans) > 0 {
		w.Ban = append(without(w.Ban, func(route engine.Route) bool {
			_, changed := w.bans[route]
			return changed
		}), w.newBans...)
		w.Pin = without(w.Pin, func(route engine.Route) bool { return w.bans[route] })
	}
	return w.Draft
}

// without returns a new list, or nil if nothing is left.
func without[T any](list []T, drop func(T) bool) (kept []T) {
	for _, item := range list {
		if !drop(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

var unlimitedWords = []string{"unlimited", "∞", "inf", "infinite", "none", "must"}

// read takes a plain number as the page itself writes it, with a point, unless
// the mark says otherwise.
func read(text string, key Key, mark format.DecimalMark) (entry Entry, forbids bool) {
	if mark != format.DecimalComma {
		if number, err := engine.ParseNumber(text); err == nil {
			return Number(number), false
		}
	}
	if own, word := key.Description().Unlimited, strings.ToLower(text); own != "" && (word == own || slices.Contains(unlimitedWords, word)) {
		return Number(engine.Unlimited()), false
	}
	number, forbids, err := format.ParseCell(text, mark)
	if err != nil || forbids {
		return Typed(text), forbids
	}
	return Number(number), false
}

// WithForbidden forbids or allows some routes. Their numbers are kept.
func (d *Draft) WithForbidden(routes iter.Seq[engine.Route], forbidden bool) *Draft {
	w := d.writer()
	for route := range routes {
		if forbidden {
			w.forbid(route)
		} else {
			w.allow(route)
		}
	}
	return w.finish()
}

// ForbidEmpty forbids every route whose cost is empty.
func (d *Draft) ForbidEmpty() *Draft {
	w := d.writer()
	for i, row := range d.Rows(C) {
		for j, entry := range row {
			if entry == blank {
				w.mark(engine.Route{Source: i, Destination: j}, true)
			}
		}
	}
	return w.finish()
}
