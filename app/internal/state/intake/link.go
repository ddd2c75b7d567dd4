package intake

import (
	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine/format"
)

// OpenLink opens the link in an address's fragment. If that is the work already
// open, as after a reload, the work stays and only the link's plan is selected.
func (in *Intake) OpenLink(fragment string) {
	imported, err := format.ReadLink("#" + fragment)
	if err != nil {
		in.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "The link could not be opened", Details: notice.Faults(err),
			Text: "What you see below is not the linked problem."})
	} else if work := workOf(imported); in.isOpen(work) {
		in.search.Want(work.Shown)
		if work.Settings.Top > in.search.Top() {
			in.doc.SetSettings(work.Settings)
		}
		in.search.Solve()
	} else {
		in.keeper.Open(work)
	}
	in.doc.Fragment = fragment
}

// ForgetLink notes that the address no longer holds a link.
func (in *Intake) ForgetLink() { in.doc.Fragment = "" }

func (in *Intake) isOpen(work document.Work) bool {
	if in.doc.Openings == 0 || in.doc.Faults.Any() || work.Settings.Method != in.doc.Settings.Method || work.Settings.TimeLimit != in.doc.Settings.TimeLimit {
		return false
	}
	// The open draft may hold more than a link does, so it is compared as a link would carry it.
	link, err := format.Link("", in.doc.Draft().Problem(), format.View{})
	if err != nil {
		return false
	}
	carried, err := format.ReadLink(link)
	if err != nil {
		return false
	}
	open := draft.FromProblem(carried.Problem)
	return open.SameWords(work.Draft) && open.SamePlans(work.Draft)
}
