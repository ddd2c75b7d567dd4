package propose

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// shape finds what can be told of a table without the others' roles.
func (p *proposer) shape(b *layout.Block) *table {
	t := p.newTable(b)
	if !p.r.Own {
		p.passOverStamps(t)
	}
	switch {
	case b.Ends != nil && !p.locatesNames(t):
		p.shapeRoutes(t, p.headedEnds(t))
	case p.r.Own || len(b.Margins) > 0 || b.Listed != "":
		p.shapeGrid(t)
	case p.shapeChoices(t, p.headedChoices(t)), p.shapeAnyRoutes(t), p.shapeChoices(t, p.likelyChoices(t)):
	default:
		p.shapeGrid(t)
	}
	p.questionHeader(t)
	return t
}

// locatesNames knows headings such as "Shop, City, Penalty", where each name has
// one row and the second column only says where it is.
func (p *proposer) locatesNames(t *table) bool {
	ends := []*line{t.column(t.block.Ends[0]), t.column(t.block.Ends[1])}
	vague := slices.IndexFunc(ends, func(l *line) bool { return words.IsMiddle(l.Heading) && !l.Given })
	numbers := t.where(func(l *line) bool { return l.isNumeric() && !slices.Contains(ends, l) })
	return vague >= 0 && len(p.blocks) > 1 && ends[1-vague].isUnique() && numbers != nil &&
		!ends[vague].mostly(func(name string) bool { return p.namedElsewhere(t.block, name) }) &&
		!slices.ContainsFunc(numbers, func(l *line) bool { return l.meaning.Role == "" || l.meaning.Role.OfRoute() })
}

// questionHeader warns where only its looks said whether a first row holds headings.
func (p *proposer) questionHeader(t *table) {
	first := t.block.Header
	corner, row := first.At(t.block.NameColumn), reading.Line{Index: first.Index}
	cells, values := first.Count()
	switch _, second := first.Next(t.block.NameColumn + 1); {
	case first.Index == absent || p.r.Own || p.givenRow(t.Sheet, first.Index) != "":
	case t.Header == absent:
		p.Warn(reading.Flagged("The first row of %s was read as data: it has no headings."), p.where(t), input.Assign("--as", corner, "source")+" if it does")
	case corner != "" && values >= cells-1 && cell.IsNumber(second) && !p.isHeadingWord(corner) && !p.namedElsewhere(t.block, second):
		p.Warn(reading.Flagged("The first row of %s was read as names, though it holds numbers."), p.where(t), reading.AsFlag(row, true, "cost")+" if it is data")
	}
}

// isHeadingWord reports a cell that is one of our words, or of those that a person gave.
func (p *proposer) isHeadingWord(text string) bool {
	_, naming := p.lexicon.Names(text)
	return naming > 0 || p.lexicon.Given(text) != "" || p.lexicon.Margin(text) != "" || words.IsSideWord(strings.ToLower(text)) || p.lexicon.Caption(text).Role != ""
}

// lacksHeader reports a block whose first row is data, though it stands where headings would.
func (p *proposer) lacksHeader(b *layout.Block) bool {
	corner := b.Header.At(b.NameColumn)
	if b.Header.Index != absent && p.givenRow(b.Sheet, b.Header.Index).OfRoute() {
		return true
	}
	if p.lexicon.Given(corner) != "" && p.lexicon.Given(corner) != words.Ignore || p.r.Own || b.Listed != "" || b.Ends != nil || corner == "" || len(b.Rows) == 0 {
		return false
	}
	var numbers []string
	texts, known := 0, 0
	for column, text := range b.Header.Cells() {
		if p.namedElsewhere(b, text) && column != b.NameColumn {
			known++
		}
		switch isValue, below := cell.IsValue(text), b.Row(b.Rows[0]).At(column); {
		case isValue && column != b.NameColumn:
			numbers = append(numbers, text)
		case isValue:
		case cell.IsValue(below) || p.isHeadingWord(text) && (len(text) > 1 || len(below) > 1 || text == strings.ToLower(text)):
			return false
		default:
			texts++
		}
	}
	switch {
	case !slices.ContainsFunc(numbers, cell.IsNumber):
		// "Ana, Clay, Chess" heads words such as "good", but not more of the same names.
		return known > 0 && known == texts-1 && p.namedElsewhere(b, b.Row(b.Rows[0]).At(b.Header.Width()-1))
	case cell.IsValue(corner):
		return corner != "0" || !isCounting(slices.Values(slices.Concat([]string{corner}, numbers)))
	case texts == 1 && 2*known > len(numbers):
		return false
	case texts > 1 || p.namedElsewhere(b, corner):
		return true
	}
	return (len(b.Margins) == 0 || !p.firm[words.Supply] || !p.firm[words.Demand]) && !isCounting(slices.Values(numbers)) || ranksAlike(b, numbers)
}

