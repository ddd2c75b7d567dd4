package handout

import (
	"math/big"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// The parts of a result that the CSV file and the workbook share. Each takes
// the way to word a key: as it is for programs, or as a caption for people.
type wording func(key string) string

// routes has a row for each destination.
func (w writer) routes(plan *engine.Plan, word wording) (c columns) {
	p := w.problem
	served := func(cell func(source, destination int) engine.Number) func(int) sheet.Cell {
		return func(j int) sheet.Cell {
			if i := plan.Assignment[j]; i != engine.LeftOut {
				return number(cell(i, j))
			}
			return sheet.Cell{}
		}
	}
	c.add(true, word("destination"), w.destination)
	c.add(true, word("source"), func(j int) sheet.Cell { return w.source(plan.Assignment[j]) })
	for _, matrix := range input.Matrices(p) {
		c.add(true, word(matrix.Key), served(func(i, j int) engine.Number { return matrix.Cells[i][j] }))
	}
	c.add(p.Load == nil, word("load"), served(func(_, j int) engine.Number { return p.Demand[j] }))
	c.add(p.Pricing != nil && p.Pricing.Basis == engine.Choices, word("choice"), served(func(i, j int) engine.Number { return p.Pricing.Cells[i][j] }))
	c.add(p.Unserved != nil, word("penalty"), func(j int) sheet.Cell {
		if plan.Assignment[j] == engine.LeftOut {
			return number(p.Unserved[j])
		}
		return sheet.Cell{}
	})
	return c
}

// loads has a row for each source.
func (w writer) loads(plan *engine.Plan, word wording) (c columns) {
	p := w.problem
	c.add(true, word("source"), w.source)
	for k, key := range []string{"load", "supply", "unused"} {
		c.add(true, word(key), func(i int) sheet.Cell { return use(plan.Loads[i], p.Supply[i])[k] })
	}
	c.add(p.MinLoad != nil, word("min_load"), func(i int) sheet.Cell { return number(p.MinLoad[i]) })
	c.add(p.Fixed != nil, word("charge"), func(i int) sheet.Cell {
		if slices.Contains(plan.InUse, i) {
			return number(p.Fixed[i])
		}
		return whole(0)
	})
	return c
}

// limits has a row for each limit other than a supply.
func (w writer) limits(plan *engine.Plan, word wording) []row {
	p := w.problem
	rows := []row{sheet.Texts(word("limit"), word("at"), word("used"), word("most"), word("unused"))}
	add := func(name string, at sheet.Cell, used *big.Rat, limit engine.Number) {
		rows = append(rows, append(row{text(name), at}, use(used, limit)...))
	}
	for k, capacity := range p.Capacities {
		for i, supply := range capacity.Supply {
			add(p.CapacityName(k), w.source(i), plan.CapacityLoads[k][i], supply)
		}
	}
	for k, shared := range p.Shared {
		add(word("shared"), text(p.SharedName(k)), plan.SharedLoads[k], shared.Supply)
	}
	count := func(key string, used []int, most *int) {
		if most != nil {
			add(word(key), sheet.Cell{}, big.NewRat(int64(len(used)), 1), engine.Int(int64(*most)))
		}
	}
	count("max_sources", plan.InUse, p.MaxSources)
	count("max_unserved", plan.Unserved, p.MaxUnserved)
	return rows
}

// total is one of the figures behind a plan's value.
type total struct {
	key  string
	cell sheet.Cell
}

func (w writer) totals(plan *engine.Plan) (totals []total) {
	keys := []string{"C", "charges", "penalties", "D", "E", "F"}
	for k, amount := range []*big.Rat{plan.C, plan.Charges, plan.Penalties, plan.D, plan.E, plan.F} {
		if amount != nil {
			totals = append(totals, total{keys[k], sum(amount)})
		}
	}
	p := w.problem
	if p.Fixed != nil || p.MinLoad != nil || p.MaxSources != nil {
		totals = append(totals, total{"in_use", whole(len(plan.InUse))})
	}
	if p.Unserved != nil || p.MaxUnserved != nil {
		totals = append(totals, total{"left_out", whole(len(plan.Unserved))})
	}
	return totals
}

// conditions has a row for each decision that [Conditions] counts.
func (w writer) conditions(word wording) (rows []row) {
	p := w.problem
	for k, routes := range [][]engine.Route{p.Pin, p.Ban} {
		for _, route := range routes {
			rows = append(rows, row{text(word([]string{"pin", "ban"}[k])), w.source(route.Source), w.destination(route.Destination)})
		}
	}
	for k, sources := range [][]int{p.Open, p.Closed} {
		for _, i := range sources {
			rows = append(rows, row{text(word([]string{"open", "closed"}[k])), w.source(i)})
		}
	}
	return rows
}

// cures returns the tables of a result without a plan.
func (w writer) cures(word wording) []sheet.Table {
	diagnosis := w.result.Diagnosis
	if diagnosis == nil {
		return nil
	}
	list := func(key string, destinations []int) []row {
		return columns{{word(key), func(k int) sheet.Cell { return w.destination(destinations[k]) }}}.rows(len(destinations))
	}
	extra := columns{
		{word("source"), w.source},
		{word("supply"), func(i int) sheet.Cell { return number(w.problem.Supply[i]) }},
		{word("extra supply"), func(i int) sheet.Cell { return sum(diagnosis.ExtraSupply[i]) }},
	}
	return slices.Concat(
		headed("Conflict", list("destinations in conflict", diagnosis.Conflict)),
		headed("Extra supply", extra.rows(len(diagnosis.ExtraSupply))),
		headed("Leave out", list("destinations to leave out", diagnosis.LeaveOut)))
}
