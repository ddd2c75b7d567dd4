package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Copy writes a block as spreadsheets put it on the clipboard.
func (t *Table) Copy(block grid.Block) string {
	var out strings.Builder
	for c := range block.Cells() {
		if c.Column > block.First.Column {
			out.WriteByte('\t')
		} else if c != block.First {
			out.WriteByte('\n')
		}
		text := t.Text(c)
		if at, ok := t.Spot(c); !ok || at.IsName() || t.Draft.Fault(at) == draft.Wrong {
			text = Field(text)
		}
		out.WriteString(text)
	}
	return out.String()
}

// formulaStarts are the characters at which a spreadsheet takes text for a formula.
const formulaStarts = "=+-@"

// Field writes a user's text as one cell for the clipboard, which a spreadsheet keeps as text.
func Field(text string) string {
	if text != "" && strings.Contains(formulaStarts, text[:1]) {
		text = "'" + text
	}
	if strings.ContainsAny(text, "\t\r\n\"") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// unguard takes back the apostrophe that [Field] adds.
func unguard(text string) string {
	if len(text) > 1 && text[0] == '\'' && strings.Contains(formulaStarts, text[1:2]) {
		return text[1:]
	}
	return text
}

// HasWords reports whether the first rows of a paste hold more than numbers, as a table's titles would.
func HasWords(rows [][]string) bool {
	const titleRows = 10
	return slices.ContainsFunc(rows[:min(len(rows), titleRows)], func(row []string) bool { return slices.ContainsFunc(row, isName) })
}

// labelled reports whether pasted rows have names along the top and down the side.
func labelled(rows [][]string) bool {
	if len(rows) < 2 || len(rows[0]) < 2 {
		return false
	}
	return isName(rows[0][1]) && isName(rows[0][len(rows[0])-1]) && isName(rows[1][0]) && isName(rows[len(rows)-1][0])
}

func isName(text string) bool {
	_, _, byPoint := format.ParseCell(text, format.DecimalPoint)
	_, _, byComma := format.ParseCell(text, format.DecimalComma)
	return strings.TrimSpace(text) != "" && byPoint != nil && byComma != nil
}

// Ambiguous returns the first pasted cell, such as 1,234, that the two decimal marks read differently.
func Ambiguous(rows [][]string) string {
	for _, row := range rows {
		for _, text := range row {
			if !strings.ContainsAny(text, ".,") {
				continue
			}
			_, _, err := format.ParseCell(text, format.DecimalAuto)
			if fault, ok := errors.AsType[*format.Error](err); ok && fault.NeedsDecimal {
				return strings.TrimSpace(text)
			}
		}
	}
	return ""
}

// Paste writes rows of equal length at a selection, adding sources and
// destinations to make room, and returns the cells that it filled.
func (t *Table) Paste(selected grid.Block, rows [][]string, mark format.DecimalMark) (*draft.Draft, grid.Block, error) {
	if len(rows) == 1 && len(rows[0]) == 1 {
		return t.write(selected, mark, func(grid.Cell) string { return unguard(rows[0][0]) }), selected, nil
	}
	size, first := t.Size(), selected.First
	if first == (grid.Cell{}) && !size.List && labelled(rows) {
		first = grid.Cell{Row: grid.Header, Column: grid.Header}
	}
	inRight, inBottom := first.Column == size.Columns, first.Row == size.Rows
	if inRight && len(rows) == 1 || inBottom && len(rows[0]) == 1 {
		rows = transposed(rows)
	}
	last := grid.Cell{Row: first.Row + len(rows) - 1, Column: first.Column + len(rows[0]) - 1}
	filled := grid.Block{First: first, Last: last}
	// A block that fills the selection exactly means the selected margins too.
	margins := !size.List && (selected == filled || hasMargins(rows) && last.Row >= size.Rows && last.Column >= size.Columns)
	moreRows := needed(size.Rows, last.Row, margins || inBottom && !size.List) - size.Rows
	moreColumns := needed(size.Columns, last.Column, margins || inRight && !size.List) - size.Columns
	down, across := t.Draft.Count(t.Down), t.Draft.Count(t.Down.Other())
	switch {
	case size.List && (moreColumns > 0 || first.Row == grid.Header):
		return nil, filled, errors.New("the block does not fit the columns of this list. Select the cell for its first name or number, or add the columns under Rules")
	case !size.List && (inRight && len(rows[0]) > 1 || inBottom && len(rows) > 1):
		return nil, filled, errors.New("supplies and demands take one row or one column. To paste a larger block, select a cell inside the table")
	case t.Derived() && !inRight && !inBottom && last.Row >= 0 && last.Column >= 0:
		return nil, filled, errors.New("these costs are worked out from the places. To paste your own, first choose totals under Rules")
	case moreRows+moreColumns > 0 && (t.Order[0] != nil || t.Order[1] != nil):
		return nil, filled, errors.New("the table would have to grow, which it cannot while it is sorted or searched")
	case down+moreRows > draft.MaxRoutes/(across+moreColumns):
		return nil, filled, fmt.Errorf("the table would grow to %d × %d, past the limit of a million routes", down+moreRows, across+moreColumns)
	}
	grown := New(t.Draft.Insert(t.Down, down, moreRows).Insert(t.Down.Other(), across, moreColumns), t.Layout)
	return grown.write(filled, mark, func(c grid.Cell) string { return unguard(rows[c.Row-first.Row][c.Column-first.Column]) }), filled, nil
}

// needed returns how many rows or columns it takes to reach the last pasted one.
func needed(have, last int, lastIsMargin bool) int {
	if lastIsMargin {
		return max(have, last)
	}
	return max(have, last+1)
}

// hasMargins spots the textbook shape, whose supplies and demands leave the last corner empty.
func hasMargins(rows [][]string) bool {
	bottom := rows[len(rows)-1]
	last := len(bottom) - 1
	empty := func(text string) bool { return strings.TrimSpace(text) == "" }
	return len(rows) > 1 && last > 0 && slices.IndexFunc(bottom, empty) == last &&
		slices.IndexFunc(rows, func(row []string) bool { return empty(row[last]) }) == len(rows)-1
}

func transposed(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for j, text := range row {
			columns[j] = append(columns[j], text)
		}
	}
	return columns
}
