package build

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// readRules reads the columns and margins that hold words and names.
func (b *builder) readRules() {
	p := &b.problem
	for _, key := range b.slots {
		filled := slices.DeleteFunc(slices.Clone(b.statements[key]), func(s statement) bool { return key.role.IsNumeric() || s.cell.text() == "" })
		switch key.role {
		case words.Open, words.Closed, words.Use:
			b.readUse(key.role, filled)
		case words.Together:
			p.Together = append(p.Together, b.readGroups(filled)...)
		case words.Apart:
			p.Apart = append(p.Apart, b.readGroups(filled)...)
		case words.Pin:
			p.Pin = append(p.Pin, b.readEnds(key.side, filled)...)
		case words.Forbid:
			p.Ban = append(p.Ban, b.readEnds(key.side, filled)...)
		case words.Group:
			b.readShared(key, filled)
		}
	}
	for _, t := range b.parts {
		if t.Kind == reading.Routes {
			p.Pin, p.Ban = append(p.Pin, b.markedRoutes(t, words.Pin)...), append(p.Ban, b.markedRoutes(t, words.Forbid)...)
		}
	}
}

func (b *builder) readUse(role words.Role, filled []statement) {
	add := func(list *[]int, index int) {
		if !slices.Contains(*list, index) {
			*list = append(*list, index)
		}
	}
	for _, s := range filled {
		switch answer := words.AnswerOf(s.cell.text()); {
		case answer == words.Unclear:
			b.fault(s.cell, "is none of yes, no, must, may and cannot")
		case answer == words.Cannot, answer == words.Yes && role == words.Closed, answer == words.No && role == words.Use:
			add(&b.problem.Closed, s.index)
		case role != words.Closed && (answer == words.Must || answer == words.Yes):
			add(&b.problem.Open, s.index)
		}
	}
}

// namesIn returns the name in a cell, or the names if it holds a list.
func (b *builder) namesIn(side words.Side, c ref) []string {
	if b.names[side].Find(c.name()) != names.Unknown {
		return []string{c.name()}
	}
	return words.SplitList(c.name())
}

// indicesIn returns what a cell names, after reporting what is unknown.
func (b *builder) indicesIn(side words.Side, c ref) (indices []int) {
	for _, name := range b.namesIn(side, c) {
		if index := b.find(side, name); index >= 0 {
			indices = append(indices, index)
		} else {
			b.fault(c, "names %s, which %v", input.Quote(name), names.Miss{Among: b.names[side], Side: side, Name: name})
		}
	}
	return indices
}

// readGroups reads a column of other destinations' names, or else of labels that groups share.
func (b *builder) readGroups(filled []statement) (groups [][]int) {
	named, itself := 0, false
	for _, s := range filled {
		index := b.names[words.Destinations].Find(slices.Concat(b.namesIn(words.Destinations, s.cell), []string{""})[0])
		if itself = itself || index == s.index; index != names.Unknown {
			named++
		}
	}
	if 2*named < len(filled) || itself {
		return b.groupByLabel(filled)
	}
	seen := map[[2]int]bool{}
	for _, s := range filled {
		// Pairs, since those whom one must avoid need not avoid each other.
		for _, other := range b.indicesIn(words.Destinations, s.cell) {
			if pair := [2]int{min(s.index, other), max(s.index, other)}; !seen[pair] && other != s.index {
				seen[pair], groups = true, append(groups, pair[:])
			}
		}
	}
	return groups
}

func (b *builder) groupByLabel(filled []statement) (groups [][]int) {
	labels, members := byText(filled, func(text string) []string { return []string{text} })
	for k, group := range members {
		if len(group) > 1 {
			groups = append(groups, group)
		} else {
			b.Warn("Left out %s, which is neither a destination nor the label of more than one: %v.", input.Quote(labels[k].name), b.place(labels[k].cell))
		}
	}
	return groups
}

