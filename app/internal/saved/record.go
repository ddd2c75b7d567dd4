package saved

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/engine"
)

// version is that of the stored form, which docs/page.md describes. Browsers
// hold it for good: a change needs a new number, and a reader for this one.
const version = 1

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

// body is the second line. Lines of cells follow: the supplies, the demands, the
// rows of each matrix in Matrices, and for each source a 0 or 1 for each route,
// or nothing if none of them is forbidden.
type body struct {
	Sources        []string          `json:"sources"`
	Destinations   []string          `json:"destinations"`
	Matrices       []string          `json:"matrices"`
	Labels         map[string]string `json:"labels,omitempty"`
	Product        bool              `json:"product,omitempty"`
	Ratio          bool              `json:"ratio,omitempty"`
	Loads          bool              `json:"loads,omitempty"`
	Maximize       bool              `json:"maximize,omitempty"`
	UseEverySource bool              `json:"use_every_source,omitempty"`
	Pin            [][2]int          `json:"pin,omitempty"`
	Ban            [][2]int          `json:"ban,omitempty"`
	Top            int               `json:"top,omitempty"`
	Ranking        bool              `json:"ranking,omitempty"`
	Seconds        float64           `json:"seconds"`
	CurrentPlan    string            `json:"current_plan,omitempty"`
}

// encoder remembers the lines of the last draft. Rows never change, so saving
// after a keystroke writes one row anew and not the whole table.
type encoder struct{ lines map[*draft.Entry]string }

// encode returns a record without its header.
func (e *encoder) encode(work document.Work) (string, error) {
	d := work.Draft
	b := body{
		Sources: d.Sources, Destinations: d.Destinations, Labels: d.Labels, Pin: pairs(d.Pin), Ban: pairs(d.Ban),
		Product: d.Rules.Product, Ratio: d.Rules.Ratio, Loads: d.Rules.Loads, Maximize: d.Rules.Maximize, UseEverySource: d.Rules.UseEverySource,
		Top: work.Settings.Top, Ranking: work.Settings.Method == engine.Ranking, Seconds: work.Settings.TimeLimit.Seconds(), CurrentPlan: work.CurrentPlan,
	}
	rows := [][]draft.Entry{d.Supply, d.Demand}
	for m, matrix := range d.Matrices {
		if matrix != nil {
			b.Matrices, rows = append(b.Matrices, draft.Matrix(m).Key()), append(rows, matrix...)
		}
	}
	encoded, err := json.Marshal(b)
	if err != nil {
		return "", err
	}
	lines, known := []string{string(encoded)}, e.lines
	e.lines = make(map[*draft.Entry]string, len(rows))
	for _, row := range rows {
		line, ok := known[&row[0]]
		if !ok {
			line = encodeRow(row)
		}
		e.lines[&row[0]], lines = line, append(lines, line)
	}
	for _, row := range d.Forbidden {
		lines = append(lines, encodeForbidden(row))
	}
	return strings.Join(lines, "\n"), nil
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

func decodeHeader(record string) (h header, rest string, err error) {
	line, rest, _ := strings.Cut(record, "\n")
	if json.Unmarshal([]byte(line), &h) != nil {
		return header{}, "", errDamaged
	}
	if h.Version != version {
		return h, "", fmt.Errorf("the work was saved in version %d of the format, and this page reads version %d: reload to update the page", h.Version, version)
	}
	return h, rest, nil
}

func decode(record string) (document.Work, header, error) {
	h, rest, err := decodeHeader(record)
	if err != nil {
		return document.Work{}, h, err
	}
	lines := strings.Split(rest, "\n")
	var b body
	err = json.Unmarshal([]byte(lines[0]), &b)
	sources, destinations := len(b.Sources), len(b.Destinations)
	if err != nil || sources == 0 || destinations == 0 || sources > draft.MaxRoutes/destinations || len(lines) != 3+sources*(len(b.Matrices)+1) {
		return document.Work{}, h, errDamaged
	}
	r := decoder{lines: lines[1:], sources: sources, destinations: destinations}
	d := &draft.Draft{
		Name: h.Name, Sources: b.Sources, Destinations: b.Destinations, Labels: b.Labels,
		Rules:  draft.Rules{Product: b.Product, Ratio: b.Ratio, Loads: b.Loads, Maximize: b.Maximize, UseEverySource: b.UseEverySource},
		Supply: r.row(sources), Demand: r.row(destinations), Pin: r.routes(b.Pin), Ban: r.routes(b.Ban),
	}
	r.tables(d, b.Matrices)
	if r.damaged {
		return document.Work{}, h, errDamaged
	}
	settings := document.Settings{Top: max(0, min(b.Top, engine.MaxTop)), TimeLimit: max(0, time.Duration(b.Seconds*float64(time.Second)))}
	if b.Ranking {
		settings.Method = engine.Ranking
	}
	return document.Work{Draft: d, Settings: settings, CurrentPlan: b.CurrentPlan}, h, nil
}

// decoder reads the lines of cells, whose number is known to be right.
type decoder struct {
	lines                 []string
	sources, destinations int
	damaged               bool
}

func (r *decoder) require(condition bool) { r.damaged = r.damaged || !condition }

func (r *decoder) next() (line string) {
	line, r.lines = r.lines[0], r.lines[1:]
	return line
}

func (r *decoder) row(length int) []draft.Entry {
	row := make([]draft.Entry, 0, length)
	for field := range strings.SplitSeq(r.next(), " ") {
		if escaped, typed := strings.CutPrefix(field, "'"); typed {
			text, err := url.PathUnescape(escaped)
			r.require(err == nil)
			row = append(row, draft.Typed(text))
		} else {
			number, err := engine.ParseNumber(field)
			r.require(err == nil)
			row = append(row, draft.Number(number))
		}
	}
	r.require(len(row) == length)
	return row
}

func (r *decoder) tables(d *draft.Draft, keys []string) {
	for m := range draft.MatrixCount {
		if len(keys) > 0 && keys[0] == m.Key() {
			keys = keys[1:]
			for range r.sources {
				d.Matrices[m] = append(d.Matrices[m], r.row(r.destinations))
			}
		}
		r.require(d.Matrices[m] != nil || !slices.Contains(d.InUse(), m))
	}
	r.require(len(keys) == 0)
	for range r.sources {
		marks, row := r.next(), make([]bool, r.destinations)
		r.require(marks == "" || len(marks) == len(row))
		for j := range min(len(marks), len(row)) {
			row[j] = marks[j] == '1'
		}
		d.Forbidden = append(d.Forbidden, row)
	}
}

func (r *decoder) routes(pairs [][2]int) (routes []engine.Route) {
	for _, pair := range pairs {
		r.require(1 <= pair[0] && pair[0] <= r.sources && 1 <= pair[1] && pair[1] <= r.destinations)
		routes = append(routes, engine.Route{Source: pair[0] - 1, Destination: pair[1] - 1})
	}
	return routes
}
