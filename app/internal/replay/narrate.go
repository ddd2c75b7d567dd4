package replay

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

// wording holds the words that change when the objective is maximised.
type wording struct{ least, minimum, below string }

func (r *Replay) wording() wording {
	if r.problem.Maximize {
		return wording{"greatest", "maximum", "above"}
	}
	return wording{"least", "minimum", "below"}
}

// Narrate says what the current step does, and why the method goes on or stops.
func (r *Replay) Narrate() (title, text string) {
	switch s := r.steps[r.position]; s.kind {
	case iteration:
		return fmt.Sprintf("%s: Dinkelbach iteration %d", r.nodeName(s.node), s.index+1), r.narrateIteration(s)
	case infeasible:
		return r.nodeName(s.node) + ": infeasible", "No plan meets this node's constraints within the supplies, so it is closed."
	case visit:
		return fmt.Sprintf("Level %d: take the open node with the %s Q", r.trace.Visits[s.index].Level, r.wording().least), r.narrateVisit(s)
	default:
		return r.narrateConclusion()
	}
}

func (r *Replay) nodeName(node int) string {
	parent := r.trace.Nodes[node].Parent
	if parent < 0 {
		return "All plans"
	}
	sibling := 1
	for r.trace.Nodes[node-sibling].Parent == parent {
		sibling++
	}
	return "Child " + strconv.Itoa(sibling) + " of plan " + PlanText(r.trace.Nodes[parent].Assignment)
}

// PlanText writes an assignment as the paper does: the source of each destination, from 1.
func PlanText(assignment []int) string {
	const few = 12
	var sources []string
	for _, source := range assignment[:min(few, len(assignment))] {
		sources = append(sources, strconv.Itoa(source+1))
	}
	if len(assignment) > few {
		sources = append(sources, "…")
	}
	return strings.Join(sources, "\u00a0")
}

func (r *Replay) narrateIteration(s step) string {
	node := r.trace.Nodes[s.node]
	current := node.Steps[s.index]
	sum := "C"
	if r.problem.D != nil {
		sum = "Σ(c + d·e)"
	}
	if sum += " − λ"; r.problem.F != nil {
		sum += "·F"
	}
	text := fmt.Sprintf("With λ = %s, the %s of %s is %s, at plan %s. ",
		figure.Fraction(current.Lambda), r.wording().minimum, sum, figure.Fraction(current.Minimum), PlanText(current.Assignment))
	if s.index+1 < len(node.Steps) {
		return text + fmt.Sprintf("That is not 0, so λ becomes this plan's Q, %s.", figure.Fraction(node.Steps[s.index+1].Lambda))
	}
	return text + fmt.Sprintf("As it is 0, the node's %s Q is %s. The node is now open.", r.wording().least, figure.Fraction(node.Q))
}

func (r *Replay) cutoffName() string {
	if r.top > 1 {
		return fmt.Sprintf("the last P among the best %d", r.top)
	}
	return "the best P so far"
}

func (r *Replay) narrateVisit(s step) string {
	v := r.trace.Visits[s.index]
	node := r.trace.Nodes[v.Node]
	text := fmt.Sprintf("Plan %s has Q = %s and P = %s. ", PlanText(node.Assignment), figure.Fraction(node.Q), figure.Fraction(node.P))
	if s.index > 0 && r.trace.Visits[s.index-1].Level == v.Level {
		text += "Its Q ties with the plan before, so they share a level. "
	}
	last := s.index == len(r.trace.Visits)-1
	switch {
	case last && (r.trace.Stop == engine.BoundReachedBest || r.trace.Stop == engine.BoundMetValue):
		return text + fmt.Sprintf("Q has reached %s, %s, so the search stops.", r.cutoffName(), figure.Fraction(v.Cutoff))
	case v.Cutoff == nil:
		text += fmt.Sprintf("Fewer than %d plans are known. ", r.top)
	default:
		text += fmt.Sprintf("Q is still %s %s, %s, so a better plan may remain. ", r.wording().below, r.cutoffName(), figure.Fraction(v.Cutoff))
	}
	return text + "The search goes on: the node's other plans are split among its children."
}

func (r *Replay) narrateConclusion() (title, text string) {
	if len(r.result.Plans) == 0 {
		if r.result.Status == engine.Infeasible {
			return "No plan exists", "The root is infeasible, so there is nothing to rank."
		}
		return "Stopped early", "The search was stopped before it had a plan."
	}
	best := r.result.Plans[0]
	answer := fmt.Sprintf("The optimum is %s, at plan %s.", figure.Fraction(best.Value), PlanText(best.Assignment))
	switch r.trace.Stop {
	case engine.BoundReachedBest:
		return "Finished: Q has reached the best P",
			"No plan's P is better than its Q, and no plan that is left has a better Q than the last. So none can improve on the answer (Theorem 2). " + answer
	case engine.BoundMetValue:
		return "Finished: Q equals P", "The last plan's Q equals its P, so no plan that is left can beat it, though an earlier one may (Theorem 3). " + answer
	case engine.NoOpenNodes:
		return "Finished: no open node is left", "Every plan has been visited. " + answer
	case engine.NodeLimitReached:
		title = "Stopped at the limit of " + figure.Count(len(r.trace.Nodes), "node")
	default:
		title = "Stopped early"
	}
	return title, fmt.Sprintf("The optimum lies between the bound from Q, %s, and the best P, %s (Theorem 4).",
		figure.Bound(r.result.Bound, r.problem.Maximize), figure.Fraction(best.Value))
}

// Term is a symbol of the narration with its meaning.
type Term struct{ Symbol, Meaning string }

// Terms says what P, Q, λ and a written plan are, for the problem at hand.
func (r *Replay) Terms() []Term {
	p, q := "C", "C"
	qMeans := "Without a product term it is the same as P."
	if r.problem.D != nil {
		p, q = "C + D·E", "Σ(c + d·e)"
		qMeans = "It multiplies route by route, so it is never above P, and is easy to minimise. Plans are visited in its order."
		if r.problem.F != nil {
			p = "(" + p + ")"
		}
	}
	if r.problem.F != nil {
		p, q = p+" / F", q+" / F"
	}
	plan := "The number of each destination's source, in order."
	if r.problem.Unserved != nil || r.problem.MaxUnserved != nil {
		plan += " 0 leaves it out."
	}
	if r.problem.Fixed != nil || r.problem.Unserved != nil {
		qMeans += " Both count the charges and penalties."
	}
	return []Term{
		{"P", "A plan's value, " + p + "."},
		{"Q", "Its bound, " + q + ". " + qMeans},
		{"λ", "A trial value of Q, improved until no plan beats it."},
		{"Plan", plan},
	}
}
