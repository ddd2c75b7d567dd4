// Package arrival greets a newcomer above an example: what the page is for, and the three ways on.
package arrival

import (
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the greeting.
type View struct {
	open  func(example.Example)
	bring func()
}

// New returns the view. Bring asks for the user's own tables.
func New(open func(example.Example), bring func()) *View { return &View{open, bring} }

// Draw draws the greeting.
func (v *View) Draw() ui.Node {
	door := func(id, label string, e func() example.Example) ui.Node {
		return widget.Button("", func() { v.open(e()) }, ui.TestID(id), ui.Text(label))
	}
	return ui.Section("arrival", ui.Name("Start"),
		ui.Div("",
			ui.H2("", ui.Text("Who should serve whom?")),
			ui.P("", ui.Text("Shops to depots, pupils to projects: get the best plan, with proof. Your data stays in this browser."))),
		ui.Div("doors",
			widget.Button("primary", v.bring, ui.TestID("bring"), widget.Icon(widget.IconPaste), ui.Text("Paste or drop your tables")),
			door("door-choices", "People and choices", example.Choices),
			door("door-paper", "The paper's example", example.Paper)))
}
