package build

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// mention is a name in a table. Its cell is none where the table has no names.
type mention struct {
	name string
	cell ref
	// place is that of its row among the table's.
	place int
}

// leading returns the kind of the tables that settle the names: those with the costs, or else lists of places.
func (b *builder) leading() reading.Kind {
	for _, t := range b.parts {
		if t.StatesCosts() {
			return t.Kind
		}
	}
	if slices.ContainsFunc(b.parts, func(t *part) bool { return t.Kind == reading.Routes }) {
		return reading.Routes
	}
	return reading.List
}

// defines reports a table whose names need stand in no other.
func (b *builder) defines(t *part) bool {
	switch kind := b.leading(); kind {
	case reading.Matrix:
		return t.StatesCosts()
	case reading.List:
		return t.Kind == kind && (t.Has(words.Latitude) || t.Has(words.X))
	case reading.Choices:
		chosen := b.parts[slices.IndexFunc(b.parts, func(t *part) bool { return t.Kind == kind })].Down.Other()
		first := slices.IndexFunc(b.parts, func(t *part) bool { return t.Kind == reading.List && t.Down == chosen })
		return t.Kind == kind || first >= 0 && t == b.parts[first]
	default:
		return t.Kind == kind
	}
}

func (b *builder) findNames() error {
	var others []*part
	for _, t := range b.parts {
		if !b.defines(t) {
			others = append(others, t)
		} else if err := b.indexNames(t, b.addNames); err != nil {
			return err
		}
	}
	chosen := b.readChoices()
	if err := input.CheckRoutes(b.size(words.Sources), b.size(words.Destinations)); err != nil {
		return err
	}
	for _, t := range others {
		if err := b.indexNames(t, b.lookUpNames); err != nil {
			return err
		}
	}
	for _, side := range words.Sides {
		if b.size(side) == 0 && !b.Any() {
			b.Addf("the tables name no %s", side.Noun())
		}
	}
	if !b.Any() {
		b.rankChoices(chosen)
		b.questionNames()
	}
	for side, list := range []*[]string{&b.problem.Sources, &b.problem.Destinations} {
		if !b.unnamed[side] {
			*list = slices.Clone(b.names[side].List)
		}
	}
	return nil
}

// indexNames finds what each of a table's rows and columns stands for.
func (b *builder) indexNames(t *part, index func(t *part, side words.Side, mentions []mention) []int) error {
	if t.Kind == reading.Matrix {
		if err := input.CheckRoutes(len(t.Rows), len(t.across)); err != nil {
			return err
		}
		t.acrossIndices = index(t, t.Down.Other(), b.namesAcross(t))
	}
	for _, side := range words.Sides {
		if mentions := b.namesDown(t, side); len(mentions) > 0 {
			t.down[side] = slices.Repeat([]int{names.Unknown}, len(t.Rows))
			for k, found := range index(t, side, mentions) {
				t.down[side][mentions[k].place] = found
			}
		}
	}
	return input.CheckRoutes(b.size(words.Sources), b.size(words.Destinations))
}

func (b *builder) namesAcross(t *part) []mention {
	mentions := make([]mention, len(t.across))
	for k, column := range t.across {
		if mentions[k].place = k; t.Header != reading.Absent {
			mentions[k].cell = at(t, t.Header, column)
			if mentions[k].name = t.Line(column).Name; mentions[k].name == "" {
				mentions[k].name = mentions[k].cell.name()
			}
		}
	}
	return mentions
}

// namesDown returns the names of a table's rows for one side. Several columns, as for a first and a last name, are joined.
func (b *builder) namesDown(t *part, side words.Side) []mention {
	if t.Kind != reading.Routes && t.Down != side && t.Sides[side] == nil {
		return nil
	}
	var columns []int
	for _, line := range t.Columns {
		if line.Role == side.Role() || line.Role == words.Both {
			columns = append(columns, line.Index)
		}
	}
	mentions := make([]mention, 0, len(t.Rows))
	for k, row := range t.Rows {
		if _, listed := slices.BinarySearch(t.Sides[side], row); t.Sides[side] != nil && !listed {
			continue
		}
		found := mention{place: k}
		for _, column := range columns {
			cell := at(t, row, column)
			if _, kind := cell.content(); kind == sheet.Unsaved {
				b.fault(cell, "%v", errUnsaved)
			}
			if found.cell.part == nil {
				found.cell, found.name = cell, cell.name()
			} else {
				found.name = strings.TrimSpace(found.name + " " + cell.name())
			}
		}
		mentions = append(mentions, found)
	}
	return mentions
}

