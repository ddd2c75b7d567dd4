package draft

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// writer edits a copy of a draft, and copies each row when it first touches it.
type writer struct {
	*Draft
	matrix Matrix
	mark   format.DecimalMark
	copied map[int]bool
}

func (d *Draft) writer(m Matrix, mark format.DecimalMark) *writer {
	next := d.clone()
	next.Sources, next.Destinations = slices.Clone(d.Sources), slices.Clone(d.Destinations)
	next.Supply, next.Demand = slices.Clone(d.Supply), slices.Clone(d.Demand)
	next.Forbidden, next.Matrices[m] = slices.Clone(d.Forbidden), slices.Clone(d.Matrices[m])
	return &writer{Draft: next, matrix: m, mark: mark, copied: map[int]bool{}}
}

func (w *writer) row(source int) (entries []Entry, forbidden []bool) {
	rows := w.Matrices[w.matrix]
	if !w.copied[source] {
		w.copied[source] = true
		rows[source], w.Forbidden[source] = slices.Clone(rows[source]), slices.Clone(w.Forbidden[source])
	}
	return rows[source], w.Forbidden[source]
}

func (w *writer) write(c Cell, text string) {
	text = strings.TrimSpace(text)
	switch w.Part(c) {
	case SourcePart:
		w.Sources[c.Row] = text
	case DestinationPart:
		w.Destinations[c.Column] = text
	case SupplyPart:
		w.Supply[c.Row], _ = read(text, w.mark)
	case DemandPart:
		w.Demand[c.Column], _ = read(text, w.mark)
	case RoutePart:
		entries, forbidden := w.row(c.Row)
		entry, forbids := read(text, w.mark)
		if !forbids {
			entries[c.Column] = entry
		}
		// Only the cost says that a route exists: other tables often have a filler there.
		forbidden[c.Column] = forbids || forbidden[c.Column] && w.matrix != C
	case CornerPart:
	}
}

// read takes a plain number as the page itself writes it, with a point, unless
// the mark says otherwise.
func read(text string, mark format.DecimalMark) (entry Entry, forbids bool) {
	if mark != format.DecimalComma {
		if number, err := engine.ParseNumber(text); err == nil {
			return Number(number), false
		}
	}
	number, forbids, err := format.ParseCell(text, mark)
	if err != nil || forbids {
		return Typed(text), forbids
	}
	return Number(number), false
}

// Fill returns the draft with the same text in every cell of a block; "" clears them.
func (d *Draft) Fill(m Matrix, block Block, text string) *Draft {
	w := d.writer(m, format.DecimalAuto)
	for c := range block.Cells() {
		w.write(c, text)
	}
	return w.Draft
}

// ToggleForbidden forbids the routes of a block or, if all of them are forbidden,
// allows them. Their numbers are kept.
func (d *Draft) ToggleForbidden(block Block) *Draft {
	forbid := !d.AllForbidden(block)
	w := d.writer(C, format.DecimalAuto)
	for c := range block.Cells() {
		if d.Part(c) == RoutePart {
			_, forbidden := w.row(c.Row)
			forbidden[c.Column] = forbid
		}
	}
	return w.Draft
}

// AllForbidden reports whether a block holds routes, and only forbidden ones.
func (d *Draft) AllForbidden(block Block) (all bool) {
	for c := range block.Cells() {
		if d.Part(c) == RoutePart {
			if all = d.Forbids(c); !all {
				break
			}
		}
	}
	return all
}

// ForbidEmpty forbids every route whose cost is empty.
func (d *Draft) ForbidEmpty() *Draft {
	w := d.writer(C, format.DecimalAuto)
	for i, row := range d.Matrices[C] {
		for j, entry := range row {
			if entry == blank {
				_, forbidden := w.row(i)
				forbidden[j] = true
			}
		}
	}
	return w.Draft
}
