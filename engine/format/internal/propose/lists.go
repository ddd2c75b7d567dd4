package propose

import (
	"slices"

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
			t.addRow(l.Index)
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

// findLoneAmount takes a list's only numbers for its side's amounts, if nothing else states them.
func (p *proposer) findLoneAmount(t *table) {
	numbers := t.where(func(l *line) bool { return l.Role == "" && l.isNumeric() && !words.IsCode(l.Heading) })
	choosers := p.costs != nil && p.costs.has(words.Choice) && t.Down == p.costs.Down
	if t.Down.Known() && !choosers && len(numbers) == 1 && len(stated(t.columns)) == 0 && p.linesOf(t.Down.AmountRole()) == nil && words.CaptionOf(numbers[0].Heading).Role == "" {
		numbers[0].Role, numbers[0].guessed = t.Down.AmountRole(), true
	}
}
