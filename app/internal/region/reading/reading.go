// Package reading says in a line how tables were understood, and on request
// shows the user's own cells with every choice open to change.
package reading

import (
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format"
)

// View is the line and the view behind it.
type View struct {
	intake *intake.Intake
	// chooseFiles asks for more files. Show brings the view onto the screen, and leave takes it off.
	chooseFiles, show, leave func()

	// quiet is the tables whose warnings the user has put away.
	quiet *intake.Tables
	// frames holds how each sheet is paged, by its file and name.
	frames map[[2]string]*frame
}

// New returns the view.
func New(in *intake.Intake, chooseFiles, show, leave func()) *View {
	return &View{intake: in, chooseFiles: chooseFiles, show: show, leave: leave, frames: map[[2]string]*frame{}}
}

// Available reports whether there are cells to show.
func (v *View) Available() bool { return v.intake.Tables != nil && v.intake.Tables.Reading != nil }

// Draw draws the choices and the sheets.
func (v *View) Draw() ui.Node {
	t := v.intake.Tables
	return ui.Memo("reading", func() ui.Node {
		return ui.Div("reading", ui.TestID("reading-view"), v.choices(t),
			ui.Each(t.Sheets, func(index int, _ *format.Sheet) ui.Node { return v.sheet(t, index) }),
			v.values(t), leftOut(t),
			ui.Div("row",
				ui.When(!t.Unread(), widget.Button("primary", v.leave, ui.TestID("reading-done"), ui.Text("Show the plan"))),
				ui.When(!t.Unread(), widget.Note("A change here reads the tables afresh. Your pins and rules stay; numbers typed under Data give way."))))
	}, t)
}

func leftOut(t *intake.Tables) ui.Node {
	omissions := t.Reading.Omissions()
	for k, omission := range omissions {
		omissions[k] = notice.ForPage(omission)
	}
	return ui.When(len(omissions) > 0, ui.Div("stack", ui.TestID("omissions"), ui.H3("", ui.Text("Left out")), widget.Bullets(omissions)))
}
