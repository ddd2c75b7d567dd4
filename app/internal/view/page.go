// Package view draws a workbench, and turns what the user does into its commands.
package view

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

// tabNamePrefix marks the window's name, which holds the id of the tab's work:
// it survives a reload, belongs to one tab, and cannot be blocked.
const tabNamePrefix = "bulkplan:"

// page is the root component.
type page struct {
	goapp.Compo
	sections
	browser host.Browser
	bench   *workbench.Bench
	ctx     goapp.Context
	// afterDrawing calls [page.sync].
	afterDrawing goapp.Func
	// opening is the bench's count of openings that the views below were made for.
	opening int
	address address

	openMenu string
	dialog   dialog
	// deleting is the saved work whose deletion awaits a second click.
	deleting string
	dropping bool
	// focusNext selects the element to focus once it is drawn.
	focusNext string

	panel panel
	grid  gridView
	tree  treeView
	plan  planView
	ranks rankView
}

// address is what the page last wrote to the window.
type address struct{ title, name, fragment string }

// NewPage returns the root component.
func NewPage(services host.Services) goapp.Composer {
	p := &page{sections: sections{}, browser: services.Browser}
	p.bench = workbench.New(services, func(change func()) { p.ctx.Dispatch(func(goapp.Context) { change() }) })
	return p
}

// OnMount implements [goapp.Mounter].
func (p *page) OnMount(ctx goapp.Context) {
	p.ctx = ctx
	p.listenToWindow()
	p.bench.Resume(strings.TrimPrefix(goapp.Window().Get("name").String(), tabNamePrefix))
	p.OnNav(ctx)
}

// OnNav implements [goapp.Navigator].
func (p *page) OnNav(goapp.Context) {
	fragment := strings.TrimPrefix(goapp.Window().Get("location").Get("hash").String(), "#")
	if p.ctx == nil || fragment == p.address.fragment {
		return
	}
	if p.address.fragment = fragment; fragment != "" {
		p.bench.OpenLink(fragment)
	} else {
		p.bench.ForgetLink()
	}
}

// OnAppUpdate implements [goapp.AppUpdater].
func (p *page) OnAppUpdate(ctx goapp.Context) {
	p.bench.Notify(workbench.Notice{Topic: workbench.Update, Tone: workbench.Info, Title: "A new version of Bulkplan is ready",
		Text: "Reload when it suits you.", Actions: []workbench.Action{{Label: "Reload", Do: ctx.Reload}}})
}

// Render implements [goapp.Composer].
func (p *page) Render() ui {
	if p.bench.Openings == 0 {
		return h("div.loader")
	}
	p.catchUp()
	// A microtask runs as soon as go-app has changed the document, and before the browser paints.
	if p.afterDrawing == nil {
		p.afterDrawing = goapp.FuncOf(func(goapp.Value, []goapp.Value) any {
			p.sync()
			return nil
		})
	}
	goapp.Window().Call("queueMicrotask", p.afterDrawing)
	return h("div.page",
		p.memo("header", p.header, p.openMenu, p.bench.Status()),
		h("main",
			p.notices(),
			h("div.workspace", p.problemCard(), p.summaryCard()),
			p.panels()),
		p.memo("dialog", p.dialogBox, p.dialog),
		when(p.dropping, h("div.drop-target", h("p", "Drop a spreadsheet, CSV or JSON file to open it"))))
}

// catchUp fits the views' own state to the bench. An event can arrive between a
// change and the drawing of it, so handlers that rely on that state call it too.
func (p *page) catchUp() {
	if p.opening != p.bench.Openings {
		p.opening = p.bench.Openings
		p.grid = gridView{page: p, width: p.grid.width, scrollWanted: true}
		p.plan, p.openMenu = planView{}, ""
	}
	p.grid.fit()
}

// drawNow redraws within the current event. go-app would wait for a timer, which
// browsers hold back until after the next frame when a key has been pressed.
// Nothing in the page may use go-app's Async or After, as this waits for them.
func (p *page) drawNow() {
	p.Update()
	p.ctx.Dispatcher().(goapp.ClientDispatcher).Consume()
}

// forOutcome returns a command that does nothing once the outcome that it was drawn for is gone.
func (p *page) forOutcome(do func()) func() {
	drawnFor := p.bench.Outcome
	return func() {
		if p.bench.Outcome == drawnFor {
			do()
		}
	}
}

// sync does what go-app's elements cannot express: measuring, placing and focusing.
func (p *page) sync() {
	syncFields()
	p.syncAddress()
	p.syncDialog()
	p.syncPlan()
	resized := p.grid.sync()
	if p.syncTree() || resized {
		p.Update()
	}
	if p.focusNext != "" {
		focus(p.focusNext)
		p.focusNext = ""
	}
}

func (p *page) syncAddress() {
	next := address{p.bench.Draft().Name + " · Bulkplan", tabNamePrefix + p.bench.WorkID(), p.bench.Fragment}
	if next == p.address {
		return
	}
	document().Set("title", strings.TrimPrefix(next.title, " · "))
	goapp.Window().Set("name", next.name)
	if next.fragment != p.address.fragment {
		url := p.ctx.Page().URL()
		url.Fragment, url.RawFragment = next.fragment, ""
		p.ctx.Page().ReplaceURL(url)
	}
	p.address = next
}
