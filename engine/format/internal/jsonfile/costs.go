package jsonfile

import (
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// measure takes the problem's size from c, or else from what a pricing works it out from.
func (r *reader) measure(members map[string]value) error {
	length := func(list value) int {
		if list == "" || !list.isArray() {
			return 0
		}
		return list.length()
	}
	matrix, pricing, places := members["c"], members["pricing"], members["places"]
	if matrix.isAbsent() {
		matrix = pricing.member("cells")
	}
	if r.sources = length(matrix); r.sources > 0 {
		for _, row := range matrix.items() {
			r.destinations = length(row)
			break
		}
	} else if !pricing.isAbsent() {
		r.sources, r.destinations = length(places.member("sources")), length(places.member("destinations"))
	}
	switch {
	case r.sources > 0 && r.destinations > 0:
		return input.CheckRoutes(r.sources, r.destinations)
	case pricing.isAbsent():
		r.fault(place{Key: "c"}, "", "a cost matrix is required: a list with one row of numbers for each source, such as [[4, 7], [5, 2]]")
	default:
		r.fault(place{Key: "pricing"}, "", `needs "cells" with one row for each source, or "places" with sources and destinations`)
	}
	return r.faults.Err()
}

// costs reads c and the pricing. Given both, the pricing decides, and c is
// returned in a problem of its own.
func (r *reader) costs(fields []engine.Field, members map[string]value) (stated *engine.Problem) {
	p := r.problem
	if members["pricing"].isAbsent() {
		p.C, p.Forbidden = r.costMatrix(place{Key: "c"}, members["c"])
		return nil
	}
	at := place{Key: "pricing"}
	parts := fields[slices.IndexFunc(fields, func(f engine.Field) bool { return f.Key == at.Key })].Parts
	given := r.parts(at, parts, members[at.Key])
	if given["basis"].isAbsent() {
		return nil
	}
	p.Pricing = input.NewPricing(r.basis(at.part("basis"), given["basis"]))
	used := keysOf(input.PricingParts(p.Pricing.Basis))
	for _, part := range parts {
		switch member := given[part.Key]; {
		case member.isAbsent() || r.faults.Err() != nil:
		case !slices.Contains(used, part.Key):
			r.fault(at.part(part.Key), "", fmt.Sprintf("has no meaning for the basis %q", p.Pricing.Basis))
		case part.Shape == engine.PerRoute:
			p.Pricing.Cells, p.Forbidden = r.costMatrix(at.part(part.Key), member)
		default:
			r.field(at.part(part.Key), part, p.Pricing, member)
		}
	}
	if !members["c"].isAbsent() {
		stated = &engine.Problem{}
		stated.C, stated.Forbidden = r.costMatrix(place{Key: "c"}, members["c"])
	}
	return stated
}

// costMatrix reads a matrix in which null forbids a route.
func (r *reader) costMatrix(at place, member value) (costs [][]engine.Number, forbidden [][]bool) {
	costs = r.matrix(at, member, func(at place) {
		if forbidden == nil {
			forbidden = input.NewMatrix[bool](r.sources, r.destinations)
		}
		forbidden[at.Row-1][at.Column-1] = true
	})
	return costs, forbidden
}

// staleCosts warns if a file states other costs than its pricing gives.
func staleCosts(stated, p *engine.Problem) []string {
	if stated == nil {
		return nil
	}
	if sources, destinations := p.Size(); len(stated.C) != sources || len(stated.C[0]) != destinations {
		return []string{`"c" has another size than "pricing" gives, and is ignored. To use it, remove "pricing".`}
	}
	for i, row := range p.C {
		for j, cost := range row {
			if cost != stated.C[i][j] || input.Forbids(p, i, j) != input.Forbids(stated, i, j) {
				return []string{fmt.Sprintf(`The costs were worked out from "pricing", and differ from "c", first at row %d, column %d. To use "c" as it stands, remove "pricing".`, i+1, j+1)}
			}
		}
	}
	return nil
}
