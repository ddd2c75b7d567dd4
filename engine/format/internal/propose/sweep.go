package propose

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// sweep leaves out, by name, every cell that no table or setting holds. Nothing
// before it can then drop a cell in silence.
func (p *proposer) sweep() {
	p.keepCaptions()
	for index := range p.r.Sheets {
		p.sweepSheet(index)
	}
	slices.SortStableFunc(p.r.LeftOut, func(a, b reading.Omission) int {
		return cmp.Or(cmp.Compare(a.Sheet, b.Sheet), cmp.Compare(a.Row, b.Row))
	})
}

func (p *proposer) sweepSheet(index int) {
	s := p.r.Sheets[index]
	// whole counts each row's cells that are headings or data, and some holds the other claimed ones.
	whole, some := make([]int32, s.Rows()), map[int][]int{}
	margins := map[int][]int{}
	for k, t := range p.tables {
		if t.Sheet != index {
			continue
		}
		for _, row := range slices.Concat([]int{t.Header}, t.Rows) {
			switch {
			case row == absent:
			case t.row(row) == s.Row(row):
				whole[row] = math.MaxInt32
			default:
				whole[row] += filledIn(t.row(row))
			}
		}
		for _, l := range t.margins {
			margins[l.Index] = append(margins[l.Index], k)
		}
	}
	claim := func(sheet, row int, columns []int) {
		if sheet == index {
			some[row] = append(some[row], columns...)
		}
	}
	for _, setting := range p.r.Settings {
		claim(setting.Sheet, setting.Row, setting.Columns)
	}
	for _, left := range p.r.LeftOut {
		claim(left.Sheet, left.Row, left.Columns)
	}
	for row, count := range whole {
		if count < math.MaxInt32 && count < filledIn(s.Row(row)) {
			p.sweepRow(index, row, count > 0, margins[row], some[row])
		}
	}
}

func filledIn(row sheet.Row) (count int32) {
	for range row.Cells() {
		count++
	}
	return count
}

// keepCaptions counts as used the lines above a table that say what it is.
func (p *proposer) keepCaptions() {
	for _, t := range p.used() {
		rows := []sheet.Row{t.block.Upper}
		if titles := t.block.Titles; len(titles) > 0 {
			title := titles[len(titles)-1]
			if caption := p.lexicon.Caption(lineOf(title)); filledIn(title) == 1 &&
				(lineOf(title) == t.block.Listed || t.Kind == reading.Matrix && caption.Strength >= words.Plain && caption.Role == t.caption.Role) {
				rows = append(rows, title)
			}
		}
		for k, row := range rows {
			caption := reading.Setting{Key: reading.Title, Sheet: t.Sheet, Row: row.Index}
			for column, text := range row.Cells() {
				if _, naming := words.NamesOf(text); k > 0 || naming > 0 || p.lexicon.Margin(text) != "" {
					caption.Columns = append(caption.Columns, column)
				}
			}
			if caption.Values = len(caption.Columns); caption.Values > 0 {
				p.r.Settings = append(p.r.Settings, caption)
			}
		}
	}
}

// sweepRow leaves out the cells of a row that are not claimed, nor in a table.
func (p *proposer) sweepRow(index, row int, shared bool, margins, claimed []int) {
	left := reading.Omission{Sheet: index, Row: row}
	tables := margins
	for k := 0; shared && k < len(p.tables); k++ {
		if p.tables[k].Sheet == index {
			tables = append(slices.Clip(tables), k)
		}
	}
	slices.Sort(claimed)
	for column, text := range p.r.Sheets[index].Row(row).Cells() {
		_, isClaimed := slices.BinarySearch(claimed, column)
		if !isClaimed && !slices.ContainsFunc(tables, func(k int) bool { role, _ := p.r.Tables[k].RoleAt(row, column, text); return role != "" }) {
			left.Columns = append(left.Columns, column)
		}
	}
	if left.Columns == nil {
		return
	}
	cells := p.r.Sheets[index].Row(row)
	first := cells.At(left.Columns[0])
	hasNumbers := slices.ContainsFunc(left.Columns, func(column int) bool { return cell.IsNumber(cells.At(column)) })
	switch {
	case p.givenRow(index, row, first) == words.Ignore || p.isForeign(index), margins != nil && !slices.ContainsFunc(left.Columns, func(column int) bool {
		l := p.tables[margins[0]].column(column)
		return l == nil || !l.Given || l.Role != words.Ignore
	}):
		left.Given = true
	case margins != nil:
		left.Why = "it is the total of neither the supplies nor the demands: check that the row has not been shifted"
		left.Minor = p.tables[margins[0]].isCorner(row, left.Columns[0])
	case words.IsTotal(first) || strings.HasPrefix(first, "#") || strings.HasPrefix(first, "//"):
		left.Minor = true
	default:
		left.Why = "it fits no table or setting"
		left.Minor = len(claimed) > 0 || !hasNumbers && !p.liesWithinTable(index, row) && !looksLikeSetting(cells, left.Columns)
	}
	if left.Minor {
		left.Why = "it is a title, a total or a note"
		p.questionNote(lineOf(cells))
	}
	p.r.LeftOut = append(p.r.LeftOut, left)
}

// isForeign reports a sheet that holds another problem.
func (p *proposer) isForeign(index int) bool {
	return p.r.Problems > 1 && slices.ContainsFunc(p.tables, func(t *table) bool { return t.Sheet == index && t.foreign })
}

// isCorner reports a cell of a margin that adds up its row or its column. A
// demand such as 1,200 without quotes would have put any other number there.
func (t *table) isCorner(row, column int) bool {
	text, l := t.row(row).At(column), t.column(column)
	if l != nil && l.Role == words.Ignore || len(t.across) > 0 && column < t.across[0].Index || isSum(text, t.textsAcross(row), "") {
		return true
	}
	return slices.ContainsFunc(stated(t.columns), func(l *line) bool { return isSum(text, t.textsDown(t.Rows, l.Index), "") })
}

func (p *proposer) liesWithinTable(index, row int) bool {
	return slices.ContainsFunc(p.tables, func(t *table) bool {
		return t.Sheet == index && len(t.Rows) > 0 && row > t.block.Header.Index && row > min(t.Top(), t.Rows[0]) && row < t.Rows[len(t.Rows)-1]
	})
}

// looksLikeSetting knows a row of a few words in cells of their own, as opposed to a sentence with commas.
func looksLikeSetting(row sheet.Row, columns []int) bool {
	return len(columns) > 1 && !strings.HasPrefix(row.Raw(columns[1]), " ")
}
