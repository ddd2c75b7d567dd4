package ui

import goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

// Page is what [Run] shows.
type Page interface {
	// Start is called once, before the first Draw.
	Start()
	Draw() Node
	// Updated is called when a new version of the site is ready.
	Updated()
}

// root is the component that holds the page.
type root struct {
	goapp.Compo
	page    Page
	section section
	ctx     goapp.Context
	// waiting is what [AfterDrawing] was given, and finish runs it.
	waiting []func()
	finish  goapp.Func
	prompt  goapp.Func
}

var running *root

// Run shows a page at every path, in place of the first element of the
// document's body. In a browser it never returns.
func Run(page Page) {
	running = &root{page: page, section: section{draw: page.Draw}}
	goapp.RouteWithRegexpFunc(".*", func() goapp.Composer { return running })
	goapp.RunWhenOnBrowser()
}

func (r *root) OnMount(ctx goapp.Context) {
	r.ctx = ctx
	r.finish = goapp.FuncOf(func(Value, []Value) any {
		syncFields()
		for len(r.waiting) > 0 {
			do := r.waiting[0]
			r.waiting = r.waiting[1:]
			do()
		}
		return nil
	})
	r.prompt = goapp.FuncOf(func(Value, []Value) any {
		DrawNow()
		return nil
	})
	// The page keeps the history itself. go-app would throw on a long address, and scroll to every fragment.
	Window().Set("onpopstate", nil)
	r.page.Start()
}

func (r *root) OnAppUpdate(goapp.Context) { r.page.Updated() }

func (r *root) Render() goapp.UI {
	if r.ctx == nil {
		return Div("loader").built()
	}
	// A microtask runs as soon as go-app has changed the document, and before the browser paints.
	Window().Call("queueMicrotask", r.finish)
	return r.section.render()
}

// AfterDrawing does what elements cannot express, such as measuring, placing
// and focusing, once the drawing under way or the next is in the document.
func AfterDrawing(do func()) { running.waiting = append(running.waiting, do) }

// Post makes a change on the goroutine that draws, and then draws. Any goroutine may call it.
func Post(change func()) { running.ctx.Dispatch(func(goapp.Context) { change() }) }

// Redraw draws the page again soon.
func Redraw() { running.Update() }

// DrawNow draws within the current event. go-app would wait for a timer, which
// browsers hold back until after the next frame when a key has been pressed.
// Nothing may use go-app's Async or After, as this waits for them.
func DrawNow() {
	running.Update()
	running.ctx.Dispatcher().(goapp.ClientDispatcher).Consume()
}

// DrawPromptly is as [DrawNow], once the change under way is complete.
func DrawPromptly() { Window().Call("queueMicrotask", running.prompt) }

// Reload loads the page again.
func Reload() { running.ctx.Reload() }
