package reading

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format"
)

// encodings lists those that spreadsheets save text in, by their web names.
var encodings = []widget.Choice[string]{
	widget.Option("", "As found"), widget.Option("utf-8", "UTF-8"), widget.Option("windows-1252", "Western European"),
	widget.Option("windows-1250", "Central European"), widget.Option("iso-8859-2", "Central European (ISO)"), widget.Option("windows-1257", "Baltic"),
	widget.Option("windows-1251", "Cyrillic"), widget.Option("koi8-r", "Cyrillic (KOI8-R)"), widget.Option("windows-1253", "Greek"),
	widget.Option("windows-1254", "Turkish"), widget.Option("windows-1255", "Hebrew"), widget.Option("windows-1256", "Arabic"),
	widget.Option("windows-1258", "Vietnamese"), widget.Option("windows-874", "Thai"), widget.Option("shift_jis", "Japanese"),
	widget.Option("gb18030", "Chinese, simplified"), widget.Option("big5", "Chinese, traditional"), widget.Option("euc-kr", "Korean"),
	widget.Option("macintosh", "Mac Roman"),
}

// choices draws what holds for all the tables.
func (v *View) choices(t *intake.Tables) ui.Node {
	r, in := t.Reading, v.intake
	has := func(test func(format.Role) bool) bool {
		return slices.ContainsFunc(r.Tables, func(table format.Table) bool {
			return slices.ContainsFunc(slices.Concat(table.Columns, table.Margins), func(line format.Line) bool { return test(line.Role) })
		})
	}
	costs := []widget.Choice[format.Costs]{widget.Option(format.CostsTotal, "Its cell, in total"), widget.Option(format.CostsPerUnit, "Its cell × its load")}
	if has(format.Role.IsCoordinate) {
		costs = append(costs, widget.Option(format.CostsDistance, "Its length"), widget.Option(format.CostsDistanceDemand, "Its length × its load"))
	}
	marks := []widget.Choice[format.DecimalMark]{
		widget.Option(format.DecimalAuto, "As found"), widget.Option(format.DecimalPoint, "1,234.5"), widget.Option(format.DecimalComma, "1.234,5")}
	hasMinimum := has(func(role format.Role) bool { return role == "min-load" })
	return ui.Div("reading-choices",
		ui.When(r.Costs != format.CostsChoices, widget.Field("A route costs",
			widget.Dropdown("costs", costs, r.Costs, func(c format.Costs) { in.Override(func(o *format.Overrides) { o.Costs = c }) }))),
		widget.Field("Numbers", widget.Dropdown("decimal", marks, t.Options.Decimal, v.setDecimal)),
		ui.When(t.HasText(), widget.Field("Encoding", widget.Dropdown("encoding", encodings, t.Encoding, in.SetEncoding))),
		widget.Button("", func() { in.Override(func(o *format.Overrides) { *o = o.Swapped() }) }, ui.TestID("swap"), ui.Pressed(t.Overrides.Transpose),
			widget.Icon(widget.IconSort), ui.Text("Swap sources and destinations")),
		widget.Checkbox("read-maximize", t.Options.Maximize || t.Import != nil && t.Import.Problem.Maximize, t.Options.Maximize || t.Import == nil || !t.Import.Problem.Maximize,
			func(on bool) { in.SetOptions(func(o *format.ReadOptions) { o.Maximize = on }) }, ui.Text("More is better")),
		ui.When(hasMinimum && (r.MinimumBinds || t.Overrides.MayClose), widget.Checkbox("may-close", t.Overrides.MayClose, true,
			func(on bool) { in.Override(func(o *format.Overrides) { o.MayClose = on }) }, ui.Text("A source may close rather than reach its minimum"))))
}

// onChange takes a field's text once the user has finished with it.
func onChange(take func(text string)) ui.Part {
	return ui.On("change", func(e ui.Event) { take(strings.TrimSpace(e.Target().Get("value").String())) })
}

// values asks what the words among the costs mean.
func (v *View) values(t *intake.Tables) ui.Node {
	const most = 40
	values := t.Reading.Values
	fields := ui.Each(values[:min(len(values), most)], func(_ int, value format.Value) ui.Node {
		return ui.Label("inline", ui.Text("“"+value.Text+"” means"),
			ui.Input("amount-field", ui.Attr("type", "text"), ui.Attr("data-word", value.Text), ui.Bound(value.Means), ui.LooselyBound(), widget.SelectOnFocus(),
				ui.Flag("aria-invalid", value.Means == "" && t.Unread()), onChange(func(text string) { v.intake.SetValue(format.Value{Text: value.Text, Means: text}) })))
	})
	another := func(e ui.Event) {
		if text := strings.TrimSpace(e.Target().Get("value").String()); text != "" {
			e.Target().Set("value", "")
			v.intake.SetValue(format.Value{Text: text, Means: "x"})
		}
	}
	hasCells := slices.ContainsFunc(t.Reading.Tables, func(table format.Table) bool {
		return table.Kind == format.KindMatrix || table.Kind == format.KindRoutes
	})
	return ui.When(hasCells || len(values) > 0, ui.Div("stack", ui.TestID("values"),
		ui.H3("", ui.Text("Words and placeholders among the costs")),
		ui.Div("row", fields, ui.Input("", ui.Attr("type", "text"), ui.TestID("another-value"), ui.Name("Another word or placeholder"), ui.Attr("placeholder", "Add one, such as -1"), ui.On("change", another)),
			widget.Note("Each means a number, or x for a route that cannot be used."))))
}
