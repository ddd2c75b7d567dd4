// Package widget holds the controls that regions share: buttons, fields, menus,
// tabs and lists. It knows nothing of problems or plans.
package widget

import "github.com/bulkplan/bulkplan/app/internal/ui"

// Button draws a button.
func Button(classes string, do func(), parts ...ui.Part) ui.Node {
	return ui.Button(classes, ui.Attr("type", "button"), ui.OnClick(do), ui.Parts(parts))
}

// IconButton draws a button that has a picture in place of its label.
func IconButton(outline Outline, label string, do func(), parts ...ui.Part) ui.Node {
	return Button("quiet square", do, ui.Name(label), ui.Title(label), Icon(outline), ui.Parts(parts))
}

// Checkbox draws a box with its label.
func Checkbox(id string, checked, usable bool, set func(bool), label ...ui.Part) ui.Node {
	return ui.Label("check", ui.ClassIf(!usable, "unusable"),
		ui.Input("", ui.Attr("type", "checkbox"), ui.Flag("checked", checked), ui.Enabled(usable), ui.TestID(id),
			ui.On("change", func(e ui.Event) { set(e.Target().Get("checked").Bool()) })),
		ui.Span("", label...))
}

// Choice is an option of a drop-down list.
type Choice[T comparable] struct {
	Value T
	Label string
}

// Option returns a choice.
func Option[T comparable](value T, label string) Choice[T] { return Choice[T]{value, label} }

// Dropdown draws a drop-down list.
func Dropdown[T comparable](id string, choices []Choice[T], current T, set func(T), parts ...ui.Part) ui.Node {
	return ui.Select("", ui.ID(id), ui.TestID(id), ui.Parts(parts),
		ui.On("change", func(e ui.Event) { set(choices[e.Target().Get("selectedIndex").Int()].Value) }),
		ui.Each(choices, func(_ int, c Choice[T]) ui.Node {
			return ui.Option("", ui.Flag("selected", c.Value == current), ui.Text(c.Label))
		}))
}

// Field puts a label above a control.
func Field(label string, control ui.Node) ui.Node {
	return ui.Label("field", ui.Span("", ui.Text(label)), control)
}

// SelectOnFocus makes typing replace what a field holds.
func SelectOnFocus() ui.Part { return ui.On("focus", func(e ui.Event) { e.Target().Call("select") }) }
