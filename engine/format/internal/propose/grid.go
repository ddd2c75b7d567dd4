package propose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// shapeGrid parts a grid's names, its margins, and the columns that may stand for names.
func (p *proposer) shapeGrid(t *table) {
	t.names = p.rowNames(t)
	t.caption = p.captionOf(t)
	if t.names != nil && t.names.Given && t.names.Role.OfRoute() {
		t.names.Role = ""
	}
	for _, index := range t.block.Margins {
		p.addLabelled(t, index)
	}
	p.applyGivenRows(t, t.names)
	if p.keyed && words.Role(t.corner()).IsName() {
		t.Kind = reading.List
		return
	}
	for _, l := range t.free() {
		if l.meaning.Firm && !l.meaning.Role.IsCoordinate() && (!p.r.Own || p.lexicon.Margin(l.Heading) != "") {
			l.adopt()
		}
	}
	if !p.r.Own {
		p.findCoordinates(t)
		p.findLikelyMargins(t)
		p.findGroups(t)
	}
	p.findLikelyColumns(t)
	p.findAcross(t)
	if !p.r.Own {
		p.findUnnamedAmounts(t)
	}
}

// rowNames returns the column of a grid's row names, or nil if it has none.
func (p *proposer) rowNames(t *table) *line {
	if given := t.givenNames(); given != nil {
		return given
	}
	l := t.column(t.block.NameColumn)
	switch {
	case l == nil || p.r.Own || t.block.Listed != "":
		return l
	case t.form && !p.isListOfOneSide(t) || l.Role != "" && !l.Role.OfRoute():
		return p.bestNames(t, !t.form)
	case p.underCaption(t, l) != nil:
		return p.underCaption(t, l)
	case !l.isNumeric() || p.areNames(t, l):
		return l
	}
	return p.bestNames(t, true)
}

// underCaption returns a later column of text that is headed "cost" or the like,
// or has "Demand" under it, if the first is neither.
func (p *proposer) underCaption(t *table, first *line) *line {
	isCorner := func(l *line) bool { return p.lexicon.Caption(l.Heading).Strength >= words.Plain || t.holdsLabels(l) }
	if next := t.where(func(l *line) bool { return l.Index > first.Index }); next != nil && !first.isNumeric() && !isCorner(first) &&
		next[0].Role == "" && isCorner(next[0]) && next[0].isUnique() && (!next[0].isNumeric() || t.holdsLabels(next[0])) {
		return next[0]
	}
	return nil
}

// holdsLabels reports the column in which a row of amounts or totals has its heading.
func (t *table) holdsLabels(l *line) bool {
	return slices.ContainsFunc(slices.Concat(t.block.Margins, t.block.Totals), func(row int) bool {
		return t.find(row, firstText(t.row(row))) == l.Index
	})
}

// areNames reports whether a first column of numbers, or of such letters as X and M, names the rows.
func (p *proposer) areNames(t *table, l *line) bool {
	switch {
	case t.holdsLabels(l) || !l.mostly(cell.IsNumber) && l.isUnique():
		return true
	case t.Header == absent || l.meaning.Role.IsCoordinate():
		return false
	}
	return l.Heading == "" || p.isHeadingWord(l.Heading) && (len(l.Heading) > 1 || l.Heading == strings.ToLower(l.Heading)) || words.IsCode(l.Heading) ||
		!p.listedElsewhere(t, l.Heading) && (isCounting(l.cells()) && len(t.Rows) > 2 ||
			slices.ContainsFunc(t.columns[:min(len(t.columns), maxBeside)], func(other *line) bool { return p.listedElsewhere(t, other.Heading) }) ||
			l.isUnique() && l.mostly(func(name string) bool { return p.namedElsewhere(t.block, name) }))
}

// headingsOf returns a grid's corner, its nearest title and its sheet's name.
func (p *proposer) headingsOf(t *table) [3]string {
	title := ""
	if titles := t.block.Titles; len(titles) > 0 {
		title = lineOf(titles[len(titles)-1])
	}
	if _, upper := t.block.Upper.Next(0); upper != "" {
		title = upper
	}
	return [3]string{t.corner(), title, p.titles[t.Sheet]}
}

// lineOf mends a line of text that its own commas have cut into cells.
func lineOf(row sheet.Row) string {
	var parts []string
	for column := range row.Cells() {
		parts = append(parts, row.Raw(column))
	}
	return cell.Trim(strings.Join(parts, ","))
}

// captionOf returns the plainest of what a grid's headings say about its cells.
func (p *proposer) captionOf(t *table) (best words.Caption) {
	if given := t.where(func(l *line) bool { return l.Given && l.Role.OfRoute() }); given != nil {
		return words.Caption{Role: given[0].Role, Strength: words.Given, Label: p.lexicon.Caption(t.corner()).Label}
	}
	for k, heading := range p.headingsOf(t) {
		caption, isFile := p.lexicon.Caption(heading), k == 2 && p.r.Sheets[t.Sheet].Name == ""
		// A file called loads.csv may as well hold a list.
		if isFile && !slices.ContainsFunc(t.free(), func(l *line) bool { return p.namedElsewhere(t.block, l.Heading) && !l.meaning.Any() }) {
			break
		}
		if k == 1 && caption.Strength < words.Plain || isFile {
			// Such a title, or a file's name, names the problem rather than the matrix.
			caption.Label = ""
		}
		if caption.Strength > best.Strength {
			best = caption
		}
		// What heads one grid beats the name of a sheet that it may share.
		if k == 1 && best.Strength >= words.Plain {
			break
		}
	}
	return best
}

