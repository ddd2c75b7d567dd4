package frame

import (
	"cmp"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// tabNamePrefix marks the window's name, which holds the id of the tab's work:
// it survives a reload, belongs to one tab, and cannot be blocked.
const tabNamePrefix = "bulkplan:"

// address is what the page last wrote to the window. Each problem that is opened
// takes a step in the history, so that Back and Forward move between them.
type address struct {
	title, workID, fragment string
	// openings is the document's count as of the present step.
	openings int
}

func fragmentInAddress() string {
	return strings.TrimPrefix(ui.Window().Get("location").Get("hash").String(), "#")
}

// workInHistory returns the id of the work that the present step was noted for, or "".
func workInHistory() string {
	if state := ui.Window().Get("history").Get("state"); state.Truthy() && state.Get("work").Truthy() {
		return state.Get("work").String()
	}
	return ""
}

// arrive opens the tab's own work, or the link in the address, or the latest work.
func (v *View) arrive() {
	id, ours := strings.CutPrefix(ui.Window().Get("name").String(), tabNamePrefix)
	fragment := fragmentInAddress()
	if fragment == "" || ours || workInHistory() != "" {
		v.Keeper.Resume(cmp.Or(workInHistory(), id))
	}
	if fragment != "" {
		v.Intake.OpenLink(fragment)
	}
	if v.Document.Openings == 0 {
		// The link is damaged. Opening other work takes that notice down, so it is given again.
		v.Keeper.Resume("")
		v.Intake.OpenLink(fragment)
	}
	v.address = address{fragment: fragment, openings: v.Document.Openings}
}

// onStep follows Back, Forward, or a link put into the address.
func (v *View) onStep(ui.Event) {
	v.sheet.Commit()
	switch id, fragment := workInHistory(), fragmentInAddress(); {
	case fragment != "":
		if id != "" {
			v.Keeper.OpenSaved(id)
		}
		v.Intake.OpenLink(fragment)
	case id != "":
		v.Keeper.OpenSaved(id)
		fallthrough
	default:
		v.Intake.ForgetLink()
	}
	v.address = address{fragment: fragmentInAddress(), openings: v.Document.Openings}
}

// syncAddress passes over a browser's refusal, of a long address or of too many: the page works as well without.
func (v *View) syncAddress() {
	last, next := v.address, address{v.Document.Draft().Name, v.Keeper.WorkID(), v.Document.Fragment, v.Document.Openings}
	if v.address = next; next == last {
		return
	}
	ui.Document().Set("title", strings.TrimPrefix(next.title+" · Bulkplan", " · "))
	ui.Window().Set("name", tabNamePrefix+next.workID)
	opened := next.openings != last.openings
	if opened {
		// The work that was left may have been saved under a new id just then.
		_ = v.browser.SetAddress(last.fragment, v.Keeper.Left, false)
	}
	if (opened || next.workID != last.workID || next.fragment != last.fragment) && v.browser.SetAddress(next.fragment, next.workID, opened) != nil {
		_ = v.browser.SetAddress("", next.workID, opened)
	}
}
