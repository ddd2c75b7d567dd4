package propose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// placeLists finds whose each list is. Lists with coordinates come first, since
// without costs they hold the names, and lists of groups last.
func (p *proposer) placeLists(lists []*table) {
	for _, t := range lists {
		p.reopenAsList(t)
	}
	if p.costs == nil {
		p.placeLocated(slices.DeleteFunc(slices.Clone(lists), func(t *table) bool { return !t.hasCoordinates() }))
	}
	var strangers []*table
	for _, t := range lists {
		if t.Kind == reading.List {
			continue
		}
		if side, found := p.sideByNames(t); found {
			p.placeList(t, side)
		} else {
			strangers = append(strangers, t)
		}
	}
	for _, t := range strangers {
		side, both := p.ownSide(t, true)
		switch {
		case p.placeGroups(t):
		case side.Known() || both:
			p.placeList(t, side)
		default:
			t.leaveOut("its names are not those of the problem")
		}
	}
	for _, t := range p.ofKind(reading.List) {
		// Beside a matrix, a list that says nothing of its names may be anything.
		if p.findLoneAmount(t); stated(t.columns) == nil && t.where((*line).isNumeric) == nil && p.costs != nil && p.costs.Kind == reading.Matrix && !p.keyed {
			t.leaveOut("none of its headings was understood")
		}
	}
}

// reopenAsList takes back what was guessed of a grid as a matrix, and goes by its headings alone.
func (p *proposer) reopenAsList(t *table) {
	t.Kind, t.across = "", nil
	t.margins = slices.DeleteFunc(t.margins, func(l *line) bool {
		if l.Role != words.Ignore {
			t.Rows = slices.Sorted(slices.Values(append(slices.Clone(t.Rows), l.Index)))
		}
		return l.Role != words.Ignore
	})
	for _, l := range t.columns {
		if l.guessed || l.Role.OfRoute() {
			l.Role, l.Name, l.guessed = "", "", false
		}
	}
	p.adoptColumns(t)
}

// adoptColumns gives the columns beside a list's names the roles that their headings suggest.
func (p *proposer) adoptColumns(t *table) {
	for _, l := range t.free() {
		role := l.meaning.Role
		switch {
		case !l.meaning.Any() || l.values+l.texts == 0 && !l.meaning.Firm:
		case role == words.Type:
			if l.mostly(func(text string) bool { side, _ := words.HintOf(text); return side.Known() }) && len(p.sidesByType(l)) == 2 {
				l.Role = role
			}
		case role == words.Use || role == words.Open || role == words.Closed:
			p.adoptUse(l)
		case !role.IsNumeric() && !l.meaning.Quantity:
			l.adopt()
			l.guessed = !strings.Contains(strings.ToLower(l.Heading), string(role))
		case l.meaning.Firm || l.isNumeric() || role == words.Unserved && l.values > 0:
			l.adopt()
			// In a list, only these could well be something else.
			l.guessed = l.guessed && (l.meaning.Quantity || role == words.Fixed || role == words.Unserved)
		}
	}
	if t.Down.Known() {
		p.keepToSide(t)
	}
}

// adoptUse takes a column such as "Open" if it holds yes and no, or must, may and cannot.
func (p *proposer) adoptUse(l *line) {
	if l.howMany(func(text string) bool { return words.AnswerOf(text) == words.Unclear }) > 0 && l.meaning.Role == words.Use {
		return
	}
	l.adopt()
	l.guessed = l.Role == words.Use
	// With nothing but yes and no, "no" hardly rules a source out.
	plain := l.howMany(func(text string) bool {
		answer := words.AnswerOf(text)
		return answer == words.Yes || answer == words.No
	})
	if l.Role == words.Use && plain == len(l.table.sample()) {
		l.Role = words.Open
	}
}