func (b *builder) addNames(t *part, side words.Side, mentions []mention) []int {
	among, indices := b.names[side], make([]int, len(mentions))
	for k, m := range mentions {
		switch {
		case m.cell.part == nil:
			b.unnamed[side] = b.unnamed[side] || b.size(side) == 0
			m.name = standIn(side, b.size(side))
		case t.Kind == reading.Routes:
			indices[k] = b.addRepeated(side, m.name)
			continue
		case m.name == "":
			b.fault(m.cell, "is empty, where the name of a %s belongs", side.Noun())
		case among.Has(m.name) && b.r.Own:
			b.Warn("More than one %s is called %s.", side.Noun(), input.Quote(m.name))
		case among.Has(m.name):
			b.fault(m.cell, "is the name of an earlier %s too", side.Noun())
		}
		indices[k] = among.Add(m.name)
	}
	return indices
}

func standIn(side words.Side, index int) string {
	if side == words.Sources {
		return new(engine.Problem).SourceName(index)
	}
	return new(engine.Problem).DestinationName(index)
}

// addRepeated adds a name that is typed many times, and so in many ways.
func (b *builder) addRepeated(side words.Side, name string) int {
	among := b.names[side]
	found := among.FindSpelled(name)
	switch {
	case name == "" || b.size(side) > input.MaxRoutes:
		return names.Unknown
	case found == names.Unknown:
		return among.Add(name)
	case !among.Has(name):
		among.Alias(name, found)
		b.Warn("%s and %s were read as the same %s.", input.Quote(among.List[found]), input.Quote(name), side.Noun())
	}
	return found
}

// find is [names.Index.Find] with a warning where only its value as a number matches a name.
func (b *builder) find(side words.Side, name string) int {
	among := b.names[side]
	index := among.Find(name)
	if index >= 0 && among.FindSpelled(name) != index {
		among.Alias(name, index)
		b.Warn("%s was read as the %s %s: a spreadsheet changes names that look like numbers.", input.Quote(name), side.Noun(), input.Quote(among.List[index]))
	}
	return index
}

// lookUpNames returns the index of each name, after reporting those that have none.
func (b *builder) lookUpNames(t *part, side words.Side, mentions []mention) []int {
	among, indices := b.names[side], make([]int, len(mentions))
	if b.matchByOrder(t, side, mentions) {
		for k := range indices {
			indices[k] = k
		}
		return indices
	}
	known := slices.ContainsFunc(mentions, func(m mention) bool { return m.name != "" && among.Find(m.name) != names.Unknown })
	if len(mentions) > 0 && !known {
		b.Addf("%s has none of the %ss that the costs have: it starts with %s, and they with %s",
			b.r.Where(t.Table), side.Noun(), input.Quote(mentions[0].name), input.Quote(standInOr(among, side)))
		return slices.Repeat([]int{names.Unknown}, len(mentions))
	}
	// Routes and choices leave out who has none. Dropping such a destination would hide that no plan serves it.
	extends := len(t.Rows)*len(t.across) == 0 && (b.leading() == reading.Routes || b.leading() == reading.Choices)
	seen := map[int]bool{}
	for k, m := range mentions {
		if indices[k] = b.find(side, m.name); indices[k] == names.Unknown && extends && m.name != "" {
			indices[k], b.routeless[side] = among.Add(m.name), append(b.routeless[side], m.name)
		}
		switch {
		case m.name == "" && t.Kind == reading.Routes:
		case m.name == "":
			b.fault(m.cell, "is empty, where the name of a %s belongs", side.Noun())
		case indices[k] < 0:
			b.fault(m.cell, "%v", names.Miss{Among: among, Side: side, Name: m.name})
		case seen[indices[k]] && t.Kind != reading.Routes:
			b.fault(m.cell, "stands twice in this table")
		}
		seen[indices[k]] = true
	}
	if t.Kind == reading.Matrix && len(t.Rows) > 0 {
		b.checkComplete(t, side, seen)
	}
	return indices
}

