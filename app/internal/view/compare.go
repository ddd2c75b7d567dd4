package view

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

func (p *page) comparePanel() ui {
	b := p.bench
	fill := func() {
		b.SetCurrentPlan(workbench.PlanText(b.Outcome.Problem, b.Shown.Assignment))
		p.focusNext = "#current-plan"
	}
	return h("div.columns",
		h("div.current-plan",
			h("h3", h("label", attrs{"for", "current-plan"}, "The plan that you use today")),
			note("Paste or type a destination and its source on each line. A list of sources in the order of the destinations, by name or by number, will do too."),
			h("textarea", attrs{"id", "current-plan", "rows", 9, "spellcheck", false, "wrap", "off"}, testID("current-plan"), bound(b.CurrentPlan),
				onInput(b.SetCurrentPlan)),
			when(strings.TrimSpace(b.CurrentPlan) == "", button("", p.forOutcome(fill), testID("fill-plan"), enabled(b.Shown != nil), "Start from the plan shown"))),
		p.memo("comparison", p.comparison, b.CurrentPlan, b.Outcome, b.Stale, b.Draft()))
}

func (p *page) comparison() ui {
	b := p.bench
	o := b.Outcome
	switch {
	case strings.TrimSpace(b.CurrentPlan) == "":
		return placeholder("You will see whether that plan is feasible, what it comes to, and what the best plan saves.")
	case o == nil || b.Stale:
		return placeholder("Solve the problem to compare the two.")
	}
	current := workbench.Compare(o.Problem, b.CurrentPlan)
	if current.Faults != nil {
		return h("div", h("div.notice.failure", testID("error"),
			h("div", h("strong", "That is not a whole plan yet"), scrollBox(".details", "Details", bullets(current.Faults)))))
	}
	feasible, value, best := current.Violations == nil, current.Plan.Value, o.Best()
	verdict := h("p.status.good", icon(iconCheck), "Your plan is feasible")
	if !feasible {
		verdict = h("p.status.failure", icon(iconClose), "Your plan is not feasible")
	}
	var facts []ui
	var changes ui
	if value != nil {
		facts = append(facts, fact("Your plan", figure.Decimal(value)))
	}
	if best != nil {
		name := "The best plan"
		if !o.BestProven {
			name = "The best plan found"
		}
		if o.Draft.HasWhatIfs() {
			name += " with your pins and bans"
		}
		facts = append(facts, fact(name, figure.Decimal(best.Value)))
		if value != nil {
			verb := " saves"
			if workbench.Worse(o.Problem, value, best.Value).Sign() < 0 {
				verb = " is worse by"
			} else if o.Problem.Maximize {
				verb = " gains"
			}
			facts = append(facts, h("div.saving", testID("saving"), h("dt", "That"+verb), h("dd", difference(best.Value, value))))
		}
		changes = moves(o.Problem, current.Plan.Assignment, best.Assignment)
	}
	return h("div.comparison", testID("comparison"), attrs{"data-feasible", feasible},
		verdict, when(!feasible, scrollBox(".details", "What it breaks", bullets(current.Violations))), h("dl.facts", facts), changes)
}
