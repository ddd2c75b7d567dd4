package main

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
)

// variantCells returns the value of a changed problem's best plan, and how much worse it is.
func variantCells(v *engine.Variant) (value, worse string) {
	switch {
	case v != nil && v.ZeroDivisor:
		return "F = 0", ""
	case v == nil || v.Status == engine.Unknown:
		return "?", ""
	case v.Status == engine.Infeasible:
		return "no plan", ""
	case v.Status == engine.Feasible:
		return decimal(v.Plan.Value) + "?", signed(v.Regret) + "?"
	}
	return decimal(v.Plan.Value), signed(v.Regret)
}

func signed(value *big.Rat) string {
	if value.Sign() > 0 {
		return "+" + decimal(value)
	}
	return decimal(value)
}

func isUnsettled(v *engine.Variant) bool { return v == nil || !v.IsSettled() }

func (r *report) noteUnsettled(variants []*engine.Variant) {
	if slices.ContainsFunc(variants, isUnsettled) {
		r.paragraph("? marks what the search stopped before proving. A value with it is the best found.")
	}
}

// sourceChanges says which sources a variant opens and closes, but for one.
func (r *report) sourceChanges(best engine.Plan, v *engine.Variant, except int) (changes []string) {
	if v == nil || v.Plan == nil {
		return nil
	}
	for i := range best.Loads {
		switch before, after := slices.Contains(best.InUse, i), slices.Contains(v.Plan.InUse, i); {
		case i == except || before == after:
		case after:
			changes = append(changes, "open "+r.problem.SourceName(i))
		default:
			changes = append(changes, "close "+r.problem.SourceName(i))
		}
	}
	return shortened(changes)
}

func (r *report) sourcePrices(sources []sourcePrice, best engine.Plan) {
	r.paragraph("The best plan with each source closed, and with it open:")
	t := newTable("llrrr", "Source", "Now", "Closed", "Open", "Worse by", "The change would also")
	var all []*engine.Variant
	for i, price := range sources {
		now, changed := "unused", price.open
		if slices.Contains(best.InUse, i) {
			now, changed = "in use", price.closed
		}
		closed, _ := variantCells(price.closed)
		open, _ := variantCells(price.open)
		_, worse := variantCells(changed)
		t.add(r.problem.SourceName(i), now, closed, open, worse).list = r.sourceChanges(best, changed, i)
		all = append(all, price.closed, price.open)
	}
	r.table(t)
	r.noteUnsettled(all)
}

func (r *report) sourceCounts(counts []*engine.Variant, best engine.Plan) {
	r.paragraph("The best plan for each number of sources in use:")
	t := newTable("rrr", "In use", "Value", "Worse by", "Changes from the best plan")
	first := 1
	if counts[0] != nil {
		first = 0
	}
	infeasible := func(count int) bool {
		return count < len(counts) && counts[count] != nil && counts[count].Status == engine.Infeasible
	}
	for count := first; count < len(counts); count++ {
		// A run of numbers without a plan takes one row.
		label, from := strconv.Itoa(count), count
		for infeasible(count) && infeasible(count+1) {
			count++
		}
		if count > from {
			label += " to " + strconv.Itoa(count)
		}
		value, worse := variantCells(counts[count])
		t.add(label, value, worse).list = r.sourceChanges(best, counts[count], engine.LeftOut)
	}
	r.table(t)
	r.noteUnsettled(counts[first:])
}
