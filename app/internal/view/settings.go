package view

import (
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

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