// keepToSide settles the amounts of a table of one side, and leaves out what speaks of the other.
func (p *proposer) keepToSide(t *table) {
	for _, l := range stated(t.columns) {
		if l.Role == words.Amount {
			l.Role = t.Down.AmountRole()
		}
		if l.Role.Side() == t.Down.Other() {
			l.Given = false
			l.ignore("it speaks of " + t.Down.Other().Noun() + "s, but stands beside " + t.Down.Noun() + "s")
		}
	}
}

// ownSide returns the side that a list says it is of, by its columns, or unless strict also by its headings.
func (p *proposer) ownSide(t *table, strict bool) (side words.Side, both bool) {
	if given := t.givenNames(); given != nil {
		return given.Role.Side(), given.Role == words.Both
	}
	for _, counts := range []func(l *line) bool{
		func(l *line) bool { return l.Role.IsAmount() && l.meaning.Firm },
		func(l *line) bool { return l.Role.IsNumeric() },
	} {
		var sides [2]bool
		for _, l := range t.columns {
			if side := l.Role.Side(); side.Known() && counts(l) {
				sides[side] = true
			}
		}
		if sides[0] && sides[1] || t.has(words.Type) {
			return words.None, true
		} else if sides[0] || sides[1] {
			return words.Side(slices.Index(sides[:], true)), false
		}
	}
	for _, heading := range p.headingsOf(t) {
		if side, _ = p.lexicon.Hint(heading); side.Known() && !strict {
			return side, false
		}
	}
	return words.None, false
}

// sideByNames finds a list's column of names among the problem's, and so its side, or None for both.
func (p *proposer) sideByNames(t *table) (side words.Side, found bool) {
	own, both := p.ownSide(t, true)
	hinted, _ := p.ownSide(t, false)
	candidates := []*line{t.givenNames()}
	if candidates[0] == nil {
		candidates = t.where(func(l *line) bool {
			return l.Index < maxBeside && (l == t.names || l.Role == "" && (!l.isNumeric() || l.isUnique() && p.isCodeColumn(l)))
		})
	}
	var best []int
	for _, l := range candidates {
		named, _ := p.lexicon.Names(l.Heading)
		count := [2]int{l.matches(p.names[0]), l.matches(p.names[1])}
		for _, each := range words.Sides {
			claim := []int{count[each], 0, 0, 0, 0}
			for k, holds := range []bool{each == hinted, len(p.names[each].List) == len(t.Rows), named == each, l == t.names} {
				if holds {
					claim[k+1] = 1
				}
			}
			if both {
				claim[0] = count[0] + count[1]
			}
			if claim[0] > 0 && own != each.Other() && (best == nil || slices.Compare(claim, best) > 0) {
				best, side, candidates[0] = claim, each, l
			}
		}
	}
	if best == nil || !own.Known() && !both && 2*best[0] < min(len(t.sample()), len(p.names[side].List)) {
		return words.None, false
	}
	if t.names = candidates[0]; both {
		return words.None, true
	}
	return side, true
}

func (p *proposer) isCodeColumn(l *line) bool {
	return words.IsCode(l.Heading) || p.isHeadingWord(l.Heading) && p.lexicon.Caption(l.Heading).Role == ""
}

// placeList makes a list of one side, or with None of both.
func (p *proposer) placeList(t *table, side words.Side) {
	t.Kind, t.Down = reading.List, side
	if side.Known() {
		t.nameRows(side.Role())
		p.keepToSide(t)
	} else {
		t.nameRows(words.Both)
		p.partSides(t)
	}
	p.findGroups(t)
}

// sidesByType returns the side of each text in a column of types.
func (p *proposer) sidesByType(l *line) map[words.Side][]string {
	sides := map[words.Side][]string{}
	for _, text := range l.index().List {
		side, _ := p.lexicon.Hint(text)
		sides[side] = append(sides[side], words.Fold(text))
	}
	unknown := sides[words.None]
	delete(sides, words.None)
	for _, side := range words.Sides {
		if sides[side] == nil && unknown != nil {
			sides[side], unknown = unknown, nil
		}
	}
	return sides
}

