package view

// panel is one of the views of a result.
type panel int

const (
	planPanel panel = iota
	rankingPanel
	whatIfPanel
	comparePanel
)

var panelNames = [...]struct{ id, label string }{{"plan", "Plan"}, {"ranking", "Ranked plans"}, {"what-if", "What if"}, {"compare", "Current plan"}}

func (p *page) showPanel(next panel) {
	p.panel = next
	p.bench.WantRanking(next == rankingPanel)
	p.bench.WantGains(next == whatIfPanel, p.bench.GainsSource)
}

func (p *page) panels() ui {
	b := p.bench
	var other ui
	switch p.panel {
	case rankingPanel:
		other = p.rankingPanel()
	case whatIfPanel:
		other = h("div", p.whatIfPanel())
	case comparePanel:
		other = h("div", p.comparePanel())
	case planPanel:
	}
	var problem any
	if b.Outcome != nil {
		problem = b.Outcome.Problem
	}
	list := func() ui {
		return tabs("panel", "Views of the result", []panel{planPanel, rankingPanel, whatIfPanel, comparePanel}, p.panel, p.showPanel,
			func(key panel) (string, []any) { return panelNames[key].id, []any{panelNames[key].label} })
	}
	return h("section.card.panels", attrs{"aria-label", "The plan in detail"},
		p.memo("panels", list, p.panel),
		h("div.panel", classIf(b.Stale && b.Status() != "solving", "stale"), attrs{"role", "tabpanel", "aria-labelledby", "panel-" + panelNames[p.panel].id},
			// The plan is always there to be printed.
			h("div", classIf(p.panel != planPanel, "print-only"),
				p.memo("plan", p.planPanel, b.Shown, problem, b.Shown == nil && b.Run != nil, p.panel == planPanel, p.planDue())),
			other))
}

func placeholder(text string) ui { return h("p.placeholder", text) }

func (p *page) noPlanYet() ui {
	if p.bench.Run != nil {
		return placeholder("This appears when the search ends. Stop keeps the best plan so far.")
	}
	return placeholder("There is no plan to show.")
}
