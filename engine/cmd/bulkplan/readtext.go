package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format"
)

var costSentences = map[format.Costs]string{
	format.CostsTotal:          "its cell",
	format.CostsPerUnit:        "its cell × its load",
	format.CostsDistance:       "its length",
	format.CostsDistanceDemand: "its length × its load",
	format.CostsChoices:        "its rank as a choice",
}

func (s *shownReading) writeText(w io.Writer) error {
	var out page
	if s.Error == "" {
		out.line("Read as %s: %s, %s.", s.Layout, plural(s.Sources, "source"), plural(s.Destinations, "destination"))
		out.line("A route costs %s. The total is %s.", s.routeCost(), map[bool]string{true: "maximised", false: "minimised"}[s.Maximize])
	} else {
		out.line("The tables make no problem as they were read.")
	}
	if s.Rules != nil {
		out.line("Beyond supplies and demands it has: %s.", strings.Join(s.Rules, ", "))
	}
	for _, t := range s.Tables {
		out.paragraph("%s: %s", t.shownSheet, t.summary())
		if t.Kind != format.KindUnused {
			out.table(t.lines())
		}
	}
	if s.Values != nil {
		values := newTable("ll", "Among the costs", "Means")
		for _, value := range s.Values {
			values.add(value.Text, cmp.Or(map[string]string{"": "not known", "x": "forbidden"}[value.Means], value.Means))
		}
		out.line("")
		out.table(values)
	}
	out.cells("Settings", s.Settings)
	out.cells("Left out", s.LeftOut)
	_, err := io.WriteString(w, out.String())
	return err
}

func (s *shownReading) routeCost() string {
	cost, pricing := costSentences[s.Costs], s.pricing
	switch {
	case pricing == nil:
	case pricing.ChoiceCosts != nil:
		cost += fmt.Sprintf(", priced at %v", pricing.ChoiceCosts)
	case pricing.Basis.UsesLengths():
		if cost += " × " + pricing.Rate.String(); !pricing.Longest.IsUnlimited() {
			cost += ", and none is longer than " + pricing.Longest.String()
		}
	}
	return cost
}

func (t shownTable) summary() string {
	var runs []string
	for _, run := range t.Rows {
		runs = append(runs, span(strconv.Itoa(run[0]), strconv.Itoa(run[1])))
	}
	rows := ""
	if runs != nil {
		rows = ", in rows " + strings.Join(shortened(runs), ", ")
	}
	switch t.Kind {
	case format.KindMatrix:
		return fmt.Sprintf("a matrix with the %s down%s", t.Down, rows)
	case format.KindRoutes:
		return "a list of routes" + rows
	case format.KindChoices:
		return fmt.Sprintf("the choices of the %s%s", t.Down, rows)
	case format.KindList:
		return "a list of " + cmp.Or(t.Down, "names") + rows
	}
	return strings.TrimSuffix("a table that is left out"+rows+": "+t.Why, ": ")
}

func span(first, last string) string {
	if first == last {
		return first
	}
	return first + "–" + last
}

// lines gives a matrix's own columns one line for each run of them.
func (t shownTable) lines() *table {
	lines := newTable("lll", "  Where", "Heading", "Read as")
	for k := 0; k < len(t.Columns); k++ {
		first := t.Columns[k]
		for first.Role == t.body && k+1 < len(t.Columns) && t.Columns[k+1].Role == t.body {
			k++
		}
		last, role := t.Columns[k], first.role()
		if first.Role == t.body {
			role = fmt.Sprintf("%s, for each %s", t.body, map[string]string{"sources": "destination", "destinations": "source"}[t.Down])
			first.Heading, last.Heading = cmp.Or(first.Name, first.Heading), cmp.Or(last.Name, last.Heading)
		}
		lines.add("  column "+span(columnLetters(first.Column), columnLetters(last.Column)), span(first.Heading, last.Heading), role)
	}
	for _, margin := range t.Margins {
		lines.add(fmt.Sprint("  row ", margin.Row), margin.Heading, margin.role())
	}
	return lines
}

func (l shownLine) role() string {
	switch {
	case l.Role == format.RoleIgnore:
		return "left out: " + cmp.Or(l.Why, "as asked")
	case l.Role == format.RoleChoice && l.Rank > 0:
		return fmt.Sprint("choice ", l.Rank)
	case l.Name != "":
		return fmt.Sprintf("%s (%s)", l.Role, l.Name)
	}
	return string(l.Role)
}

// columnLetters names a column, counted from 1, as spreadsheets do.
func columnLetters(column int) (letters string) {
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

func (p *page) cells(heading string, rows []shownCells) {
	if rows != nil {
		p.paragraph("%s:", heading)
	}
	for _, row := range rows[:min(len(rows), mostListed)] {
		p.line("  %s, row %d: %.100s (%s)", row.shownSheet, row.Row, strings.Join(row.Texts, ", "), cmp.Or(row.Key, row.Why, "as asked"))
	}
	if len(rows) > mostListed {
		p.line("  and %d more", len(rows)-mostListed)
	}
}
