// Package data is the problem's card: its title, its objective, and the tabs around its table.
package data

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/region/pieces"
	"github.com/bulkplan/bulkplan/app/internal/region/sheet"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the problem's card.
type View struct {
	doc    *document.Document
	keeper *keeping.Keeper
	sheet  *sheet.View
}

// New returns the view.
func New(doc *document.Document, keeper *keeping.Keeper, sheet *sheet.View) *View {
	return &View{doc: doc, keeper: keeper, sheet: sheet}
}

// Draw draws the card.
func (v *View) Draw() ui.Node {
	d, g := v.doc.Draft(), v.sheet
	var captions [draft.MatrixCount]string
	for _, m := range d.InUse() {
		captions[m] = d.Caption(m)
	}
	return ui.Section("card problem", ui.Name("The problem"),
		v.title(),
		ui.When(v.doc.Story != "", ui.P("story", ui.Text(v.doc.Story))),
		ui.Memo("objective", v.objective, d.Rules, captions),
		ui.Memo("matrices", v.matrixTabs, g.Matrix(), captions, v.doc.Faults.ByMatrix),
		g.Toolbar(),
		g.Draw(),
		ui.Memo("faults", v.faults, d))
}

// wordsField edits a title or a caption. All that is typed until it loses the focus is one step to undo.
func (v *View) wordsField(classes, label, value string, edit func(d *draft.Draft, text string) *draft.Draft, parts ...ui.Part) ui.Node {
	return ui.Input(classes, ui.Attr("type", "text"), ui.Name(label), ui.Attr("autocomplete", "off"), ui.Flag("spellcheck", false), ui.Bound(value), ui.Parts(parts),
		ui.OnInput(func(text string) {
			v.doc.Preview(draft.Nowhere, func(d *draft.Draft) *draft.Draft { return edit(d, strings.TrimSpace(text)) })
		}),
		ui.On("blur", func(ui.Event) { v.doc.Commit() }))
}

func (v *View) title() ui.Node {
	sources, destinations := v.doc.Draft().Size()
	state := "Saved in this browser"
	if v.keeper.SaveFailed {
		state = "Not saved"
	} else if v.keeper.Unsaved {
		state = "Saving…"
	}
	return ui.Div("title",
		v.wordsField("name", "Name of the problem", v.doc.Draft().Name, (*draft.Draft).WithName, ui.Attr("placeholder", "Untitled problem"), ui.TestID("name")),
		ui.P("note",
			ui.Span("", ui.TestID("size"), ui.Text(figure.Count(sources, "source")+" × "+figure.Count(destinations, "destination"))),
			ui.Span("save-state", ui.TestID("save-state"), ui.ClassIf(v.keeper.SaveFailed, "bad"), ui.Text(state))))
}

func (v *View) objective() ui.Node {
	d := v.doc.Draft()
	rules := d.Rules
	set := func(rule func(*draft.Rules) *bool) func(bool) {
		return func(on bool) {
			v.doc.Edit(func(d *draft.Draft) *draft.Draft {
				next := d.Rules
				*rule(&next) = on
				return d.WithRules(next)
			})
		}
	}
	senses := []widget.Choice[bool]{widget.Option(false, "Minimise"), widget.Option(true, "Maximise")}
	const exclusive = "A product can only be minimised"
	var senseHint ui.Parts
	if rules.Product {
		senseHint = ui.Parts{ui.Title(exclusive)}
	}
	return ui.Div("objective",
		ui.Div("goal",
			widget.Dropdown("sense", senses, rules.Maximize, set(func(r *draft.Rules) *bool { return &r.Maximize }),
				ui.Name("Goal"), ui.Enabled(!rules.Product), senseHint),
			formula(d)),
		ui.Div("rules", ui.Role("group"), ui.Name("Terms and rules"),
			widget.Checkbox("product", rules.Product, !rules.Maximize, set(func(r *draft.Rules) *bool { return &r.Product }),
				ui.Text("Add a product "), widget.Letter("D·E"), ui.When(rules.Maximize, ui.Small("", ui.Text(" (minimising only)")))),
			widget.Checkbox("loads", rules.Loads, true, set(func(r *draft.Rules) *bool { return &r.Loads }), ui.Text("Loads by route")),
			widget.Checkbox("ratio", rules.Ratio, true, set(func(r *draft.Rules) *bool { return &r.Ratio }), ui.Text("Divide by "), widget.Letter("F")),
			widget.Checkbox("every-source", rules.UseEverySource, true, set(func(r *draft.Rules) *bool { return &r.UseEverySource }), ui.Text("Use every source"))))
}

