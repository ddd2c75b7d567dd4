package jsonfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
)

// document lays an object out with one line for each key, or for each row of a
// matrix, where encoding/json would give every number a line.
type document struct{ bytes.Buffer }

func (d *document) field(key, encoded string) {
	separator := ","
	if d.Len() == 0 {
		separator = "{"
	}
	fmt.Fprintf(d, "%s\n  %q: %s", separator, key, encoded)
}

func (d *document) rows(key string, count int, row func(int) string) {
	lines := make([]string, count)
	for k := range lines {
		lines[k] = row(k)
	}
	d.field(key, block("[]", lines, 1))
}

// block gives each entry of an array or an object a line, within brackets at some depth.
func block(brackets string, lines []string, depth int) string {
	if len(lines) == 0 {
		return brackets
	}
	indent := "\n" + strings.Repeat("  ", depth)
	return brackets[:1] + indent + "  " + strings.Join(lines, ","+indent+"  ") + indent + brackets[1:]
}

func member(key, encoded string) string { return quote(key) + ": " + encoded }

func object(members ...string) string { return "{" + strings.Join(members, ", ") + "}" }

func (d *document) finish() []byte { return append(d.Bytes(), "\n}\n"...) }

func array[T any](entries []T, encode func(T) string) string {
	encoded := make([]string, len(entries))
	for k, entry := range entries {
		encoded[k] = encode(entry)
	}
	return "[" + strings.Join(encoded, ", ") + "]"
}

// quote leaves <, > and & readable, and escapes the control characters that
// encoding/json would pass on to a terminal.
func quote(text string) string {
	var quoted strings.Builder
	quoted.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r == '\n':
			quoted.WriteString(`\n`)
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return quoted.String() + `"`
}

func float(number float64) string {
	encoded, err := json.Marshal(number)
	if err != nil {
		return "null"
	}
	return string(encoded)
}
