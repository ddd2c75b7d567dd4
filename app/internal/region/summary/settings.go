package summary

import (
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
)

// rankingAdvice offers the fast method where the ranking method cannot finish.
func (v *View) rankingAdvice() ui.Node {
	gaveUp := v.search.Run == nil && v.search.Outcome != nil && v.search.Outcome.Options.Method == engine.Ranking && v.search.Outcome.Refusal == nil &&
		(v.search.Outcome.Result.Status == engine.Feasible || v.search.Outcome.Result.Status == engine.Unknown)
	hopeless := v.search.Run != nil && v.search.Run.Options.Method == engine.Ranking && v.doc.Draft().Routes() > rankingRoutes
	return ui.When(gaveUp || hopeless, ui.Div("notice warning", ui.TestID("too-large"), ui.Div("",
		ui.Strong("", ui.Text("Too large for the ranking method")),
		ui.P("", ui.Text("It must visit every plan whose Q is better than the optimum, and here there are too many.")),
		widget.Button("", func() { v.search.SetMethod(engine.Fast) }, ui.TestID("use-fast"), ui.Text("Use the fast method")))))
}

func (v *View) settings() ui.Node {
	limits := []time.Duration{10 * time.Second, time.Minute, 5 * time.Minute, 30 * time.Minute, 0}
	if !slices.Contains(limits, v.doc.Settings.TimeLimit) {
		limits = append(limits, v.doc.Settings.TimeLimit)
	}
	var limitChoices []widget.Choice[time.Duration]
	for _, limit := range limits {
		label := "None"
		if limit > 0 {
			label = figure.Duration(limit)
		}
		limitChoices = append(limitChoices, widget.Option(limit, label))
	}
	methods := []widget.Choice[engine.Method]{widget.Option(engine.Fast, "Fast"), widget.Option(engine.Ranking, "Ranking, step by step")}
	return ui.Div("fields settings",
		widget.Field("Method", widget.Dropdown("method", methods, v.doc.Settings.Method, v.setMethod)),
		widget.Field("Time limit", widget.Dropdown("time-limit", limitChoices, v.doc.Settings.TimeLimit, v.search.SetTimeLimit)))
}

func (v *View) setMethod(method engine.Method) {
	v.search.SetMethod(method)
	if method == engine.Ranking {
		v.showRanking()
	}
}