// partSides says which rows of a list are sources and which destinations: by
// their type, or else by which of the amounts they have.
func (p *proposer) partSides(t *table) {
	types := t.withRole(words.Type)
	for _, side := range words.Sides {
		var belongs func(row int) bool
		amounts := t.withRole(side.AmountRole())
		switch {
		case types != nil:
			texts := p.sidesByType(types[0])[side]
			belongs = func(row int) bool { return slices.Contains(texts, words.Fold(t.row(row).At(types[0].Index))) }
		case amounts != nil && t.has(side.Other().AmountRole()):
			belongs = func(row int) bool {
				text := t.row(row).At(amounts[0].Index)
				return text != "" && (text != "0" || t.names != nil && p.names[side].Find(names.At(t.row(row), t.names.Index)) != names.Unknown)
			}
		default:
			belongs = func(int) bool { return true }
		}
		for _, row := range t.Rows {
			if belongs(row) {
				t.Sides[side] = append(t.Sides[side], row)
			}
		}
	}
	for _, row := range t.Rows {
		_, isSource := slices.BinarySearch(t.Sides[words.Sources], row)
		if _, isDestination := slices.BinarySearch(t.Sides[words.Destinations], row); !isSource && !isDestination {
			t.addMargin(row, firstText(t.row(row))).ignore("it is neither a source nor a destination")
		}
	}
	t.dropRows()
}

// placeLocated places the lists with coordinates, which are all that there is to go by.
func (p *proposer) placeLocated(lists []*table) {
	sides := make([]words.Side, len(lists))
	var open []int
	var present [2]bool
	for k, t := range lists {
		if t.givenNames() == nil && !p.keyed && (t.names == nil || t.names.isNumeric() || !t.names.isUnique()) {
			t.names = cmp.Or(p.bestNames(t, true), t.names)
		}
		side, both := p.ownSide(t, false)
		if sides[k] = side; side.Known() {
			present[side] = true
		} else if !both {
			open = append(open, k)
		}
	}
	// Without a word to go by, there are fewer sources than destinations.
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(len(lists[a].Rows), len(lists[b].Rows)) })
	for _, k := range open {
		if sides[k] = words.Destinations; !present[words.Sources] && present[words.Destinations] {
			sides[k] = words.Sources
		} else if !present[words.Sources] && len(lists) > 1 {
			sides[k] = p.lexicon.Side(words.Sources)
			p.Warn(reading.Flagged("Nothing says which places are the sources, so %s was read as the %ss."), p.where(lists[k]), sides[k].Noun(), "--transpose")
		}
		present[sides[k]] = true
	}
	if len(lists) == 1 && sides[0].Known() && lists[0].givenNames() == nil && p.choosesAmong(lists[0], sides[0]) {
		sides[0] = words.None
		p.Warn(reading.Flagged("Each place in %s was read as a source and as a destination."), p.where(lists[0]), "--as HEADING=both")
	}
	for k, t := range lists {
		p.placeList(t, sides[k])
		for _, side := range words.Sides {
			if t.names != nil && sides[k] != side.Other() {
				t.names.addTo(p.names[side])
			}
		}
	}
}

// choosesAmong reports a lone list of destinations of which some are to become sources.
func (p *proposer) choosesAmong(t *table, side words.Side) bool {
	return side == words.Destinations && (t.has(words.Fixed) || p.limitsSources())
}

// checkPlaces reports whether lists locate both sides, where no table holds costs.
func (p *proposer) checkPlaces() bool {
	var located [2]*table
	for _, t := range p.ofKind(reading.List) {
		for _, side := range words.Sides {
			if t.hasCoordinates() && (t.Down == side || len(t.Sides[side]) > 0) {
				located[side] = t
			}
		}
	}
	matrices := slices.DeleteFunc(p.ofKind(reading.Matrix), func(t *table) bool { return !t.hasCells() })
	switch missing := words.Side(slices.Index(located[:], nil)); {
	case !missing.Known():
		return true
	case located[missing.Other()] != nil:
		p.Addf("%s locates the %ss, but there are no costs: add a list of the %ss with their coordinates, or a table of costs",
			p.where(located[missing.Other()]), missing.Other().Noun(), missing.Noun())
	case len(matrices) > 0:
		p.Addf(`there are no costs: %s holds %q, and no table has "c" or "cost" in its corner`, p.where(matrices[0]), matrices[0].Body.Role.Key())
	default:
		p.Addf(reading.Flagged("no table of costs was found: one has destinations across and sources down, or a row for each route; "+
			"costs also come from lists of places with coordinates, or from people's choices"), "--as HEADING=ROLE")
	}
	if len(p.tables) > 0 {
		p.AskMore()
	}
	return false
}

