package jsonfile

import (
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

func (r *reader) number(at place, f engine.Field, item value) engine.Number {
	if item == null && f.Unlimited != "" {
		return engine.Unlimited()
	}
	return r.decimal(at, item)
}

// decimal takes digits in quotes too, which is how many programs keep decimals exact.
func (r *reader) decimal(at place, item value) engine.Number {
	number, err := cell.Exact(item.text())
	switch {
	case err == nil:
	case (at.Key == "c" || at.Part == "cells") && cell.Forbids(item.text()):
		r.fault(at, item, "is not a number; in JSON, null forbids a route")
	default:
		r.fault(at, item, err.Error())
	}
	return number
}

func (r *reader) name(at place, item value) string {
	if item.isAbsent() {
		return ""
	}
	if !item.isString() && !item.isNumber() {
		r.fault(at, item, "is not text")
	}
	return strings.Clone(item.text())
}

func (r *reader) flag(at place, item value) bool {
	if item != "true" && item != "false" {
		r.fault(at, item, "is neither true nor false, written without quotes")
	}
	return item == "true"
}

func (r *reader) count(at place, item value) int {
	count, whole := item.whole()
	if !whole {
		r.fault(at, item, "is not a whole number of at most nine digits")
	}
	return count
}

func (r *reader) basis(at place, item value) (basis engine.Basis) {
	if err := basis.UnmarshalText([]byte(item.text())); err != nil {
		r.fault(at, "", err.Error())
	}
	return basis
}

func (r *reader) labels(at place, object value) (labels map[string]string) {
	if !object.isObject() {
		r.fault(at, object, `is not an object such as {"c": "Freight cost"}`)
		return nil
	}
	members := r.object(object, input.LabelKeys, at.message(""))
	for _, key := range input.LabelKeys {
		if label := r.name(at, members[key]); label != "" {
			if labels == nil {
				labels = map[string]string{}
			}
			labels[key] = label
		}
	}
	return labels
}

func (r *reader) source(at place, item value) int { return r.index(at, item, "source") }

func (r *reader) index(at place, item value, noun string) int {
	number, whole := item.whole()
	if !whole {
		r.fault(at, item, "is not the number of a "+noun+", from 1")
	}
	return number - 1
}

func (r *reader) group(at place, item value) []int {
	if !item.isArray() {
		r.fault(at, item, "is not a group: write a list of groups, such as [[1, 4], [2, 3]]")
		return nil
	}
	return list(r, at, engine.List, item, func(_ place, entry value) int { return r.index(at, entry, "destination") })
}

func (r *reader) route(at place, item value) engine.Route {
	if ends := item.entries(2); ends != nil {
		source, isSource := ends[0].whole()
		if destination, isDestination := ends[1].whole(); isSource && isDestination {
			return engine.Route{Source: source - 1, Destination: destination - 1}
		}
	}
	r.fault(at, item, "is not a route: write [source, destination], both numbered from 1")
	return engine.Route{}
}

func (r *reader) place(at place, item value) engine.Place {
	coordinates := item.entries(2)
	if coordinates == nil {
		r.fault(at, item, "is not a place: write [x, y], or [longitude, latitude]")
		return engine.Place{}
	}
	return engine.Place{X: r.decimal(at, coordinates[0]), Y: r.decimal(at, coordinates[1])}
}
