package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/engine"
)

// Found returns the order that shows only the names which contain a text. A side
// on which none does stays whole, and so a search for a shop keeps every depot.
func Found(d *draft.Draft, text string) (order [2][]int) {
	if text = strings.ToLower(strings.TrimSpace(text)); text == "" {
		return order
	}
	for side := range order {
		for index, name := range d.AllNames(draft.Side(side)) {
			if strings.Contains(strings.ToLower(name), text) {
				order[side] = append(order[side], index)
			}
		}
	}
	return order
}

// Sorted returns the order of the rows by one column. Numbers come before words either way.
func (t *Table) Sorted(column int, descending bool) [2][]int {
	type row struct {
		index  int
		text   string
		number engine.Number
		isWord int
	}
	rows := make([]row, t.Size().Rows)
	for position := range rows {
		r := &rows[position]
		r.index, _ = t.Index(t.Down, position)
		r.text = strings.ToLower(t.Text(grid.Cell{Row: position, Column: column}))
		var err error
		if r.number, err = engine.ParseNumber(r.text); err != nil {
			r.isWord = 1
		}
	}
	direction := 1
	if descending {
		direction = -1
	}
	slices.SortStableFunc(rows, func(a, b row) int {
		return cmp.Or(a.isWord-b.isWord, direction*a.number.Cmp(b.number), direction*compareNames(a.text, b.text))
	})
	order := t.Order
	order[t.Down] = make([]int, len(rows))
	for position, r := range rows {
		order[t.Down][position] = r.index
	}
	return order
}

// compareNames puts "shop 9" before "shop 10".
func compareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(strings.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), len(a)-len(b), strings.Compare(a, b))
}
