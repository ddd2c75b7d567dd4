package dialogs

import (
	"cmp"
	"fmt"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

func (v *View) savedList() ui.Node {
	rows := ui.Each(v.keeper.SavedWork(), func(_ int, entry saved.Entry) ui.Node { return v.savedRow(entry) })
	promise := "The browser may clear it when space is short, and Safari does after a week without a visit."
	if v.keeper.Lasting {
		promise = "The browser has agreed to keep it until you clear this site's data."
	}
	return ui.Div("stack",
		ui.Ul("saved", ui.TestID("saved-list"), rows),
		widget.Note("Work is kept in this browser only. "+promise+" ", ui.TestID("storage-promise"),
			widget.Button("link", v.saveFile, ui.TestID("save-file"), ui.Text("Save the open problem as a file"))))
}

func (v *View) savedRow(entry saved.Entry) ui.Node {
	name, current := cmp.Or(entry.Name, "Untitled problem"), entry.ID == v.keeper.WorkID()
	details := fmt.Sprintf("%d × %d · %s", entry.Sources, entry.Destinations, localTime(entry.Saved))
	if best := entry.Best; best.Proven {
		details += " · best " + best.Value
	} else if best.Value != "" {
		details += " · best so far " + best.Value
	}
	if entry.InMemory {
		details += " · not saved: held only while this tab is open"
	}
	removal := widget.IconButton(widget.IconClose, "Delete "+name, func() { v.deleting = entry.ID }, ui.TestID("delete"))
	if current {
		removal = ui.Span("tag", ui.Text("Open"))
	} else if v.deleting == entry.ID {
		removal = widget.Button("danger", func() { v.keeper.Forget(entry.ID); v.deleting = "" }, ui.TestID("confirm-delete"), ui.Text("Delete for good"))
	}
	return ui.Li("", widget.Button("quiet entry", func() { v.Close(); v.keeper.OpenSaved(entry.ID) }, ui.Span("", ui.Text(name)), ui.Small("", ui.Text(details))), removal)
}

// localTime leaves the zone and the order of the date to the browser, which knows the user's.
func localTime(t time.Time) string {
	style := map[string]any{"dateStyle": "medium", "timeStyle": "medium"}
	return ui.Window().Get("Date").New(t.UnixMilli()).Call("toLocaleString", ui.Window().Get("undefined"), style).String()
}
