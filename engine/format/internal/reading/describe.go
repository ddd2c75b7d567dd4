package reading

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const (
	// maxMinor is how many titles, totals and notes their one sentence names.
	maxMinor = 30
	// shortText is the most lines of notes in a row that are each quoted.
	shortText = 5
)

// Omissions returns sentences that name everything that was left out, unless a
// person asked for that. Titles, totals and notes share the last.
func (r *Reading) Omissions() []string {
	var major input.Warnings
	var minor []string
	for k := range r.Tables {
		t := &r.Tables[k]
		if t.Kind == Unused {
			if t.Why != "" {
				_, first := r.Sheets[t.Sheet].Row(t.Top()).Next(t.Columns[0].Index)
				major.Warn("Left out %s, which starts with %s: %s.", r.Where(t), input.Quote(first), t.Why)
			}
			continue
		}
		for k, line := range slices.Concat(t.Columns, t.Margins) {
			switch isRow := k >= len(t.Columns); {
			case line.Role != words.Ignore || line.Given:
			case line.Minor:
				minor = append(minor, lineName(line, isRow)+r.of(t.Sheet))
			case isRow:
				major.Warn(Flagged("Left out %s of %s: %s."), lineName(line, true), r.Where(t), line.Why, AsFlag(line, true, "ROLE"))
			default:
				major.Warn(Flagged("Left out the %s of %s: %s."), lineName(line, false), r.Where(t), line.Why, AsFlag(line, false, "ROLE"))
			}
		}
	}
	for k := 0; k < len(r.LeftOut); k++ {
		left := r.LeftOut[k]
		switch place := fmt.Sprintf("%s in %s%s", input.Quote(r.TextOf(left)), left.place(), r.of(left.Sheet)); {
		case left.Given:
		case left.Minor:
			if lines := r.linesOfText(k); lines > shortText {
				k, place = k+lines-1, fmt.Sprintf("%s and the %d lines below it", place, lines-1)
			}
			minor = append(minor, place)
		default:
			heading := r.Sheets[left.Sheet].Cell(left.Row, left.Columns[0])
			major.Warn(Flagged("Left out %s: %s."), place, left.Why, AsFlag(Line{Heading: heading}, true, "ROLE"))
		}
	}
	if len(minor) == 0 {
		return major.Sentences()
	}
	if len(minor) > maxMinor {
		minor = append(minor[:maxMinor], fmt.Sprintf("and %d more", len(minor)-maxMinor))
	}
	return append(major.Sentences(), input.WithFlag("Passed over as titles, totals or notes: "+strings.Join(minor, "; ")+".", "--as HEADING=ROLE"))
}

// linesOfText counts the rows from an omission on that each have one note, with no gap between them.
func (r *Reading) linesOfText(first int) (lines int) {
	for _, left := range r.LeftOut[first:] {
		if !left.Minor || len(left.Columns) > 1 || left.Sheet != r.LeftOut[first].Sheet || left.Row != r.LeftOut[first].Row+lines {
			break
		}
		lines++
	}
	return lines
}

func lineName(line Line, isRow bool) string {
	switch {
	case isRow && line.Heading == "":
		return fmt.Sprintf("row %d", line.Index+1)
	case isRow:
		return fmt.Sprintf("row %d (%s)", line.Index+1, input.Quote(line.Heading))
	case line.Heading == "":
		return "column " + sheet.Letters(line.Index)
	}
	return fmt.Sprintf("column %s (%s)", input.Quote(line.Heading), sheet.Letters(line.Index))
}

func (o Omission) place() string {
	if len(o.Columns) == 1 && o.Columns[0] > 0 {
		return fmt.Sprintf("row %d, cell %s", o.Row+1, sheet.Address(o.Row, o.Columns[0]))
	}
	return fmt.Sprintf("row %d", o.Row+1)
}

// TextOf returns the first cells of an omission as one text.
func (r *Reading) TextOf(left Omission) string {
	const most = 20
	var texts []string
	for _, column := range left.Columns[:min(len(left.Columns), most)] {
		texts = append(texts, r.Sheets[left.Sheet].Cell(left.Row, column))
	}
	return strings.Join(texts, ", ")
}

// Summary says in a phrase how the sheets were read.
func (r *Reading) Summary() string {
	counts := map[Kind]int{}
	var lists [2]bool
	for _, t := range r.Tables {
		if t.Kind != Matrix || len(t.Rows) > 0 {
			counts[t.Kind]++
		}
		for _, side := range words.Sides {
			lists[side] = lists[side] || t.Kind == List && (t.Down == side || len(t.Sides[side]) > 0)
		}
	}
	summary := "lists of places"
	switch {
	case counts[Routes] > 0:
		summary = "one row per route"
	case counts[Choices] > 0:
		summary = "people's choices"
	case r.Costs == ByChoice:
		summary = "a table of ranks"
	case counts[Matrix] > 1:
		summary = fmt.Sprintf("%d tables, one for each matrix", counts[Matrix])
	case counts[Matrix] == 1:
		summary = "a table of costs"
	default:
		lists = [2]bool{}
	}
	switch {
	case lists[words.Sources] && lists[words.Destinations]:
		summary += ", with lists of sources and destinations"
	case lists[words.Sources]:
		summary += ", with a list of sources"
	case lists[words.Destinations]:
		summary += ", with a list of destinations"
	}
	summary += map[Costs]string{PerUnit: ", priced per unit", Distance: ", priced by length", DistanceDemand: ", priced by length × load"}[r.Costs]
	if slices.ContainsFunc(r.Sheets, func(s *sheet.Sheet) bool { return s.Name != "" }) {
		summary += ", in a workbook"
	}
	return summary
}
