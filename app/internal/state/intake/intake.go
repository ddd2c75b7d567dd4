// Package intake brings data in: files, links and the clipboard. Tables become a
// reading, which the user can change, and from that a new problem or newer data
// for the open one.
package intake

import (
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Intake brings data into the document. Treat its fields as read-only.
type Intake struct {
	// Tables is what was last brought in, or nil if the open problem came another way.
	Tables *Tables

	doc       *document.Document
	search    *search.Search
	keeper    *keeping.Keeper
	workbooks host.FullWorkbooks
	browser   host.FullBrowser
	notices   *notice.Board
	loop      task.Loop
	reading   task.Task
	watchers  []func()

	// behind is the last tables that the open problem was made from, or nil.
	behind *Tables
	// changing is the change that is being read, or nil.
	changing *Tables
	// byDraft leads undo and redo back to the tables that a draft was made from.
	byDraft map[*draft.Draft]*Tables
	// copied is the last text copied from the grid, whose decimal mark is known.
	copied string
}

// New returns an intake.
func New(doc *document.Document, s *search.Search, keeper *keeping.Keeper, services host.FullServices, notices *notice.Board, loop task.Loop) *Intake {
	in := &Intake{doc: doc, search: s, keeper: keeper, workbooks: services.Workbooks, browser: services.Browser, notices: notices, loop: loop}
	doc.Watch(in.follow)
	return in
}

// Watch adds a function to call whenever something brought in has been read, whether or not it made a problem.
func (in *Intake) Watch(watcher func()) { in.watchers = append(in.watchers, watcher) }

func (in *Intake) follow(change document.Change) {
	switch change.Kind {
	case document.Opened:
		in.reading.Abandon()
		in.Tables, in.behind, in.changing, in.byDraft = nil, nil, nil, map[*draft.Draft]*Tables{}
		in.notices.Dismiss(notice.InputError, notice.Pasted)
	case document.Edited:
		if tables, known := in.byDraft[in.doc.Draft()]; known {
			in.Tables, in.behind = tables, tables
		}
		in.notices.Dismiss(notice.InputError, notice.Pasted)
	case document.Adjusted:
	}
}

func (in *Intake) refuse(title string, err error) {
	in.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: title, Details: notice.Faults(err)})
}

func workOf(imported *format.Import) document.Work {
	work, view := document.Work{Draft: draft.FromProblem(imported.Problem), Settings: document.DefaultSettings, Shown: imported.View.Plan}, imported.View
	if view.Top > 0 || view.Method != work.Settings.Method || view.TimeLimit > 0 {
		work.Settings = document.Settings{Top: view.Top, Method: view.Method, TimeLimit: view.TimeLimit}
	}
	return work
}
