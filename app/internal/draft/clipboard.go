package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format"
)

// Copy writes a block as spreadsheets put it on the clipboard.
func (d *Draft) Copy(m Matrix, block Block) string {
	var out strings.Builder
	for c := range block.Cells() {
		if c.Column > block.First.Column {
			out.WriteByte('\t')
		} else if c != block.First {
			out.WriteByte('\n')
		}
		text := d.Text(Place{m, c})
		if part := d.Part(c); part == SourcePart || part == DestinationPart || d.Fault(Place{m, c}) == Wrong {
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
func (d *Draft) Paste(m Matrix, selected Block, rows [][]string, mark format.DecimalMark) (*Draft, Block, error) {
	if len(rows) == 1 && len(rows[0]) == 1 {
		w := d.writer(m, mark)
		for c := range selected.Cells() {
			w.write(c, unguard(rows[0][0]))
		}
		return w.Draft, selected, nil
	}
	sources, destinations := d.Size()
	first := selected.First
	if first == (Cell{}) && labelled(rows) {
		first = Cell{Header, Header}
	}
	inSupply, inDemand := first.Column == destinations, first.Row == sources
	if inSupply && len(rows) == 1 || inDemand && len(rows[0]) == 1 {
		rows = transposed(rows)
	}
	if inSupply && len(rows[0]) > 1 || inDemand && len(rows) > 1 {
		return nil, Block{}, errors.New("supplies and demands take one row or one column. To paste a larger block, select a cell inside the table")
	}
	last := Cell{first.Row + len(rows) - 1, first.Column + len(rows[0]) - 1}
	margins := hasMargins(rows) && last.Row >= sources && last.Column >= destinations
	// A block that fills the selection exactly means the selected margins too.
	fits := selected == Block{first, last}
	wantSources := needed(sources, last.Row, margins || fits || inDemand)
	wantDestinations := needed(destinations, last.Column, margins || fits || inSupply)
	if wantSources > MaxRoutes/wantDestinations {
		return nil, Block{}, fmt.Errorf("the table would grow to %d × %d, past the limit of a million routes", wantSources, wantDestinations)
	}
	w := d.InsertDestinations(destinations, wantDestinations-destinations).InsertSources(sources, wantSources-sources).writer(m, mark)
	for c := range (Block{first, last}).Cells() {
		w.write(c, unguard(rows[c.Row-first.Row][c.Column-first.Column]))
	}
	return w.Draft, Block{first, last}, nil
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
