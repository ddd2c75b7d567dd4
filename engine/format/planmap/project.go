package planmap

import (
	"math"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
)

const (
	// furthestLatitude is where the map ends, as Mercator's poles are infinitely far.
	furthestLatitude = 85.0
	radiansPerDegree = math.Pi / 180
	// kilometresPerDegree holds on the equator of a sphere with a radius of 6371 km.
	kilometresPerDegree = 6371 * radiansPerDegree
)

// mercator returns a latitude's Y, in degrees of longitude.
func mercator(latitude float64) float64 {
	return -math.Asinh(math.Tan(max(-furthestLatitude, min(furthestLatitude, latitude))*radiansPerDegree)) / radiansPerDegree
}

func float(n engine.Number) float64 {
	value, _ := strconv.ParseFloat(n.String(), 64) // a Number is a decimal within float64's range
	return value
}

func project(places *engine.Places) (sources, destinations []Point) {
	var all []Point
	for _, place := range slices.Concat(places.Sources, places.Destinations) {
		at := Point{float(place.X), -float(place.Y)}
		if places.Geographic {
			at = Point{math.Remainder(at.X, 360), mercator(-at.Y)}
		}
		all = append(all, at)
	}
	if places.Geographic {
		west := westernmost(all)
		for k := range all {
			if all[k].X < west {
				all[k].X += 360
			}
		}
	}
	return all[:len(places.Sources)], all[len(places.Sources):]
}

// westernmost returns the longitude just east of the widest gap between places.
// The world is cut in that gap, so that places around the date line stay together.
func westernmost(points []Point) float64 {
	longitudes := make([]float64, len(points))
	for k, at := range points {
		longitudes[k] = at.X
	}
	slices.Sort(longitudes)
	west, widest := longitudes[0], longitudes[0]+360-longitudes[len(longitudes)-1]
	for k := 1; k < len(longitudes); k++ {
		if gap := longitudes[k] - longitudes[k-1]; gap > widest {
			west, widest = longitudes[k], gap
		}
	}
	return west
}

// legs returns the lines of a route. One that is shorter round the back of the
// world has two: it leaves the map on one side and returns on the other.
func (m *Map) legs(from, to Point) [][2]Point {
	if !m.problem.Places.Geographic || math.Abs(to.X-from.X) <= 180 {
		return [][2]Point{{from, to}}
	}
	turn := math.Copysign(360, to.X-from.X)
	return [][2]Point{{from, {to.X - turn, to.Y}}, {{from.X + turn, from.Y}, to}}
}

// roundLength returns the greatest of 1, 2 or 5 times a power of ten that is at most a length.
func roundLength(length float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(length))))
	for _, factor := range []float64{5, 2} {
		if factor*unit <= length {
			return factor * unit
		}
	}
	return unit
}

// ScaleBar returns a round length that is true at the view's centre, in pixels and in words.
func (m *Map) ScaleBar(v View) (pixels float64, text string) {
	const longest = 110
	perPixel, unit := 1/v.Scale, ""
	if m.problem.Places.Geographic {
		perPixel, unit = perPixel*kilometresPerDegree/math.Cosh(v.Centre.Y*radiansPerDegree), " km"
		if perPixel*longest < 1 {
			perPixel, unit = perPixel*1000, " m"
		}
	}
	length := roundLength(longest * perPixel)
	return length / perPixel, strconv.FormatFloat(length, 'g', 6, 64) + unit
}