func formula(d *draft.Draft) ui.Node {
	above := ui.Parts{pieces.Term(d, draft.C)}
	if d.Rules.Product {
		above = append(above, ui.Text(" + "), pieces.Term(d, draft.D), ui.Text(" × "), pieces.Term(d, draft.E))
	}
	return ui.P("formula", ui.TestID("formula"), ui.Title("Each capital is the sum of its table over the routes of a plan"),
		ui.Span("", above),
		ui.When(d.Rules.Ratio, ui.Span("divisor", ui.Span("unseen", ui.Text(" all divided by ")), pieces.Term(d, draft.F))))
}

func (v *View) matrixTabs() ui.Node {
	d, g := v.doc.Draft(), v.sheet
	return ui.Div("matrices",
		widget.Tabs("matrix", "Tables", d.InUse(), g.Matrix(), g.ShowMatrix, func(m draft.Matrix) (string, ui.Parts) {
			faults := v.doc.Faults.ByMatrix[m]
			return m.Key(), ui.Parts{ui.Span("caption", ui.Text(d.Caption(m))), ui.When(m != draft.Load, widget.Letter(m.Key())),
				ui.When(faults > 0, ui.Span("badge", ui.Text(strconv.Itoa(faults)), ui.Span("unseen", ui.Text(" to fill in or mend"))))}
		}),
		ui.Label("rename", widget.Icon(widget.IconPencil), v.wordsField("", "Caption of this table", d.Labels[g.Matrix().Key()],
			func(d *draft.Draft, caption string) *draft.Draft { return d.WithCaption(g.Matrix(), caption) },
			ui.Attr("placeholder", "Rename this table"), ui.TestID("caption"))))
}

// faults lists the wrong cells, and counts the empty ones.
func (v *View) faults() ui.Node {
	d, faults := v.doc.Draft(), v.doc.Faults
	wrong := ui.Each(faults.FirstWrong, func(_ int, at draft.Place) ui.Node {
		return ui.Li("", widget.Button("link", func() { v.sheet.GoTo(at) }, ui.Text(d.Describe(at))), ui.Text(": "+d.Reason(at)))
	})
	if more := faults.Wrong - len(wrong); more > 0 {
		wrong = append(wrong, ui.Li("", ui.Text("… and "+figure.Count(more, "more cell"))))
	}
	forbidEmpty := func() { v.doc.Edit((*draft.Draft).ForbidEmpty) }
	return ui.Div("faults", ui.Attr("aria-live", "polite"),
		ui.When(faults.Wrong > 0, ui.Div("notice failure", ui.TestID("error"), ui.Ul("bullets details scroll", wrong))),
		ui.When(faults.Empty > 0, ui.P("note", ui.TestID("empty"), ui.Text(figure.Count(faults.Empty, "cell")+" still to fill in. "),
			widget.Button("link", func() { v.sheet.GoTo(faults.FirstEmpty) }, ui.Text("Go to the first")),
			ui.When(faults.EmptyCosts > 0 && faults.EmptyCosts < d.Routes(), widget.Button("link", forbidEmpty, ui.TestID("forbid-empty"), ui.Text("Forbid the routes with no cost"))))))
}
