// Package questions asks "what if?" of the best plan, and compares it with the plan in use.
package questions

import (
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the questions to the best plan.
type View struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions

	pricePages widget.Pager
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions) *View {
	return &View{doc: doc, search: s, questions: questions}
}

// Draw draws the questions.
func (v *View) Draw() ui.Node {
	return ui.Div("questions", v.analyses(), v.currentPlan())
}

func (v *View) analyses() ui.Parts {
	if !v.search.Proven() {
		// The absent ones keep their places, so that the field below them keeps the focus.
		return ui.Parts{ui.Div("question wide", widget.Placeholder("How many sources, which ones, other routes, more supply: these are answered once the best plan is proven.")), nil, nil, nil}
	}
	q, o := v.questions, v.search.Outcome
	heat := -1
	if q.Heat != nil && q.HeatOn {
		heat = q.Heat.Batches
	}
	return ui.Parts{
		ui.Memo("counts", v.counts, o.Problem, q.Counts, batches(q.Counts)),
		ui.Memo("prices", v.prices, o.Problem, q.Prices, batches(q.Prices)),
		ui.Memo("alternatives", v.alternatives, o, o.Problem, q.Heat, heat),
		ui.Memo("gains", v.gains, o, o.Problem, q.Gains),
	}
}

func batches(study *whatif.Study) int {
	if study == nil {
		return -1
	}
	return study.Batches
}

func question(id, title string, parts ...ui.Part) ui.Node {
	return ui.Div("question", ui.TestID(id), ui.H2("", ui.Text(title)), ui.Parts(parts))
}

func working(stop func()) ui.Node {
	return ui.Div("row", widget.Note("Working it out…"), widget.Button("", stop, ui.Text("Stop")))
}
