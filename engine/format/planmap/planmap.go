// Package planmap puts a plan on a map: as a drawing for the page, as an SVG
// file, and as GeoJSON. Latitudes and longitudes get Mercator's projection, and
// x and y a plane with y upwards.
package planmap

import (
	"errors"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// ErrNoPlaces refuses a problem without coordinates.
var ErrNoPlaces = errors.New("a map needs a latitude and longitude, or an x and y, for every source and destination")

// Point is a position: on the map, with Y downwards, unless it is said to be in degrees.
type Point struct{ X, Y float64 }

// Place is a source or a destination.
type Place struct {
	IsSource bool
	Index    int
}

// Map is a problem's places, projected, with a plan among them.
type Map struct {
	problem *engine.Problem
	// plan and baseline may be nil.
	plan     *engine.Plan
	baseline []int

	sources, destinations []Point
	low, high             Point
	hues                  []int
	// served lists the destinations of each source.
	served [][]int
	// weights holds each source's load as a share of the greatest.
	weights []float64
}

// New returns the map of a valid problem. Plan may be nil. Baseline, if not nil,
// is another assignment of the same places, against which moves are marked.
func New(p *engine.Problem, plan *engine.Plan, baseline []int) (*Map, error) {
	if p.Places == nil {
		return nil, ErrNoPlaces
	}
	m := &Map{problem: p, plan: plan, baseline: baseline}
	m.sources, m.destinations = project(p.Places)
	m.low, m.high = m.sources[0], m.sources[0]
	for _, at := range slices.Concat(m.sources, m.destinations) {
		m.low = Point{min(m.low.X, at.X), min(m.low.Y, at.Y)}
		m.high = Point{max(m.high.X, at.X), max(m.high.Y, at.Y)}
	}
	m.served, m.weights = make([][]int, len(m.sources)), make([]float64, len(m.sources))
	var assignment []int
	if plan != nil {
		assignment = plan.Assignment
		for i, load := range plan.Loads {
			m.weights[i] = input.Float(load)
		}
		greatest := max(slices.Max(m.weights), math.SmallestNonzeroFloat64)
		for i := range m.weights {
			m.weights[i] /= greatest
		}
	}
	for j, i := range assignment {
		if i != engine.LeftOut {
			m.served[i] = append(m.served[i], j)
		}
	}
	m.hues = colour(len(m.sources), assignment, m.sources, m.destinations)
	return m, nil
}

// Places returns the sources and then the destinations.
func (m *Map) Places() []Place {
	places := make([]Place, 0, len(m.sources)+len(m.destinations))
	for i := range m.sources {
		places = append(places, Place{true, i})
	}
	for j := range m.destinations {
		places = append(places, Place{false, j})
	}
	return places
}

// Position returns where a place is on the map.
func (m *Map) Position(place Place) Point {
	if place.IsSource {
		return m.sources[place.Index]
	}
	return m.destinations[place.Index]
}

// Name returns a place's name.
func (m *Map) Name(place Place) string {
	if place.IsSource {
		return m.problem.SourceName(place.Index)
	}
	return m.problem.DestinationName(place.Index)
}

// Bounds returns the corners of the least box around all places.
func (m *Map) Bounds() (low, high Point) { return m.low, m.high }

// View is a window of so many pixels onto a map.
type View struct {
	Centre Point
	// Scale is the pixels for each unit of the map.
	Scale         float64
	Width, Height float64
}

// Pixel returns where a point of the map is in the window.
func (v View) Pixel(at Point) Point {
	return Point{(at.X-v.Centre.X)*v.Scale + v.Width/2, (at.Y-v.Centre.Y)*v.Scale + v.Height/2}
}

// At returns the point of the map under a pixel.
func (v View) At(pixel Point) Point {
	return Point{(pixel.X-v.Width/2)/v.Scale + v.Centre.X, (pixel.Y-v.Height/2)/v.Scale + v.Centre.Y}
}

// Fit returns the view that shows every place in a window, with room for their names.
func (m *Map) Fit(width, height float64) View {
	across, down := m.high.X-m.low.X, m.high.Y-m.low.Y
	if across == 0 && down == 0 {
		across, down = 1, 1
	}
	margin := max(28, 0.07*min(width, height))
	return View{
		Centre: Point{(m.low.X + m.high.X) / 2, (m.low.Y + m.high.Y) / 2},
		Scale:  min(max(1, width-2*margin)/across, max(1, height-2*margin)/down),
		Width:  width, Height: height,
	}
}

// Radius returns the size of a place's mark, in pixels. A source's area grows with its load.
func (m *Map) Radius(v View, place Place) float64 {
	const unused, least = 5.0, 5.5
	if !place.IsSource {
		return max(1.6, min(3.6, m.spacing(v, len(m.destinations))/9))
	}
	if m.served[place.Index] == nil {
		return unused
	}
	greatest := max(8, min(15, m.spacing(v, len(m.sources))/8))
	return max(least, greatest*math.Sqrt(m.weights[place.Index]))
}

// spacing is the pixels between so many places, if they were spread evenly over the map.
func (m *Map) spacing(v View, places int) float64 {
	const thinnest = 200
	return math.Sqrt(max(thinnest, (m.high.X-m.low.X)*v.Scale) * max(thinnest, (m.high.Y-m.low.Y)*v.Scale) / float64(places))
}

func (m *Map) leftOut(destination int) bool {
	return m.plan != nil && m.plan.Assignment[destination] == engine.LeftOut
}

func (m *Map) moved(destination int) bool {
	return m.plan != nil && m.baseline != nil && m.baseline[destination] != m.plan.Assignment[destination]
}
