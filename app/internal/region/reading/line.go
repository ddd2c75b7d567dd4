package reading

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// listedNames is how many names a sentence spells out.
const listedNames = 6

// Line says how the tables were read, or why they could not be. Open reports that the view is on the screen.
func (v *View) Line(open bool) ui.Node {
	t := v.intake.Tables
	return ui.Memo("reading line", func() ui.Node {
		switch {
		case t == nil:
			return nil
		case t.Unread():
			return v.refusal(t, open)
		}
		return v.account(t, open)
	}, t, open, v.quiet)
}

func files(t *intake.Tables) string {
	names := t.Files()
	if len(names) == 2 {
		return "“" + names[0] + "” and “" + names[1] + "”"
	}
	return figure.List(len(names), 3, func(k int) string { return "“" + names[k] + "”" })
}

func (v *View) changeButton(t *intake.Tables, open bool) ui.Node {
	show := func() {
		v.show()
		ui.FocusSoon("#panel-reading")
	}
	return ui.When(t.Reading != nil && !open, widget.Button("link", show, ui.TestID("change-reading"), ui.Text("Change")))
}

func (v *View) account(t *intake.Tables, open bool) ui.Node {
	warnings := t.Warnings()
	quiet := v.quiet == t && !open
	toggle := func() {
		if v.quiet = t; quiet {
			v.quiet = nil
		}
	}
	label := map[bool]string{false: "Hide", true: "Show"}[quiet] + " " + figure.Count(len(warnings), "note")
	return ui.Div("reading-line", ui.ClassIf(len(warnings) > 0 && !quiet, "noted"), ui.TestID("reading"), ui.Role("status"),
		ui.P("", ui.Text(sentence(t)+" "), v.changeButton(t, open), v.nextProblem(t),
			ui.When(t.Renewal != nil, widget.Button("link", v.intake.OpenAsNew, ui.TestID("open-as-new"), ui.Text("Start a new problem instead"))),
			ui.When(t.Predecessor != nil, widget.Button("link", v.intake.Inherit, ui.TestID("inherit"), ui.Text("Keep the last problem's pins and rules"))),
			ui.When(len(warnings) > 0 && !open, widget.Button("link", toggle, ui.Text(label)))),
		ui.When(len(warnings) > 0 && !quiet, widget.ScrollBox("notes", "What was assumed or left out", widget.Bullets(warnings))))
}

func sentence(t *intake.Tables) string {
	if t.Renewal != nil {
		return "Took " + files(t) + " as newer data, matched by name. " + turnover(t.Renewal)
	}
	p := t.Import.Problem
	text := "Read " + files(t) + " as " + t.Import.Layout
	var extras []string
	for _, f := range draft.RuleFields() {
		if f.IsSet(p) && f.Key != "places" {
			extras = append(extras, strings.ToLower(f.Title))
		}
	}
	forbidden := 0
	for _, row := range p.Forbidden {
		for _, is := range row {
			if is {
				forbidden++
			}
		}
	}
	if forbidden > 0 && (p.Pricing == nil || p.Pricing.Basis != engine.Choices) {
		extras = append(extras, figure.Count(forbidden, "forbidden route"))
	}
	if extras != nil {
		text += "; also " + strings.Join(extras, ", ")
	}
	return text + "."
}

func turnover(r *intake.Renewal) string {
	var sentences []string
	for _, change := range []struct {
		verb  string
		names [2][]string
	}{{"New", r.Came}, {"Gone", r.Went}} {
		if names := slices.Concat(change.names[:]...); len(names) > 0 {
			sentences = append(sentences, change.verb+": "+figure.List(len(names), listedNames, func(k int) string { return names[k] })+".")
		}
	}
	return cmp.Or(strings.Join(sentences, " "), "Nobody came or went.")
}

func (v *View) nextProblem(t *intake.Tables) ui.Node {
	if t.Import == nil || t.Import.Problems < 2 {
		return nil
	}
	next := max(1, t.Options.Problem)%t.Import.Problems + 1
	return widget.Button("link", func() { v.intake.OpenProblem(next) }, ui.TestID("next-problem"), ui.Text(fmt.Sprintf("Open problem %d of %d", next, t.Import.Problems)))
}

func (v *View) refusal(t *intake.Tables, open bool) ui.Node {
	tone, title, text := "failure", files(t)+" cannot be read yet", "Mend the marked cells, or say what the columns are."
	switch {
	case t.Lacks():
		tone, title, text = "warning", "More is needed beside "+files(t), "Paste or drop your next table, or say what the columns are."
	case t.Refusal.NeedsDecimal:
		title, text = "Which decimal mark does "+files(t)+" use?", ""
	}
	if !open {
		text = "What you see below is not from these tables."
	}
	decimal := func(mark format.DecimalMark, id, label string) ui.Node {
		return ui.When(t.Refusal.NeedsDecimal, widget.Button("action", func() { v.setDecimal(mark) }, ui.TestID(id), ui.Text(label)))
	}
	discard := func() {
		v.intake.Discard()
		ui.FocusSoon("#solve")
	}
	return ui.Div("reading-line", ui.TestID("reading"),
		ui.Div("notice", ui.Class(tone), ui.TestID("error"), ui.Role("alert"),
			ui.Div("",
				ui.Strong("", ui.Text(title)),
				widget.ScrollBox("details", "What is wrong", widget.Bullets(notice.Faults(t.Refusal))),
				ui.Div("row", ui.When(text != "", ui.Span("", ui.Text(text))), v.changeButton(t, open),
					decimal(format.DecimalPoint, "decimal-point", "A point: 1,234.5"), decimal(format.DecimalComma, "decimal-comma", "A comma: 1.234,5"),
					ui.When(t.Lacks(), widget.Button("action", v.chooseFiles, ui.Text("Choose files…"))),
					widget.Button("link", discard, ui.TestID("discard"), ui.Text(map[bool]string{false: "Discard these tables", true: "Go back to the last reading"}[t.Placed()]))))))
}

func (v *View) setDecimal(mark format.DecimalMark) {
	v.intake.SetOptions(func(o *format.ReadOptions) { o.Decimal = mark })
}
