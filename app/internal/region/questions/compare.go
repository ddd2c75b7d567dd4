package questions

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format"
)

// currentPlan draws the plan in use today against the best.
func (v *View) currentPlan() ui.Parts {
	fill := func() {
		v.doc.SetCurrentPlan(whatif.PlanText(v.search.Outcome.Problem, v.search.Shown.Assignment))
		ui.FocusSoon("#current-plan")
	}
	return ui.Parts{
		ui.Div("question",
			ui.H2("", ui.Label("", ui.Attr("for", "current-plan"), ui.Text("The plan that you use today"))),
			widget.Note("Paste or type a destination and its source on each line. A list of sources in the order of the destinations, by name or by number, will do too."),
			ui.Textarea("", ui.ID("current-plan"), ui.Int("rows", 9), ui.Flag("spellcheck", false), ui.Attr("wrap", "off"), ui.TestID("current-plan"), ui.Bound(v.doc.CurrentPlan),
				ui.OnInput(v.doc.SetCurrentPlan)),
			ui.When(strings.TrimSpace(v.doc.CurrentPlan) == "", widget.Button("", v.search.ForOutcome(fill), ui.TestID("fill-plan"), ui.Enabled(v.search.Shown != nil), ui.Text("Start from the plan shown")))),
		ui.Memo("comparison", v.comparison, v.doc.CurrentPlan, v.search.Outcome, v.search.Stale, v.doc.Draft()),
	}
}

func (v *View) comparison() ui.Node {
	o := v.search.Outcome
	switch {
	case strings.TrimSpace(v.doc.CurrentPlan) == "":
		return ui.Div("question", widget.Placeholder("You will see whether that plan is feasible, what it comes to, and what the best plan saves."))
	case o == nil || v.search.Stale:
		return ui.Div("question", widget.Placeholder("Solve the problem to compare the two."))
	}
	current := whatif.Compare(o.Problem, v.doc.CurrentPlan)
	if current.Faults != nil {
		return ui.Div("", ui.Div("notice failure", ui.TestID("error"),
			ui.Div("", ui.Strong("", ui.Text("That is not a whole plan yet")), widget.ScrollBox("details", "Details", widget.Bullets(current.Faults)))))
	}
	feasible, value, best := current.Violations == nil, current.Plan.Value, o.Best()
	verdict := ui.P("status good", widget.Icon(widget.IconCheck), ui.Text("Your plan is feasible"))
	if !feasible {
		verdict = ui.P("status failure", widget.Icon(widget.IconClose), ui.Text("Your plan is not feasible"))
	}
	var facts ui.Nodes
	var changes ui.Node
	if value != nil {
		facts = append(facts, widget.Fact(ui.Text("Your plan"), figure.Decimal(value)))
	}
	if best != nil {
		name := "The best plan"
		if !o.BestProven {
			name = "The best plan found"
		}
		if format.Conditions(o.Problem) != "" {
			name += " under your decisions"
		}
		facts = append(facts, widget.Fact(ui.Text(name), figure.Decimal(best.Value)))
		if value != nil {
			verb := " saves"
			if search.Worse(o.Problem, value, best.Value).Sign() < 0 {
				verb = " is worse by"
			} else if o.Problem.Maximize {
				verb = " gains"
			}
			facts = append(facts, ui.Div("saving", ui.TestID("saving"), ui.Dt("", ui.Text("That"+verb)), ui.Dd("", ui.Text(pieces.Difference(best.Value, value)))))
		}
		changes = pieces.Moves(whatif.Moves(o.Problem, current.Plan.Assignment, best.Assignment))
	}
	return ui.Div("question comparison", ui.TestID("comparison"), ui.Flag("data-feasible", feasible),
		verdict, ui.When(!feasible, widget.ScrollBox("details", "What it breaks", widget.Bullets(current.Violations))), ui.Dl("facts", facts), changes,
		ui.When(value != nil, widget.Button("", func() { v.questions.Keep(o.Problem, &current.Plan) }, ui.TestID("keep-current"), ui.Text("Keep your plan as the baseline"))))
}
