package view

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/svg"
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

// gap writes how much better than a plan a bound leaves room for, and as a share if there is one.
func gap(problem *engine.Problem, plan *engine.Plan, bound float64) (amount, percent string) {
	room := max(0, figure.Float(workbench.Worse(problem, plan.Value, new(big.Rat).SetFloat64(bound))))
	return figure.Bound(room, true), figure.Percent(room, figure.Float(plan.Value))
}

func effort(progress engine.Progress) string {
	if progress.Nodes == 0 {
		return figure.Duration(progress.Elapsed)
	}
	return figure.Duration(progress.Elapsed) + " and " + figure.Count(int(progress.Nodes), "node")
}

// searchCourse says how far a search without a proof has come, and charts a long one.
func searchCourse(run *workbench.Run, best *engine.Plan) ui {
	if len(run.Bound) == 0 {
		return nil
	}
	progress := run.Progress
	bound := figure.Bound(progress.Bound, run.Problem.Maximize)
	standing := note("No plan yet, after " + effort(progress) + ". None can beat " + bound + ".")
	if best != nil {
		text, percent := gap(run.Problem, best, progress.Bound)
		if percent != "" {
			text += " (" + percent + ")"
		}
		standing = h("dl.facts", fact("No plan can beat", bound), h("div", testID("gap"), h("dt", "Gap: off by at most"), h("dd", text)), fact("Searched for", effort(progress)))
	}
	if progress.Elapsed < chartAfter {
		return h("div", standing)
	}
	return h("div", standing, chart("search-chart", diagram.Search(run.Best, run.Bound), h("span.key", "Best value"), h("span.key.bound", "Bound")))
}

func chart(id string, picture svg.Node, keys ...ui) ui {
	return h("figure.chart", testID(id), picture, h("figcaption", keys))
}

// rankingAdvice offers the fast method where the ranking method cannot finish.
func (p *page) rankingAdvice() ui {
	b := p.bench
	gaveUp := b.Run == nil && b.Outcome != nil && b.Outcome.Options.Method == engine.Ranking && b.Outcome.Refusal == nil &&
		(b.Outcome.Result.Status == engine.Feasible || b.Outcome.Result.Status == engine.Unknown)
	hopeless := b.Run != nil && b.Run.Options.Method == engine.Ranking && b.Draft().Routes() > rankingRoutes
	return when(gaveUp || hopeless, h("div.notice.warning", testID("too-large"), h("div",
		h("strong", "Too large for the ranking method"),
		h("p", "It must visit every plan whose Q is better than the optimum, and here there are too many."),
		button("", func() { b.SetMethod(engine.Fast) }, testID("use-fast"), "Use the fast method"))))
}

func (p *page) settings() ui {
	b := p.bench
	limits := []time.Duration{10 * time.Second, time.Minute, 5 * time.Minute, 30 * time.Minute, 0}
	if !slices.Contains(limits, b.Settings.TimeLimit) {
		limits = append(limits, b.Settings.TimeLimit)
	}
	var limitChoices []choice[time.Duration]
	for _, limit := range limits {
		label := "None"
		if limit > 0 {
			label = figure.Duration(limit)
		}
		limitChoices = append(limitChoices, choice[time.Duration]{limit, label})
	}
	methods := []choice[engine.Method]{{engine.Fast, "Fast"}, {engine.Ranking, "Ranking, step by step"}}
	return h("div.fields.settings",
		field("Method", dropdown("method", methods, b.Settings.Method, p.setMethod)),
		field("Time limit", dropdown("time-limit", limitChoices, b.Settings.TimeLimit, b.SetTimeLimit)))
}

func (p *page) setMethod(method engine.Method) {
	p.bench.SetMethod(method)
	if method == engine.Ranking {
		p.showPanel(rankingPanel)
	}
}
