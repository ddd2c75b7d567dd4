// Package dialogs holds the dialog boxes: new problems, saved work and help.
package dialogs

import (
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// Kind is the title of the open dialog box, or "".
type Kind string

// The dialog boxes.
const (
	Bring  Kind = "Paste or drop your tables"
	Blank  Kind = "Blank table"
	Random Kind = "Random problem"
	Saved  Kind = "Saved work"
	Help   Kind = "Help"
)

// View is the dialog box.
type View struct {
	keeper *keeping.Keeper
	intake *intake.Intake
	// saveFile offers the open work as a file, and chooseFiles asks for files to open.
	saveFile, chooseFiles func()

	dialog Kind
	// deleting is the saved work whose deletion awaits a second click.
	deleting string
}

// New returns the view.
func New(keeper *keeping.Keeper, in *intake.Intake, saveFile, chooseFiles func()) *View {
	return &View{keeper: keeper, intake: in, saveFile: saveFile, chooseFiles: chooseFiles}
}

// Close closes the dialog box, if one is open.
func (v *View) Close() { v.dialog, v.deleting = "", "" }

// TakesTables reports whether the open dialog box is waiting for a paste.
func (v *View) TakesTables() bool { return v.dialog == Bring }

// Show opens a dialog box.
func (v *View) Show(kind Kind) { v.dialog = kind }

// Draw draws the open dialog box, if any.
func (v *View) Draw() ui.Node {
	ui.AfterDrawing(v.syncDialog)
	return ui.Memo("dialog", v.dialogBox, v.dialog, v.keeper.Lasting)
}

func (v *View) dialogBox() ui.Node {
	var content ui.Node
	switch v.dialog {
	case Bring:
		content = v.bringForm()
	case Blank:
		content = v.blankForm()
	case Random:
		content = v.randomForm()
	case Saved:
		content = v.savedList()
	case Help:
		content = help()
	}
	// The content comes first, so that it takes the focus.
	return ui.Dialog("", ui.Name(string(v.dialog)), ui.On("cancel", func(ui.Event) { v.Close() }),
		ui.When(content != nil, ui.H2("", ui.Text(string(v.dialog)))), content, ui.When(content != nil, widget.IconButton(widget.IconClose, "Close", v.Close, ui.Class("close"))))
}

func (v *View) syncDialog() {
	switch box := ui.Query("dialog"); {
	case v.dialog != "" && !box.Get("open").Bool():
		box.Call("showModal")
	case v.dialog == "" && box.Get("open").Bool():
		box.Call("close")
	}
}
