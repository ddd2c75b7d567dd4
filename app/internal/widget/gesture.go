package widget

import (
	"math"

	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// dragThreshold is how many pixels a pointer may slip and still click.
const dragThreshold = 4

// Surface is a drawing that pointers steer. Positions are pixels from its top left corner.
type Surface struct {
	Pan   func(dx, dy float64)
	Zoom  func(factor, x, y float64)
	Click func(x, y float64)
	// Hover, if not nil, follows a mouse with no button down.
	Hover func(x, y float64)
	// WheelZooms makes the wheel zoom, where it would pan.
	WheelZooms bool
}

type point struct{ x, y float64 }

func (a point) distance(b point) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }

// Gesture follows the pointers that are down on a surface: one pans, and two pinch.
type Gesture struct {
	pointers map[int]point
	dragged  bool
}

// Parts makes an element the surface.
func (g *Gesture) Parts(s Surface) ui.Parts {
	parts := ui.Parts{
		ui.Class("surface"), ui.ClassIf(g.dragged, "dragging"),
		ui.On("wheel", s.onWheel),
		ui.On("pointerdown", g.onDown),
		ui.On("pointerup", func(e ui.Event) { g.onUp(s, e) }),
		ui.On("pointercancel", func(ui.Event) { *g = Gesture{} }),
	}
	// Every event redraws, so a pointer that merely hovers is listened to only on request.
	if len(g.pointers) > 0 || s.Hover != nil {
		parts = append(parts, ui.On("pointermove", func(e ui.Event) { g.onMove(s, e) }))
	}
	return parts
}

func surfaceOf(e ui.Event) ui.Value { return e.Closest(".surface") }

// pointIn reports false for an event whose target has been drawn away since.
func pointIn(e ui.Event) (at point, ok bool) {
	surface := surfaceOf(e)
	if !surface.Truthy() {
		return at, false
	}
	box := surface.Call("getBoundingClientRect")
	return point{e.Get("clientX").Float() - box.Get("left").Float(), e.Get("clientY").Float() - box.Get("top").Float()}, true
}

func (g *Gesture) onDown(e ui.Event) {
	at, ok := pointIn(e)
	if !ok || e.Get("button").Int() != 0 {
		return
	}
	if e.Get("isPrimary").Bool() || g.pointers == nil {
		*g = Gesture{pointers: map[int]point{}}
	}
	g.pointers[e.Get("pointerId").Int()] = at
	// A script's event has no real pointer, and capturing it would throw.
	if e.Get("isTrusted").Bool() {
		surfaceOf(e).Call("setPointerCapture", e.Get("pointerId"))
	}
}

func (g *Gesture) onMove(s Surface, e ui.Event) {
	id := e.Get("pointerId").Int()
	to, ok := pointIn(e)
	from, down := g.pointers[id]
	if ok && !down && s.Hover != nil {
		s.Hover(to.x, to.y)
	}
	if !ok || !down || !g.dragged && from.distance(to) < dragThreshold {
		return
	}
	g.dragged, g.pointers[id] = true, to
	for other, fixed := range g.pointers {
		if other != id {
			s.Zoom(max(1, fixed.distance(to))/max(1, fixed.distance(from)), fixed.x, fixed.y)
			return
		}
	}
	s.Pan(to.x-from.x, to.y-from.y)
}

func (g *Gesture) onUp(s Surface, e ui.Event) {
	id := e.Get("pointerId").Int()
	g.onMove(s, e)
	at, down := g.pointers[id]
	clicked := down && !g.dragged
	if delete(g.pointers, id); len(g.pointers) == 0 {
		*g = Gesture{}
	}
	if clicked {
		s.Click(at.x, at.y)
	}
}

// onWheel leaves plain scrolling to the page until the surface has been clicked.
func (s Surface) onWheel(e ui.Event) {
	const pixelsPerLine, pixelsPerDoubling, longestTurn = 20, 150, 60
	dx, dy := e.Get("deltaX").Float(), e.Get("deltaY").Float()
	if e.Get("deltaMode").Int() != 0 {
		dx, dy = dx*pixelsPerLine, dy*pixelsPerLine
	}
	at, ok := pointIn(e)
	switch focused := ui.HasFocus(surfaceOf(e)); {
	case !ok:
		return
	case e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool() || focused && s.WheelZooms:
		s.Zoom(math.Exp2(-max(-longestTurn, min(longestTurn, dy))/pixelsPerDoubling), at.x, at.y)
	case focused:
		s.Pan(-dx, -dy)
	default:
		return
	}
	e.PreventDefault()
}
