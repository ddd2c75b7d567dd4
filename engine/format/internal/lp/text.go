package lp

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// lineWidth stays well under the 255 characters at which some readers cut a line.
const lineWidth = 100

// placeholder fills rows without a route, which the format cannot spell. It is fixed at 0.
const placeholder = "none"

// text lays out the rows of an LP file.
type text struct {
	bytes.Buffer
	doubts doubts
	// row names the current row, and terms counts its terms.
	row             string
	terms           int
	lineStart       int
	usedPlaceholder bool
}

// numbered returns a name such as x_1_2, with its indices counted from 1.
func numbered(name string, indices ...int) string {
	parts := []string{name}
	for _, index := range indices {
		parts = append(parts, strconv.Itoa(index+1))
	}
	return strings.Join(parts, "_")
}

func (t *text) begin(row string) {
	t.row, t.terms, t.lineStart = row, 0, t.Len()
	t.word(row + ":")
}

func (t *text) plus(coefficient engine.Number, variable string) { t.term(coefficient, variable, false) }

func (t *text) minus(coefficient engine.Number, variable string) { t.term(coefficient, variable, true) }

// term passes over a variable without a name.
func (t *text) term(coefficient engine.Number, variable string, negate bool) {
	if variable == "" {
		return
	}
	size, negative := strings.CutPrefix(coefficient.String(), "-")
	t.doubts.note(size, t.row)
	if size != "1" {
		variable = size + " " + variable
	}
	if negative != negate {
		variable = "- " + variable
	} else if t.terms > 0 {
		variable = "+ " + variable
	}
	t.terms++
	t.word(variable)
}

func (t *text) endObjective() {
	t.fillEmptyRow()
	t.WriteByte('\n')
}

func (t *text) end(relation string, bound engine.Number) {
	t.fillEmptyRow()
	t.doubts.note(bound.String(), t.row)
	t.word(relation + " " + bound.String())
	t.WriteByte('\n')
}

func (t *text) fillEmptyRow() {
	if t.terms == 0 {
		t.word(placeholder)
		t.usedPlaceholder = true
	}
}

func (t *text) finish(binaries []string) {
	if t.usedPlaceholder {
		t.WriteString("Bounds\n " + placeholder + " = 0\n")
	}
	t.WriteString("Binary\n")
	t.lineStart = t.Len()
	for _, variable := range binaries {
		t.word(variable)
	}
	t.WriteString("\nEnd\n")
}

func (t *text) word(word string) {
	if t.Len() > t.lineStart && t.Len()-t.lineStart+len(word) >= lineWidth {
		t.WriteString("\n")
		t.lineStart = t.Len()
	}
	t.WriteString(" " + word)
}
