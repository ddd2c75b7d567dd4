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
	if rules := r.rules(); rules != nil {
		r.list("Rules:", rules)
	}
}

// rules names the further rules in force: a number or a few sources in full, and of the rest how many there are.
func (r *report) rules() (rules []string) {
	p := r.problem
	for _, f := range engine.Fields() {
		if f.Version == 1 || !f.IsSet(p) || f.Parts != nil && f.Shape == engine.Single {
			continue
		}
		rule := strings.ToLower(f.Title)
		switch value := f.In(p).(type) {
		case **int:
			rule += fmt.Sprintf(" (%d)", **value)
		case *[]int:
			rule += " (" + strings.Join(shortened(namesOf(*value, p.SourceName)), ", ") + ")"
		case *[][]int:
			rule += " (" + plural(len(*value), "group") + ")"
		default:
			if f.Parts != nil {
				rule += fmt.Sprintf(" (%d)", len(f.Records(p)))
			}
		}
		rules = append(rules, rule)
	}
	return rules
}

func (r *report) routes(heading string, routes []engine.Route) {
	if len(routes) > 0 {
		r.list(heading, shortened(r.routeNames(routes)))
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
	r.plan(result.Plans[0])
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
	r.charges(plan)
	if captions != nil {
		r.list(" ", captions)
	}
}

// charges splits C into the routes' part, the charges and the penalties.
func (r *report) charges(plan engine.Plan) {
	routes, terms := new(big.Rat).Set(plan.C), ""
	for k, part := range []*big.Rat{plan.Charges, plan.Penalties} {
		name := []string{"fixed charges", "penalties"}[k]
		switch {
		case part == nil:
		case r.problem.Maximize:
			routes.Add(routes, part)
			terms += fmt.Sprintf(" - %s in %s", amount(part), name)
		default:
			routes.Sub(routes, part)
			terms += fmt.Sprintf(" + %s in %s", amount(part), name)
		}
	}
	if terms != "" {
		r.line("  C = %s on routes%s", amount(routes), terms)
	}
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
		switch i {
		case from[j]:
		case engine.LeftOut:
			moves = append(moves, r.problem.DestinationName(j)+" left out")
		default:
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
