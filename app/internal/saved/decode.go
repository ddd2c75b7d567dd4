package saved

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/engine"
)

// mostRecords keeps a damaged count from taking all the memory.
const mostRecords = 100_000

// IsRecord reports whether a file holds saved work.
func IsRecord(content []byte) bool {
	line, _, _ := bytes.Cut(content[:min(len(content), 1<<16)], []byte("\n"))
	var h header
	return json.Unmarshal(line, &h) == nil && h.Version > 0 && h.Stamp != ""
}

// Read returns the work in a file for which [IsRecord] holds.
func Read(content []byte) (document.Work, error) {
	work, _, err := decode(strings.ReplaceAll(string(content), "\r\n", "\n"))
	return work, err
}

func decodeHeader(record string) (h header, rest string, err error) {
	line, rest, _ := strings.Cut(record, "\n")
	if json.Unmarshal([]byte(line), &h) != nil {
		return header{}, "", errDamaged
	}
	if h.Version < 1 || h.Version > version {
		return h, "", fmt.Errorf("the work was saved in version %d of the format, and this page reads up to version %d: reload to update the page", h.Version, version)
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
	if err = json.Unmarshal([]byte(lines[0]), &b); err == nil && h.Version == 1 {
		err = b.fromVersion1(lines[0])
	}
	sources, destinations := len(b.Sources), len(b.Destinations)
	if err != nil || sources == 0 || destinations == 0 || sources > draft.MaxRoutes/destinations {
		return document.Work{}, h, errDamaged
	}
	d := &draft.Draft{Name: h.Name, Sources: b.Sources, Destinations: b.Destinations, Labels: b.Labels, Rules: &engine.Problem{}}
	r := decoder{lines: lines[1:], draft: d}
	d.Pin, d.Ban = r.routes(b.Pin), r.routes(b.Ban)
	r.rules(&b)
	r.arrays(&b)
	r.forbidden()
	if r.damaged || len(r.lines) > 0 || !d.Complete() {
		return document.Work{}, h, errDamaged
	}
	settings := document.Settings{Top: max(0, min(b.Top, engine.MaxTop)), TimeLimit: max(0, time.Duration(b.Seconds*float64(time.Second)))}
	if b.Ranking {
		settings.Method = engine.Ranking
	}
	return document.Work{Draft: d, Settings: settings, CurrentPlan: b.CurrentPlan, Baseline: b.Baseline}, h, nil
}

// fromVersion1 fills in what version 1 said with switches. Its lines of cells are the same.
func (b *body) fromVersion1(line string) error {
	var old struct {
		Matrices                        []string
		Product, Ratio, Loads, Maximize bool
		UseEverySource                  bool `json:"use_every_source"`
	}
	err := json.Unmarshal([]byte(line), &old)
	b.Arrays = append([]string{"supply", "demand"}, old.Matrices...)
	b.Rules = map[string]json.RawMessage{"maximize": marshal(old.Maximize), "use_every_source": marshal(old.UseEverySource)}
	for key, on := range map[string]bool{"d": old.Product, "e": old.Product, "f": old.Ratio, "load": old.Loads} {
		if !on {
			b.Off = append(b.Off, key)
		} else if !slices.Contains(b.Arrays, key) {
			return errDamaged
		}
	}
	return err
}

// decoder fills a draft whose size is known.
type decoder struct {
	lines   []string
	draft   *draft.Draft
	damaged bool
}

func (r *decoder) require(condition bool) { r.damaged = r.damaged || !condition }

func (r *decoder) next() (line string) {
	if r.require(len(r.lines) > 0); !r.damaged {
		line, r.lines = r.lines[0], r.lines[1:]
	}
	return line
}

func (r *decoder) rules(b *body) {
	for _, f := range engine.Fields() {
		for count := min(b.Records[f.Key], mostRecords); f.Parts != nil && count > 0; count-- {
			f.Add(r.draft.Rules)
		}
	}
	found := 0
	draft.Walk(r.draft.Rules, func(key draft.Key, value any) {
		stored, ok := b.Rules[key.String()]
		if !ok {
			return
		}
		found++
		r.require(json.Unmarshal(stored, value) == nil)
		switch value := value.(type) {
		case *[]int:
			*value = r.indices(*value, draft.Sources)
		case *[][]int:
			for k, group := range *value {
				(*value)[k] = r.indices(group, draft.Destinations)
			}
		case *bool, *string, **int, *engine.Basis:
		default:
			r.damaged = true
		}
	})
	r.require(found == len(b.Rules))
}

func (r *decoder) indices(numbers []int, side draft.Side) []int {
	for _, number := range numbers {
		r.require(1 <= number && number <= r.draft.Count(side))
	}
	return shifted(numbers, -1)
}

func (r *decoder) arrays(b *body) {
	keys := map[string]draft.Key{}
	draft.Walk(r.draft.Rules, func(key draft.Key, value any) {
		for _, key := range draft.ArrayKeys(key, value) {
			keys[key.String()] = key
		}
	})
	for _, name := range b.Arrays {
		key, known := keys[name]
		if r.require(known); r.damaged {
			return
		}
		delete(keys, name)
		array := draft.Array{Key: key, Off: slices.Contains(b.Off, name)}
		rows, columns := r.draft.Extent(key)
		for range rows {
			row := r.row(columns)
			r.require(len(row) == columns || key.Description().Shape == engine.List)
			array.Rows = append(array.Rows, row)
		}
		r.draft.Arrays = append(r.draft.Arrays, array)
	}
}

func (r *decoder) row(length int) []draft.Entry {
	row := make([]draft.Entry, 0, length)
	for field := range strings.SplitSeq(r.next(), " ") {
		if escaped, typed := strings.CutPrefix(field, "'"); typed {
			text, err := url.PathUnescape(escaped)
			r.require(err == nil)
			row = append(row, draft.Typed(text))
		} else {
			var number engine.Number
			r.require(number.UnmarshalText([]byte(field)) == nil)
			row = append(row, draft.Number(number))
		}
	}
	return row
}

func (r *decoder) forbidden() {
	for range r.draft.Sources {
		marks, row := r.next(), make([]bool, len(r.draft.Destinations))
		r.require(marks == "" || len(marks) == len(row))
		for j := range min(len(marks), len(row)) {
			row[j] = marks[j] == '1'
		}
		r.draft.Forbidden = append(r.draft.Forbidden, row)
	}
}

// routes takes a source of 0 for a destination left out.
func (r *decoder) routes(pairs [][2]int) (routes []engine.Route) {
	for _, pair := range pairs {
		r.require(0 <= pair[0] && pair[0] <= len(r.draft.Sources) && 1 <= pair[1] && pair[1] <= len(r.draft.Destinations))
		routes = append(routes, engine.Route{Source: pair[0] - 1, Destination: pair[1] - 1})
	}
	return routes
}
