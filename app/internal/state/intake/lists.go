package intake

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// onlyLists reports whether the tables are lists of sources or of destinations, and nothing else.
func (t *Tables) onlyLists() bool {
	return len(t.Reading.Tables) > 0 && !slices.ContainsFunc(t.Reading.Tables, func(table format.Table) bool {
		return table.Kind != format.KindList || table.Down < 0 || table.Column(table.Down.Role()) < 0 || len(table.Rows) == 0
	})
}

// renewByLists returns the base with each list in place of its side. A list says
// who there is. Cells that it lacks stay as they were, and are empty for newcomers.
func (t *Tables) renewByLists() *draft.Draft {
	d, filled := t.base, map[draft.Key]bool{}
	var taken, passed []string
	for k := range t.Reading.Tables {
		list := &t.Reading.Tables[k]
		side := draft.Side(list.Down)
		d = d.Renamed(side, t.column(list, list.Column(list.Down.Role())))
		for _, line := range list.Columns {
			if line.Role.IsName() || line.Role == format.RoleIgnore {
				continue
			}
			key, ok := keyFor(d, side, line)
			if !ok || filled[key] {
				passed = append(passed, line.Heading)
				continue
			}
			if !d.Uses(key) {
				d = d.WithRule(*key.Description())
			}
			filled[key], taken = true, append(taken, "“"+line.Heading+"” as "+strings.ToLower(d.Caption(key)))
			cells := t.column(list, line.Index)
			d = d.Write(t.decimalMark(list), func(yield func(draft.Spot, string) bool) {
				for index, text := range cells {
					if !yield(draft.Spot{Key: key, Column: index}, text) {
						return
					}
				}
			})
		}
	}
	t.Renewal = renewal(t.base, d)
	t.Renewal.Taken, t.Renewal.Passed = taken, passed
	return d
}

// keyFor returns the array that a list's column fills, if a draft has one or can add it without more being said.
func keyFor(d *draft.Draft, side draft.Side, line format.Line) (draft.Key, bool) {
	key := draft.Key{Field: strings.ReplaceAll(string(line.Role), "-", "_")}
	axes := map[format.Role]string{"longitude": "x", "latitude": "y", "x": "x", "y": "y"}
	entry := slices.IndexFunc(d.Rules.Capacities, func(c engine.Capacity) bool {
		words := strings.FieldsFunc(line.Heading, func(r rune) bool { return strings.ContainsRune(" ()[],/", r) })
		return (line.Role == format.RoleSupply || line.Role == format.RoleDemand) && c.Name != "" &&
			slices.ContainsFunc(append(words, line.Name, line.Heading), func(word string) bool { return strings.EqualFold(word, c.Name) })
	})
	switch {
	case axes[line.Role] != "":
		return draft.Coordinate(side, axes[line.Role]), d.Rules.Places != nil && d.Rules.Places.Geographic == (len(line.Role) > 1)
	case entry >= 0 || line.Name != "":
		key = draft.Key{Field: "capacities", Entry: entry, Part: key.Field}
		return key, d.Uses(key)
	}
	return key, key.Description() != nil && key.Description().Shape == side.Shape()
}

// decimalMark goes by the user's word, by all the list's numbers, or by what parts its cells.
func (t *Tables) decimalMark(list *format.Table) format.DecimalMark {
	var numbers []string
	for _, line := range list.Columns {
		if line.Role.IsNumeric() {
			numbers = append(numbers, t.column(list, line.Index)...)
		}
	}
	_, mark, _ := format.SplitPaste(strings.Join(numbers, "\t"))
	if mark == format.DecimalAuto && t.Sheets[list.Sheet].Separator == ';' {
		mark = format.DecimalComma
	}
	return cmp.Or(t.Options.Decimal, mark)
}
