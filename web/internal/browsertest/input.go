//go:build !js

package browsertest

import (
	"slices"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Results move the page as they come in. An element counts as still once it has
// kept its place for stillness, or after maxLooks.
const stillness, maxLooks = 60 * time.Millisecond, 10

// Center scrolls an element into view and returns its middle, once nothing
// covers it there, it is not disabled and it has stopped moving.
func (p *Page) Center(selector string) (x, y float64) {
	p.t.Helper()
	point := p.aim(selector)
	for range maxLooks {
		time.Sleep(stillness)
		before := point
		if point = p.aim(selector); point == before {
			break
		}
	}
	return point[0], point[1]
}

func (p *Page) aim(selector string) [2]float64 {
	p.t.Helper()
	p.WaitFor(`(element => {
		if (!element || element.disabled) return false;
		element.scrollIntoView({block: "nearest", inline: "nearest", behavior: "instant"});
		for (const again of [true, false]) {
			const box = element.getBoundingClientRect();
			window.testPoint = [box.x + box.width / 2, box.y + box.height / 2];
			const hit = document.elementFromPoint(...testPoint);
			if (element.contains(hit) || hit?.closest("label")?.control === element) return true;
			if (again) element.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		}
		return false;
	})(` + query(selector) + ")")
	return Eval[[2]float64](p, "testPoint")
}

// Click clicks an element with the mouse, holding any modifier keys.
func (p *Page) Click(selector string, held ...kb.Modifier) {
	p.t.Helper()
	x, y := p.Center(selector)
	p.Do(chromedp.MouseClickXY(x, y, chromedp.ButtonModifiers(held...)))
	p.WaitDrawn()
}

// WaitDrawn waits until the page shows the immediate effect of the last input.
// go-app draws on a timer of a sixtieth of a second, and timers fire in their order however busy the machine is.
func (p *Page) WaitDrawn() {
	p.t.Helper()
	p.WaitFor("new Promise(done => setTimeout(done, 25, true))")
}

// Type sends each character to the focused element as a key. Those in package kb, such as kb.Enter, may be among them.
func (p *Page) Type(keys string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys))
	p.WaitDrawn()
}

// Press sends a key with modifier keys held, as in Press("z", kb.ModifierCtrl).
func (p *Page) Press(key string, held ...kb.Modifier) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(key, chromedp.KeyModifiers(held...), func(event *input.DispatchKeyEventParams) {
		// On macOS these shortcuts belong to the menu bar, which a headless browser lacks.
		name := map[string]string{"a": "selectAll", "c": "copy", "v": "paste", "x": "cut"}[key]
		if name != "" && event.Type == kb.KeyDown && slices.Contains(held, kb.ModifierCtrl) {
			event.Commands = []string{name}
		}
	}))
}

// Clipboard returns the text on the clipboard.
func (p *Page) Clipboard() string {
	p.t.Helper()
	return Eval[string](p, "navigator.clipboard.readText()")
}

// Paste puts text on the clipboard and presses Ctrl+V.
func (p *Page) Paste(text string) {
	p.t.Helper()
	p.Run("navigator.clipboard.writeText(" + Quote(text) + ")")
	p.Press("v", kb.ModifierCtrl)
}
