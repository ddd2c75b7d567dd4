package jsonfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// meantKeys are guesses at a key that spelling alone would not correct.
var meantKeys = map[string]string{
	"cost": "c", "costs": "c", "capacity": "supply", "supplies": "supply", "limit": "supply",
	"title": "name", "weights": "load", "version": "format", "coordinates": "places",
	"fixed_cost": "fixed", "fixed_costs": "fixed", "charges": "fixed", "minimum": "min_load",
	"penalty": "unserved", "penalties": "unserved",
}

// Read reads instance JSON. The problem is not validated yet.
func Read(text string) (*input.Import, error) {
	object, err := parseObject(text)
	if err != nil {
		return nil, err
	}
	if err := checkVersion(object); err != nil {
		return nil, err
	}
	r := reader{problem: &engine.Problem{}}
	fields := engine.Fields()
	members := r.object(object, append([]string{"format"}, keysOf(fields)...), "")
	if err := r.measure(members); err != nil {
		return nil, err
	}
	// The costs come first, as they say where other matrices may be null.
	stated := r.costs(fields, members)
	for _, f := range fields {
		if f.Key != "c" && f.Key != "pricing" {
			r.field(place{Key: f.Key}, f, r.problem, members[f.Key])
		}
	}
	if err := r.faults.Err(); err != nil {
		return nil, err
	}
	if err := r.problem.Reprice(); err != nil {
		return nil, input.FaultsOf(err)
	}
	return &input.Import{Problem: r.problem, Layout: "instance JSON", Warnings: staleCosts(stated, r.problem)}, nil
}

// checkVersion comes first, since another version's keys would all look wrong.
func checkVersion(object value) error {
	for key, field := range object.members() {
		switch version := field.text(); {
		case key != "format" || input.IsVersion(version) || field == null:
		case strings.HasPrefix(version, "bulkplan-result/"):
			return input.Errorf("the file is a result, not a problem")
		default:
			return input.Errorf(`"format": %s is not known; this version of Bulkplan reads %q and %q`, input.Quote(version), input.Version, input.RulesVersion)
		}
	}
	return nil
}

type reader struct {
	problem               *engine.Problem
	sources, destinations int
	faults                input.Faults
}

// place is where a value stands. Its Reason is empty.
type place engine.InputError

func (at place) cell(row, column int) place {
	at.Row, at.Column = row+1, column+1
	return at
}

func (at place) part(key string) place {
	at.Part = key
	return at
}

// message names the place before a reason.
func (at place) message(reason string) string {
	at.Reason = reason
	return (*engine.InputError)(&at).Error()
}

// fault records that the value at a place, if one is given, is wrong.
func (r *reader) fault(at place, found value, reason string) {
	r.faults.Add(func() input.Fault {
		text := ""
		if found != "" {
			text = found.text()
			reason = input.Quote(text) + " " + reason
		}
		return input.Fault{Row: at.Row, Column: at.Column, Text: text, Message: at.message(reason)}
	})
}

func keysOf(fields []engine.Field) (keys []string) {
	for _, f := range fields {
		keys = append(keys, f.Key)
	}
	return keys
}

// object returns the members that are known.
func (r *reader) object(object value, known []string, within string) map[string]value {
	members := map[string]value{}
	for key, member := range object.members() {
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
		case members[key] != "":
			r.faults.Addf("%s%q is given twice", within, key)
		default:
			members[key] = member
		}
	}
	return members
}