func standInOr(among *names.Index, side words.Side) string {
	if len(among.List) == 0 {
		return standIn(side, 0)
	}
	return among.List[0]
}

// matchByOrder reports a table that has the names in their order, so that even
// those that stand twice are clear, or that has as many where one of the two has none.
func (b *builder) matchByOrder(t *part, side words.Side, mentions []mention) bool {
	switch {
	case len(mentions) != b.size(side) || len(mentions) == 0 || t.Kind == reading.Routes:
		return false
	case slices.EqualFunc(mentions, b.names[side].List, func(m mention, name string) bool { return m.name == name }):
		return true
	case mentions[0].cell.part != nil && !b.unnamed[side]:
		return false
	case mentions[0].cell.part != nil:
		b.names[side], b.unnamed[side] = names.New(), false
		b.addNames(t, side, mentions)
	}
	b.Warn("For want of names, the %ss of %s were matched by their order.", side.Noun(), b.r.Where(t.Table))
	return true
}

func (b *builder) checkComplete(t *part, side words.Side, present map[int]bool) {
	var missing []string
	for index, name := range b.names[side].List {
		if !present[index] {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		b.Addf("%s has no %s for the %s", b.r.Where(t.Table), map[bool]string{true: "row", false: "column"}[side == t.Down], someOf(side, missing))
	}
}

// someOf names sources or destinations for a message.
func someOf(side words.Side, list []string) string {
	if len(list) == 1 {
		return side.Noun() + " " + input.Quote(list[0])
	}
	return fmt.Sprintf("%ss %s", side.Noun(), input.QuoteAll(list))
}

// questionNames warns of a name that may be a subtotal, or has no route. Where
// names are typed many times, it also warns of two that may be meant as one.
func (b *builder) questionNames() {
	for _, side := range words.Sides {
		for _, name := range b.names[side].List {
			if words.MentionsTotal(name) && !b.r.Own {
				b.Warn(reading.Flagged("%s was read as a %s. If it is a sum, remove it."), input.Quote(name), side.Noun(), input.Assign("--as", name, "ignore"))
			}
		}
		for _, name := range b.routeless[side] {
			if b.leading() == reading.Routes {
				b.Warn("The %s %s has a %s, but no route.", side.Noun(), input.Quote(name), side.Amount())
			}
		}
		if b.leading() == reading.Routes || b.leading() == reading.Choices {
			b.questionLookalikes(side)
		}
	}
}

func (b *builder) questionLookalikes(side words.Side) {
	// routes counts each name's routes, and sums up where they lead.
	type tally struct{ count, ends int }
	routes := make([]tally, b.size(side))
	for _, t := range b.parts {
		for k := 0; t.Kind == reading.Routes && k < len(t.Rows); k++ {
			if index, end := t.down[side][k], t.down[side.Other()][k]; index >= 0 {
				routes[index] = tally{routes[index].count + 1, routes[index].ends + end}
			}
		}
	}
	// Where a list says what there is to choose, and among those who choose, each name is typed once.
	typedOnce := b.leading() == reading.Choices && slices.ContainsFunc(b.parts, func(t *part) bool { return t.Down == side })
	list := b.names[side].List
	for pair, isSlip := range b.names[side].Lookalikes() {
		// Two names with the very same routes are surely two.
		if !isSlip || !typedOnce && (routes[pair[0]] != routes[pair[1]] || b.leading() == reading.Choices) {
			b.Warn("%s and %s were read as two %ss. If they are one, spell them alike.", input.Quote(list[pair[0]]), input.Quote(list[pair[1]]), side.Noun())
		}
	}
}
