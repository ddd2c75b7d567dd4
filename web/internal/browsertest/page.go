//go:build !js

package browsertest

import (
	"context"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// patience is how long a step may take. It is generous, as it ends only tests that fail.
const patience = 90 * time.Second

// Page is a browser tab.
type Page struct {
	Host *Host

	t      testing.TB
	ctx    context.Context
	faults *faultLog
}

// Open shows the site from a new host in a fresh profile.
func Open(t testing.TB) *Page {
	t.Helper()
	host := NewHost(t)
	p := host.NewProfile()
	p.Visit(host.URL)
	return p
}

// NewProfile returns a blank tab that shares no storage with any other.
func (h *Host) NewProfile() *Page {
	h.t.Helper()
	p := h.newTab(sharedBrowser(h.t), chromedp.WithNewBrowserContext())
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		_, err := chromedp.CallBrowser(p.ctx, browser.SetPermission, browser.SetPermissionParams{
			Permission:       &browser.PermissionDescriptor{Name: name},
			Setting:          browser.PermissionSettingGranted,
			BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID,
		})
		check(h.t, err)
	}
	return p
}

// NewTab returns a blank tab in the same profile.
func (p *Page) NewTab() *Page {
	p.t.Helper()
	return p.Host.newTab(p.ctx)
}

func (h *Host) newTab(parent context.Context, options ...chromedp.ContextOption) *Page {
	h.t.Helper()
	faults := &faultLog{origin: h.origin}
	ctx, closeTab := chromedp.NewContext(parent, append(options, chromedp.WithNewWindow(true), chromedp.WithListener(faults.observe))...)
	p := &Page{Host: h, t: h.t, ctx: ctx, faults: faults}
	h.t.Cleanup(func() {
		closeTab()
		for _, fault := range faults.unexpected() {
			h.t.Error("the browser reported:", fault)
		}
	})
	check(h.t, chromedp.Do(ctx))
	p.Do(command(emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true}))
	p.SetViewport(1280, 900)
	p.SetColorScheme("light")
	return p
}

// Context returns the tab's chromedp context, for what the methods do not cover.
func (p *Page) Context() context.Context { return p.ctx }

// Do runs chromedp's own actions.
func (p *Page) Do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, chromedp.Steps(steps...))
}

// Visit goes to an address, and waits until the page's program has drawn itself.
func (p *Page) Visit(url string) {
	p.t.Helper()
	p.Do(chromedp.Navigate(url))
	p.WaitGone(".loader")
}

// Reload loads the page again, and waits as Visit does.
func (p *Page) Reload() {
	p.t.Helper()
	p.Do(chromedp.Reload())
	p.WaitGone(".loader")
}

// BeforeLoad runs a script ahead of the site's own in every document loaded from now on.
func (p *Page) BeforeLoad(script string) {
	p.t.Helper()
	p.Do(command(page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script}))
}

// SetViewport sets the window's size in CSS pixels.
func (p *Page) SetViewport(width, height int64) {
	p.t.Helper()
	p.Do(chromedp.EmulateViewport(width, height))
}

// SetColorScheme makes the user prefer "light" or "dark".
func (p *Page) SetColorScheme(scheme string) {
	p.t.Helper()
	p.Do(command(emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	}))
}

// Screenshot returns the whole page as a PNG.
func (p *Page) Screenshot() []byte {
	p.t.Helper()
	return run(p, chromedp.FullScreenshot(100))
}

func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	check(p.t, err)
	return value
}

// command makes an action of a DevTools command whose answer does not matter.
func command[P, R any](method cdp.Command[P, R], params P) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, method, params)
		return err
	})
}
