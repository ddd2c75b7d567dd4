package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// report tells people about a problem and its plans.
type report struct {
	page
	problem *engine.Problem
}

func (r *report) heading() {
	p := r.problem
	sources, destinations := p.Size()
	size := plural(sources, "source") + ", " + plural(destinations, "destination")
	if p.Name != "" {
		size = p.Name + ": " + size
	}
	goal := "minimise "
	if p.Maximize {
		goal = "maximise "
	}
	goal += r.formula("C", "D", "E", "F")
	if p.UseEverySource {
		goal += ", using every source"
	}
	r.line("%s; %s", size, goal)
	r.routes("Pinned:", p.Pin)
	r.routes("Banned:", p.Ban)
}

func (r *report) routes(heading string, routes []engine.Route) {
	if len(routes) > 0 {
		r.list(heading, r.routeNames(routes))
	}
}

func (r *report) routeNames(routes []engine.Route) (names []string) {
	for _, route := range routes {
		names = append(names, r.problem.SourceName(route.Source)+" → "+r.problem.DestinationName(route.Destination))
	}
	return names
}

// formula writes the objective with only the parts that the problem has.
func (r *report) formula(c, d, e, f string) string {
	switch p := r.problem; {
	case p.D != nil && p.F != nil:
		return fmt.Sprintf("(%s + %s·%s) / %s", c, d, e, f)
	case p.D != nil:
		return fmt.Sprintf("%s + %s·%s", c, d, e)
	case p.F != nil:
		return c + " / " + f
	}
	return c
}

func (r *report) result(result *engine.Result, top int) {
	switch result.Status {
	case engine.Infeasible:
		r.diagnosis(result.Diagnosis)
		return
	case engine.Unknown:
		r.paragraph("Stopped after %s without a plan. One may still exist: allow more time.", duration(result.Elapsed))
		r.bound(result)
		return
	case engine.Optimal:
		r.paragraph("Optimal: %s, proven in %s", exactly(result.Plans[0].Value), duration(result.Elapsed))
	case engine.Feasible:
		r.paragraph("Feasible: %s, the best found in %s", exactly(result.Plans[0].Value), duration(result.Elapsed))
		r.bound(result)
	}
	r.parts(result.Plans[0])
	r.loads(result.Plans[0])
	if top > 1 {
		r.ranking(result, top)
	}
}

func (r *report) bound(result *engine.Result) {
	switch {
	case math.Abs(result.Bound) == math.MaxFloat64:
	case len(result.Plans) == 0:
		r.line("Bound: %s", rounded(result.Bound, valueDigits))
	default:
		best := float(result.Plans[0].Value)
		gap := math.Abs(best - result.Bound)
		r.line("Stopped early. Bound: %s, so the gap to the optimum is at most %s%s.", rounded(result.Bound, valueDigits), rounded(gap, 4), share(gap, best))
	}
}

func (r *report) parts(plan engine.Plan) {
	var sums [4]string
	var captions []string
	for k, sum := range []*big.Rat{plan.C, plan.D, plan.E, plan.F} {
		if sum == nil {
			continue
		}
		letter := "CDEF"[k : k+1]
		sums[k] = amount(sum)
		if label := r.problem.Labels[strings.ToLower(letter)]; label != "" {
			captions = append(captions, letter+" is "+label)
		}
	}
	if plan.D != nil || plan.F != nil {
		r.line("  %s = %s", r.formula("C", "D", "E", "F"), r.formula(sums[0], sums[1], sums[2], sums[3]))
	}
	if captions != nil {
		r.list(" ", captions)
	}
}

func (r *report) loads(plan engine.Plan) {
	served := make([][]string, len(plan.Loads))
	for j, i := range plan.Assignment {
		served[i] = append(served[i], r.problem.DestinationName(j))
	}
	t := newTable("lrrr", "Source", "Load", "Supply", "Used", "Serves")
	for i, load := range plan.Loads {
		supply, used := r.problem.Supply[i], ""
		if supply.Sign() > 0 {
			// Rounding down keeps 100% for a source that is full.
			ratio := new(big.Rat).Quo(load, supply.Rat())
			used = new(big.Int).Quo(new(big.Int).Mul(ratio.Num(), big.NewInt(100)), ratio.Denom()).String() + "%"
		}
		t.add(r.problem.SourceName(i), amount(load), supply.String(), used).list = served[i]
	}
	r.table(t)
}

