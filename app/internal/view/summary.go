package view

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	// chartAfter is how long a search must take for its course to be worth a chart.
	chartAfter = 500 * time.Millisecond
	// rankingRoutes is about where the ranking method stops being able to finish.
	rankingRoutes = 100
)

func (p *page) summaryCard() ui {
	b := p.bench
	var elapsed time.Duration
	if b.Run != nil {
		elapsed = b.Run.Progress.Elapsed
	}
	return h("section.card.summary", attrs{"aria-label", "The result"},
		// The buttons stand at the top, where nothing that a search adds can move them.
		h("div.verdict", p.status(),
			button("", b.Solve, classIf(b.Status() == "idle", "primary"), testID("solve"), attrs{"id", "solve", "title", "Ctrl+Enter"}, enabled(!b.Faults.Any()), "Solve"),
			button("", func() { b.Stop(); focus("#solve") }, testID("stop"), enabled(b.Status() == "solving"), "Stop")),
		p.memo("answer", p.answer, b.Display(), b.Outcome, b.Run, elapsed, b.Faults.Any(), b.Pending, b.Opening),
		p.memo("what-ifs", p.whatIfs, b.Draft(), b.Outcome, b.Baseline),
		p.memo("settings", p.settings, b.Settings))
}

func (p *page) status() ui {
	b := p.bench
	tone, outline, text := p.verdict()
	return h("p.status", class(tone), testID("status"), attrs{"role", "status", "data-status", b.Status(), "data-instance", b.Draft().Name}, icon(outline), text)
}

func (p *page) verdict() (tone, outline, text string) {
	b := p.bench
	switch o := b.Outcome; {
	case b.Opening != "":
		return "busy", iconCircling, "Reading the file…"
	case b.Run != nil && b.Run.Stopping:
		return "busy", iconCircling, "Stopping…"
	case b.Status() == "solving":
		return "busy", iconCircling, "Searching…"
	case b.Faults.Wrong > 0:
		return "warning", iconAlert, "Cells to mend"
	case b.Faults.Any():
		return "plain", iconAlert, "Cells to fill in"
	case o == nil:
		return "plain", iconAlert, "Not solved yet"
	case b.Stale:
		return "warning", iconAlert, "Out of date"
	case o.Refusal != nil:
		return "failure", iconClose, "Cannot be solved"
	case o.BestProven:
		return "good", iconCheck, "Best plan proven"
	case o.Result.Status == engine.Feasible:
		if _, percent := gap(o.Problem, o.Best(), o.Result.Bound); percent != "" {
			return "warning", iconAlert, "Unproven: gap " + percent
		}
		return "warning", iconAlert, "Unproven"
	case o.Result.Status == engine.Infeasible:
		return "failure", iconClose, "No plan exists"
	}
	return "warning", iconAlert, "Stopped with no plan"
}

func (p *page) answer() ui {
	b, display := p.bench, p.bench.Display()
	o, run := b.Outcome, b.Run
	var value, distance, finding, course ui
	if display.Plan != nil {
		value = p.value(display)
	}
	if p.showsAnother(display.Plan) {
		distance = note("It is " + comparedWith(o.Problem, display.Plan.Value, o.Best().Value) + " the best.")
	}
	switch {
	case run != nil && !b.CanAnalyse() && (o == nil || run.Progress.Elapsed >= chartAfter):
		course = searchCourse(run, b.Leading())
	case o != nil:
		finding = p.finding(o)
		// The distance takes the place of the proof, so that choosing a plan does not shift the page.
		if distance == nil && o.BestProven {
			course = note("The proof took " + effort(o.Progress) + ".")
		} else if o.Best() != nil && !o.BestProven {
			course = searchCourse(&o.Run, o.Best())
		}
	case b.Faults.Any():
		finding = note("The best plan appears here as soon as every cell has a number.")
	}
	return h("div.answer", classIf(display.Stale, "stale"),
		when(display.Stale && run == nil && !b.Pending, h("p.stale-mark", testID("stale"), "For the data before your last change")),
		value, distance, course, finding, p.rankingAdvice())
}

func (p *page) value(display workbench.Display) ui {
	plan, d := display.Plan, p.bench.Draft()
	var parts []ui
	if plan.D != nil || plan.F != nil {
		for m, sum := range []*big.Rat{draft.C: plan.C, draft.D: plan.D, draft.E: plan.E, draft.F: plan.F} {
			if sum != nil {
				parts = append(parts, fact(term(d, draft.Matrix(m)), figure.Exact(sum)))
			}
		}
	}
	title := note("Value of the plan")
	switch b := p.bench; {
	case p.showsAnother(plan):
		name := "another plan"
		if rank := b.Outcome.Rank(plan.Assignment); rank > 0 {
			name = "rank " + strconv.Itoa(rank)
		}
		title = h("p.row.spread.instead", testID("shown"), "Showing "+name,
			button(".link", p.forOutcome(func() { b.ShowPlan(b.Outcome.Best().Assignment) }), testID("show-best"), "Show the best"))
	case parts == nil:
		title = note(d.Caption(draft.C) + ", in total")
	}
	return h("div.value",
		title,
		h("p.objective-value", testID("objective"), attrs{"data-exact", plan.Value.RatString()},
			h("strong", figure.Decimal(plan.Value)),
			when(figure.Rounded(plan.Value), h("span", " exactly "+figure.Exact(plan.Value)))),
		when(parts != nil, h("dl.facts", testID("parts"), parts)))
}

// showsAnother reports whether the plan in view is one that the user chose over the best.
func (p *page) showsAnother(plan *engine.Plan) bool {
	b := p.bench
	return plan != nil && plan == b.Shown && !slices.Equal(plan.Assignment, b.Outcome.Best().Assignment)
}

// difference writes how far a value is from another, with the share: "12 (3.10%)".
func difference(value, base *big.Rat) string {
	distance := new(big.Rat).Sub(value, base)
	text := figure.Decimal(distance.Abs(distance))
	if percent := figure.Percent(figure.Float(distance), figure.Float(base)); percent != "" {
		text += " (" + percent + ")"
	}
	return text
}

func comparedWith(problem *engine.Problem, value, base *big.Rat) string {
	switch workbench.Worse(problem, value, base).Sign() {
	case 0:
		return "as good as"
	case 1:
		return difference(value, base) + " worse than"
	}
	return difference(value, base) + " better than"
}

// finding is what there is to say about an outcome besides its plan.
func (p *page) finding(o *workbench.Outcome) ui {
	switch {
	case o.Refusal != nil && !p.bench.Stale:
		title := "The solver could not run"
		if _, ok := errors.AsType[*engine.ZeroDivisorError](o.Refusal); ok {
			title = "The divisor can be zero"
		}
		return h("div.notice.failure", testID("error"), h("div", h("strong", title), h("p", figure.Sentence(o.Refusal.Error()))))
	case o.Result.Status == engine.Infeasible:
		return p.diagnosis(o)
	case o.Best() == nil && o.Refusal == nil:
		return note("The search ended before it found a plan, or showed that there is none. Give it more time.")
	case len(o.Warnings) > 0:
		return h("div.notice.warning", testID("stand-in"), bullets(o.Warnings))
	}
	return nil
}
