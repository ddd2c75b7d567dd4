package ui

import (
	"math"
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Value is a JavaScript value. An exception in a call on it ends the page, so
// whatever can throw goes through the host.
type Value = goapp.Value

// Window returns the window.
func Window() Value { return goapp.Window() }

// Document returns the document.
func Document() Value { return goapp.Window().Get("document") }

// Query returns the first element that matches a selector, or null.
func Query(selector string) Value { return Document().Call("querySelector", selector) }

// Focus moves the focus to an element, if there is one.
func Focus(selector string) {
	if element := Query(selector); element.Truthy() {
		element.Call("focus")
	}
}

// FocusSoon moves the focus to an element once the page has been drawn again.
func FocusSoon(selector string) { AfterDrawing(func() { Focus(selector) }) }

// HasFocus reports whether an element has the focus.
func HasFocus(element Value) bool { return Document().Get("activeElement").Equal(element) }

// Matches reports whether a media query holds.
func Matches(media string) bool { return Window().Call("matchMedia", media).Get("matches").Bool() }

var (
	ruler    Value
	measured = map[string]float64{}
)

// TextWidth returns how wide a text is in the page's own type, at a size in pixels and a medium weight.
func TextWidth(text string, size float64) float64 {
	const rulerSize, remembered = 100, 4000
	if ruler == nil {
		ruler = Document().Call("createElement", "canvas").Call("getContext", "2d")
		ruler.Set("font", "500 100px "+Window().Call("getComputedStyle", Document().Get("body")).Get("fontFamily").String())
	}
	width, known := measured[text]
	if !known {
		if len(measured) == remembered {
			clear(measured)
		}
		width = ruler.Call("measureText", text).Get("width").Float()
		measured[text] = width
	}
	return width * size / rulerSize
}

// RoomBelow returns the height from an element's top to the foot of the first screen.
func RoomBelow(element Value) float64 {
	top := element.Call("getBoundingClientRect").Get("top").Float() + Window().Get("scrollY").Float()
	return math.Floor(Window().Get("innerHeight").Float() - top)
}

// SetPixels sets a length through the CSS object model, which the
// Content-Security-Policy allows where it blocks style attributes.
func SetPixels(element Value, property string, pixels float64) {
	element.Get("style").Call("setProperty", property, strconv.FormatFloat(pixels, 'f', -1, 64)+"px")
}

// syncFields gives each [Bound] field its value, unless it differs only by the
// spaces around it.
func syncFields() {
	fields := Document().Call("querySelectorAll", "[data-bound=true], [data-bound=loosely]:not(:focus)")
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

// ScrollTo brings an element into view, if there is one: to the "start" of the window, or its "nearest" edge.
func ScrollTo(selector, where string) {
	if element := Query(selector); element.Truthy() {
		element.Call("scrollIntoView", map[string]any{"block": where})
	}
}
