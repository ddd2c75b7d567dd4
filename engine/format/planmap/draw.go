package planmap

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// Options says what a drawing holds besides the plan.
type Options struct {
	// Outlines may be nil.
	Outlines *Outlines
	// Margin is how many pixels are drawn around the window, for a pan to reveal.
	Margin float64
	// Selected, if not nil, is marked, and is sure to be named.
	Selected *Place
}

// scene is one drawing of a map, in pixels.
type scene struct {
	*Map
	Options
	view   View
	region orb.Bound
}

// Draw returns a group of shapes in the window's pixels. Styles select on their
// data-role. All of a source's routes are one path, and so are its destinations,
// which keeps a map of thousands of places quick to draw. Labels have their
// place's number, from 1, as data-source or data-destination.
func (m *Map) Draw(v View, options Options) svg.Node {
	// Cut edges lie a little outside, where their strokes do not show.
	const bleed = 4
	s := &scene{m, options, v, orb.Bound{Max: orb.Point{v.Width, v.Height}}.Pad(options.Margin + bleed)}
	return svg.New("g").With(s.ground(), s.routes(), s.changes(), s.dots(), s.sourceMarks(), s.selection(), s.labels())
}

func (s *scene) pixel(place Place) (at Point, seen bool) {
	const largestMark = 20
	at = s.view.Pixel(s.Position(place))
	return at, s.region.Pad(largestMark).Contains(orb.Point{at.X, at.Y})
}

func (s *scene) route(p *pen, route engine.Route) {
	for _, leg := range s.legs(s.sources[route.Source], s.destinations[route.Destination]) {
		from, to := s.view.Pixel(leg[0]), s.view.Pixel(leg[1])
		for _, part := range clip.LineString(s.region, orb.LineString{{from.X, from.Y}, {to.X, to.Y}}) {
			p.line(part)
		}
	}
}

// ofSource starts a group in a source's colour, which fades while another source is selected.
func (s *scene) ofSource(source int) svg.Node {
	faded := s.Selected != nil && s.Selected.IsSource && s.Selected.Index != source && s.served[s.Selected.Index] != nil
	return svg.New("g", "data-hue", strconv.Itoa(s.hues[source]), "data-faded", strconv.FormatBool(faded))
}

func (s *scene) routes() svg.Node {
	width := s.Radius(s.view, Place{}) / 2.6
	routes := svg.New("g", "stroke-width", svg.Number(width))
	stressed := map[int]bool{}
	for _, pin := range s.problem.Pin {
		stressed[pin.Destination] = true
	}
	for i, destinations := range s.served {
		if destinations == nil {
			continue
		}
		var plain, strong pen
		for _, j := range destinations {
			if route := (engine.Route{Source: i, Destination: j}); stressed[j] || s.moved(j) {
				s.route(&strong, route)
			} else {
				s.route(&plain, route)
			}
		}
		stress := svg.New("path", "data-role", "stressed-routes", "stroke-width", svg.Number(1.9*width), "d", strong.String())
		routes.Children = append(routes.Children, s.ofSource(i).With(svg.Path("routes", plain.String()), stress))
	}
	return routes
}

// changes draws the routes that the baseline had, and rings those who moved.
func (s *scene) changes() svg.Node {
	var former, rings pen
	radius := s.Radius(s.view, Place{})
	for j := range s.baseline {
		if !s.moved(j) {
			continue
		}
		if i := s.baseline[j]; i != engine.LeftOut {
			s.route(&former, engine.Route{Source: i, Destination: j})
		}
		if at, seen := s.pixel(Place{Index: j}); seen {
			rings.ring(at, 1.9*radius)
		}
	}
	return svg.New("g", "stroke-width", svg.Number(radius/3)).With(svg.Path("former-routes", former.String()), svg.Path("moved", rings.String()))
}

func (s *scene) dots() svg.Node {
	radius := s.Radius(s.view, Place{})
	dots := svg.New("g", "stroke-width", svg.Number(2*radius))
	for i, destinations := range s.served {
		var served pen
		for _, j := range destinations {
			if at, seen := s.pixel(Place{Index: j}); seen {
				served.dot(at)
			}
		}
		if destinations != nil {
			dots.Children = append(dots.Children, s.ofSource(i).With(svg.Path("destinations", served.String())))
		}
	}
	var unplanned, leftOut pen
	for j := range s.destinations {
		switch at, seen := s.pixel(Place{Index: j}); {
		case seen && s.plan == nil:
			unplanned.dot(at)
		case seen && s.leftOut(j):
			leftOut.cross(at, radius+0.5)
		}
	}
	return dots.With(svg.Path("destinations", unplanned.String()), svg.Path("left-out", leftOut.String()))
}

// byLoad returns the sources in use, the busiest first, and then the others.
func (m *Map) byLoad() []Place {
	sources := m.Places()[:len(m.sources)]
	slices.SortStableFunc(sources, func(a, b Place) int {
		return cmp.Or(cmp.Compare(m.weights[b.Index], m.weights[a.Index]), len(m.served[b.Index])-len(m.served[a.Index]))
	})
	return sources
}

// sourceMarks draws the small over the large, so that none is hidden.
func (s *scene) sourceMarks() svg.Node {
	marks := svg.New("g")
	var struck pen
	for _, source := range s.byLoad() {
		at, seen := s.pixel(source)
		if !seen {
			continue
		}
		role, radius := "used-source", s.Radius(s.view, source)
		if s.served[source.Index] == nil {
			role = "unused-source"
		}
		if slices.Contains(s.problem.Closed, source.Index) {
			struck.cross(at, 0.7*radius)
		}
		marks.Children = append(marks.Children, circle(role, at, radius, append(tag(source), "data-hue", strconv.Itoa(s.hues[source.Index]))...))
	}
	return marks.With(svg.Path("closed", struck.String()))
}

// tag returns the attribute that tells whose mark or label an element is.
func tag(place Place) []string {
	if place.IsSource {
		return []string{"data-source", strconv.Itoa(place.Index + 1)}
	}
	return []string{"data-destination", strconv.Itoa(place.Index + 1)}
}

func circle(role string, at Point, radius float64, attributes ...string) svg.Node {
	return svg.New("circle", append([]string{"data-role", role, "cx", svg.Number(at.X), "cy", svg.Number(at.Y), "r", svg.Number(radius)}, attributes...)...)
}

func (s *scene) selection() svg.Node {
	var ring pen
	if s.Selected != nil {
		if at, seen := s.pixel(*s.Selected); seen {
			ring.ring(at, s.Radius(s.view, *s.Selected)+4)
		}
	}
	return svg.Path("selected", ring.String())
}
