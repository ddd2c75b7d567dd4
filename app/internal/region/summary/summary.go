// Package summary says how the search stands and what the plan comes to, or why there is none.
package summary

import (
	"errors"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	// chartAfter is how long a search must take for its course to be worth a chart.
	chartAfter = 500 * time.Millisecond
	// rankingRoutes is about where the ranking method stops being able to finish.
	rankingRoutes = 100
)

// View is the result's card.
type View struct {
	doc         *document.Document
	search      *search.Search
	questions   *whatif.Questions
	showRanking func()
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions, showRanking func()) *View {
	return &View{doc: doc, search: s, questions: questions, showRanking: showRanking}
}

// Headline draws the status and the value, or what stands in their way.
func (v *View) Headline() ui.Node {
	display := v.search.Display()
	return ui.Div("headline",
		// The buttons stand at the top, where nothing that a search adds can move them.
		ui.Div("verdict", v.status(),
			widget.Button("", v.search.Solve, ui.ClassIf(v.search.Status() == "idle", "primary"), ui.TestID("solve"), ui.ID("solve"), ui.Title("Ctrl+Enter"), ui.Enabled(!v.doc.Faults.Any()), ui.Text("Solve")),
			widget.Button("", func() { v.search.Stop(); ui.Focus("#solve") }, ui.TestID("stop"), ui.Enabled(v.search.Status() == "solving"), ui.Text("Stop"))),
		ui.Memo("answer", v.answer, display, v.questions.Change(display), v.search.Outcome, v.search.Run, v.showsRun(), v.doc.Faults.Any(), v.search.Pending, v.doc.Opening))
}

// Details draws what lies behind the value, the decisions and what they change, and the settings.
func (v *View) Details() ui.Node {
	display := v.search.Display()
	var elapsed time.Duration
	if v.search.Run != nil {
		elapsed = v.search.Run.Progress.Elapsed
	}
	return ui.Div("behind",
		ui.Memo("parts", v.parts, display),
		ui.Memo("course", v.course, v.search.Outcome, v.search.Run, elapsed, v.search.Stale),
		ui.Memo("decisions", v.decisions, display, v.search.Outcome, v.search.Run, v.questions.Unpinned, v.questions.Kept),
		ui.Memo("baseline", v.baseline, display, v.questions.Change(display), v.questions.Kept),
		ui.Memo("settings", v.settings, v.doc.Settings))
}

func (v *View) status() ui.Node {
	tone, outline, text := v.verdict()
	return ui.P("status", ui.Class(tone), ui.TestID("status"), ui.Role("status"), ui.Attr("data-status", v.search.Status()), ui.Attr("data-instance", v.doc.Draft().Name), widget.Icon(outline), ui.Text(text))
}

func (v *View) verdict() (tone string, outline widget.Outline, text string) {
	switch o := v.search.Outcome; {
	case v.doc.Opening != "":
		return "busy", widget.IconCircling, "Reading the file…"
	case v.search.Run != nil && v.search.Run.Stopping:
		return "busy", widget.IconCircling, "Stopping…"
	case v.search.Status() == "solving":
		return "busy", widget.IconCircling, "Searching…"
	case v.doc.Faults.Wrong > 0:
		return "warning", widget.IconAlert, "Cells to mend"
	case v.doc.Faults.Any():
		return "plain", widget.IconAlert, "Cells to fill in"
	case o == nil:
		return "plain", widget.IconAlert, "Not solved yet"
	case v.search.Stale:
		return "warning", widget.IconAlert, "Out of date"
	case o.Refusal != nil:
		return "failure", widget.IconClose, "Cannot be solved"
	case o.BestProven:
		return "good", widget.IconCheck, "Best plan proven"
	case o.Result.Status == engine.Feasible:
		if _, percent := gap(o.Problem, o.Best(), o.Result.Bound); percent != "" {
			return "warning", widget.IconAlert, "Unproven: gap " + percent
		}
		return "warning", widget.IconAlert, "Unproven"
	case o.Result.Status == engine.Infeasible:
		return "failure", widget.IconClose, "No plan exists"
	}
	return "warning", widget.IconAlert, "Stopped with no plan"
}

// answer draws the value, or why there is none.
func (v *View) answer() ui.Node {
	display := v.search.Display()
	o, run := v.search.Outcome, v.search.Run
	var value, finding ui.Node
	if display.Plan != nil {
		value = v.value(display)
	}
	switch {
	case v.showsRun():
	case o != nil:
		finding = v.finding(o)
	case v.doc.Faults.Any():
		finding = widget.Note("The best plan appears here as soon as every cell has a number.")
	}
	return ui.Div("answer", ui.ClassIf(display.Stale, "stale"),
		ui.When(display.Stale && run == nil && !v.search.Pending, ui.P("stale-mark", ui.TestID("stale"), ui.Text("For the data before your last change"))),
		value, finding, v.rankingAdvice())
}

// showsRun reports whether a running search has lasted long enough to take the last outcome's place.
func (v *View) showsRun() bool {
	run := v.search.Run
	return run != nil && !v.search.Proven() && (v.search.Outcome == nil || run.Progress.Elapsed >= chartAfter)
}

// finding is what there is to say about an outcome besides its plan.
func (v *View) finding(o *search.Outcome) ui.Node {
	switch {
	case o.Refusal != nil && !v.search.Stale:
		title := "The solver could not run"
		if _, ok := errors.AsType[*engine.ZeroDivisorError](o.Refusal); ok {
			title = "The divisor can be zero"
		}
		return ui.Div("notice failure", ui.TestID("error"), ui.Div("", ui.Strong("", ui.Text(title)), ui.P("", ui.Text(figure.Sentence(o.Refusal.Error())))))
	case o.Result.Status == engine.Infeasible:
		return v.diagnosis(o)
	case o.Best() == nil && o.Refusal == nil:
		return widget.Note("The search ended before it found a plan, or showed that there is none. Give it more time.")
	case len(o.Warnings) > 0:
		return ui.Div("notice warning", ui.TestID("stand-in"), widget.Bullets(o.Warnings))
	}
	return nil
}
