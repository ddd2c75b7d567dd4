package jsonfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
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
	d.field(key, "[")
	for k := range count {
		if k > 0 {
			d.WriteByte(',')
		}
		d.WriteString("\n    " + row(k))
	}
	if count > 0 {
		d.WriteString("\n  ")
	}
	d.WriteByte(']')
}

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

// Write returns a valid problem as instance JSON.
func Write(p *engine.Problem) []byte {
	var d document
	d.field("format", quote(input.Version))
	if p.Name != "" {
		d.field("name", quote(p.Name))
	}
	optionalList(&d, "sources", p.Sources, quote)
	optionalList(&d, "destinations", p.Destinations, quote)
	optionalList(&d, "supply", p.Supply, engine.Number.String)
	optionalList(&d, "demand", p.Demand, engine.Number.String)
	for _, matrix := range input.Matrices(p) {
		d.rows(matrix.Key, len(matrix.Cells), func(i int) string {
			j := -1
			return array(matrix.Cells[i], func(number engine.Number) string {
				if j++; matrix.Key == "c" && input.Forbids(p, i, j) {
					return "null"
				}
				return number.String()
			})
		})
	}
	var labels []string
	for _, key := range input.LabelKeys {
		if p.Labels[key] != "" {
			labels = append(labels, quote(key)+": "+quote(p.Labels[key]))
		}
	}
	if labels != nil {
		d.field("labels", "{"+strings.Join(labels, ", ")+"}")
	}
	if p.UseEverySource {
		d.field("use_every_source", "true")
	}
	if p.Maximize {
		d.field("maximize", "true")
	}
	route := func(r engine.Route) string { return fmt.Sprintf("[%d, %d]", r.Source+1, r.Destination+1) }
	optionalList(&d, "pin", p.Pin, route)
	optionalList(&d, "ban", p.Ban, route)
	return d.finish()
}

func optionalList[T any](d *document, key string, entries []T, encode func(T) string) {
	if len(entries) > 0 {
		d.field(key, array(entries, encode))
	}
}