// findLoneAmount takes a list's only numbers for its side's amounts, if nothing else states them.
func (p *proposer) findLoneAmount(t *table) {
	numbers := t.where(func(l *line) bool { return l.Role == "" && l.isNumeric() && !words.IsCode(l.Heading) })
	choosers := p.costs != nil && p.costs.has(words.Choice) && t.Down == p.costs.Down
	if t.Down.Known() && !choosers && len(numbers) == 1 && len(stated(t.columns)) == 0 && p.linesOf(t.Down.AmountRole()) == nil && words.CaptionOf(numbers[0].Heading).Role == "" {
		numbers[0].Role, numbers[0].guessed = t.Down.AmountRole(), true
	}
}

// findGroups pairs columns such as "Teacher" and "Teacher limit".
func (p *proposer) findGroups(t *table) {
	near := t.columns[:min(len(t.columns), maxBeside)]
	if len(t.columns) > maxBeside {
		near = slices.Concat(near, t.columns[max(maxBeside, len(t.columns)-maxBeside):])
	}
	givenLimits := t.withRole(words.GroupLimit)
	for _, group := range near {
		isGiven := group.Role == words.Group
		if !isGiven && (group.Role != "" || group.Heading == "" || group == t.names || group.isNumeric() && !words.IsGroup(group.Heading) || t.Down == words.Destinations) {
			continue
		}
		for _, limit := range near {
			switch {
			case limit == group || limit.Name != "" || limit.Given && limit.Role != words.GroupLimit || !limit.isNumeric():
			case words.IsLimitOf(limit.Heading, group.Heading) && (limit.Role == "" || limit.dependsOn(group) && group.distinct() > 0 && len(t.withRole(words.Supply)) > 1 || words.IsGroup(group.Heading)),
				limit.Given && len(givenLimits) == 1 && (isGiven || words.IsGroup(group.Heading)):
				group.Role, limit.Role, limit.guessed = words.Group, words.GroupLimit, false
				group.Name, limit.Name = group.Heading, group.Heading
			}
		}
	}
}

// placeGroups knows a list of limits for the names that a column beside the sources has.
func (p *proposer) placeGroups(t *table) bool {
	limits := t.where(func(l *line) bool {
		return l != t.names && l.isNumeric() && (l.Role == words.Supply || l.Role == words.Amount || l.Role == words.GroupLimit || l.Role == "" && !words.IsCode(l.Heading))
	})
	if given := t.withRole(words.Group); given != nil {
		t.names = given[0]
	}
	if t.names == nil || len(limits) != 1 {
		return false
	}
	listed := t.names.index()
	for _, other := range p.tables[:len(p.witnesses())] {
		for _, l := range other.columns[:min(len(other.columns), maxBeside)] {
			free := l.Role == "" || l.Role == words.Group || l.Role == words.Ignore && !l.Given && l.texts > 0
			if other != t && other.Kind != "" && other.Kind != reading.Unused && other.Down != words.Destinations && free && l.mostly(func(name string) bool { return listed.Find(name) != names.Unknown }) {
				t.Kind, t.Down, limits[0].guessed = reading.List, words.None, !limits[0].meaning.Any()
				l.Role, l.Why, t.names.Role, limits[0].Role = words.Group, "", words.Group, words.GroupLimit
				l.Name, t.names.Name, limits[0].Name = l.Heading, l.Heading, l.Heading
				return true
			}
		}
	}
	return false
}
