package view

import (
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"
)

func document() goapp.Value { return goapp.Window().Get("document") }

func query(selector string) goapp.Value { return document().Call("querySelector", selector) }

func focus(selector string) {
	if element := query(selector); element.Truthy() {
		element.Call("focus")
	}
}

// closest returns the event's target, or its nearest ancestor that matches a selector, or null.
func closest(e event, selector string) goapp.Value {
	target := e.Get("target")
	if !target.Get("closest").Truthy() {
		return goapp.Null()
	}
	return target.Call("closest", selector)
}

// setPixels sets a length through the CSS object model, which the
// Content-Security-Policy allows where it blocks style attributes.
func setPixels(element goapp.Value, property string, pixels float64) {
	element.Get("style").Call("setProperty", property, strconv.FormatFloat(pixels, 'f', -1, 64)+"px")
}

// syncFields gives each [bound] field its value, unless it differs only by the
// spaces around it.
func syncFields() {
	fields := document().Call("querySelectorAll", "[data-bound]")
	for k := range fields.Length() {
		field, want := fields.Index(k), ""
		if value := field.Get("dataset").Get("value"); value.Truthy() {
			want = value.String()
		}
		if strings.TrimSpace(field.Get("value").String()) != want {
			field.Set("value", want)
		}
	}
}

// keystroke is a keyboard event. Command is Ctrl, or ⌘ on a Mac.
type keystroke struct {
	key                 string
	shift, command, alt bool
}

func keystrokeOf(e event) keystroke {
	// Autofill sends key events that have no key.
	if !e.Get("key").Truthy() || e.Get("isComposing").Truthy() {
		return keystroke{}
	}
	k := keystroke{e.Get("key").String(), e.Get("shiftKey").Bool(), e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool(), e.Get("altKey").Bool()}
	if letter, ok := strings.CutPrefix(e.Get("code").String(), "Key"); ok && k.alt {
		// With Alt, a Mac types another character.
		k.key = letter
	}
	if len(k.key) == 1 {
		k.key = strings.ToLower(k.key)
	}
	return k
}

// arrows maps the arrow keys to rows and columns.
var arrows = map[string][2]int{"ArrowUp": {-1, 0}, "ArrowDown": {1, 0}, "ArrowLeft": {0, -1}, "ArrowRight": {0, 1}}
