package frame

import (
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// panel is one of the views beside the summary.
type panel int

const (
	planPanel panel = iota
	dataPanel
	whatIfPanel
	rankingPanel
	readingPanel
)

var panelNames = [...]struct{ id, label string }{{"plan", "Plan"}, {"data", "Data"}, {"what-if", "What if"}, {"ranking", "Ranked plans"}, {"reading", "Reading"}}

// firstPanel is the plan, unless there can be none yet, or the work was left on the ranking method.
func firstPanel(doc *document.Document) panel {
	switch {
	case doc.Faults.Any():
		return dataPanel
	case doc.Settings.Method == engine.Ranking:
		return rankingPanel
	}
	return planPanel
}

func (v *View) showPanel(next panel) {
	v.sheet.Commit()
	v.panel = next
	v.Search.WantRanking(next == rankingPanel)
	v.Questions.WantAll(next == whatIfPanel)
}

// followIntake opens the reading of tables that cannot be read, and otherwise shows what they have made.
func (v *View) followIntake() {
	switch t := v.Intake.Tables; {
	case t.Unread():
		v.showPanel(readingPanel)
	case t.Renewal != nil && v.panel != readingPanel:
		v.showPanel(firstPanel(v.Document))
	}
}

// unread reports that the reading in view makes no problem. The open problem's answer would then pass for that of the tables.
func (v *View) unread() bool {
	return v.panel == readingPanel && v.Intake.Tables != nil && v.Intake.Tables.Unread()
}

// workspace has its parts in the order in which a phone stacks them.
func (v *View) workspace() ui.Node {
	var other, side ui.Node
	switch v.panel {
	case dataPanel:
		other = v.data.Draw()
	case whatIfPanel:
		other = v.questions.Draw()
	case rankingPanel:
		other, side = v.ranking.Draw(), v.ranking.Side()
	case readingPanel:
		other = v.reading.Draw()
	case planPanel:
	}
	shown := []panel{planPanel, dataPanel, whatIfPanel, rankingPanel}
	if v.panel == readingPanel {
		shown = append(shown, readingPanel)
	}
	tabs := func() ui.Node {
		return widget.Tabs("panel", "Views", shown, v.panel, v.showPanel,
			func(key panel) (string, ui.Parts) {
				return panelNames[key].id, ui.Parts{ui.Text(panelNames[key].label)}
			})
	}
	stale := v.Search.Stale && v.Search.Status() != "solving" && v.panel != dataPanel && v.panel != readingPanel
	return ui.Div("workspace", ui.Attr("data-panel", panelNames[v.panel].id), ui.ClassIf(v.unread(), "unread"),
		ui.Section("card lead", ui.Name("The result"), ui.H2("unseen", ui.Text("The result")), v.summary.Headline()),
		ui.Section("card panels", ui.Name("The plan and its data"),
			ui.Memo("panels", tabs, v.panel), ui.H2("unseen", ui.Text(panelNames[v.panel].label)),
			ui.Div("panel", ui.ID("panel"), ui.ClassIf(stale, "stale"), ui.Role("tabpanel"), ui.Attr("aria-labelledby", "panel-"+panelNames[v.panel].id),
				// The plan is always there to be printed.
				ui.Div("", ui.ClassIf(v.panel != planPanel, "print-only"), v.plan.Draw(v.panel == planPanel)),
				other, v.data.Faults())),
		ui.Section("card aside", ui.Name("More on the result"), side, v.summary.Details()))
}

// syncStage tells the styles how much of the first screen a panel may fill.
func (v *View) syncStage() {
	const around, least = 50, 340
	box := ui.Query("#panel")
	if stage := max(least, ui.RoomBelow(box)-around); stage != v.stage {
		v.stage = stage
		ui.SetPixels(box.Call("closest", ".workspace"), "--stage", stage)
		ui.Redraw()
	}
}