// addLabelled makes a margin of a row that is headed "Demand" or the like.
func (p *proposer) addLabelled(t *table, index int) {
	label := cmp.Or(firstText(t.row(index)), t.block.Listed)
	for _, text := range t.row(index).Cells() {
		if p.lexicon.Margin(text) != "" {
			label = text
			break
		}
	}
	role := p.givenRow(t.Sheet, index)
	if role.IsName() || role.OfRoute() {
		t.addRow(index)
		return
	}
	l := t.addMargin(index, label)
	if l.meaning = p.lexicon.Meaning(label); role != "" {
		l.meaning = words.Meaning{Role: role, Firm: true, Given: true}
	}
	l.Given = l.meaning.Given
	l.adopt()
}

// stated returns the columns or the margins that say something of a place.
func stated(lines []*line) []*line {
	return filter(lines, func(l *line) bool { return l.Role.OfPlace() })
}

// isBlank reports a line without a value where some of the other direction cross it.
func (t *table) isBlank(l *line, crossing []*line) bool {
	return !slices.ContainsFunc(crossing, func(other *line) bool {
		if l.isRow {
			return cell.IsValue(t.row(l.Index).At(other.Index))
		}
		return cell.IsValue(t.row(other.Index).At(l.Index))
	})
}

var coordinatePairs = [][2]words.Role{{words.Latitude, words.Longitude}, {words.X, words.Y}}

// findCoordinates takes a pair of columns for coordinates, unless those are names.
func (p *proposer) findCoordinates(t *table) {
	// Beside a W or a Z, or in a bare table, X and Y are names.
	lettered := func(l *line) bool {
		return slices.Contains([]string{"W", "Z"}, l.Heading[strings.LastIndex(l.Heading, " ")+1:]) && l != t.names
	}
	isList := t.caption.Strength < words.Plain && t.where(lettered) == nil &&
		(len(p.blocks) > 1 || t.corner() != "" || t.where(func(l *line) bool { return l.meaning.Any() && !l.meaning.Role.IsCoordinate() }) != nil)
	for _, roles := range coordinatePairs {
		pair := t.where(func(l *line) bool {
			return slices.Contains(roles[:], l.meaning.Role) && l != t.names && (l.values > 0 || l.meaning.Firm) && (l.Given || !p.listedElsewhere(t, l.Heading) && t.isBlank(l, stated(t.margins)))
		})
		if len(pair) == 2 && pair[0].meaning.Role != pair[1].meaning.Role &&
			(pair[0].meaning.Firm || len(t.margins) > 0 || isList) {
			pair[0].Role, pair[1].Role = pair[0].meaning.Role, pair[1].meaning.Role
		}
	}
}

func (t *table) hasCoordinates() bool {
	return t.has(words.Latitude) && t.has(words.Longitude) || t.has(words.X) && t.has(words.Y)
}

// isNeeded is false for a faint word for an amount that a plain one states elsewhere.
func (p *proposer) isNeeded(meaning words.Meaning) bool {
	if meaning.Quantity {
		return !p.firm[words.Supply] || !p.firm[words.Demand]
	}
	return !meaning.Role.IsCoordinate() && (meaning.Firm || !p.firm[meaning.Role])
}

// isLacking reports a quantity where the supplies or the demands are missing. It
// is the other margin even if a total stands in the corner.
func (p *proposer) isLacking(meaning words.Meaning) bool {
	return meaning.Quantity && p.isNeeded(meaning)
}

// findLikelyMargins finds rows such as "Max" and "Rent", which could be names.
// They are margins if they lack the supply that names have, or else stand last.
func (p *proposer) findLikelyMargins(t *table) {
	const fromTop, fromBottom = 3, 8
	beside, last := stated(t.columns), true
	for k, index := range slices.Backward(t.Rows) {
		if t.names == nil || k >= fromTop && k < len(t.Rows)-fromBottom {
			continue
		}
		label := t.row(index).At(t.names.Index)
		l := &line{Line: reading.Line{Index: index}, isRow: true, meaning: p.lexicon.Meaning(label)}
		_, values := t.row(index).Count()
		likely := (l.meaning.Role.IsNumeric() || l.meaning.Quantity) && values > 0 && !p.namedElsewhere(t.block, label) && p.givenRow(t.Sheet, index) == ""
		if last = last && likely && k > 0; likely && (beside != nil && (t.isBlank(l, beside) || last && p.isLacking(l.meaning)) || beside == nil && (last || l.meaning.Firm) && p.isNeeded(l.meaning)) {
			margin := t.addMargin(index, label)
			margin.meaning = l.meaning
			margin.adopt()
		}
	}
	t.dropRows()
}

