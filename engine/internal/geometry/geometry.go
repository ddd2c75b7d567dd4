// Package geometry measures lengths with the same bits on every platform.
//
// A stored problem holds places, and must have the same costs wherever it is
// opened. Package math does not promise that: some processors fuse its products
// and sums. Here only correctly rounded operations occur, and each product is
// converted, which forbids fusing.
package geometry

import "math"

const earthRadius = 6371 // kilometres

// seriesTerms takes both series below to the last bit, over the ranges that they are used on.
const seriesTerms = 12

// Point is a place in space.
type Point struct{ x, y, z float64 }

// OnPlane returns a point for [Straight].
func OnPlane(x, y float64) Point { return Point{x, y, 0} }

// OnEarth returns a point for [GreatCircle], from degrees.
func OnEarth(longitude, latitude float64) Point {
	ring := sine(90 - latitude)
	return Point{float64(ring * sine(90-longitude)), float64(ring * sine(longitude)), sine(latitude)}
}

// Straight returns the length of the line between two points.
func Straight(a, b Point) float64 {
	x, y, z := a.x-b.x, a.y-b.y, a.z-b.z
	return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
}

// GreatCircle returns the kilometres between two points on the Earth.
func GreatCircle(a, b Point) float64 {
	// The chords to b and to its antipode give the tangent of a quarter of the
	// angle, accurately at any distance. Two more halvings bring it below 0.2.
	tangent := Straight(a, b) / (2 + Straight(a, Point{-b.x, -b.y, -b.z}))
	for range 2 {
		tangent /= 1 + math.Sqrt(1+float64(tangent*tangent))
	}
	square, sum := float64(tangent*tangent), 0.0
	for k := seriesTerms - 1; k >= 0; k-- {
		sum = 1/float64(2*k+1) - float64(square*sum)
	}
	return 16 * earthRadius * float64(tangent*sum)
}

func sine(degrees float64) float64 {
	if degrees = math.Remainder(degrees, 360); math.Abs(degrees) > 90 {
		degrees = math.Copysign(180, degrees) - degrees
	}
	angle := float64(degrees * (math.Pi / 180))
	square, sum := float64(angle*angle), 1.0
	for k := seriesTerms; k > 0; k-- {
		sum = 1 - float64(square*sum)/float64(2*k*(2*k+1))
	}
	return float64(angle * sum)
}