func (r *report) ranking(result *engine.Result, top int) {
	plans := result.Plans
	switch {
	case result.Status != engine.Optimal:
		r.paragraph("The best %s found, with ranks that are not proven:", plural(len(plans), "plan"))
	case len(plans) == 1:
		r.paragraph("There is no other plan.")
		return
	case len(plans) < top:
		r.paragraph("All %d plans, as there are no more:", len(plans))
	default:
		r.paragraph("The %d best plans:", len(plans))
	}
	withFractions := r.problem.F != nil
	t := newTable("rrr", "Rank", "Value", "Worse by", "Moves from the best plan")
	if withFractions {
		t = newTable("rrrr", "Rank", "Value", "Exact", "Worse by", "Moves from the best plan")
	}
	for k, plan := range plans {
		cells := []string{strconv.Itoa(k + 1), decimal(plan.Value)}
		if withFractions {
			cells = append(cells, plan.Value.RatString())
		}
		worse := decimal(distance(plan.Value, plans[0].Value))
		if k == 0 {
			worse = ""
		} else if plan.Value.Cmp(plans[k-1].Value) == 0 {
			cells[0] = "=" + cells[0]
		}
		t.add(append(cells, worse)...).list = r.moves(plans[0].Assignment, plan.Assignment)
	}
	r.table(t)
	if slices.ContainsFunc(t.rows, func(row tableRow) bool { return strings.HasPrefix(row.cells[0], "=") }) {
		r.line("= marks a tie with the plan above.")
	}
}

// moves lists the destinations that have another source in the second plan.
func (r *report) moves(from, to []int) (moves []string) {
	for j, i := range to {
		if i != from[j] {
			moves = append(moves, r.problem.DestinationName(j)+" to "+r.problem.SourceName(i))
		}
	}
	return moves
}

// selectedPlan shows what the sender of a link was looking at.
func (r *report) selectedPlan(result *engine.Result, assignment []int) {
	rank := slices.IndexFunc(result.Plans, func(plan engine.Plan) bool { return slices.Equal(plan.Assignment, assignment) })
	switch plan, violations, err := engine.Check(r.problem, assignment); {
	case rank == 0:
	case rank > 0:
		r.paragraph("The link selects the plan of rank %d.", rank+1)
	case err != nil || len(violations) > 0:
		r.paragraph("The link selects a plan that is not feasible.")
	default:
		r.paragraph("The link selects another plan, of value %s.", exactly(plan.Value))
		r.list("Moves:", r.moves(result.Plans[0].Assignment, assignment))
	}
}

func (r *report) diagnosis(diagnosis *engine.Diagnosis) {
	r.paragraph("Infeasible: no plan exists.")
	if diagnosis == nil {
		return
	}
	r.line("%s", diagnosis.Reason)
	if len(diagnosis.Conflict) > 0 {
		names := make([]string, len(diagnosis.Conflict))
		for k, j := range diagnosis.Conflict {
			names[k] = r.problem.DestinationName(j)
		}
		r.line("")
		if diagnosis.ConflictMinimal {
			r.list("A minimal conflict:", names)
		} else {
			r.list("A conflict:", names)
			r.line("The search stopped before proving it minimal: fewer destinations may conflict too.")
		}
	}
	if diagnosis.ExtraSupply != nil {
		r.extraSupply(diagnosis)
	}
}

func (r *report) extraSupply(diagnosis *engine.Diagnosis) {
	t := newTable("lrrr", "Source", "Supply", "Extra", "Needed")
	total := new(big.Rat)
	for i, extra := range diagnosis.ExtraSupply {
		if supply := r.problem.Supply[i]; extra.Sign() > 0 {
			total.Add(total, extra)
			t.add(r.problem.SourceName(i), supply.String(), "+"+amount(extra), amount(new(big.Rat).Add(supply.Rat(), extra)))
		}
	}
	if diagnosis.ExtraSupplyLeast {
		r.paragraph("The least extra supply that allows a plan is %s:", amount(total))
	} else {
		r.paragraph("An extra supply of %s allows a plan. The search stopped before proving that no less will do:", amount(total))
	}
	r.table(t)
}