// byText returns the different texts among some statements, and whom each is stated of.
func byText(filled []statement, split func(string) []string) (texts []mention, members [][]int) {
	places, seen := map[string]int{}, map[[2]int]bool{}
	for _, s := range filled {
		for _, text := range split(s.cell.name()) {
			text = strings.TrimSpace(text)
			at, known := places[words.Fold(text)]
			if !known {
				at, places[words.Fold(text)] = len(texts), len(texts)
				texts, members = append(texts, mention{name: strings.Clone(text), cell: s.cell}), append(members, nil)
			}
			if !seen[[2]int{at, s.index}] {
				seen[[2]int{at, s.index}], members[at] = true, append(members[at], s.index)
			}
		}
	}
	return texts, members
}

// readEnds reads a column of the other side's names as routes.
func (b *builder) readEnds(side words.Side, filled []statement) (routes []engine.Route) {
	for _, s := range filled {
		for _, other := range b.indicesIn(side.Other(), s.cell) {
			var ends [2]int
			ends[side], ends[side.Other()] = s.index, other
			routes = append(routes, engine.Route{Source: ends[0], Destination: ends[1]})
		}
	}
	return routes
}

// markedRoutes returns the routes of a list that have a yes in a column with some role.
func (b *builder) markedRoutes(t *part, role words.Role) (routes []engine.Route) {
	column := t.Column(role)
	for k := 0; column != reading.Absent && k < len(t.Rows); k++ {
		route := engine.Route{Source: t.down[words.Sources][k], Destination: t.down[words.Destinations][k]}
		if c := at(t, t.Rows[k], column); c.text() != "" && b.yes(c) && route.Source >= 0 && route.Destination >= 0 {
			routes = append(routes, route)
		}
	}
	return routes
}

func (b *builder) yes(c ref) bool {
	answer := words.AnswerOf(c.text())
	if answer != words.Yes && answer != words.No {
		b.fault(c, "is neither yes nor no")
	}
	return answer == words.Yes
}

// readShared gives each group of sources its limit, which stands beside them or in a list of groups.
func (b *builder) readShared(key slot, filled []statement) {
	groups, members := byText(filled, func(text string) []string { return strings.Split(strings.Trim(text, ";"), ";") })
	index := names.New()
	for _, group := range groups {
		index.Add(group.name)
	}
	limits := b.groupLimits(slot{words.GroupLimit, key.name, words.Sources}, filled, index)
	found := b.readColumn(words.GroupLimit, index.List, limits, func(c ref) (engine.Number, bool) { return b.limit(c, words.GroupLimit) })
	for k, group := range groups {
		if found.lacks(k) {
			b.Warn("No limit is given for %s, so there is none: %v.", input.Quote(group.name), b.place(group.cell))
		} else {
			b.problem.Shared = append(b.problem.Shared, engine.SharedLimit{Name: group.name, Sources: members[k], Supply: found.numbers[k]})
		}
	}
}

// groupLimits returns the cells with a limit, each with the index of its group.
func (b *builder) groupLimits(key slot, filled []statement, groups *names.Index) (limits []statement) {
	add := func(group string, c ref) {
		if index := groups.Find(group); index >= 0 {
			limits = append(limits, statement{index, c})
		} else if c.text() != "" {
			b.Warn("Left out the limit %s, since no source is in a group %s: %v.", input.Quote(c.text()), input.Quote(group), b.place(c))
		}
	}
	groupOf := map[int]string{}
	for _, s := range filled {
		groupOf[s.index] = s.cell.name()
	}
	for _, s := range b.statements[key] {
		add(groupOf[s.index], s.cell)
	}
	for _, t := range b.parts {
		if line := t.Line(t.Column(words.GroupLimit)); line != nil && line.Name == key.name && t.down[words.Sources] == nil && t.Has(words.Group) {
			for _, row := range t.Rows {
				add(at(t, row, t.Column(words.Group)).name(), at(t, row, line.Index))
			}
		}
	}
	return limits
}
