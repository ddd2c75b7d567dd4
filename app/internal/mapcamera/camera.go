// Package mapcamera steers a window over a plan's map, and finds the places in it.
package mapcamera

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

const (
	// Margin is how many pixels are drawn around the window. A pan within them only shifts the drawing.
	Margin = 256
	// A view may be so many times further out, or closer in, than the one that fits.
	furthest, closest = 8, 4096
)

// Camera is a view of a map.
type Camera struct {
	Map *planmap.Map
	planmap.View
}

// Fit shows every place.
func (c Camera) Fit() Camera { return Camera{c.Map, c.Map.Fit(c.Width, c.Height)} }

// Pan shifts the map by some pixels, but never out of sight.
func (c Camera) Pan(dx, dy float64) Camera {
	const kept = 40
	low, high := c.Map.Bounds()
	across, down := max(0, c.Width/2-kept)/c.Scale, max(0, c.Height/2-kept)/c.Scale
	c.Centre.X = max(low.X-across, min(c.Centre.X-dx/c.Scale, high.X+across))
	c.Centre.Y = max(low.Y-down, min(c.Centre.Y-dy/c.Scale, high.Y+down))
	return c
}

// Zoom scales the map around a pixel.
func (c Camera) Zoom(factor float64, around planmap.Point) Camera {
	fixed, fit := c.At(around), c.Fit().Scale
	c.Scale = max(fit/furthest, min(c.Scale*factor, fit*closest))
	moved := c.Pixel(fixed)
	return c.Pan(around.X-moved.X, around.Y-moved.Y)
}

// Middle returns the pixel in the middle of the window.
func (c Camera) Middle() planmap.Point { return planmap.Point{X: c.Width / 2, Y: c.Height / 2} }

// PixelOf returns where a place is in the window, and whether that is inside it.
func (c Camera) PixelOf(place planmap.Place) (at planmap.Point, seen bool) {
	at = c.Pixel(c.Map.Position(place))
	return at, 0 <= at.X && at.X <= c.Width && 0 <= at.Y && at.Y <= c.Height
}

// Reveal pans just enough to show a place.
func (c Camera) Reveal(place planmap.Place) Camera {
	const edge = 24
	at, _ := c.PixelOf(place)
	return c.Pan(max(edge, min(at.X, c.Width-edge))-at.X, max(edge, min(at.Y, c.Height-edge))-at.Y)
}

// Shift returns how far to move a drawing made for another view, and whether that will do for this one.
func (c Camera) Shift(drawn planmap.View) (by planmap.Point, enough bool) {
	at := c.Pixel(drawn.Centre)
	by = planmap.Point{X: math.Round(at.X - c.Width/2), Y: math.Round(at.Y - c.Height/2)}
	drawn.Centre = c.Centre
	return by, drawn == c.View && max(math.Abs(by.X), math.Abs(by.Y)) <= Margin
}

// Near returns the place whose mark is nearest to a pixel, within a reach, or all
// whose marks cover it. Sources come first, as they are drawn on top.
func (c Camera) Near(pixel planmap.Point, reach float64) (places []planmap.Place) {
	least := reach
	for _, place := range c.Map.Places() {
		at, _ := c.PixelOf(place)
		gap := max(0, math.Hypot(at.X-pixel.X, at.Y-pixel.Y)-c.Map.Radius(c.View, place))
		if gap < least {
			least, places = gap, nil
		}
		if gap == least {
			places = append(places, place)
		}
	}
	return places
}

// Towards returns the next place in a direction, given in rows and columns, or the same if there is none.
func (c Camera) Towards(from planmap.Place, down, across int) planmap.Place {
	const sidewaysCost = 2.5
	start, next, least := c.Map.Position(from), from, math.Inf(1)
	for _, place := range c.Map.Places() {
		at := c.Map.Position(place)
		dx, dy := at.X-start.X, at.Y-start.Y
		ahead, sideways := dx*float64(across)+dy*float64(down), math.Abs(dx*float64(down)+dy*float64(across))
		if cost := ahead + sidewaysCost*sideways; ahead > 0 && cost < least {
			next, least = place, cost
		}
	}
	return next
}