// findLikelyColumns is findLikelyMargins for columns.
func (p *proposer) findLikelyColumns(t *table) {
	below, last := stated(t.margins), true
	edge := absent
	if beside := stated(t.columns); beside != nil {
		edge = beside[0].Index
	}
	free := t.free()
	for k, l := range slices.Backward(free) {
		likely := l.meaning.Any() && l.meaning.Role != words.Type && !p.listedElsewhere(t, l.Heading) && (!p.r.Own || edge != absent && l.Index > edge) &&
			(l.meaning.Role.IsNumeric() || l.meaning.Quantity) == (l.texts == 0 && l.mostly(cell.IsNumber) || l.isNumeric() && l.meaning.Role.IsNumeric())
		last = last && (likely || l.values == 0) && k > 0
		if likely && (len(below) > 0 && (t.isBlank(l, below) && !l.meaning.Role.IsCoordinate() || last && p.isLacking(l.meaning)) || len(below) == 0 && last && p.isNeeded(l.meaning)) {
			l.adopt()
		}
	}
}

// findAcross keeps the columns that may stand for names. It drops totals,
// remarks, and whatever else has no demand and is either text or beyond the supplies.
func (p *proposer) findAcross(t *table) {
	headed := func(l *line) bool {
		return l != t.names && (l.Given && l.Role.OfRoute() || l.Role == "" && (l.Heading != "" || t.Header == absent))
	}
	free, below := t.where(headed), stated(t.margins)
	if !p.r.Own && len(t.Rows) > 0 {
		if answers := p.answerColumns(t, free); answers != nil {
			t.across = slices.DeleteFunc(free, func(l *line) bool { return !slices.Contains(answers, l) && !l.Given && t.isBlank(l, below) })
			t.form = true
			return
		}
	}
	edge := absent
	for _, l := range stated(t.columns) {
		if l.Role.IsAmount() {
			edge = max(edge, l.Index)
		}
	}
	// Left of the names stand only row numbers and codes, unless nothing stands right of them.
	mirrored := t.names == nil || !slices.ContainsFunc(free, func(l *line) bool { return l.Index > t.names.Index && (l.values > 0 || len(t.Rows) == 0) })
	for _, l := range free {
		switch {
		case l.Given:
			t.across = append(t.across, l)
		case words.IsTotal(l.Heading) && !strings.HasPrefix(l.Heading, "'"):
			l.passOver("it is a total")
		case !t.isBlank(l, below) && (mirrored || l.Index > t.names.Index):
			t.across = append(t.across, l)
		case !mirrored && l.Index < t.names.Index, l.values == 0 && l.texts > 0 && (len(t.Rows) > 1 || words.IsRemark(l.Heading)), l.values == 0 && words.IsRemark(l.Heading):
		case len(below) > 0 && edge != absent && free[0].Index < edge && l.Index > edge:
		default:
			t.across = append(t.across, l)
		}
	}
}

// findUnnamedAmounts knows a last row and a last column in any language by the empty corner between them.
func (p *proposer) findUnnamedAmounts(t *table) {
	if len(t.Rows) < 2 || len(t.across) < 2 || t.form && len(t.margins) == 0 || t.hasCoordinates() {
		return
	}
	isAmount := func(l *line) bool { return l.Role.IsAmount() || l.Role == words.Amount }
	beside, below := t.where(isAmount), slices.DeleteFunc(slices.Clone(t.margins), func(l *line) bool { return !isAmount(l) })
	lastRow, lastColumn := &line{Line: reading.Line{Index: t.Rows[len(t.Rows)-1]}, isRow: true}, t.across[len(t.across)-1]
	rowFree := p.givenRow(t.Sheet, lastRow.Index) == "" && !p.namedElsewhere(t.block, firstText(t.row(lastRow.Index)))
	columnFree := !lastColumn.Given && lastColumn.ranks == 0 && lastColumn.isNumeric() && !p.listedElsewhere(t, lastColumn.Heading)
	takeRow, takeColumn := false, false
	switch {
	case p.firm[words.Supply] && p.firm[words.Demand], len(beside) > 0 && len(below) > 0:
	case len(beside) > 0:
		takeRow = rowFree && t.isBlank(lastRow, beside)
	case len(below) > 0:
		takeColumn = columnFree && t.isBlank(lastColumn, below)
	case !p.firm[words.Supply] && !p.firm[words.Demand] && len(t.Rows) <= sampleRows:
		filled := 0
		for _, l := range t.across {
			filled += l.values + l.texts
		}
		takeRow = rowFree && columnFree && t.isBlank(lastRow, []*line{lastColumn}) && filled == len(t.Rows)*len(t.across)-1
		takeColumn = takeRow
	}
	if takeRow {
		l := t.addMargin(lastRow.Index, firstText(t.row(lastRow.Index)))
		l.Role, l.guessed = words.Amount, true
		t.dropRows()
	}
	if takeColumn {
		lastColumn.Role, lastColumn.guessed, t.across = words.Amount, true, t.across[:len(t.across)-1]
	}
}
