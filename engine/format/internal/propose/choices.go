package propose

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// headedChoices returns the columns of choices that a person or their headings announce.
func (p *proposer) headedChoices(t *table) []*line {
	elsewhere := func(name string) bool { return p.namedElsewhere(t.block, name) }
	if given := t.withRole(words.Choice); given != nil {
		// Columns of numbers hold ranks, unless those numbers are names.
		if slices.ContainsFunc(given, func(l *line) bool { return l.isNumeric() && !l.mostly(elsewhere) && !words.ChoiceOf(l.Heading).Sure }) {
			return nil
		}
		return given
	}
	headed := t.where(func(l *line) bool {
		choice := words.ChoiceOf(l.Heading)
		return l.Role == "" && l.Index < maxBeside && choice.Any && choice.Rank > 0 && l.ranks == 0 && (choice.Sure || !l.isNumeric()) && !elsewhere(l.Heading)
	})
	if !slices.ContainsFunc(headed, func(l *line) bool { return l.values+l.texts > 0 }) {
		return nil
	}
	return headed
}

// likelyChoices returns the columns that hold what another table lists, or that
// share their texts, or the one column with a ranked list in each cell.
func (p *proposer) likelyChoices(t *table) []*line {
	elsewhere := func(name string) bool { return p.namedElsewhere(t.block, name) }
	if t.where(func(l *line) bool {
		return l.meaning.Role.IsCoordinate() || l.meaning.Role == words.Supply && l.isNumeric()
	}) != nil {
		return nil
	}
	texts := t.where(func(l *line) bool {
		return l.Role == "" && l.Index < maxBeside && l.texts > l.values && (l.meaning.Role == "" || l.meaning.Role.IsNumeric()) && !words.IsRemark(l.Heading) && !words.IsGroup(l.Heading)
	})
	isList := func(text string) bool { return len(words.SplitList(text)) > 1 && !elsewhere(text) }
	var found []*line
	for k, l := range texts {
		isFirst := k == 0 && t.givenNames() == nil && t.columns[0] == l
		if !isFirst && l.howMany(isList) > 0 && p.holdsLists(l) {
			found = []*line{l}
			break
		}
		if !isFirst && l.mostly(elsewhere) && !words.MentionsName(l.Heading) {
			found = append(found, l)
		}
	}
	if len(found) == 1 && found[0].howMany(isList) == 0 && !words.ChoiceOf(found[0].Heading).Any {
		found = nil
	}
	if found == nil {
		found = numberedAlike(texts)
	}
	for _, l := range found {
		l.guessed = true
	}
	return found
}

// holdsLists tells ranked lists from addresses, whose parts are neither listed elsewhere nor come back in every row.
func (p *proposer) holdsLists(l *line) bool {
	parts, listed, distinct := 0, 0, map[string]bool{}
	for text := range l.cells() {
		for _, part := range words.SplitList(text) {
			if parts, distinct[words.Fold(part)] = parts+1, true; p.namedElsewhere(l.table.block, part) {
				listed++
			}
		}
	}
	numbers := l.table.where(func(l *line) bool { return l.Role == "" && l.meaning.Firm })
	return 2*listed > parts || numbers == nil && (2*len(distinct) <= parts && 2*parts > 3*l.texts || words.ChoiceOf(l.Heading).Any)
}

// numberedAlike returns columns such as "Club 1" and "Club 2", if they share texts but no row has one twice.
func numberedAlike(texts []*line) []*line {
	stem := func(l *line) string {
		return strings.TrimFunc(l.Heading, func(r rune) bool { return !unicode.IsLetter(r) })
	}
	found := slices.DeleteFunc(slices.Clone(texts), func(l *line) bool {
		return words.ChoiceOf(l.Heading).Rank == 0 || !slices.ContainsFunc(texts, func(other *line) bool { return other != l && stem(other) == stem(l) })
	})
	if len(found) < 2 || found[0].matches(found[1].index()) == 0 {
		return nil
	}
	t := found[0].table
	twice := 0
	for _, index := range t.sample() {
		if first := t.row(index).At(found[0].Index); first != "" && first == t.row(index).At(found[1].Index) {
			twice++
		}
	}
	if 10*twice > len(t.sample()) {
		return nil
	}
	return found
}

