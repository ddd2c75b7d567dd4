package main

import (
	"math/big"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// plan says who serves whom, who is left out, and how much of each limit is used.
func (r *report) plan(plan engine.Plan) {
	p := r.problem
	// Where sources may stay unused by design, most of them would only lengthen the table.
	choosesSources := p.Fixed != nil || p.MinLoad != nil || p.MaxSources != nil || len(p.Closed) > 0
	served := make([][]string, len(plan.Loads))
	for j, i := range plan.Assignment {
		if i != engine.LeftOut {
			served[i] = append(served[i], p.DestinationName(j))
		}
	}
	columns := r.sourceColumns(plan)
	headings := []string{"Source"}
	for _, column := range columns {
		headings = append(headings, column.heading)
	}
	t := newTable("l"+strings.Repeat("r", len(columns)), append(headings, "Serves")...)
	var unused []string
	for i := range plan.Loads {
		if choosesSources && served[i] == nil {
			unused = append(unused, p.SourceName(i))
			continue
		}
		cells := []string{p.SourceName(i)}
		for _, column := range columns {
			cells = append(cells, column.cell(i))
		}
		t.add(cells...).list = served[i]
	}
	r.table(t)
	if unused != nil || plan.Unserved != nil {
		r.line("")
	}
	if unused != nil {
		r.list(plural(len(plan.InUse), "source")+" in use. Not in use:", shortened(unused))
	}
	if plan.Unserved != nil {
		r.list(plural(len(plan.Unserved), "destination")+" left out:", namesOf(plan.Unserved, p.DestinationName))
	}
	r.sharedLimits(plan)
}

type sourceColumn struct {
	heading string
	cell    func(source int) string
}

func (r *report) sourceColumns(plan engine.Plan) []sourceColumn {
	p := r.problem
	own := func(heading string, numbers []engine.Number) sourceColumn {
		return sourceColumn{heading, func(i int) string { return numbers[i].String() }}
	}
	columns := []sourceColumn{
		{"Load", func(i int) string { return amount(plan.Loads[i]) }},
		own("Supply", p.Supply),
		{"Used", func(i int) string { return percentUsed(plan.Loads[i], p.Supply[i]) }},
	}
	if p.MinLoad != nil {
		columns = slices.Insert(columns, 1, own("Least", p.MinLoad))
	}
	for k, capacity := range p.Capacities {
		columns = append(columns, sourceColumn{p.CapacityName(k), func(i int) string {
			if capacity.Supply[i].IsUnlimited() {
				return amount(plan.CapacityLoads[k][i])
			}
			return amount(plan.CapacityLoads[k][i]) + " of " + capacity.Supply[i].String()
		}})
	}
	if p.Fixed != nil {
		columns = append(columns, own("Charge", p.Fixed))
	}
	return columns
}

// percentUsed rounds down, which keeps 100% for a limit that is reached.
func percentUsed(load *big.Rat, limit engine.Number) string {
	if limit.Sign() == 0 || limit.IsUnlimited() {
		return ""
	}
	ratio := new(big.Rat).Quo(load, limit.Rat())
	return new(big.Int).Quo(new(big.Int).Mul(ratio.Num(), big.NewInt(100)), ratio.Denom()).String() + "%"
}

func (r *report) sharedLimits(plan engine.Plan) {
	if len(r.problem.Shared) == 0 {
		return
	}
	t := newTable("lrrr", "Shared limit", "Load", "Supply", "Used", "Sources")
	for k, limit := range r.problem.Shared {
		name := limit.Name
		if name == "" {
			name = numbered([]int{k})
		}
		t.add(name, amount(plan.SharedLoads[k]), limit.Supply.String(), percentUsed(plan.SharedLoads[k], limit.Supply)).list =
			shortened(namesOf(limit.Sources, r.problem.SourceName))
	}
	r.table(t)
}
