// Package mapview shows a plan on a map, where a place can be chosen to ask and decide about it.
package mapview

import (
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/mapcamera"
	"github.com/bulkplan/bulkplan/app/internal/state/outlines"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// A map that has never been on screen is printed at this size.
const paperWidth, paperHeight = 720, 640

// View is the map.
type View struct {
	questions *whatif.Questions
	outlines  *outlines.Loader
	state
}

// state starts afresh with each problem.
type state struct {
	// display and change are what the camera's map was made of.
	display search.Display
	change  *whatif.Change
	camera  mapcamera.Camera
	// drawn is the view that the drawing was made for, which the camera may have panned away from.
	drawn planmap.View
	// steered is set once the user has moved the view, which then stops framing itself.
	steered bool
	gesture widget.Gesture
	// selected and hovered are nil if no place is.
	selected, hovered *planmap.Place
}

// New returns the view.
func New(questions *whatif.Questions, loader *outlines.Loader) *View {
	v := &View{questions: questions, outlines: loader}
	v.camera.View = planmap.View{Width: paperWidth, Height: paperHeight}
	return v
}

// Reset forgets the view and the selection.
func (v *View) Reset() {
	v.state = state{camera: mapcamera.Camera{View: v.camera.View}}
}

// follow makes the map of a display, and keeps the view and the selection while the places are the same.
func (v *View) follow(display search.Display) error {
	change := v.questions.Change(display)
	if v.camera.Map != nil && display == v.display && change == v.change {
		return nil
	}
	var baseline []int
	if change != nil {
		baseline = change.Assignment
	}
	next, err := planmap.New(display.Problem, display.Plan, baseline)
	if err != nil {
		return err
	}
	if last := v.camera.Map; last == nil || !slices.EqualFunc(last.Places(), next.Places(), func(a, b planmap.Place) bool {
		return a == b && last.Position(a) == next.Position(b)
	}) {
		v.steered, v.hovered = false, nil
		v.Select(nil)
	}
	if v.display, v.change, v.camera.Map = display, change, next; !v.steered {
		v.camera = v.camera.Fit()
	}
	return nil
}

// Draw draws the map of a problem with places. The display may lack a plan.
// Out of view, the map is only there to be printed, and asks no questions.
func (v *View) Draw(display search.Display, inView bool) ui.Node {
	if err := v.follow(display); err != nil {
		return nil
	}
	if display.Problem.Places.Geographic {
		v.outlines.Want()
	}
	if inView {
		ui.AfterDrawing(v.sync)
	} else if v.selected != nil {
		v.Select(nil)
	}
	m, camera := v.camera.Map, v.camera
	if _, enough := camera.Shift(v.drawn); !enough {
		v.drawn = camera.View
	}
	drawn, options := v.drawn, planmap.Options{Outlines: v.outlines.Outlines, Margin: mapcamera.Margin, Selected: v.selected}
	scene := ui.Memo("map scene", func() ui.Node { return ui.Drawing(m.Draw(drawn, options)) }, m, drawn, options)
	var hovered string
	if v.hovered != nil {
		hovered = v.describe(*v.hovered)
	}
	return ui.Div("map-pane", ui.TestID("map"),
		ui.Div("map", ui.ID("map"), ui.ClassIf(v.steered, "steered"), ui.ClassIf(v.hovered != nil, "pointing"), v.listeners(),
			ui.Int("tabindex", 0), ui.Role("application"), ui.Name("Map of the plan"), ui.Attr("aria-describedby", "map-keys"),
			// On screen the view box changes nothing. On paper it scales the map to the page.
			ui.Drawing(svg.New("svg", "aria-hidden", "true", "viewBox", svg.Command("0 0 ", camera.Width, camera.Height)), scene),
			ui.Span("map-tip", ui.ID("map-tip"), ui.Flag("aria-hidden", true), ui.Text(hovered))),
		ui.Memo("map tools", v.tools),
		v.card(),
		v.key())
}

// sync measures the map's box, and shifts the drawing to where the camera is.
func (v *View) sync() {
	box := ui.Query("#map")
	if !box.Truthy() || v.camera.Map == nil || ui.Matches("print") {
		return
	}
	if width, height := box.Get("clientWidth").Float(), box.Get("clientHeight").Float(); width > 0 && height > 0 && (width != v.camera.Width || height != v.camera.Height) {
		if v.camera.Width, v.camera.Height = width, height; !v.steered {
			v.camera = v.camera.Fit()
		}
		ui.Redraw()
		return
	}
	by, _ := v.camera.Shift(v.drawn)
	box.Get("firstChild").Get("style").Set("transform", fmt.Sprintf("translate(%g%%, %g%%)", 100*by.X/v.camera.Width, 100*by.Y/v.camera.Height))
	if v.hovered != nil {
		at, _ := v.camera.PixelOf(*v.hovered)
		tip := ui.Query("#map-tip")
		half := tip.Get("offsetWidth").Float() / 2
		ui.SetPixels(tip, "left", max(0, min(at.X, v.camera.Width-half)-half))
		ui.SetPixels(tip, "top", max(0, at.Y-v.camera.Map.Radius(v.camera.View, *v.hovered)-tip.Get("offsetHeight").Float()-6))
	}
}

// describe names a place with its part in the plan.
func (v *View) describe(place planmap.Place) string {
	name, plan := v.camera.Map.Name(place), v.display.Plan
	switch {
	case plan == nil:
		return name
	case place.IsSource:
		return name + ": " + sourceStanding(v.display, place.Index)
	}
	return name + ": " + destinationStanding(v.display, place.Index)
}