// ranksAlike reports rows that all hold the first row's numbers in some order, as ranks do.
func ranksAlike(b *layout.Block, numbers []string) bool {
	sorted := slices.Sorted(slices.Values(numbers))
	return len(numbers) > 2 && !slices.ContainsFunc(b.Rows, func(index int) bool {
		var own []string
		for column, text := range b.Row(index).Cells() {
			if column != b.NameColumn {
				own = append(own, text)
			}
		}
		slices.Sort(own)
		return !slices.Equal(own, sorted)
	})
}

// passOverStamps leaves out what a form adds to people's answers.
func (p *proposer) passOverStamps(t *table) {
	for _, l := range t.where(func(l *line) bool { return l.Role == "" && l.values == 0 && l.Index < maxBeside }) {
		if l.mostly(words.IsStamp) || words.IsStampHeading(l.Heading) {
			l.passOver("it holds time stamps or mail addresses")
			t.form = true
		}
	}
	if first := t.columns[0]; t.form && first.Role == "" && strings.EqualFold(first.Heading, "id") && isCounting(first.cells()) && len(t.free()) > 2 {
		first.passOver("it numbers the answers")
	}
}

// bestNames returns the column that is likeliest to name the rows, or nil. Where
// names must differ, a column of codes beats one with a name twice.
func (p *proposer) bestNames(t *table, mustDiffer bool) (best *line) {
	var bestClaim []bool
	for _, l := range t.columns[:min(len(t.columns), maxBeside)] {
		_, naming := p.lexicon.Names(l.Heading)
		hint, _ := p.lexicon.Hint(l.Heading)
		isMail := l.Minor && l.mostly(func(text string) bool { return strings.Contains(text, "@") })
		isCode := l.isNumeric() && (words.IsCode(l.Heading) || naming > 0 || words.IsSideWord(strings.ToLower(l.Heading)))
		if l.Role != "" && !isMail || l.values+l.texts == 0 || l.isNumeric() && !isCode || l.meaning.Any() || words.IsRemark(l.Heading) {
			continue
		}
		rows := len(t.sample())
		claim := []bool{
			mustDiffer && l.isUnique(), 2*l.distinct() > rows, !isMail, !isCode,
			words.MentionsName(l.Heading) && !words.IsGroup(l.Heading) || words.IsNamePart(l.Heading), !mustDiffer && hint == words.Destinations,
		}
		if best == nil || compareClaims(claim, bestClaim) > 0 {
			best, bestClaim = l, claim
		}
	}
	return best
}

func compareClaims(a, b []bool) int {
	return slices.CompareFunc(a, b, func(a, b bool) int {
		switch {
		case a == b:
			return 0
		case a:
			return 1
		}
		return -1
	})
}

// givenNames returns the first column that a person said holds names, or nil.
func (t *table) givenNames() *line {
	if given := t.where(func(l *line) bool { return l.Given && l.Role.IsName() }); given != nil {
		return given[0]
	}
	return nil
}

// nameRows gives the role of names to a table's column of them, and to the other parts of a person's name.
func (t *table) nameRows(role words.Role) {
	if t.names == nil {
		return
	}
	t.names.Role, t.names.Why, t.names.Minor = role, "", false
	for _, l := range t.free() {
		if words.IsNamePart(l.Heading) && words.IsNamePart(t.names.Heading) {
			l.Role = role
		}
	}
}

// applyGivenRows makes margins of the rows that a person gave a role, going by their names in some columns.
func (p *proposer) applyGivenRows(t *table, columns ...*line) {
	if len(p.overrides.Roles) == 0 {
		return
	}
	for _, index := range t.Rows {
		var headings []string
		for _, l := range columns {
			if l != nil {
				headings = append(headings, t.row(index).At(l.Index))
			}
		}
		role := p.givenRow(t.Sheet, index, headings...)
		if role == words.Ignore || role.OfPlace() && t.Kind != reading.Routes && t.Kind != reading.Choices {
			l := t.addMargin(index, firstText(t.row(index)))
			l.Role, l.Given, l.meaning = role, true, words.Meaning{Role: role, Firm: true, Given: true}
		}
	}
	t.dropRows()
}
