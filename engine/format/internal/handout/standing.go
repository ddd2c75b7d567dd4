// Package handout puts a result into tables and words for those who never saw the problem.
package handout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// Rank returns an assignment's place among a result's plans, from 1, or 0.
func Rank(result *engine.Result, assignment []int) int {
	return 1 + slices.IndexFunc(result.Plans, func(plan engine.Plan) bool { return slices.Equal(plan.Assignment, assignment) })
}

// Standing says what is known of a plan, which may be nil, and under which [Conditions].
func Standing(p *engine.Problem, result *engine.Result, plan *engine.Plan) string {
	text := standing(result, plan)
	if conditions := Conditions(p); conditions != "" {
		text += ", with " + conditions + " in force"
	}
	return text
}

func standing(result *engine.Result, plan *engine.Plan) string {
	switch {
	case plan == nil && result.Status == engine.Infeasible:
		return "No plan exists"
	case plan == nil:
		return "No plan was found before the search stopped"
	}
	switch rank, proven := Rank(result, plan.Assignment), result.Status == engine.Optimal; {
	case rank == 0:
		return "A chosen plan, not ranked"
	case rank == 1 && proven:
		return "The best plan, proven"
	case rank == 1:
		return "The best plan found before the search stopped"
	case proven:
		return "The plan of rank " + strconv.Itoa(rank) + ", proven"
	default:
		return "The plan of rank " + strconv.Itoa(rank) + " among those found before the search stopped"
	}
}

// Conditions counts the decisions that were taken for the search, such as
// "2 pins and 1 ban". A plan is the best only among those that respect them.
func Conditions(p *engine.Problem) string {
	var parts []string
	add := func(count int, noun, state string) {
		if count > 1 {
			noun += "s"
		}
		if count > 0 {
			parts = append(parts, strconv.Itoa(count)+" "+state+noun)
		}
	}
	add(len(p.Pin), "pin", "")
	add(len(p.Ban), "ban", "")
	add(len(p.Open), "source", "kept-open ")
	add(len(p.Closed), "source", "closed ")
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}
