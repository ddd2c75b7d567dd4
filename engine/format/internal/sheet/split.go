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
		if score := sense(s); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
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
	s := &Sheet{Separator: separator}
	lines := max(strings.Count(text, "\n"), strings.Count(text, "\r"))
	cells := strings.Count(text, string(separator)) + lines
	if err := CheckCells(cells); err != nil {
		return s, err
	}
	s.text.Grow(len(text))
	s.ends, s.kinds, s.rowEnds = make([]uint32, 0, cells+1), make([]Kind, 0, cells+1), make([]uint32, 0, lines+1)
	for column := 0; text != ""; column++ {
		field, rest, closed := cutField(text, separator)
		if !closed && bareQuotes {
			end := fieldLength(text, separator)
			field, rest = text[:end], text[end:]
		} else if !closed {
			message := fmt.Sprintf("cell %s: a quote opens before %s and is never closed", Address(s.Rows(), column), input.Quote(field))
			return s, &input.Error{Faults: []input.Fault{{Row: s.Rows() + 1, Column: column + 1, Text: `"`, Message: message}}}
		}
		if separator == '|' && isRule(field) {
			field = ""
		}
		s.Add(field, Text)
		if rest != "" && rest[0] == separator {
			if text = rest[1:]; text != "" {
				continue
			}
			s.Add("", Text)
		}
		_, text = cutLine(rest)
		s.EndRow()
		column = -1
	}
	return s, nil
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
