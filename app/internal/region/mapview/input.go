package mapview

import (
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/mapcamera"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

const (
	zoomStep, panStep = 1.5, 80
	// cardAtFoot is where the styles put the place's card over the foot of the window, and so perhaps over the map.
	cardAtFoot = "(max-width: 700px)"
	// A click reaches further than a hover, as it may be a finger's.
	hoverReach, clickReach = 6, 14
)

// Select chooses a place, or none, and brings it into view.
func (v *View) Select(place *planmap.Place) {
	if v.selected = place; place == nil {
		v.questions.StopAsking()
		return
	}
	v.camera = v.camera.Reveal(*place)
	v.questions.Ask(*place, false)
	if ui.Matches(cardAtFoot) {
		ui.ScrollTo("#map", "start")
	}
}

// Show selects a place from outside the map, and takes the focus to it.
func (v *View) Show(place planmap.Place) {
	v.Select(&place)
	ui.FocusSoon("#place")
	ui.ScrollTo("#map", "nearest")
}

func (v *View) steer(camera mapcamera.Camera) { v.camera, v.steered, v.hovered = camera, true, nil }

func (v *View) fit() { v.camera, v.steered = v.camera.Fit(), false }

// zoom closes in on the selected place if it is in view, or else on the middle.
func (v *View) zoom(factor float64) {
	around := v.camera.Middle()
	if v.selected != nil {
		if at, seen := v.camera.PixelOf(*v.selected); seen {
			around = at
		}
	}
	v.steer(v.camera.Zoom(factor, around))
}

func (v *View) listeners() ui.Parts {
	return ui.Parts{
		ui.On("keydown", v.onKey),
		ui.On("pointerleave", func(ui.Event) { v.hovered = nil }),
		v.gesture.Parts(widget.Surface{
			Pan:        func(dx, dy float64) { v.steer(v.camera.Pan(dx, dy)) },
			Zoom:       func(factor, x, y float64) { v.steer(v.camera.Zoom(factor, planmap.Point{X: x, Y: y})) },
			Click:      func(x, y float64) { v.Select(v.next(v.placesAt(x, y, clickReach), 1)) },
			Hover:      v.hover,
			WheelZooms: true,
		}),
	}
}

// placesAt returns the places whose marks are at a pixel, or else the one whose name is, or else the nearest within reach.
func (v *View) placesAt(x, y, reach float64) []planmap.Place {
	pixel := planmap.Point{X: x, Y: y}
	if marked := v.camera.Near(pixel, 0); marked != nil {
		return marked
	}
	box := ui.Query("#map").Call("getBoundingClientRect")
	element := ui.Document().Call("elementFromPoint", box.Get("left").Float()+x, box.Get("top").Float()+y)
	for _, key := range []string{"source", "destination"} {
		if element.Truthy() && element.Get("dataset").Get(key).Truthy() {
			number, _ := strconv.Atoi(element.Get("dataset").Get(key).String())
			if place := (planmap.Place{IsSource: key == "source", Index: number - 1}); slices.Contains(v.camera.Map.Places(), place) {
				return []planmap.Place{place}
			}
		}
	}
	return v.camera.Near(pixel, reach)
}

func (v *View) hover(x, y float64) {
	v.hovered = nil
	if near := v.placesAt(x, y, hoverReach); near != nil {
		v.hovered = &near[0]
	}
}

// next steps through some places from the selected one, so that repeated clicks
// reach all that share a spot. It returns nil if there are none.
func (v *View) next(places []planmap.Place, step int) *planmap.Place {
	if places == nil {
		return nil
	}
	if v.selected == nil || !slices.Contains(places, *v.selected) {
		return &places[0]
	}
	return &places[(slices.Index(places, *v.selected)+step+len(places))%len(places)]
}

func (v *View) onKey(e ui.Event) {
	k := e.Keystroke()
	if k.Command || k.Alt || v.camera.Map == nil {
		return
	}
	switch step, isArrow := ui.Arrows[k.Key]; {
	case isArrow && k.Shift:
		v.steer(v.camera.Pan(-panStep*float64(step[1]), -panStep*float64(step[0])))
	case isArrow && v.selected != nil:
		v.Select(new(v.camera.Towards(*v.selected, step[0], step[1])))
	case k.Key == "Enter" && v.selected != nil:
		ui.FocusSoon("#place")
	case isArrow || k.Key == "Enter" || k.Key == "PageDown":
		v.Select(v.next(v.camera.Map.Places(), 1))
	case k.Key == "PageUp":
		v.Select(v.next(v.camera.Map.Places(), -1))
	case k.Key == "Escape":
		v.Select(nil)
	case k.Key == "+" || k.Key == "=":
		v.zoom(zoomStep)
	case k.Key == "-":
		v.zoom(1 / zoomStep)
	case k.Key == "0":
		v.fit()
	default:
		return
	}
	e.PreventDefault()
	ui.DrawNow()
}
