// Package frame lays the regions out, and takes the events that belong to the
// window. It alone sees the whole bench.
package frame

import (
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/region/data"
	"github.com/bulkplan/bulkplan/app/internal/region/dialogs"
	"github.com/bulkplan/bulkplan/app/internal/region/handon"
	"github.com/bulkplan/bulkplan/app/internal/region/header"
	"github.com/bulkplan/bulkplan/app/internal/region/notices"
	"github.com/bulkplan/bulkplan/app/internal/region/plan"
	"github.com/bulkplan/bulkplan/app/internal/region/questions"
	"github.com/bulkplan/bulkplan/app/internal/region/ranking"
	"github.com/bulkplan/bulkplan/app/internal/region/sheet"
	"github.com/bulkplan/bulkplan/app/internal/region/summary"
	"github.com/bulkplan/bulkplan/app/internal/state/bench"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// tabNamePrefix marks the window's name, which holds the id of the tab's work:
// it survives a reload, belongs to one tab, and cannot be blocked.
const tabNamePrefix = "bulkplan:"

// View is the whole page.
type View struct {
	*bench.Bench
	browser host.Browser
	menus   widget.Menus

	header    *header.View
	notices   *notices.View
	dialogs   *dialogs.View
	data      *data.View
	sheet     *sheet.View
	summary   *summary.View
	plan      *plan.View
	ranking   *ranking.View
	questions *questions.View

	panel    panel
	address  address
	dropping bool
}

// address is what the page last wrote to the window.
type address struct{ title, name, fragment string }

// New hands each region the state and the commands that it needs.
func New(services host.Services) *View {
	v := &View{Bench: bench.New(services, ui.Post), browser: services.Browser}
	v.Document.Watch(func(change document.Change) {
		if change.Kind == document.Opened {
			v.menus.Open = ""
		}
	})
	v.notices = notices.New(v.Notices)
	v.dialogs = dialogs.New(v.Keeper)
	v.sheet = sheet.New(v.Document, v.Search, v.Questions, v.Intake, &v.menus)
	v.data = data.New(v.Document, v.Keeper, v.sheet)
	v.summary = summary.New(v.Document, v.Search, v.Questions, func() { v.showPanel(rankingPanel) })
	v.plan = plan.New(v.Document, v.Search)
	v.ranking = ranking.New(v.Document, v.Search, v.Explorer, v.Exporter)
	v.questions = questions.New(v.Document, v.Search, v.Questions)
	v.header = header.New(v.Keeper, v.Sharer, handon.New(v.Search, v.Exporter, v.ranking.ExportTree), &v.menus, v.dialogs.Show, v.openFile)
	return v
}

// Start implements [ui.Page].
func (v *View) Start() {
	v.listenToWindow()
	v.Keeper.Resume(strings.TrimPrefix(ui.Window().Get("name").String(), tabNamePrefix))
	v.Navigated()
}

// Navigated implements [ui.Page].
func (v *View) Navigated() {
	fragment := strings.TrimPrefix(ui.Window().Get("location").Get("hash").String(), "#")
	if fragment == v.address.fragment {
		return
	}
	if v.address.fragment = fragment; fragment != "" {
		v.Intake.OpenLink(fragment)
	} else {
		v.Intake.ForgetLink()
	}
}

// Updated implements [ui.Page].
func (v *View) Updated() {
	v.Notices.Post(notice.Notice{Topic: notice.Update, Tone: notice.Info, Title: "A new version of Bulkplan is ready",
		Text: "Reload when it suits you.", Actions: []notice.Action{{Label: "Reload", Do: ui.Reload}}})
}

// Draw implements [ui.Page].
func (v *View) Draw() ui.Node {
	ui.AfterDrawing(v.syncAddress)
	return ui.Div("page",
		ui.Memo("header", v.header.Draw, v.menus.Open, v.Search.Status()),
		ui.Main("",
			v.notices.Draw(),
			ui.Div("workspace", v.data.Draw(), ui.Section("card summary", ui.Name("The result"), v.summary.Headline(), v.summary.Details())),
			v.panels()),
		v.dialogs.Draw(),
		ui.When(v.dropping, ui.Div("drop-target", ui.P("", ui.Text("Drop a spreadsheet, CSV or JSON file to open it")))))
}

func (v *View) syncAddress() {
	next := address{v.Document.Draft().Name + " · Bulkplan", tabNamePrefix + v.Keeper.WorkID(), v.Document.Fragment}
	if next == v.address {
		return
	}
	ui.Document().Set("title", strings.TrimPrefix(next.title, " · "))
	ui.Window().Set("name", next.name)
	if next.fragment != v.address.fragment {
		ui.ReplaceFragment(next.fragment)
	}
	v.address = next
}
