// Package plan shows who serves whom: in the picture that suits the problem, by source, and by destination.
package plan

import (
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/diagram"
	"github.com/bulkplan/bulkplan/app/internal/region/mapview"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

// runInterval spaces out the plans of a running search, as drawing them takes time from it.
const runInterval = time.Second

// View is the plan shown.
type View struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions
	atlas     *mapview.View
	opening   int
	state
}

// state starts afresh with each problem.
type state struct {
	display search.Display
	// takenAt is how long the search had run when display was taken from it.
	takenAt time.Duration
	hues    []int

	routePages, groupPages widget.Pager
	filter                 string
	// whole holds the sources whose long lists are shown in full.
	whole map[int]bool
}

// New returns the view.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions, atlas *mapview.View) *View {
	return &View{doc: doc, search: s, questions: questions, atlas: atlas}
}

func (v *View) follow() {
	if v.opening != v.doc.Openings {
		v.opening, v.state = v.doc.Openings, state{whole: map[int]bool{}}
		v.atlas.Reset()
	}
	display, elapsed := v.search.Display(), time.Duration(0)
	if run := v.search.Run; run != nil {
		if elapsed = run.Progress.Elapsed; display.Problem == nil {
			display.Problem = run.Problem
		}
		if v.display.Plan != nil && display.Plan == run.Progress.Best && (elapsed-v.takenAt).Abs() < runInterval {
			return
		}
	}
	if display != v.display {
		v.display, v.takenAt = display, elapsed
		if display.Plan != nil {
			v.hues = planmap.Hues(display.Problem, display.Plan.Assignment)
		}
	}
}

// Draw draws the plan. Out of view, it draws only what is to be printed.
func (v *View) Draw(inView bool) ui.Node {
	v.follow()
	d := v.display
	mapped := d.Problem != nil && d.Problem.Places != nil
	if d.Plan == nil {
		var picture ui.Node
		if mapped {
			picture = v.atlas.Draw(d, inView)
		}
		return ui.Div("plan", nil, ui.Div("plan-stage", ui.ClassIf(mapped, "mapped"), picture, ui.Memo("no plan", v.noPlan, v.search.Outcome, v.search.Run)))
	}
	var picture ui.Node
	flows := !mapped && !tally.HasChoices(d.Problem) && diagram.FlowIsLegible(d.Problem)
	if mapped {
		picture = v.atlas.Draw(d, inView)
	} else if flows {
		picture = ui.Memo("flow", func() ui.Node {
			return ui.Div("flow", ui.TestID("flow"), ui.Drawing(diagram.Flow(d.Problem, d.Plan, v.hues)))
		}, d)
	}
	return ui.Div("plan", ui.TestID("plan"),
		ui.When(tally.HasChoices(d.Problem), ui.Memo("choices", v.choices, d)),
		ui.Div("plan-stage", ui.ClassIf(mapped, "mapped"), ui.ClassIf(flows, "flowing"), picture, ui.Memo("groups", v.groups, d)),
		ui.Memo("shared limits", v.sharedLimits, d),
		ui.When(inView, ui.Memo("routes", v.routes, d, v.questions.Change(d), v.search.Outcome)),
		ui.Memo("whole assignment", v.onPaper, d))
}

// onPaper lists every destination. As one text it costs next to nothing to keep ready for printing.
func (v *View) onPaper() ui.Node {
	p := v.display.Problem
	lines := make([]string, len(v.display.Plan.Assignment))
	for j, i := range v.display.Plan.Assignment {
		lines[j] = p.DestinationName(j) + ": " + p.SourceName(i)
	}
	return ui.Div("print-only whole-assignment", ui.TestID("whole-assignment"), ui.H2("", ui.Text("Who serves whom")), ui.P("", ui.Text(strings.Join(lines, "\n"))))
}

// noPlan names the destinations that a diagnosis speaks of.
func (v *View) noPlan() ui.Node {
	o := v.search.Outcome
	if v.search.Run != nil || o == nil || o.Result.Diagnosis == nil || len(o.Result.Diagnosis.Conflict)+len(o.Result.Diagnosis.LeaveOut) == 0 {
		return pieces.NoPlanYet(v.search)
	}
	// Each list remembers under a key of its own whether it is shown whole.
	const conflictKey = engine.LeftOut - 1
	list := func(key int, id, title string, destinations []int) ui.Node {
		return ui.When(len(destinations) > 0, ui.Li("group left-out", ui.TestID(id), ui.H2("", ui.Text(title)), v.names(o.Problem, key, destinations)))
	}
	return ui.Div("groups", ui.Int("tabindex", 0), ui.Role("group"), ui.Name("What stands in the way of a plan"), ui.Ul("",
		list(engine.LeftOut, "to-leave-out", "Without these there is a plan", o.Result.Diagnosis.LeaveOut),
		list(conflictKey, "in-conflict", "These cannot all be served", o.Result.Diagnosis.Conflict)))
}
