package reading

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// RoleAt returns what a cell is taken for, and whether it is a heading rather
// than data. The role is empty for an empty cell and in a setting.
func (r *Reading) RoleAt(sheet, row, column int) (role words.Role, heading bool) {
	text := r.Sheets[sheet].Cell(row, column)
	if text == "" {
		return "", false
	}
	for k := range r.Tables {
		if t := &r.Tables[k]; t.Sheet == sheet {
			if role, heading = t.RoleAt(row, column, text); role != "" {
				return role, heading
			}
		}
	}
	if slices.ContainsFunc(r.Settings, func(s Setting) bool { return s.Sheet == sheet && s.Row == row && slices.Contains(s.Columns, column) }) {
		return "", false
	}
	return words.Ignore, false
}

// RoleAt is [Reading.RoleAt] for a cell that is not empty. The role is empty outside the table.
func (t *Table) RoleAt(row, column int, text string) (role words.Role, heading bool) {
	line := t.Line(column)
	if line == nil {
		return "", false
	}
	if _, isEntry := slices.BinarySearch(t.Rows, row); isEntry || row == t.Header {
		return line.Role, row == t.Header
	}
	at, isMargin := slices.BinarySearchFunc(t.Margins, row, compareIndex)
	switch {
	case !isMargin:
	case t.Margins[at].Role == words.Ignore:
		return words.Ignore, false
	case t.Kind == Matrix && line.Role == t.Body.Role:
		return t.Margins[at].Role, false
	case text == t.Margins[at].Heading:
		return t.Margins[at].Role, true
	}
	return "", false
}

func compareIndex(line Line, index int) int { return cmp.Compare(line.Index, index) }

// Line returns the column at an index, or nil.
func (t *Table) Line(column int) *Line {
	if at, found := slices.BinarySearchFunc(t.Columns, column, compareIndex); found {
		return &t.Columns[at]
	}
	return nil
}

// Origin names a sheet for a message, by its file too if there are several. It is "" for a lone text file.
func (r *Reading) Origin(index int) string {
	s := r.Sheets[index]
	var parts []string
	if s.File != "" && slices.ContainsFunc(r.Sheets, func(other *sheet.Sheet) bool { return other.File != s.File }) {
		parts = append(parts, input.Show(path.Base(strings.ReplaceAll(s.File, `\`, "/"))))
	}
	if s.Name != "" {
		parts = append(parts, "sheet "+input.Quote(s.Name))
	}
	return strings.Join(parts, ", ")
}

func (r *Reading) of(sheet int) string {
	if origin := r.Origin(sheet); origin != "" {
		return " of " + origin
	}
	return ""
}

// Where names a table for a message.
func (r *Reading) Where(t *Table) string {
	left := 0
	if len(t.Columns) > 0 {
		left = t.Columns[0].Index
	}
	return "the table at " + sheet.Address(t.Top(), left) + r.of(t.Sheet)
}

// Place names a cell by its sheet, its row's and column's names, and its address. The table may be nil.
func (r *Reading) Place(t *Table, index, row, column int) string {
	parts := []string{r.Origin(index)}
	if t != nil && row != t.Header {
		line := t.Line(column)
		if name := r.rowName(t, row); name != "" && (line == nil || !line.Role.IsName()) {
			parts = append(parts, "row "+name)
		}
		if line != nil && line.Heading != "" {
			parts = append(parts, "column "+input.Show(line.Heading))
		}
	}
	return strings.TrimPrefix(strings.Join(append(parts, "cell "+sheet.Address(row, column)), ", "), ", ")
}

func (r *Reading) rowName(t *Table, index int) string {
	name := func(role words.Role) string { return input.Show(r.Sheets[t.Sheet].Cell(index, t.Column(role))) }
	if at, isMargin := slices.BinarySearchFunc(t.Margins, index, compareIndex); isMargin {
		return input.Show(t.Margins[at].Heading)
	}
	if t.Kind == Routes {
		return fmt.Sprintf("%d (%s → %s)", index+1, name(words.Source), name(words.Destination))
	}
	return cmp.Or(name(words.Source), name(words.Destination), name(words.Both))
}

// Notes collects the faults and warnings about a reading's cells.
type Notes struct {
	input.Faults
	input.Warnings
	Reading *Reading
}

// Fault records what is wrong with a cell, of a table or else of a sheet. The
// reason follows the cell's text, or "the cell" if it is empty.
func (n *Notes) Fault(t *Table, index, row, column int, reason string, args ...any) {
	n.FaultLike(reason, t, index, row, column, reason, args...)
}

// FaultLike is Fault with the key by which many cells share one message.
func (n *Notes) FaultLike(key string, t *Table, index, row, column int, reason string, args ...any) {
	n.AddCell(input.FaultyCell{Sheet: index, Row: row, Column: column}, sheet.Address(row, column), key, func() input.Fault {
		s := n.Reading.Sheets[index]
		text, subject := s.Cell(row, column), "the cell"
		if text != "" {
			subject = input.Quote(text)
		}
		message := n.Reading.Place(t, index, row, column) + ": " + subject + " " + fmt.Sprintf(reason, args...)
		return input.Fault{Sheet: s.Name, Row: row + 1, Column: column + 1, Text: text, Message: message}
	})
}

// Flagged returns a pattern for a warning or a fault whose last argument is the flag that settles it.
func Flagged(pattern string) string { return input.WithFlag(pattern, "%s") }

// AsFlag spells the flag that gives a role to a heading, or to a column or row that has none.
func AsFlag(line Line, isRow bool, role string) string {
	switch {
	case line.Heading != "":
		return input.Assign("--as", line.Heading, role)
	case isRow:
		return input.Assign("--as", fmt.Sprint("row ", line.Index+1), role)
	}
	return input.Assign("--as", "column "+sheet.Letters(line.Index), role)
}
