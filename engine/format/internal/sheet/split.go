package sheet

import (
	"fmt"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Parse splits delimited text at the separator that a "sep=" line names, or
// else at the one that makes the most sense of it.
func Parse(text string) (*Sheet, error) {
	firstLine, rest := cutLine(text)
	if named, found := strings.CutPrefix(strings.ToLower(strings.TrimLeft(firstLine, `" `)), "sep="); found && named != "" && named[0] < 0x80 && named[0] != '"' {
		// Spreadsheets do not count that line as a row.
		return Split(rest, named[0])
	}
	return Split(text, likelySeparator(text))
}

func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, ""
	}
	if strings.HasPrefix(text[end:], "\r\n") {
		return text[:end], text[end+2:]
	}
	return text[:end], text[end+1:]
}

func likelySeparator(text string) byte {
	const sampleSize = 64 << 10
	sample := text[:min(len(text), sampleSize)]
	best, bestScore := byte(','), 0
	for _, separator := range []byte("\t;,| ") {
		// Spaces are the last resort, since they also stand inside names and numbers.
		if strings.IndexByte(sample, separator) < 0 || separator == ' ' && bestScore > 0 {
			continue
		}
		// A quote that the end of the sample leaves open costs only its own row.
		s, _ := Split(sample, separator)
		if separator != ' ' && isRegular(s) {
			return separator
		}
		if score := sense(s); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// isRegular reports a first table whose headings hold no other separator, and
// whose rows all have their length. What stands in its cells then does not
// count: a form's export has "Clay;Chess;" between commas.
func isRegular(s *Sheet) bool {
	const leastRows = 3
	header := s.Row(0)
	for _, text := range header.Cells() {
		if strings.ContainsAny(text, ";\t|") || cell.IsNumber(text) || s.Separator != ',' && strings.Contains(text, ",") {
			return false
		}
	}
	rows, full := 1, 1
	for ; s.Row(rows).Width() > 0; rows++ {
		switch width := s.Row(rows).Width(); {
		case width > header.Width(), strings.ContainsAny(s.Row(rows).At(0), ";\t"):
			return false
		case width == header.Width():
			full++
		}
	}
	return header.Width() > 1 && rows >= leastRows && 2*full > rows
}

// sense scores a split by the numbers and headings that it lays bare, less the
// cells that still hold a stronger separator.
func sense(s *Sheet) (score int) {
	for index := range s.Rows() {
		row := s.Row(index)
		if row.Width() < 2 {
			continue
		}
		score++
		for _, text := range row.Cells() {
			switch {
			case cell.IsValue(text):
				score += 2
			case words.AmountOf(text).Known():
				score += 20
			case strings.ContainsAny(text, ";\t") || strings.HasSuffix(text, ","):
				score -= 2
			}
		}
	}
	return score
}

// Split cuts text into cells. Unlike encoding/csv, it takes any line end and
// spaces around quotes, and keeps empty lines, so that rows keep their numbers.
// A space as separator stands for any run of them. With an error it returns the
// rows before the fault.
func Split(text string, separator byte) (*Sheet, error) { return split(text, separator, false) }

// SplitPaste cuts a block from the clipboard at tabs. Spreadsheets leave a
// cell's own quotes bare there, so an open quote is no fault.
func SplitPaste(text string) (*Sheet, error) { return split(text, '\t', true) }

func split(text string, separator byte, bareQuotes bool) (*Sheet, error) {
	var b Builder
	err := b.addText(text, separator, bareQuotes)
	s := b.Sheet()
	s.Separator = separator
	return s, err
}

func (b *Builder) addText(text string, separator byte, bareQuotes bool) error {
	lines := max(strings.Count(text, "\n"), strings.Count(text, "\r"))
	cells := strings.Count(text, string(separator)) + lines
	if err := CheckCells(cells); err != nil {
		return err
	}
	b.text.Grow(len(text))
	b.cells = packed{Ends: make([]int32, 0, cells+1), Kinds: make([]byte, 0, cells+1), RowEnds: make([]int32, 0, lines+1)}
	for column := 0; text != ""; column++ {
		field, rest, closed := cutField(text, separator)
		if !closed && bareQuotes {
			end := fieldLength(text, separator)
			field, rest = text[:end], text[end:]
		} else if !closed {
			message := fmt.Sprintf("cell %s: a quote opens before %s and is never closed", Address(b.Rows(), column), input.Quote(field))
			return &input.Error{Faults: []input.Fault{{Row: b.Rows() + 1, Column: column + 1, Text: `"`, Message: message}}}
		}
		if separator == '|' && isRule(field) {
			field = ""
		}
		b.Add(field, Text)
		if rest != "" && rest[0] == separator {
			if text = rest[1:]; text != "" {
				continue
			}
			b.Add("", Text)
		}
		_, text = cutLine(rest)
		b.EndRow()
		column = -1
	}
	return nil
}

// isRule knows the line under a Markdown table's headings.
func isRule(field string) bool {
	return strings.Count(field, "-") > 1 && strings.Trim(field, "-: ") == ""
}

// cutField returns the first field, and the rest from its separator or line end on.
func cutField(text string, separator byte) (field, rest string, closed bool) {
	unpadded := strings.TrimLeft(text, " ")
	if separator == ' ' {
		text = unpadded
	}
	// Exports write ="007" to keep Excel from changing the text.
	quoted, isQuoted := strings.CutPrefix(strings.TrimPrefix(unpadded, "="), `"`)
	if isQuoted {
		end := closingQuote(quoted)
		if end < 0 {
			field, _ = cutLine(quoted)
			return field, "", false
		}
		rest = quoted[end+1:]
		// With more after the closing quote, as in "Big" Depot, the quotes are just text.
		if after := fieldLength(rest, separator); cell.Trim(rest[:after]) == "" {
			return strings.ReplaceAll(quoted[:end], `""`, `"`), rest[after:], true
		}
	}
	end := fieldLength(text, separator)
	return text[:end], text[end:], true
}

func closingQuote(text string) int {
	for at := 0; at < len(text); at++ {
		if text[at] == '"' {
			if at+1 == len(text) || text[at+1] != '"' {
				return at
			}
			at++
		}
	}
	return -1
}

func fieldLength(text string, separator byte) int {
	for at := range len(text) {
		if b := text[at]; b == separator || b == '\n' || b == '\r' {
			return at
		}
	}
	return len(text)
}
