// Package notices shows the messages beside the problem.
package notices

import (
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the notices.
type View struct {
	board *notice.Board
}

// New returns the view.
func New(board *notice.Board) *View {
	return &View{board: board}
}

// Draw draws those about the problem above it. Answers to a command float,
// as the user may be anywhere on the page.
func (v *View) Draw() ui.Node {
	var inline, floating ui.Nodes
	for _, n := range v.board.Notices {
		drawn := ui.Memo("notice "+string(n.Topic), func() ui.Node { return v.notice(n) }, n)
		if n.Topic == notice.Shared || n.Topic == notice.Trouble {
			floating = append(floating, drawn)
		} else {
			inline = append(inline, drawn)
		}
	}
	return ui.Div("", ui.Attr("aria-live", "polite"), ui.Div("notices", inline), ui.Div("notices floating", floating))
}

func (v *View) notice(n *notice.Notice) ui.Node {
	return ui.Div("notice", ui.Class(n.Tone), ui.TestID(string(n.Topic)),
		ui.Div("",
			ui.Strong("", ui.Text(n.Title)),
			ui.When(n.Text != "", ui.P("", ui.Text(n.Text))),
			ui.When(len(n.Details) > 0, widget.ScrollBox("details", "Details", widget.Bullets(n.Details))),
			ui.When(n.Link != "", ui.Input("", ui.Attr("type", "text"), ui.Flag("readonly", true), ui.Name("Link"), ui.Bound(n.Link),
				ui.On("focus", func(e ui.Event) { e.Target().Call("select") }))),
			ui.When(len(n.Actions) > 0, ui.Div("row", ui.Each(n.Actions, func(_ int, action notice.Action) ui.Node {
				return widget.Button("action", action.Do, ui.Text(action.Label))
			})))),
		widget.IconButton(widget.IconClose, "Dismiss", func() { v.board.Dismiss(n.Topic) }))
}
