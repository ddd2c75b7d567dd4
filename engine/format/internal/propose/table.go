package propose

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// sampleRows is how many of a table's rows its shape is judged by.
const sampleRows = 500

// table is a reading's table while its roles are being found. A grid has no Kind
// until it is known to be a matrix or a list.
type table struct {
	reading.Table
	block            *layout.Block
	columns, margins []*line
	// names is the column of a grid's row names, or nil. Across holds the columns that may stand for names too.
	names  *line
	across []*line
	// caption is what the table says of its cells.
	caption words.Caption
	// form reports time stamps or mail addresses, and foreign a table of another problem.
	form, foreign bool
}

// line is a column or a margin. Its Role is empty until it is known.
type line struct {
	reading.Line
	table   *table
	isRow   bool
	meaning words.Meaning
	// values and texts count a column's cells in the first rows, and ranks those values that are such as "1st".
	values, texts, ranks int
	// guessed reports a role that a warning must tell of.
	guessed bool
	// names is what index has found.
	names *names.Index
}

func (p *proposer) newTable(b *layout.Block) *table {
	t := &table{block: b, Table: reading.Table{Sheet: b.Sheet, Header: b.Header.Index, Rows: b.Rows, Down: words.None}}
	if p.lacksHeader(b) {
		t.Header, t.Rows = absent, slices.Concat([]int{b.Header.Index}, b.Rows)
	}
	p.addColumns(t)
	for _, index := range b.Totals {
		_, first := b.Row(index).Next(0)
		if p.givenRow(t.Sheet, index) == "" {
			t.addMargin(index, first).passOver("it is a total")
		} else {
			t.addRow(index)
		}
	}
	return t
}

func (p *proposer) addColumns(t *table) {
	var all []*line
	column := func(index int) *line {
		if all = append(all, make([]*line, max(0, index+1-len(all)))...); all[index] == nil {
			all[index] = &line{Line: reading.Line{Index: index}, table: t}
		}
		return all[index]
	}
	for index, text := range t.block.Upper.Cells() {
		if p.lexicon.Margin(text) != "" {
			column(index).Heading = text
		}
	}
	for index, text := range t.row(t.Header).Cells() {
		column(index).Heading = text
	}
	for k, row := range t.Rows {
		for index, text := range t.row(row).Cells() {
			if l := column(index); k < sampleRows {
				p.count(l, text)
			}
		}
	}
	for _, row := range slices.Concat(t.block.Margins, t.block.Totals) {
		if text := firstText(t.row(row)); text != "" {
			column(t.find(row, text))
		}
	}
	t.columns = slices.DeleteFunc(all, func(l *line) bool { return l == nil })
	for _, l := range t.columns {
		l.meaning = p.lexicon.Meaning(l.Heading)
		if l.Index == t.block.ListedColumn {
			l.Heading, l.meaning = cmp.Or(l.Heading, t.block.Listed), p.lexicon.Meaning(t.block.Listed)
		}
		if role := p.givenColumn(t.block, l.Index); role != "" {
			l.meaning = words.Meaning{Role: role, Unit: l.meaning.Unit, Firm: true, Given: true}
		}
		if l.Given = l.meaning.Given; l.Given {
			l.Role = l.meaning.Role
		}
	}
}

func (p *proposer) count(l *line, text string) {
	b := l.table.block
	switch holdsNames := p.r.Own || l.Index == b.NameColumn || b.Ends != nil && slices.Contains(b.Ends[:], l.Index); {
	case cell.IsValue(text) || p.givenValue(text) != nil:
		l.values++
	case !holdsNames && words.RankOf(text) > 0:
		l.values++
		l.ranks++
	case !holdsNames && words.ScaleOf(text) != "":
		l.values++
	default:
		l.texts++
	}
}

func (t *table) row(index int) sheet.Row { return t.block.Row(index) }

// find returns the column at which some text stands in a row.
func (t *table) find(row int, wanted string) int {
	for column, text := range t.row(row).Cells() {
		if text == wanted {
			return column
		}
	}
	return absent
}

func (t *table) sample() []int { return t.Rows[:min(len(t.Rows), sampleRows)] }

// column returns the column at an index, or nil.
func (t *table) column(index int) *line {
	if at, found := t.search(index); found {
		return t.columns[at]
	}
	return nil
}

func (t *table) search(index int) (at int, found bool) {
	return slices.BinarySearchFunc(t.columns, index, func(l *line, index int) int { return cmp.Compare(l.Index, index) })
}

// free returns the columns that have no role yet.
func (t *table) free() []*line {
	return t.where(func(l *line) bool { return l.Role == "" && l != t.names })
}

func (t *table) where(is func(*line) bool) []*line { return filter(t.columns, is) }

// filter returns the lines that pass a test, or nil.
func filter(lines []*line, is func(*line) bool) (found []*line) {
	for _, l := range lines {
		if is(l) {
			found = append(found, l)
		}
	}
	return found
}

func (t *table) withRole(role words.Role) []*line {
	return t.where(func(l *line) bool { return l.Role == role })
}

// has reports whether a column or a margin has a role.
func (t *table) has(role words.Role) bool {
	is := func(l *line) bool { return l.Role == role }
	return slices.ContainsFunc(t.columns, is) || slices.ContainsFunc(t.margins, is)
}

func (t *table) hasCells() bool { return len(t.Rows) > 0 && len(t.across) > 0 }

// corner returns the heading above a grid's row names.
func (t *table) corner() string {
	if t.names == nil {
		return ""
	}
	return t.names.Heading
}

func (t *table) addMargin(index int, heading string) *line {
	l := &line{Line: reading.Line{Index: index, Heading: heading}, table: t, isRow: true}
	_, l.values = t.row(index).Count()
	t.margins = append(t.margins, l)
	return l
}

