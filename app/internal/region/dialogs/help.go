package dialogs

import (
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

type shortcut struct{ keys, effect string }

func help() ui.Node {
	group := func(title string, shortcuts ...shortcut) ui.Node {
		return ui.Div("", ui.H3("", ui.Text(title)), ui.Dl("keys", ui.Each(shortcuts, func(_ int, s shortcut) ui.Node { return widget.Fact(ui.Kbd("", ui.Text(s.keys)), s.effect) })))
	}
	return widget.ScrollBox("help", "Help",
		ui.P("", ui.Text("Each destination takes its whole demand from one source, and no source ships more than its supply. "+
			"Drop or paste your tables anywhere on the page, or type into the Data view. Everything runs in this tab, and nothing is sent anywhere.")),
		group("In the table",
			shortcut{"Arrows, Tab, Enter", "Move. Shift selects, and Ctrl jumps to the edge"},
			shortcut{"F2", "Change a cell without replacing it"},
			shortcut{"x", "Forbid the route"},
			shortcut{"Alt+P, Alt+F", "Pin or forbid the route, or lift that"},
			shortcut{"Ctrl+D, Ctrl+F", "Fill down, and find a name"},
			shortcut{"Ctrl+C, X, V", "Copy, cut and paste, with Excel or Sheets too"},
			shortcut{"Esc, then Tab", "Leave the table"}),
		group("In the tree",
			shortcut{"Arrows", "Move between nodes"},
			shortcut{"Enter", "Solve an open node"},
			shortcut{"Space", "Fold or unfold"},
			shortcut{"+, −, 0", "Zoom in, zoom out, fit"}),
		group("Anywhere",
			shortcut{"Ctrl+Z, Ctrl+Y", "Undo and redo"},
			shortcut{"Ctrl+Enter", "Solve"},
			shortcut{"Ctrl+O, Ctrl+S", "Open files, and save as a file"}),
		widget.Note("On a Mac, ⌘ stands for Ctrl. The ranking method is from Arora and Ahuja, “Nonconvex Bulk Transportation Problem”."))
}