func (p *proposer) shapeChoices(t *table, choices []*line) bool {
	if len(choices) == 0 {
		return false
	}
	byHeading := map[int]bool{}
	for _, l := range choices {
		l.Role, l.Rank = words.Choice, words.ChoiceOf(l.Heading).Rank
		byHeading[l.Rank] = true
	}
	for k, l := range choices {
		switch {
		case len(choices) == 1 && l.howMany(func(text string) bool { return len(words.SplitList(text)) > 1 && !p.namedElsewhere(t.block, text) }) > 0:
			l.Rank = 0
		case byHeading[0] || len(byHeading) < len(choices):
			l.Rank = k + 1
		}
	}
	if !byHeading[0] && len(byHeading) < len(choices) && !choices[0].Given {
		p.Warn(reading.Flagged("Two headings of %s have the same rank, so its choices were ranked from left to right."), p.where(t), "--as HEADING=ignore")
	}
	t.Kind, t.Down = reading.Choices, p.lexicon.Side(words.Destinations)
	if t.names = t.givenNames(); t.names == nil {
		t.names = p.bestNames(t, false)
	} else if side := t.names.Role.Side(); side.Known() {
		t.Down = side
	}
	t.nameRows(t.Down.Role())
	p.applyGivenRows(t, t.names)
	p.adoptColumns(t)
	p.keepLastAnswers(t)
	return true
}

// keepLastAnswers leaves out all but the last row of someone who answered more than once.
func (p *proposer) keepLastAnswers(t *table) {
	parts := t.withRole(t.Down.Role())
	last := map[string]int{}
	for _, index := range slices.Backward(t.Rows) {
		var name []string
		for _, l := range parts {
			name = append(name, names.At(t.row(index), l.Index))
		}
		whole := strings.TrimSpace(strings.Join(name, " "))
		if later, twice := last[words.Fold(whole)]; twice && whole != "" {
			t.addMargin(index, "").ignore(fmt.Sprintf("%s answered twice, and the later answer, in row %d, counts", input.Quote(whole), later+1))
		} else {
			last[words.Fold(whole)] = index
		}
	}
	t.dropRows()
}

// answerColumns returns a grid's columns that hold ranks or words for the other
// side's names, or nil if it is a grid of numbers. Names in brackets lose their question.
func (p *proposer) answerColumns(t *table, free []*line) []*line {
	questions := map[string][]*line{}
	var grid []*line
	for _, l := range free {
		if question, inner := words.CutBracket(l.Heading); inner != "" && !p.listedElsewhere(t, l.Heading) {
			if questions[question] = append(questions[question], l); len(questions[question]) > len(grid) {
				grid = questions[question]
			}
		}
	}
	if len(grid) > 1 && (t.form || !grid[0].isNumeric() || grid[0].ranks > 0 || len(t.block.Margins) == 0) {
		for _, l := range grid {
			_, l.Name = words.CutBracket(l.Heading)
		}
		return grid
	}
	listed := filter(free, func(l *line) bool { return p.listedElsewhere(t, l.Heading) })
	ranked := filter(free, func(l *line) bool { return l.ranks > 0 })
	switch {
	case ranked != nil:
		return filter(free, func(l *line) bool {
			return l.ranks > 0 || l.texts == 0 && (l.values == 0 || l.mostly(cell.Forbids)) || slices.Contains(listed, l)
		})
	case len(listed) > 1 && (t.form || !slices.ContainsFunc(listed, (*line).isNumeric)):
		return listed
	case slices.ContainsFunc(free, (*line).isNumeric) || len(free) > maxBeside:
		return nil
	}
	shared := filter(free, func(l *line) bool {
		return slices.ContainsFunc(free, func(other *line) bool { return other != l && 2*l.matches(other.index()) > l.texts })
	})
	if len(shared) < 2 {
		return nil
	}
	return shared
}
