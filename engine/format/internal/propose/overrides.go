package propose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

func (p *proposer) learnOverrides() {
	p.lexicon = &words.Lexicon{Roles: map[string]words.Role{}, Swapped: p.overrides.Transpose}
	for _, as := range p.overrides.Roles {
		heading := as.Heading
		// A row's role decides where its table ends, so the search for tables must know its heading.
		if heading == "" && as.Column == absent && as.Role.OfPlace() && as.Sheet >= 0 && as.Sheet < len(p.r.Sheets) {
			heading = firstText(p.r.Sheets[as.Sheet].Row(as.Row))
		}
		if heading != "" && as.Role.Known() {
			p.lexicon.Roles[words.Fold(heading)] = as.Role
		}
	}
}

// firstText returns a row's first cell that is no value.
func firstText(row sheet.Row) string {
	for _, text := range row.Cells() {
		if !cell.IsValue(text) {
			return text
		}
	}
	return ""
}

// givenColumn returns the role that a person gave to a column by its place, or "".
func (p *proposer) givenColumn(b *layout.Block, column int) (role words.Role) {
	for _, as := range p.overrides.Roles {
		inTable := as.Row == b.Header.Index || slices.Contains(b.Rows, as.Row) || slices.Contains(b.Margins, as.Row)
		if as.Heading == "" && as.Sheet == b.Sheet && as.Column == column && inTable || strings.EqualFold(as.Heading, "column "+sheet.Letters(column)) {
			role = as.Role
		}
	}
	return role
}

// givenRow returns the role that a person gave to a row, by its place or by one of its headings, or "".
func (p *proposer) givenRow(index, row int, headings ...string) (role words.Role) {
	for _, heading := range headings {
		if given := p.lexicon.Given(heading); given != "" {
			role = given
		}
	}
	for _, as := range p.overrides.Roles {
		if as.Heading == "" && as.Sheet == index && as.Column == absent && as.Row == row ||
			len(as.Heading) > len("row ") && strings.EqualFold(as.Heading[:len("row ")], "row ") && as.Heading[len("row "):] == fmt.Sprint(row+1) {
			role = as.Role
		}
	}
	return role
}

// checkOverrides refuses a heading that stands nowhere, since it is surely a slip.
func (p *proposer) checkOverrides() {
	for _, as := range p.overrides.Roles {
		wanted := words.Fold(as.Heading)
		switch {
		case !as.Role.Known():
			p.Addf("there is no role %s", input.Quote(string(as.Role)))
		case wanted == "" || strings.HasPrefix(wanted, "column ") || strings.HasPrefix(wanted, "row ") || p.standsAnywhere(wanted):
		default:
			var headings []string
			for _, t := range p.tables {
				for _, l := range slices.Concat(t.columns[:min(len(t.columns), maxBeside)], t.margins) {
					headings = append(headings, l.Heading)
				}
			}
			advice := ""
			if nearest, near := input.Nearest(as.Heading, headings); near && nearest != "" {
				advice = ": did you mean " + input.Quote(nearest) + "?"
			}
			p.Addf(reading.Flagged("no column or row is headed %s%s"), input.Quote(as.Heading), advice, input.Assign("--as", as.Heading, string(as.Role)))
		}
	}
}

func (p *proposer) standsAnywhere(folded string) bool {
	for k, s := range p.r.Sheets {
		if words.Fold(p.titles[k]) == folded {
			return true
		}
		for index := range s.Rows() {
			for _, text := range s.Row(index).Cells() {
				if words.Fold(text) == folded {
					return true
				}
			}
		}
	}
	return false
}
