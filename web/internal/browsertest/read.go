//go:build !js

package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/chromedp/chromedp"
)

// Eval returns the value of a JavaScript expression, awaited if it is a promise.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Run runs a script for its effect.
func (p *Page) Run(script string) {
	p.t.Helper()
	Eval[chromedp.Void](p, script)
}

// WaitFor waits until a JavaScript expression is truthy, across reloads too.
func (p *Page) WaitFor(expression string) {
	p.t.Helper()
	p.waitUntil(expression, "value => value", "truthy")
}

// Wait waits until an element matches the CSS selector.
func (p *Page) Wait(selector string) {
	p.t.Helper()
	p.WaitFor(query(selector))
}

// WaitGone waits until no element matches.
func (p *Page) WaitGone(selector string) {
	p.t.Helper()
	p.waitUntil(query(selector)+"?.textContent", "text => text === undefined", "gone")
}

// WaitAttr waits until an element's attribute has a value.
func (p *Page) WaitAttr(selector, name, want string) {
	p.t.Helper()
	p.waitUntil(attribute(selector, name), "value => value === "+Quote(want), Quote(want))
}

// WaitText waits until an element's text contains a part.
func (p *Page) WaitText(selector, part string) {
	p.t.Helper()
	p.waitUntil(query(selector)+"?.textContent", "text => text?.includes("+Quote(part)+")", "text with "+Quote(part))
}

// Attr returns an element's attribute, or "" if it has none.
func (p *Page) Attr(selector, name string) string {
	p.t.Helper()
	p.Wait(selector)
	return Eval[string](p, attribute(selector, name)+` ?? ""`)
}

// Text returns an element's text.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	p.Wait(selector)
	return Eval[string](p, query(selector)+".textContent")
}

// Texts returns the text of every element that matches now.
func (p *Page) Texts(selector string) []string {
	p.t.Helper()
	return Eval[[]string](p, "Array.from(document.querySelectorAll("+Quote(selector)+"), element => element.textContent)")
}

// Count returns how many elements match now.
func (p *Page) Count(selector string) int {
	p.t.Helper()
	return len(p.Texts(selector))
}

// Quote writes text as a JavaScript string.
func Quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func query(selector string) string { return "document.querySelector(" + Quote(selector) + ")" }

func attribute(selector, name string) string {
	return query(selector) + "?.getAttribute(" + Quote(name) + ")"
}

// waitUntil polls until a JavaScript function accepts an expression's value.
func (p *Page) waitUntil(expression, accept, want string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	probe := fmt.Sprintf(`(async () => { const value = await (%s); return (%s)(value) ? "" : "it is " + value })()`, expression, accept)
	last := "the page does not answer"
	for ; ctx.Err() == nil; time.Sleep(15 * time.Millisecond) {
		state, err := chromedp.Run(ctx, chromedp.Evaluate[string](probe, chromedp.EvalAwaitPromise))
		switch {
		case err == nil && state == "":
			return
		case err == nil:
			last = state
		case ctx.Err() == nil:
			last = err.Error()
		}
	}
	p.t.Fatalf("%s never became %s: %.500s", expression, want, last)
}