// field reads a member into its owner. A member that is missing or null leaves the default.
func (r *reader) field(at place, f engine.Field, owner any, member value) {
	if target, isNumber := f.In(owner).(*engine.Number); isNumber && member != "" && (member != null || f.Unlimited != "") {
		*target = r.number(at, f, member)
		return
	}
	if member.isAbsent() {
		return
	}
	number := func(at place, item value) engine.Number { return r.number(at, f, item) }
	switch target := f.In(owner).(type) {
	case *string:
		*target = r.name(at, member)
	case *bool:
		*target = r.flag(at, member)
	case **int:
		*target = new(r.count(at, member))
	case *engine.Basis:
		*target = r.basis(at, member)
	case *map[string]string:
		*target = r.labels(at, member)
	case *[]string:
		*target = list(r, at, f.Shape, member, r.name)
	case *[]engine.Number:
		if *target = list(r, at, f.Shape, member, number); *target == nil && f.Version > 1 {
			// An empty rule is not an absent one: validation names the length that is due.
			*target = []engine.Number{}
		}
	case *[]int:
		*target = list(r, at, f.Shape, member, r.source)
	case *[][]int:
		*target = list(r, at, f.Shape, member, r.group)
	case *[]engine.Route:
		*target = list(r, at, f.Shape, member, r.route)
	case *[]engine.Place:
		*target = list(r, at, f.Shape, member, r.place)
	case *[][]engine.Number:
		*target = r.matrix(at, member, func(at place) {
			if !input.Forbids(r.problem, at.Row-1, at.Column-1) {
				r.fault(at, "", `may be null only where "c" is null too`)
			}
		})
	default:
		r.records(at, f, owner, member)
	}
}

func (r *reader) records(at place, f engine.Field, owner any, member value) {
	read := func(at place, object value) {
		members := r.parts(at, f.Parts, object)
		record := f.Add(owner)
		for _, part := range f.Parts {
			r.field(at.part(part.Key), part, record, members[part.Key])
		}
	}
	switch {
	case f.Shape == engine.Single:
		read(at, member)
	case r.isList(at, member):
		for k, object := range member.items() {
			// Each record may hold a matrix, so none is read past the first that is wrong.
			if at.Entry = k + 1; r.faults.Err() == nil {
				read(at, object)
			}
		}
	}
}

// parts returns the members of a record, and sees that the required ones are among them.
func (r *reader) parts(at place, parts []engine.Field, object value) map[string]value {
	keys := keysOf(parts)
	if !object.isObject() {
		r.fault(at, object, fmt.Sprintf(`is not an object with the keys "%s"`, strings.Join(keys, `", "`)))
		return nil
	}
	members := r.object(object, keys, at.message(""))
	for _, part := range parts {
		if member := members[part.Key]; part.Required && (member == "" || member == null && part.Unlimited == "") {
			r.fault(at.part(part.Key), "", "is required")
		}
	}
	return members
}

func (r *reader) isList(at place, member value) bool {
	switch {
	case !member.isArray():
		r.fault(at, member, "is not a list")
	case member.length() > input.MaxRoutes:
		r.fault(at, "", "has more entries than the limit on routes")
	default:
		return true
	}
	return false
}

func list[T any](r *reader, at place, shape engine.Shape, member value, entry func(place, value) T) (entries []T) {
	if !r.isList(at, member) {
		return nil
	}
	for index, item := range member.items() {
		if shape == engine.PerDestination {
			entries = append(entries, entry(at.cell(-1, index), item))
		} else {
			entries = append(entries, entry(at.cell(index, -1), item))
		}
	}
	return entries
}

func (r *reader) matrix(at place, member value, onNull func(at place)) [][]engine.Number {
	if !r.hasLength(at, member, r.sources, "rows, one for each source") {
		return nil
	}
	matrix := input.NewMatrix[engine.Number](r.sources, r.destinations)
	for i, row := range member.items() {
		if !r.hasLength(at.cell(i, -1), row, r.destinations, "columns, one for each destination") {
			continue
		}
		for j, item := range row.items() {
			if item == null {
				onNull(at.cell(i, j))
			} else {
				matrix[i][j] = r.decimal(at.cell(i, j), item)
			}
		}
	}
	return matrix
}

func (r *reader) hasLength(at place, member value, want int, what string) bool {
	if !member.isArray() {
		r.fault(at, member, "is not a list")
		return false
	}
	have := member.length()
	if have != want {
		r.fault(at, "", fmt.Sprintf("needs %d %s, but has %d", want, what, have))
	}
	return have == want
}
