// Package ranking shows the best plans as a list and as a tree, and steps through the ranking method.
package ranking

import (
	"math/big"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/explore"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

const ranksPerPage = 50

// View is the ranked plans.
type View struct {
	doc      *document.Document
	search   *search.Search
	explorer *explore.Explorer
	exporter *export.Exporter

	tree  treeView
	ranks rankView
}

// New returns the view.
func New(doc *document.Document, s *search.Search, explorer *explore.Explorer, exporter *export.Exporter) *View {
	return &View{doc: doc, search: s, explorer: explorer, exporter: exporter}
}

// rankView is how the ranked list is paged.
type rankView struct {
	widget.Pager
	// shown is the plan that the page was last turned to.
	shown *engine.Plan
}

// Side draws the list of the best plans.
func (v *View) Side() ui.Node {
	if v.explorer.Nodes() == nil {
		return nil
	}
	o := v.search.Outcome
	var study ui.Node
	if o.Replay != nil {
		study = ui.Memo("study", v.study, o, v.explorer.Growth)
	}
	return ui.Div("ranking-side", study, ui.Memo("ranks", v.rankedList, o, o.Problem, v.search.Shown, v.search.Run, v.doc.Faults.Any()))
}

// Draw draws the tree.
func (v *View) Draw() ui.Node {
	if v.explorer.Nodes() == nil {
		return ui.Div("", pieces.NoPlanYet(v.search))
	}
	o := v.search.Outcome
	var steps ui.Node
	if o.Replay != nil {
		steps = ui.Memo("replay", v.replay, o, v.explorer.Growth)
	}
	return ui.Div("ranking", steps, v.treePane())
}

func (v *View) rankedList() ui.Node {
	o, shown := v.search.Outcome, 0
	if v.search.Shown != nil {
		shown = o.Rank(v.search.Shown.Assignment)
	}
	if v.ranks.shown != v.search.Shown && shown > 0 {
		v.ranks = rankView{widget.Pager{Page: (shown - 1) / ranksPerPage}, v.search.Shown}
	}
	plans := o.Result.Plans
	first, end, pages := v.ranks.Slice("plans", len(plans), ranksPerPage)
	rows := ui.Each(plans[first:end], func(k int, plan engine.Plan) ui.Node {
		k += first
		ties := func(other int) bool {
			return 0 <= other && other < len(plans) && plans[other].Value.Cmp(plan.Value) == 0
		}
		distance := figure.Signed(new(big.Rat).Sub(plan.Value, plans[0].Value))
		if k == 0 {
			distance = "best"
		}
		return ui.Li("", widget.Button("rank", v.search.ForOutcome(func() { v.search.ShowPlan(plan.Assignment) }), ui.Pressed(k+1 == shown), ui.Int("data-rank", k+1), ui.Attr("data-exact", plan.Value.RatString()),
			ui.Span("place", ui.Text(strconv.Itoa(k+1))),
			ui.Span("", ui.B("", ui.Text(figure.Decimal(plan.Value))), ui.When(ties(k-1) || ties(k+1), ui.Span("tag", ui.Text("tie")))),
			ui.Span("distance", ui.Text(distance)),
			ui.When(k > 0, ui.Small("", ui.Text(movedText(o.Problem, plans[0].Assignment, plan.Assignment))))))
	})
	return ui.Div("ranks",
		ui.Div("row spread", ui.H2("", ui.Text("The best plans")), pages),
		ui.Ol("scroll", ui.TestID("ranked"), rows),
		v.rankedFooter())
}

func movedText(problem *engine.Problem, best, plan []int) string {
	moved := search.Moved(best, plan)
	return "Moves " + figure.List(len(moved), 3, func(k int) string {
		return problem.DestinationName(moved[k]) + " to " + problem.SourceName(plan[moved[k]])
	})
}

func (v *View) rankedFooter() ui.Node {
	result := v.search.Outcome.Result
	text := ""
	switch {
	case v.search.Run != nil:
		text = "Ranking…"
	case result.Exhausted:
		text = "There are no other plans."
	case result.Status != engine.Optimal:
		text = "The search stopped early, so better plans may be missing."
	}
	return ui.Div("row", ui.When(v.search.NextTop() > 0, widget.Button("", v.more, ui.TestID("more"), ui.Enabled(v.search.Run == nil && !v.doc.Faults.Any()), ui.Text("More"))), widget.Note(text, ui.TestID("ranked-note")))
}

// more extends the list, and leaves the tree framed as it is.
func (v *View) more() {
	v.tree.steered = true
	v.search.RankMore()
}
