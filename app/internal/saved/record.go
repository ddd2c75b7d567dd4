package saved

import (
	"encoding/json"
	"errors"
	"net/url"
	"reflect"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/engine"
)

// version is that of the stored form, which docs/page.md describes. Browsers
// hold it for good: a change needs a new number, and a reader for this one.
const version = 2

var errDamaged = errors.New("the saved work is damaged")

// header is a record's first line, which is all that a list needs.
type header struct {
	Version      int    `json:"version"`
	Name         string `json:"name"`
	Sources      int    `json:"sources"`
	Destinations int    `json:"destinations"`
	// Saved is in milliseconds since 1970.
	Saved int64 `json:"saved"`
	// Stamp is new with each save, so that a tab can tell when another has written.
	Stamp string `json:"stamp"`
}

// body is the second line. Lines of cells follow: the rows of each of Arrays, and
// for each source a 0 or 1 for each route, or nothing if none of them is forbidden.
type body struct {
	Sources      []string          `json:"sources"`
	Destinations []string          `json:"destinations"`
	Labels       map[string]string `json:"labels,omitempty"`
	Pin          [][2]int          `json:"pin,omitempty"`
	Ban          [][2]int          `json:"ban,omitempty"`
	// Records counts the records of each field that has any.
	Records map[string]int `json:"records,omitempty"`
	// Rules holds the values that are not cells. It, Arrays and Off go by [draft.Key.String].
	Rules  map[string]json.RawMessage `json:"rules,omitempty"`
	Arrays []string                   `json:"arrays"`
	Off    []string                   `json:"off,omitempty"`

	Top         int     `json:"top,omitempty"`
	Ranking     bool    `json:"ranking,omitempty"`
	Seconds     float64 `json:"seconds"`
	CurrentPlan string  `json:"current_plan,omitempty"`
	Baseline    string  `json:"baseline,omitempty"`
}

// encoder remembers the lines of the last draft. Rows never change, so saving
// after a keystroke writes one row anew and not the whole table.
type encoder struct{ lines map[*draft.Entry]string }

// encode returns a record without its header.
func (e *encoder) encode(work document.Work) string {
	d := work.Draft
	b := body{
		Sources: d.Sources, Destinations: d.Destinations, Labels: d.Labels, Pin: pairs(d.Pin), Ban: pairs(d.Ban),
		Top: work.Settings.Top, Ranking: work.Settings.Method == engine.Ranking, Seconds: work.Settings.TimeLimit.Seconds(), CurrentPlan: work.CurrentPlan,
		Baseline: work.Baseline,
	}
	b.Records, b.Rules = encodeRules(d.Rules)
	lines, known := []string{""}, e.lines
	e.lines = make(map[*draft.Entry]string, len(known))
	for _, array := range d.Arrays {
		if b.Arrays = append(b.Arrays, array.Key.String()); array.Off {
			b.Off = append(b.Off, array.Key.String())
		}
		for _, row := range array.Rows {
			line, ok := known[&row[0]]
			if !ok {
				line = encodeRow(row)
			}
			e.lines[&row[0]], lines = line, append(lines, line)
		}
	}
	for _, row := range d.Forbidden {
		lines = append(lines, encodeForbidden(row))
	}
	lines[0] = string(marshal(b))
	return strings.Join(lines, "\n")
}

// marshal writes one of this package's values, none of which JSON can refuse.
func marshal(value any) []byte {
	encoded, _ := json.Marshal(value)
	return encoded
}

func encodeRules(rules *engine.Problem) (records map[string]int, values map[string]json.RawMessage) {
	records, values = map[string]int{}, map[string]json.RawMessage{}
	for _, f := range engine.Fields() {
		if count := len(f.Records(rules)); count > 0 {
			records[f.Key] = count
		}
	}
	draft.Walk(rules, func(key draft.Key, value any) {
		if reflect.ValueOf(value).Elem().IsZero() && key.Part != "basis" {
			return
		}
		switch indices := value.(type) {
		case *[]int:
			value = shifted(*indices, 1)
		case *[][]int:
			groups := slices.Clone(*indices)
			for k, group := range groups {
				groups[k] = shifted(group, 1)
			}
			value = groups
		}
		values[key.String()] = marshal(value)
	})
	return records, values
}

// shifted turns indices into the numbers that are stored, or back.
func shifted(indices []int, by int) []int {
	numbers := make([]int, len(indices))
	for k, index := range indices {
		numbers[k] = index + by
	}
	return numbers
}

func encodeRow(row []draft.Entry) string {
	fields := make([]string, len(row))
	for j, entry := range row {
		fields[j] = entry.String()
		if _, ok := entry.Number(); !ok {
			fields[j] = "'" + url.PathEscape(fields[j])
		}
	}
	return strings.Join(fields, " ")
}

func encodeForbidden(row []bool) string {
	if !slices.Contains(row, true) {
		return ""
	}
	marks := make([]byte, len(row))
	for j, forbidden := range row {
		if marks[j] = '0'; forbidden {
			marks[j] = '1'
		}
	}
	return string(marks)
}

func pairs(routes []engine.Route) (list [][2]int) {
	for _, route := range routes {
		list = append(list, [2]int{route.Source + 1, route.Destination + 1})
	}
	return list
}
