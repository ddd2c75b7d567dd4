package view

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
)

func (p *page) problemCard() ui {
	b, d, g := p.bench, p.bench.Draft(), &p.grid
	var captions [draft.MatrixCount]string
	for _, m := range d.InUse() {
		captions[m] = d.Caption(m)
	}
	// Only the toolbar's menu names rows and columns.
	var menuFor *draft.Draft
	if p.openMenu != "" {
		menuFor = d
	}
	return h("section.card.problem", attrs{"aria-label", "The problem"},
		p.title(),
		when(b.Story != "", h("p.story", b.Story)),
		p.memo("objective", p.objective, d.Rules, captions),
		p.memo("matrices", p.matrixTabs, g.matrix, captions, b.Faults.ByMatrix),
		p.memo("tools", g.toolbar, g.toolState(), p.openMenu, menuFor),
		g.draw(),
		p.memo("faults", p.faults, d))
}

// wordsField edits a title or a caption. All that is typed until it loses the focus is one step to undo.
func (p *page) wordsField(selector, label, value string, edit func(d *draft.Draft, text string) *draft.Draft, parts ...any) ui {
	return h("input"+selector, attrs{"type", "text", "aria-label", label, "autocomplete", "off", "spellcheck", false}, bound(value), parts,
		onInput(func(text string) {
			p.bench.Preview(draft.Nowhere, func(d *draft.Draft) *draft.Draft { return edit(d, strings.TrimSpace(text)) })
		}),
		on("blur", func(event) { p.bench.Commit() }))
}

func (p *page) title() ui {
	b := p.bench
	sources, destinations := b.Draft().Size()
	state := "Saved in this browser"
	if b.SaveFailed {
		state = "Not saved"
	} else if b.Unsaved {
		state = "Saving…"
	}
	return h("div.title",
		p.wordsField(".name", "Name of the problem", b.Draft().Name, (*draft.Draft).WithName, attrs{"placeholder", "Untitled problem"}, testID("name")),
		h("p.note",
			h("span", testID("size"), figure.Count(sources, "source")+" × "+figure.Count(destinations, "destination")),
			h("span.save-state", testID("save-state"), classIf(b.SaveFailed, "bad"), state)))
}

func (p *page) objective() ui {
	d := p.bench.Draft()
	rules := d.Rules
	set := func(rule func(*draft.Rules) *bool) func(bool) {
		return func(on bool) {
			p.bench.Edit(draft.Nowhere, func(d *draft.Draft) *draft.Draft {
				next := d.Rules
				*rule(&next) = on
				return d.WithRules(next)
			})
		}
	}
	senses := []choice[bool]{{false, "Minimise"}, {true, "Maximise"}}
	const exclusive = "A product can only be minimised"
	var senseHint attrs
	if rules.Product {
		senseHint = attrs{"title", exclusive}
	}
	return h("div.objective",
		h("div.goal",
			dropdown("sense", senses, rules.Maximize, set(func(r *draft.Rules) *bool { return &r.Maximize }),
				attrs{"aria-label", "Goal"}, enabled(!rules.Product), senseHint),
			formula(d)),
		h("div.rules", attrs{"role", "group", "aria-label", "Terms and rules"},
			checkbox("product", rules.Product, !rules.Maximize, set(func(r *draft.Rules) *bool { return &r.Product }),
				"Add a product ", letter("D·E"), when(rules.Maximize, h("small", " (minimising only)"))),
			checkbox("loads", rules.Loads, true, set(func(r *draft.Rules) *bool { return &r.Loads }), "Loads by route"),
			checkbox("ratio", rules.Ratio, true, set(func(r *draft.Rules) *bool { return &r.Ratio }), "Divide by ", letter("F")),
			checkbox("every-source", rules.UseEverySource, true, set(func(r *draft.Rules) *bool { return &r.UseEverySource }), "Use every source")))
}

// term is the sum of a matrix over a plan's routes: its caption with the paper's capital.
func term(d *draft.Draft, m draft.Matrix) ui {
	return h("span.term", d.Caption(m)+" ", letter(strings.ToUpper(m.Key())))
}

func formula(d *draft.Draft) ui {
	above := []any{term(d, draft.C)}
	if d.Rules.Product {
		above = append(above, " + ", term(d, draft.D), " × ", term(d, draft.E))
	}
	return h("p.formula", testID("formula"), attrs{"title", "Each capital is the sum of its table over the routes of a plan"},
		h("span", above),
		when(d.Rules.Ratio, h("span.divisor", h("span.unseen", " all divided by "), term(d, draft.F))))
}

func (p *page) matrixTabs() ui {
	d, g := p.bench.Draft(), &p.grid
	return h("div.matrices",
		tabs("matrix", "Tables", d.InUse(), g.matrix, g.showMatrix, func(m draft.Matrix) (string, []any) {
			faults := p.bench.Faults.ByMatrix[m]
			return m.Key(), []any{h("span.caption", d.Caption(m)), when(m != draft.Load, letter(m.Key())),
				when(faults > 0, h("span.badge", strconv.Itoa(faults), h("span.unseen", " to fill in or mend")))}
		}),
		h("label.rename", icon(iconPencil), p.wordsField("", "Caption of this table", d.Labels[g.matrix.Key()],
			func(d *draft.Draft, caption string) *draft.Draft { return d.WithCaption(g.matrix, caption) },
			attrs{"placeholder", "Rename this table"}, testID("caption"))))
}

// faults lists the wrong cells, and counts the empty ones.
func (p *page) faults() ui {
	d, faults := p.bench.Draft(), p.bench.Faults
	wrong := each(faults.FirstWrong, func(_ int, at draft.Place) ui {
		return h("li", button(".link", func() { p.grid.goTo(at) }, d.Describe(at)), ": "+d.Reason(at))
	})
	if more := faults.Wrong - len(wrong); more > 0 {
		wrong = append(wrong, h("li", "… and "+figure.Count(more, "more cell")))
	}
	forbidEmpty := func() { p.bench.Edit(draft.Nowhere, (*draft.Draft).ForbidEmpty) }
	return h("div.faults", attrs{"aria-live", "polite"},
		when(faults.Wrong > 0, h("div.notice.failure", testID("error"), h("ul.bullets.details.scroll", wrong))),
		when(faults.Empty > 0, h("p.note", testID("empty"), figure.Count(faults.Empty, "cell")+" still to fill in. ",
			button(".link", func() { p.grid.goTo(faults.FirstEmpty) }, "Go to the first"),
			when(faults.EmptyCosts > 0 && faults.EmptyCosts < d.Routes(), button(".link", forbidEmpty, testID("forbid-empty"), "Forbid the routes with no cost")))))
}
