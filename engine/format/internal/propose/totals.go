package propose

import (
	"math"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// checkTotals drops a matrix's last row if it has no name and adds up those
// above it. A row or column called "Total" that is no sum gets a warning of its
// own, as it may be a source or destination of that name.
func (p *proposer) checkTotals(t *table) {
	const mostChecked, noSum = 4, "it is called a total, though it is not the sum of the others"
	first := t.across[0].Index
	down := func(rows []int, total int) bool {
		amount := ""
		if below := stated(t.margins); len(below) > 0 {
			amount = t.row(below[0].Index).At(first)
		}
		return isSum(t.row(total).At(first), t.textsDown(rows, first), amount)
	}
	above, last := t.Rows[:len(t.Rows)-1], t.Rows[len(t.Rows)-1]
	if len(above) > 1 && t.names != nil && t.row(last).At(t.names.Index) == "" && cell.IsNumber(t.row(last).At(first)) && down(above, last) {
		t.addMargin(last, "").ignore("it has no name, and is the sum of the others")
		t.Rows = above
	}
	totals := slices.DeleteFunc(slices.Concat(t.columns, t.margins), func(l *line) bool { return !l.Minor || !words.IsTotal(l.Heading) })
	for _, l := range totals[:min(len(totals), mostChecked)] {
		var sums bool
		if l.isRow {
			filled, _ := t.row(l.Index).Within(first, t.across[len(t.across)-1].Index+1).Count()
			sums = 2*filled <= len(t.across) || down(t.Rows, l.Index)
		} else {
			amount := ""
			if beside := stated(t.columns); len(beside) > 0 {
				amount = t.row(t.Rows[0]).At(beside[0].Index)
			}
			sums = isSum(t.row(t.Rows[0]).At(l.Index), t.textsAcross(t.Rows[0]), amount)
		}
		if !sums {
			l.Why, l.Minor = noSum, false
		}
	}
}

func (t *table) textsDown(rows []int, column int) (texts []string) {
	for _, row := range rows {
		texts = append(texts, t.row(row).At(column))
	}
	return texts
}

func (t *table) textsAcross(row int) (texts []string) {
	for _, l := range t.across {
		texts = append(texts, t.row(row).At(l.Index))
	}
	return texts
}

// isSum reports whether a total is empty or adds up the parts, with or without
// their supply or demand, by either decimal mark.
func isSum(total string, parts []string, amount string) bool {
	for _, mark := range []input.DecimalMark{input.DecimalPoint, input.DecimalComma} {
		float := func(text string) float64 {
			number, _ := cell.Parse(text, mark)
			value, _ := strconv.ParseFloat(number.String(), 64)
			return value
		}
		sum := 0.0
		for _, part := range parts {
			sum += float(part)
		}
		// Totals of rounded numbers are a little off.
		near := func(value float64) bool { return math.Abs(value-float(total)) <= 1e-3*math.Abs(value) }
		if _, err := cell.Parse(total, mark); err == nil && (near(sum) || near(sum+float(amount))) {
			return true
		}
	}
	return !cell.IsNumber(total)
}

// checkUnheaded refuses values that no heading accounts for. They betray a
// missing name, or a row shifted by a stray separator.
func (p *proposer) checkUnheaded() {
	const reason = "has no heading above it: a name is missing, or a stray separator has shifted the row"
	for _, t := range p.used() {
		if t.Header == absent || t.names == nil {
			continue
		}
		exported := t.export()
		check := func(index, right int) {
			for column, text := range t.row(index).Within(t.names.Index+1, right).Cells() {
				if l := t.column(column); (l == nil || l.Heading == "" && l.Role == "") && cell.IsValue(text) {
					p.Fault(exported, t.Sheet, index, column, reading.Flagged(reason), reading.AsFlag(reading.Line{Index: column}, false, "ignore"))
				}
			}
		}
		if slices.ContainsFunc(t.columns, func(l *line) bool { return l.Heading == "" && l.Role == "" }) {
			for _, index := range t.Rows {
				check(index, math.MaxInt32)
			}
		}
		for _, l := range stated(t.margins) {
			// Past the last column stand the totals of the amounts.
			if len(t.across) > 0 {
				check(l.Index, t.across[len(t.across)-1].Index)
			}
			if cell.IsNumber(t.row(l.Index).At(t.names.Index)) {
				p.Fault(exported, t.Sheet, l.Index, t.names.Index, "stands in the column of the names")
			}
		}
	}
}
