package jsonfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

var instanceKeys = []string{
	"format", "name", "sources", "destinations", "supply", "demand", "c", "d", "e", "f", "load",
	"labels", "use_every_source", "maximize", "pin", "ban",
}

// meantKeys are guesses at a key that spelling alone would not correct.
var meantKeys = map[string]string{
	"cost": "c", "costs": "c", "capacity": "supply", "capacities": "supply", "supplies": "supply",
	"title": "name", "weights": "load", "version": "format",
}

// Read reads instance JSON. The problem is not validated yet.
func Read(text string) (*engine.Problem, error) {
	object, err := parseObject(text)
	if err != nil {
		return nil, err
	}
	if err := checkVersion(object); err != nil {
		return nil, err
	}
	var r reader
	r.fields = r.object(object, instanceKeys, "")
	if err := r.measure(); err != nil {
		return nil, err
	}
	p := &engine.Problem{
		Name:           r.name(place{key: "name"}, r.fields["name"]),
		Sources:        list(&r, "sources", byRow, r.name),
		Destinations:   list(&r, "destinations", byColumn, r.name),
		Supply:         list(&r, "supply", byRow, r.number),
		Demand:         list(&r, "demand", byColumn, r.number),
		C:              r.matrix("c"),
		D:              r.matrix("d"),
		E:              r.matrix("e"),
		F:              r.matrix("f"),
		Load:           r.matrix("load"),
		Labels:         r.labels(),
		UseEverySource: r.flag("use_every_source"),
		Maximize:       r.flag("maximize"),
		Pin:            list(&r, "pin", byRow, r.route),
		Ban:            list(&r, "ban", byRow, r.route),
	}
	p.Forbidden = r.forbidden
	return p, r.faults.Err()
}

// checkVersion comes first, since another version's keys would all look wrong.
func checkVersion(object value) error {
	for key, field := range object.members() {
		switch version := field.text(); {
		case key != "format" || version == input.Version || field == "null":
		case strings.HasPrefix(version, "bulkplan-result/"):
			return input.Errorf("the file is a result, not a problem")
		default:
			return input.Errorf(`"format": %s is not known; this version of Bulkplan reads %q`, input.Quote(version), input.Version)
		}
	}
	return nil
}

type reader struct {
	fields                map[string]value
	sources, destinations int
	forbidden             [][]bool
	faults                input.Faults
}

type place struct {
	key         string
	row, column int
}

func byRow(key string, index int) place    { return place{key, index + 1, 0} }
func byColumn(key string, index int) place { return place{key, 0, index + 1} }

// fault records that the value at a place, if one is given, is wrong.
func (r *reader) fault(at place, found value, reason string) {
	r.faults.Add(func() input.Fault {
		text := ""
		if found != "" {
			text = found.text()
			reason = input.Quote(text) + " " + reason
		}
		cause := engine.InputError{Key: at.key, Row: at.row, Column: at.column, Reason: reason}
		return input.Fault{Row: at.row, Column: at.column, Text: text, Message: cause.Error()}
	})
}

// object returns the members that are known and not null.
func (r *reader) object(object value, known []string, within string) map[string]value {
	fields, seen := map[string]value{}, map[string]bool{}
	for key, field := range object.members() {
		switch {
		case !slices.Contains(known, key):
			r.faults.Add(func() input.Fault {
				nearest, near := input.Nearest(key, known)
				if meant := meantKeys[strings.ToLower(key)]; slices.Contains(known, meant) {
					nearest, near = meant, true
				}
				advice := "the nearest known one is %q"
				if near {
					advice = "did you mean %q?"
				}
				return input.Fault{Text: key, Message: fmt.Sprintf("%sunknown key %s: "+advice, within, input.Quote(key), nearest)}
			})
			continue
		case seen[key]:
			r.faults.Addf("%s%q is given twice", within, key)
		case field != "null":
			fields[key] = field
		}
		seen[key] = true
	}
	return fields
}

// measure takes the problem's size from c.
func (r *reader) measure() error {
	if costs := r.fields["c"]; costs != "" && costs.isArray() {
		for _, row := range costs.items() {
			if r.sources++; r.sources == 1 && row.isArray() {
				r.destinations = row.length()
			}
		}
	}
	if r.destinations == 0 {
		r.fault(place{key: "c"}, "", "a cost matrix is required: a list with one row of numbers for each source, such as [[4, 7], [5, 2]]")
		return r.faults.Err()
	}
	return input.CheckRoutes(r.sources, r.destinations)
}

