package view

import (
	"math/big"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const ranksPerPage = 50

// rankView is how the ranked list is paged.
type rankView struct {
	pager
	// shown is the plan that the page was last turned to.
	shown *engine.Plan
}

func (p *page) rankingPanel() ui {
	b := p.bench
	if b.Nodes() == nil {
		return h("div", p.noPlanYet())
	}
	o := b.Outcome
	var steps ui
	if o.Replay != nil {
		steps = p.memo("replay", p.replay, o, b.Growth)
	}
	return h("div.ranking",
		h("div.ranking-side", steps, p.memo("ranks", p.rankedList, o, o.Problem, b.Shown, b.Run, b.Faults.Any())),
		p.treePane())
}

func (p *page) rankedList() ui {
	b := p.bench
	o, shown := b.Outcome, 0
	if b.Shown != nil {
		shown = o.Rank(b.Shown.Assignment)
	}
	if p.ranks.shown != b.Shown && shown > 0 {
		p.ranks = rankView{pager{(shown - 1) / ranksPerPage}, b.Shown}
	}
	plans := o.Result.Plans
	first, end, pages := p.ranks.slice("plans", len(plans), ranksPerPage)
	rows := each(plans[first:end], func(k int, plan engine.Plan) ui {
		k += first
		ties := func(other int) bool {
			return 0 <= other && other < len(plans) && plans[other].Value.Cmp(plan.Value) == 0
		}
		distance := figure.Signed(new(big.Rat).Sub(plan.Value, plans[0].Value))
		if k == 0 {
			distance = "best"
		}
		return h("li", button(".rank", p.forOutcome(func() { b.ShowPlan(plan.Assignment) }), pressed(k+1 == shown), attrs{"data-rank", k + 1, "data-exact", plan.Value.RatString()},
			h("span.place", strconv.Itoa(k+1)),
			h("span", h("b", figure.Decimal(plan.Value)), when(ties(k-1) || ties(k+1), h("span.tag", "tie"))),
			h("span.distance", distance),
			when(k > 0, h("small", movedText(o.Problem, plans[0].Assignment, plan.Assignment)))))
	})
	return h("div.ranks",
		h("div.row.spread", h("h3", "The best plans"), pages),
		h("ol.scroll", testID("ranked"), rows),
		p.rankedFooter())
}

func movedText(problem *engine.Problem, best, plan []int) string {
	moved := workbench.Moved(best, plan)
	return "Moves " + figure.List(len(moved), 3, func(k int) string {
		return problem.DestinationName(moved[k]) + " to " + problem.SourceName(plan[moved[k]])
	})
}

func (p *page) rankedFooter() ui {
	b := p.bench
	result := b.Outcome.Result
	text := ""
	switch {
	case b.Run != nil:
		text = "Ranking…"
	case result.Exhausted:
		text = "There are no other plans."
	case result.Status != engine.Optimal:
		text = "The search stopped early, so better plans may be missing."
	}
	return h("div.row", when(b.NextTop() > 0, button("", b.RankMore, testID("more"), enabled(b.Run == nil && !b.Faults.Any()), "More")), note(testID("ranked-note"), text))
}
