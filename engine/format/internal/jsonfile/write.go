package jsonfile

import (
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Write returns a valid problem as instance JSON. It has c even beside a
// pricing, for programs that know only totals.
func Write(p *engine.Problem) []byte { return write(p, false) }

// WriteBrief is [Write] without the costs that a pricing gives.
func WriteBrief(p *engine.Problem) []byte { return write(p, true) }

func write(p *engine.Problem, brief bool) []byte {
	p = input.Storable(p)
	var d document
	d.field("format", quote(input.VersionOf(p)))
	for _, f := range engine.Fields() {
		if !f.IsSet(p) || f.Key == "c" && brief && p.Pricing != nil {
			continue
		}
		if f.Key == "pricing" {
			f.Parts = input.PricingParts(p.Pricing.Basis)
		}
		if encoded := encode(p, f, p, 1); encoded != "{}" {
			d.field(f.Key, encoded)
		}
	}
	return d.finish()
}

// encode returns a field of a problem, or of one of its records, for some depth of indentation.
func encode(p *engine.Problem, f engine.Field, owner any, depth int) string {
	switch field := f.In(owner).(type) {
	case *string:
		return quote(*field)
	case *bool:
		return strconv.FormatBool(*field)
	case **int:
		return strconv.Itoa(**field)
	case *engine.Number:
		return number(*field)
	case *engine.Basis:
		return quote(field.String())
	case *map[string]string:
		return labels(*field)
	case *[]string:
		return array(*field, quote)
	case *[]engine.Number:
		return array(*field, number)
	case *[]int:
		return fromOne(*field)
	case *[][]int:
		return array(*field, fromOne)
	case *[]engine.Route:
		return array(*field, func(route engine.Route) string { return fromOne([]int{route.Source, route.Destination}) })
	case *[]engine.Place:
		return array(*field, func(place engine.Place) string { return array([]engine.Number{place.X, place.Y}, number) })
	case *[][]engine.Number:
		// The matrices that may be negative are the costs, in which null forbids a route.
		return block("[]", matrixRows(p, *field, f.Signed), depth)
	}
	if f.Shape == engine.Single {
		return record(p, f.Parts, f.Records(owner)[0], depth)
	}
	var records []string
	for _, each := range f.Records(owner) {
		records = append(records, record(p, f.Parts, each, depth+1))
	}
	return block("[]", records, depth)
}

// record takes one line, unless it holds a matrix or is the only one of its field.
func record(p *engine.Problem, parts []engine.Field, owner any, depth int) string {
	var members []string
	for _, part := range parts {
		if _, isNumber := part.In(owner).(*engine.Number); isNumber || part.Required || part.IsSet(owner) {
			members = append(members, member(part.Key, encode(p, part, owner, depth+1)))
		}
	}
	if depth == 1 || slices.ContainsFunc(parts, func(part engine.Field) bool { return part.Shape == engine.PerRoute && part.IsSet(owner) }) {
		return block("{}", members, depth)
	}
	return object(members...)
}

func matrixRows(p *engine.Problem, matrix [][]engine.Number, marksForbidden bool) []string {
	rows := make([]string, len(matrix))
	for i := range rows {
		j := -1
		rows[i] = array(matrix[i], func(cell engine.Number) string {
			if j++; !input.Forbids(p, i, j) || !marksForbidden && !cell.IsUnlimited() {
				return cell.String()
			}
			return string(null)
		})
	}
	return rows
}

func labels(captions map[string]string) string {
	var members []string
	for _, key := range input.LabelKeys {
		if captions[key] != "" {
			members = append(members, member(key, quote(captions[key])))
		}
	}
	return object(members...)
}

func number(n engine.Number) string {
	if n.IsUnlimited() {
		return string(null)
	}
	return n.String()
}

func fromOne(indices []int) string {
	return array(indices, func(index int) string { return strconv.Itoa(index + 1) })
}
