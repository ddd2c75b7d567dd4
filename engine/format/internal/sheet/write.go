package sheet

import (
	"bytes"
	"io"
	"iter"
	"slices"
	"strings"
)

// Table is rows to be written: a workbook's sheet, or a block of a CSV file.
type Table struct {
	Name string
	// Headed reports that the first row holds headings.
	Headed bool
	Rows   iter.Seq[[]Cell]
}

// Cell is text, or the digits of a number.
type Cell struct {
	Text   string
	Number bool
	// Fraction marks text such as 27/11, which a spreadsheet would turn into a date.
	Fraction bool
}

// Texts returns a row of text cells.
func Texts(texts ...string) []Cell {
	row := make([]Cell, len(texts))
	for k, text := range texts {
		row[k].Text = text
	}
	return row
}

// LooksLikeFormula reports whether a spreadsheet would calculate text from a CSV file.
func LooksLikeFormula(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, " \t\r\n"), "=+-@") == 0
}

// WriteCSV writes tables one below the other, with an empty line between them.
func WriteCSV(w io.Writer, tables []Table) error {
	var out bytes.Buffer
	for k, table := range tables {
		if k > 0 {
			out.WriteByte('\n')
		}
		for row := range table.Rows {
			for column, c := range row {
				if column > 0 {
					out.WriteByte(',')
				}
				out.WriteString(c.field())
			}
			out.WriteByte('\n')
		}
	}
	// Excel needs the mark to see UTF-8, but it trips scripts, so plain ASCII goes without.
	if slices.ContainsFunc(out.Bytes(), func(b byte) bool { return b == 0 || b >= 0x80 }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// field also quotes the separators of other countries, where Excel would
// otherwise cut a name at a semicolon and calculate what follows.
func (c Cell) field() string {
	text := c.Text
	if c.Number {
		return text
	}
	if c.Fraction || LooksLikeFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;|\"\t\r\n") || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// MaxAcross is how many names fit across a spreadsheet, beside the corner and the amounts.
const MaxAcross = 16384 - 2

// FromTables returns the sheet that [WriteCSV] would write.
func FromTables(tables []Table) *Sheet {
	var b Builder
	for k, table := range tables {
		if k > 0 {
			b.EndRow()
		}
		for row := range table.Rows {
			for _, c := range row {
				if c.Number {
					b.Add(c.Text, Number)
				} else {
					b.Add(c.Text, Text)
				}
			}
			b.EndRow()
		}
	}
	return b.Sheet()
}
