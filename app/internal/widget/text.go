package widget

import (
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// Letter sets one of the paper's symbols beside the plain words for it.
func Letter(symbol string) ui.Node { return ui.Var("", ui.Text(symbol)) }

// Note draws a remark in small type.
func Note(text string, parts ...ui.Part) ui.Node { return ui.P("note", ui.Text(text), ui.Parts(parts)) }

// Placeholder says what will appear in an empty view.
func Placeholder(text string) ui.Node { return ui.P("placeholder", ui.Text(text)) }

// Bullets draws a list, or nothing if it is empty.
func Bullets(lines []string) ui.Node {
	return ui.When(len(lines) > 0, ui.Ul("bullets", ui.Each(lines, func(_ int, line string) ui.Node { return ui.Li("", ui.Text(line)) })))
}

// Fact is an entry of a description list.
func Fact(term ui.Node, value string) ui.Node {
	return ui.Div("", ui.Dt("", term), ui.Dd("", ui.Text(value)))
}

// Chart draws a picture above its keys.
func Chart(id string, picture svg.Node, keys ...ui.Node) ui.Node {
	return ui.Figure("chart", ui.TestID(id), ui.Drawing(picture), ui.Figcaption("", ui.Nodes(keys)))
}
