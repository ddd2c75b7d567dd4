package frame

import (
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// panel is one of the views of a result.
type panel int

const (
	planPanel panel = iota
	rankingPanel
	whatIfPanel
)

var panelNames = [...]struct{ id, label string }{{"plan", "Plan"}, {"ranking", "Ranked plans"}, {"what-if", "What if"}}

func (v *View) showPanel(next panel) {
	v.panel = next
	v.Search.WantRanking(next == rankingPanel)
	v.Questions.WantAll(next == whatIfPanel)
}

func (v *View) panels() ui.Node {
	var other ui.Node
	switch v.panel {
	case rankingPanel:
		other = ui.Div("", v.ranking.Draw(), v.ranking.Side())
	case whatIfPanel:
		other = ui.Div("", v.questions.Draw())
	case planPanel:
	}
	list := func() ui.Node {
		return widget.Tabs("panel", "Views of the result", []panel{planPanel, rankingPanel, whatIfPanel}, v.panel, v.showPanel,
			func(key panel) (string, ui.Parts) {
				return panelNames[key].id, ui.Parts{ui.Text(panelNames[key].label)}
			})
	}
	return ui.Section("card panels", ui.Name("The plan in detail"),
		ui.Memo("panels", list, v.panel),
		ui.Div("panel", ui.ClassIf(v.Search.Stale && v.Search.Status() != "solving", "stale"), ui.Role("tabpanel"), ui.Attr("aria-labelledby", "panel-"+panelNames[v.panel].id),
			// The plan is always there to be printed.
			ui.Div("", ui.ClassIf(v.panel != planPanel, "print-only"),
				v.plan.Draw(v.panel == planPanel)),
			other))
}
