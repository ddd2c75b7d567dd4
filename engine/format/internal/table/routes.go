package table

import (
	"maps"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// placeRoutes reads a problem that has one row per route.
func (r *reader) placeRoutes(lists, grids []*layout.Block) error {
	if err := r.findCostColumn(lists); err != nil {
		return err
	}
	ends := make([][][2]int, len(lists))
	for k, b := range lists {
		ends[k] = r.addRouteNames(b)
		if err := r.checkSize(); err != nil {
			return err
		}
	}
	if len(r.names[words.Sources].list) == 0 || len(r.names[words.Destinations].list) == 0 {
		r.Addf("%v lists no routes", lists[0])
		return r.Err()
	}
	for _, b := range grids {
		if _, fits := r.orient(b, words.Sources); isList(b, fits) {
			r.addListedNames(b)
		}
	}
	if err := r.checkSize(); err != nil {
		return err
	}
	for k, b := range lists {
		r.placeRouteList(b, ends[k])
	}
	r.placeOthers(grids, words.Sources)
	return nil
}

// findCostColumn falls back on the only other column of numbers, such as "Distance".
func (r *reader) findCostColumn(lists []*layout.Block) error {
	if k := slices.IndexFunc(lists, statesCosts); k >= 0 {
		r.costHeading = lists[k].Header.At(lists[k].Routes.Matrices["c"])
		return nil
	}
	b := lists[0]
	var candidates []int
	var headings []string
	for _, column := range b.Routes.Unknown {
		if len(b.Rows) > 0 && cell.IsValue(b.Row(b.Rows[0]).At(column)) {
			candidates, headings = append(candidates, column), append(headings, input.Quote(b.Header.At(column)))
		}
	}
	switch len(candidates) {
	case 0:
		r.Addf(`%v has no column headed "cost" or "c"`, b)
	case 1:
		b.Routes.Matrices["c"], r.costHeading = candidates[0], b.Header.At(candidates[0])
		r.setLabel("c", r.costHeading)
		r.Warn(`No column is headed "cost", so %s was read as the cost.`, headings[0])
		return nil
	default:
		r.Addf(`%v has no column headed "cost" or "c": give that name to one of %s`, b, strings.Join(headings[:min(len(headings), 10)], ", "))
	}
	return r.Err()
}

// addRouteNames returns the source and destination of each row.
func (r *reader) addRouteNames(b *layout.Block) [][2]int {
	ends := make([][2]int, len(b.Rows))
	for k, index := range b.Rows {
		row := b.Row(index)
		for _, side := range words.Sides {
			among, name := r.names[side], nameAt(row, b.Routes.Names[side])
			found := among.find(name)
			switch {
			case name == "" || len(among.list) > input.MaxRoutes:
				found = unknown
			case found == unknown:
				found = among.add(name)
			case among.list[found] != name:
				if _, told := among.exact[name]; !told {
					among.exact[name] = found
					r.Warn("%s and %s were read as the same %s.", input.Quote(among.list[found]), input.Quote(name), side.Noun())
				}
			}
			ends[k][side] = found
		}
	}
	return ends
}

// addListedNames keeps a place that has an amount but no route: a destination
// like that leaves the problem without a plan, which must not be hidden.
func (r *reader) addListedNames(b *layout.Block) {
	for _, side := range words.Sides {
		names, _ := r.listed(b, side)
		for _, listed := range names {
			if name := listed.name(); name != "" && r.names[side].find(name) == unknown {
				r.names[side].add(name)
				r.Warn("The %s %s has a %s, but no route.", side.Noun(), input.Quote(name), side.Amount())
			}
		}
	}
}

func (r *reader) placeRouteList(b *layout.Block, ends [][2]int) {
	r.used = append(r.used, b)
	r.checkUnheaded(b)
	for _, side := range words.Sides {
		indices := make([]int, len(ends))
		for k := range ends {
			indices[k] = ends[k][side]
		}
		r.placeAmountColumn(b, side, indices)
	}
	faulted := make([]bool, len(ends))
	for _, key := range slices.Sorted(maps.Keys(b.Routes.Matrices)) {
		column := b.Routes.Matrices[key]
		if key != "c" && !slices.ContainsFunc(b.Rows, func(row int) bool { return b.Row(row).At(column) != "" }) {
			r.Warn("Left out the column %s of %v: it is empty.", input.Quote(b.Header.At(column)), b)
			continue
		}
		r.setLabel(key, words.CaptionOf(b.Header.At(column)).Label)
		cells := r.matrix(key)
		for k, end := range ends {
			here := at(b, b.Rows[k], column)
			switch missing := slices.Index(end[:], unknown); {
			case faulted[k]:
			case missing >= 0:
				// A row may state a supply or demand alone.
				if faulted[k] = here.text() != ""; faulted[k] {
					r.Fault(b, b.Rows[k], b.Routes.Names[missing], "is empty, where the route's %s belongs", words.Side(missing).Noun())
				}
			case cells[end[0]][end[1]].block != nil:
				faulted[k] = true
				r.fault(here, "is for a route that row %d has already", cells[end[0]][end[1]].row+1)
			default:
				cells[end[0]][end[1]] = here
			}
		}
	}
}
