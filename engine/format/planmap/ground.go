package planmap

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// closestOutlines is the scale, in pixels for a degree, past which outlines that
// are good to a few kilometres would put a town's streets in the sea.
const closestOutlines = 2400

// ground draws what lies under the plan: land and borders, or else a grid.
func (s *scene) ground() svg.Node {
	var land, borders, grid pen
	var sea string
	if s.problem.Places.Geographic && s.Outlines != nil && s.view.Scale <= closestOutlines {
		sea = s.frame()
		s.trace(&land, &borders)
	} else {
		s.rule(&grid)
	}
	return svg.New("g").With(svg.Path("sea", sea), svg.Path("land", land.String()), svg.Path("borders", borders.String()), svg.Path("grid", grid.String()))
}

func (s *scene) frame() string {
	var frame pen
	frame.line(s.region.ToRing())
	return frame.String()
}

func (s *scene) trace(land, borders *pen) {
	const leastSeen = 2
	low, high := s.view.At(Point{s.region.Min[0], s.region.Min[1]}), s.view.At(Point{s.region.Max[0], s.region.Max[1]})
	var pixels []orb.Point
	for _, line := range s.Outlines.lines {
		b := line.bound
		if b.Max[1] < low.Y || b.Min[1] > high.Y || (b.Max[0]-b.Min[0]+b.Max[1]-b.Min[1])*s.view.Scale < leastSeen {
			continue
		}
		// The world repeats to the east and west.
		for turn := math.Ceil((low.X - b.Max[0]) / 360); b.Min[0]+360*turn <= high.X; turn++ {
			pixels = pixels[:0]
			for _, point := range line.projected {
				at := s.view.Pixel(Point{point[0] + 360*turn, point[1]})
				pixels = append(pixels, orb.Point{at.X, at.Y})
			}
			if !line.border {
				land.line(clip.Ring(s.region, pixels))
				continue
			}
			for _, part := range clip.LineString(s.region, pixels) {
				borders.line(part)
			}
		}
	}
}

// rule draws lines at round coordinates, so that a pan or a zoom can be seen.
func (s *scene) rule(grid *pen) {
	const widest = 110
	step := roundLength(widest / s.view.Scale)
	apart := step * s.view.Scale
	first := s.view.Pixel(Point{s.view.Centre.X - math.Mod(s.view.Centre.X, step), s.view.Centre.Y - math.Mod(s.view.Centre.Y, step)})
	low, high := s.region.Min, s.region.Max
	for x := low[0] + math.Mod(first.X-low[0], apart); x < high[0]; x += apart {
		grid.line([]orb.Point{{x, low[1]}, {x, high[1]}})
	}
	for y := low[1] + math.Mod(first.Y-low[1], apart); y < high[1]; y += apart {
		grid.line([]orb.Point{{low[0], y}, {high[0], y}})
	}
}