// addRow takes back for data a row that looked like a margin or a total.
func (t *table) addRow(index int) {
	at, _ := slices.BinarySearch(t.Rows, index)
	t.Rows = slices.Insert(slices.Clone(t.Rows), at, index)
	for column := range t.row(index).Cells() {
		if at, found := t.search(column); !found {
			t.columns = slices.Insert(t.columns, at, &line{Line: reading.Line{Index: column}, table: t})
		}
	}
}

// dropRows takes the rows that have become margins out of the data.
func (t *table) dropRows() {
	isMargin := map[int]bool{}
	for _, l := range t.margins {
		isMargin[l.Index] = true
	}
	t.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row int) bool { return isMargin[row] })
}

// admits reports whether a line's role means anything in a table of this kind. A person may give any role to any line.
func (t *table) admits(l *line) bool {
	both := t.Sides[0] != nil || t.Sides[1] != nil
	switch {
	case l.Role == "" || l.Role == words.Ignore:
		return true
	case l.isRow:
		return t.Kind == reading.Matrix && l.Role.OfPlace()
	case l.Role == words.Both || l.Role == words.Type || l.Role == words.Amount:
		return both
	case l.Role.IsName():
		return t.Kind == reading.Routes || l.Role.Side() == t.Down
	case l.Role.OfRoute():
		return t.Kind == reading.Routes || l.Role == t.Body.Role || t.Kind == reading.Choices && l.Role == words.Choice
	}
	// A list of groups has nothing else.
	return t.Kind != reading.List || both || t.Down.Known() || l.Role == words.Group || l.Role == words.GroupLimit
}

// leaveOut drops the whole table. Without a reason, no warning tells of it.
func (t *table) leaveOut(why string) {
	t.Kind, t.Why, t.Down = reading.Unused, why, words.None
	for _, l := range slices.Concat(t.columns, t.margins) {
		l.Role = words.Ignore
	}
}

// export returns the table as the reading holds it.
func (t *table) export() *reading.Table {
	plain := func(lines []*line) (list []reading.Line) {
		for _, l := range lines {
			list = append(list, l.Line)
		}
		slices.SortFunc(list, func(a, b reading.Line) int { return cmp.Compare(a.Index, b.Index) })
		return list
	}
	exported := t.Table
	exported.Columns, exported.Margins = plain(t.columns), plain(t.margins)
	return &exported
}

func (l *line) ignore(why string) { l.Role, l.Why = words.Ignore, why }

// passOver leaves out a total, a note or the like.
func (l *line) passOver(why string) { l.Role, l.Why, l.Minor = words.Ignore, why, true }

// adopt gives the line the role that its heading suggests.
func (l *line) adopt() {
	if l.Role = l.meaning.Role; l.meaning.Quantity {
		l.Role = words.Amount
	}
	l.guessed = !l.meaning.Firm && (l.Role.IsNumeric() || !strings.Contains(strings.ToLower(l.Heading), string(l.Role)))
}

// name names the line at the start of a sentence.
func (l *line) name() string {
	switch {
	case l.Heading != "":
		return input.Quote(l.Heading)
	case l.isRow:
		return "Row " + strconv.Itoa(l.Index+1)
	}
	return "Column " + sheet.Letters(l.Index)
}

// looksLikeRule reports a column of yes and no, or of groups, which is more than a note.
func (l *line) looksLikeRule() bool {
	return !l.isRow && (words.IsGroup(l.Heading) || strings.EqualFold(l.Heading, "group") || l.mostly(func(text string) bool { return words.AnswerOf(text) != words.Unclear }))
}

func (l *line) isNumeric() bool { return l.values > l.texts }

// cells yields a column's cells in the first rows, as names, empty or not.
func (l *line) cells() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, row := range l.table.sample() {
			if !yield(names.At(l.table.row(row), l.Index)) {
				return
			}
		}
	}
}

// howMany counts the column's first cells that are not empty and pass a test.
func (l *line) howMany(passes func(text string) bool) (count int) {
	for text := range l.cells() {
		if text != "" && passes(text) {
			count++
		}
	}
	return count
}

// mostly reports whether more than half of the column's first cells pass a test.
func (l *line) mostly(passes func(text string) bool) bool {
	return 2*l.howMany(passes) > l.values+l.texts
}

// distinct counts the different texts among the column's first cells.
func (l *line) distinct() int {
	seen := map[string]bool{}
	for text := range l.cells() {
		if text != "" {
			seen[words.Fold(text)] = true
		}
	}
	return len(seen)
}

func (l *line) isUnique() bool { return l.distinct() == len(l.table.sample()) }

// index returns the different names in all of a column.
func (l *line) index() *names.Index {
	if l.names == nil {
		l.names = names.New()
		l.addTo(l.names)
	}
	return l.names
}

func (l *line) addTo(index *names.Index) {
	for _, row := range l.table.Rows {
		index.Include(names.At(l.table.row(row), l.Index))
	}
}

// matches counts the column's first cells that are among some names.
func (l *line) matches(among *names.Index) int {
	if l == nil {
		return 0
	}
	return l.howMany(func(name string) bool { return among.Find(name) != names.Unknown })
}

// acrossName returns what a matrix's column stands for.
func (l *line) acrossName() string {
	return cmp.Or(l.Name, names.At(l.table.row(l.table.Header), l.Index))
}

// isCounting reports whole numbers that each exceed the one before by 1.
func isCounting(texts iter.Seq[string]) bool {
	count, last := 0, 0
	for text := range texts {
		number, err := strconv.Atoi(text)
		if err != nil || count > 0 && number != last+1 {
			return false
		}
		count, last = count+1, number
	}
	return count > 1
}