func list[T any](r *reader, key string, placeOf func(string, int) place, entry func(place, value) T) []T {
	field := r.fields[key]
	switch {
	case field == "":
		return nil
	case !field.isArray():
		r.fault(place{key: key}, field, "is not a list")
		return nil
	case field.length() > input.MaxRoutes:
		r.fault(place{key: key}, "", "has more entries than the limit on routes")
		return nil
	}
	var entries []T
	for index, item := range field.items() {
		entries = append(entries, entry(placeOf(key, index), item))
	}
	return entries
}

func (r *reader) matrix(key string) [][]engine.Number {
	field := r.fields[key]
	if field == "" || !r.hasLength(place{key: key}, field, r.sources, "rows, one for each source") {
		return nil
	}
	matrix := input.NewMatrix[engine.Number](r.sources, r.destinations)
	for i, row := range field.items() {
		if !r.hasLength(byRow(key, i), row, r.destinations, "columns, one for each destination") {
			continue
		}
		for j, item := range row.items() {
			switch at := (place{key, i + 1, j + 1}); {
			case item != "null":
				matrix[i][j] = r.number(at, item)
			case key == "c":
				if r.forbidden == nil {
					r.forbidden = input.NewMatrix[bool](r.sources, r.destinations)
				}
				r.forbidden[i][j] = true
			case r.forbidden == nil || !r.forbidden[i][j]:
				r.fault(at, "", `may be null only where "c" is null too`)
			}
		}
	}
	return matrix
}

func (r *reader) hasLength(at place, field value, want int, what string) bool {
	if !field.isArray() {
		r.fault(at, field, "is not a list")
		return false
	}
	have := field.length()
	if have != want {
		r.fault(at, "", fmt.Sprintf("needs %d %s, but has %d", want, what, have))
	}
	return have == want
}

// number takes digits in quotes too, which is how many programs keep decimals exact.
func (r *reader) number(at place, item value) engine.Number {
	number, err := cell.Exact(item.text())
	switch {
	case err == nil:
	case at.key == "c" && cell.Forbids(item.text()):
		r.fault(at, item, "is not a number; in JSON, null forbids a route")
	default:
		r.fault(at, item, err.Error())
	}
	return number
}

func (r *reader) name(at place, item value) string {
	if item == "" || item == "null" {
		return ""
	}
	if !item.isString() && !item.isNumber() {
		r.fault(at, item, "is not text")
	}
	return strings.Clone(item.text())
}

func (r *reader) flag(key string) bool {
	field := r.fields[key]
	if field != "" && field != "true" && field != "false" {
		r.fault(place{key: key}, field, "is neither true nor false, written without quotes")
	}
	return field == "true"
}

func (r *reader) labels() map[string]string {
	field := r.fields["labels"]
	if field == "" {
		return nil
	}
	if !field.isObject() {
		r.fault(place{key: "labels"}, field, `is not an object such as {"c": "Freight cost"}`)
		return nil
	}
	var labels map[string]string
	fields := r.object(field, input.LabelKeys, `"labels": `)
	for _, key := range input.LabelKeys {
		if label := r.name(place{key: "labels"}, fields[key]); label != "" {
			if labels == nil {
				labels = map[string]string{}
			}
			labels[key] = label
		}
	}
	return labels
}

func (r *reader) route(at place, item value) engine.Route {
	var ends [2]int
	valid := item.isArray() && item.length() == len(ends)
	if valid {
		for k, end := range item.items() {
			var whole bool
			ends[k], whole = end.whole()
			valid = valid && whole
		}
	}
	if !valid {
		r.fault(at, item, "is not a route: write [source, destination], both numbered from 1")
	}
	return engine.Route{Source: ends[0] - 1, Destination: ends[1] - 1}
}

// whole reads a small whole number, which some programs write as 2.0.
func (v value) whole() (int, bool) {
	number, err := engine.ParseNumber(string(v))
	if err != nil {
		return 0, false
	}
	whole, err := strconv.ParseInt(number.String(), 10, 31)
	return int(whole), err == nil
}
