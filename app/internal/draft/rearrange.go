package draft

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// Newcomer marks, for [Draft.Rearrange], a source or destination that the draft does not have yet.
const Newcomer = -1

// Insert returns the draft with empty sources or destinations added before an index.
func (d *Draft) Insert(side Side, at, count int) *Draft {
	if count == 0 {
		return d
	}
	return d.Rearrange(side, slices.Insert(upTo(d.Count(side)), at, slices.Repeat([]int{Newcomer}, count)...))
}

// Remove returns the draft without some sources or destinations, and without what the rules say of them.
func (d *Draft) Remove(side Side, indices []int) *Draft {
	from := upTo(d.Count(side))
	for _, index := range indices {
		from[index] = Newcomer
	}
	return d.Rearrange(side, without(from, func(index int) bool { return index == Newcomer }))
}

func upTo(count int) []int {
	indices := make([]int, count)
	for k := range indices {
		indices[k] = k
	}
	return indices
}

// Rearrange returns the draft with one side made anew: from gives, for each of
// its members, the index that it has now. Cells, pins and rules follow.
func (d *Draft) Rearrange(side Side, from []int) *Draft {
	next := d.clone()
	*next.names(side) = picked(d.Given(side), from, "")
	next.Forbidden = pickedRoutes(d.Forbidden, side, from, false)
	for k, array := range d.Arrays {
		switch array.Key.Description().Shape {
		case engine.PerRoute:
			next.Arrays[k].Rows = pickedRoutes(array.Rows, side, from, blank)
		case side.Shape():
			next.Arrays[k].Rows = [][]Entry{picked(array.Rows[0], from, filler(array))}
		default:
		}
	}

	to := renumbering{}
	for index, old := range from {
		to[old] = index
	}
	next.Pin, next.Ban = to.routes(d.Pin, side), to.routes(d.Ban, side)
	next.Rules = detached(d.Rules)
	Walk(next.Rules, func(_ Key, value any) {
		if sources, ok := value.(*[]int); ok && side == Sources {
			*sources = to.indices(*sources)
		}
		if groups, ok := value.(*[][]int); ok && side == Destinations {
			*groups = slices.Clone(*groups)
			for k, group := range *groups {
				(*groups)[k] = to.indices(group)
			}
		}
	})
	return next
}

// filler is a newcomer's cell in a list: empty, unless the list says nothing of
// anyone, as a demand of 1 for every pupil does.
func filler(list Array) Entry {
	usual := neutral(list.Key)
	if list.Key == Demand {
		usual = Number(engine.Int(1))
	}
	if len(list.Rows[0]) < 2 || slices.ContainsFunc(list.Rows[0], func(e Entry) bool { return e != usual }) {
		return blank
	}
	return usual
}

func picked[T any](list []T, from []int, filler T) []T {
	next := make([]T, len(from))
	for k, index := range from {
		if next[k] = filler; index != Newcomer {
			next[k] = list[index]
		}
	}
	return next
}

func pickedRoutes[T any](rows [][]T, side Side, from []int, filler T) [][]T {
	if side == Sources {
		return picked(rows, from, slices.Repeat([]T{filler}, len(rows[0])))
	}
	next := make([][]T, len(rows))
	for i, row := range rows {
		next[i] = picked(row, from, filler)
	}
	return next
}

// renumbering maps the old indices that are kept to the new.
type renumbering map[int]int

func (to renumbering) indices(old []int) []int {
	kept := old[:0:0]
	for _, index := range old {
		if next, ok := to[index]; ok {
			kept = append(kept, next)
		}
	}
	return kept
}

func (to renumbering) routes(routes []engine.Route, side Side) (kept []engine.Route) {
	for _, route := range routes {
		index, stays := &route.Destination, true
		if side == Sources {
			index = &route.Source
		}
		if *index != engine.LeftOut {
			*index, stays = to[*index]
		}
		if stays {
			kept = append(kept, route)
		}
	}
	return kept
}
