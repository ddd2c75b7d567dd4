// Package frame lays the regions out, and takes the events that belong to the
// window. It alone sees the whole bench.
package frame

import (
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/region/arrival"
	"github.com/bulkplan/bulkplan/app/internal/region/data"
	"github.com/bulkplan/bulkplan/app/internal/region/dialogs"
	"github.com/bulkplan/bulkplan/app/internal/region/handon"
	"github.com/bulkplan/bulkplan/app/internal/region/header"
	"github.com/bulkplan/bulkplan/app/internal/region/mapview"
	"github.com/bulkplan/bulkplan/app/internal/region/notices"
	"github.com/bulkplan/bulkplan/app/internal/region/plan"
	"github.com/bulkplan/bulkplan/app/internal/region/questions"
	"github.com/bulkplan/bulkplan/app/internal/region/ranking"
	"github.com/bulkplan/bulkplan/app/internal/region/reading"
	"github.com/bulkplan/bulkplan/app/internal/region/sheet"
	"github.com/bulkplan/bulkplan/app/internal/region/summary"
	"github.com/bulkplan/bulkplan/app/internal/region/title"
	"github.com/bulkplan/bulkplan/app/internal/state/bench"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the whole page.
type View struct {
	*bench.Bench
	browser host.FullBrowser
	menus   widget.Menus

	header    *header.View
	arrival   *arrival.View
	title     *title.View
	notices   *notices.View
	dialogs   *dialogs.View
	data      *data.View
	sheet     *sheet.View
	reading   *reading.View
	summary   *summary.View
	plan      *plan.View
	ranking   *ranking.View
	questions *questions.View

	panel    panel
	address  address
	dropping bool
	// stage is the height that the first screen has left for a panel.
	stage float64
}

// New hands each region the state and the commands that it needs.
func New(services host.FullServices) *View {
	v := &View{Bench: bench.New(services, ui.Post), browser: services.Browser}
	v.Document.Watch(func(change document.Change) {
		if change.Kind == document.Opened {
			v.menus.Open = ""
			v.showPanel(firstPanel(v.Document))
		}
	})
	v.Search.Watch(func(event search.Event) {
		if event == search.Replaced && v.Search.Outcome != nil {
			ui.DrawPromptly()
		}
	})
	v.notices = notices.New(v.Notices)
	v.dialogs = dialogs.New(v.Keeper, v.Intake, v.Sharer.SaveFile, header.ChooseFile)
	v.arrival = arrival.New(v.Keeper.OpenExample, func() { v.dialogs.Show(dialogs.Bring) })
	v.sheet = sheet.New(v.Document, v.Search, v.Questions, v.Intake, &v.menus)
	v.data = data.New(v.Document, v.sheet, &v.menus, func() { v.showPanel(dataPanel) })
	v.reading = reading.New(v.Intake, header.ChooseFile, func() { v.showPanel(readingPanel) }, func() { v.showPanel(firstPanel(v.Document)) })
	v.Intake.Watch(v.followIntake)
	v.title = title.New(v.Document, v.Keeper, v.data.Travel)
	v.summary = summary.New(v.Document, v.Search, v.Questions, func() { v.showPanel(rankingPanel) })
	v.plan = plan.New(v.Document, v.Search, v.Questions, mapview.New(v.Questions, v.Outlines))
	v.ranking = ranking.New(v.Document, v.Search, v.Explorer, v.Exporter)
	v.questions = questions.New(v.Document, v.Search, v.Questions)
	v.header = header.New(v.Keeper, v.Sharer, handon.New(v.Search, v.Exporter, v.ranking.ExportTree), &v.menus, v.dialogs.Show, v.openFiles)
	return v
}

// Start implements [ui.Page].
func (v *View) Start() {
	v.listenToWindow()
	v.arrive()
}

// Updated implements [ui.Page].
func (v *View) Updated() {
	v.Notices.Post(notice.Notice{Topic: notice.Update, Tone: notice.Info, Title: "A new version of Bulkplan is ready",
		Text: "Reload when it suits you.", Actions: []notice.Action{{Label: "Reload", Do: ui.Reload}}})
}

// Draw implements [ui.Page].
func (v *View) Draw() ui.Node {
	if v.panel == readingPanel && !v.reading.Available() {
		v.showPanel(firstPanel(v.Document))
	}
	ui.AfterDrawing(v.syncAddress)
	ui.AfterDrawing(v.syncStage)
	var greeting ui.Node
	if v.Document.Story != "" && !v.unread() {
		greeting = ui.Memo("arrival", v.arrival.Draw)
	}
	return ui.Div("page",
		ui.Memo("header", v.header.Draw, v.menus.Open, v.Search.Status()),
		ui.Main("", greeting, v.notices.Draw(), ui.When(!v.unread(), v.title.Draw()), v.reading.Line(v.panel == readingPanel), v.workspace()),
		v.dialogs.Draw(),
		ui.When(v.dropping, ui.Div("drop-target", ui.P("", ui.Text("Drop your tables: workbooks, CSV or JSON, one or several")))))
}
