package ui

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Event is a DOM event.
type Event struct{ goapp.Event }

type listener struct {
	event  string
	handle func(Event)
}

// go-app compares handlers by their code alone, and would keep a closure's first
// captures for good. So it is given one that looks up the latest by position,
// which also spares it from binding every listener anew with each drawing.
func (l listener) addTo(b *builder) {
	owner, position := drawing, len(drawing.handlers)
	owner.handlers = append(owner.handlers, l.handle)
	b.element.On(l.event, func(_ goapp.Context, e goapp.Event) { owner.handlers[position](Event{e}) }, owner.name, position)
}

// On listens to an event. The page is drawn again after each.
func On(event string, handle func(Event)) Part { return listener{event, handle} }

// OnClick listens to clicks.
func OnClick(do func()) Part { return On("click", func(Event) { do() }) }

// OnInput listens to a field, and passes on its value.
func OnInput(take func(value string)) Part {
	return On("input", func(e Event) { take(e.Target().Get("value").String()) })
}

// OnWindow listens for good to an event that belongs to no element.
func OnWindow(event string, handle func(Event)) {
	goapp.Window().AddEventListener(event, func(_ goapp.Context, e goapp.Event) { handle(Event{e}) })
}

// Target returns the element that the event happened on.
func (e Event) Target() Value { return e.Get("target") }

// Closest returns the event's target, or its nearest ancestor that matches a selector, or null.
func (e Event) Closest(selector string) Value {
	if !e.Target().Get("closest").Truthy() {
		return goapp.Null()
	}
	return e.Target().Call("closest", selector)
}

// Keystroke is a keyboard event. A letter is in lower case, and Command is Ctrl, or ⌘ on a Mac.
type Keystroke struct {
	Key                 string
	Shift, Command, Alt bool
}

// Keystroke reads a keyboard event.
func (e Event) Keystroke() Keystroke {
	// Autofill sends key events that have no key.
	if !e.Get("key").Truthy() || e.Get("isComposing").Truthy() {
		return Keystroke{}
	}
	k := Keystroke{e.Get("key").String(), e.Get("shiftKey").Bool(), e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool(), e.Get("altKey").Bool()}
	if letter, ok := strings.CutPrefix(e.Get("code").String(), "Key"); ok && k.Alt {
		// With Alt, a Mac types another character.
		k.Key = letter
	}
	if len(k.Key) == 1 {
		k.Key = strings.ToLower(k.Key)
	}
	return k
}

// Arrows maps the arrow keys to rows and columns.
var Arrows = map[string][2]int{"ArrowUp": {-1, 0}, "ArrowDown": {1, 0}, "ArrowLeft": {0, -1}, "ArrowRight": {0, 1}}
