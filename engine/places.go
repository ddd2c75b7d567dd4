package engine

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/internal/decimal"
	"github.com/bulkplan/bulkplan/engine/internal/geometry"
)

// Lengths are rounded to one step, since short numbers are quicker to prove.
// Stored problems hold places and not lengths, so these must never change.
const (
	// The longest length keeps at least leastDigits, and at most mostDigits.
	leastDigits, mostDigits = 5, 9
	// typicalDigits are kept, as far as that allows, of the median way from a
	// destination to its nearest source, so that one far place does not blur the rest.
	typicalDigits = 3
)

// Places says where the sources and destinations are.
type Places struct {
	// Geographic makes X a longitude and Y a latitude, in degrees, and lengths
	// great-circle kilometres on a radius of 6371. Otherwise lengths are straight lines.
	Geographic            bool
	Sources, Destinations []Place
}

// Place is a point on a plane or on the Earth.
type Place struct{ X, Y Number }

// Lengths returns the length of every route between valid places, as costs by
// distance use it: rounded to at least five digits of the longest, and the same
// on every platform. It is nil if a length is above 1e100.
func (p *Places) Lengths() [][]Number {
	lengths, _ := p.lengths()
	return lengths
}

func (p *Places) lengths() ([][]Number, error) {
	measured := p.measure()
	exponent := stepExponent(measured)
	step := math.Pow10(exponent)
	lengths := newMatrix[Number](len(p.Sources), len(p.Destinations))
	for i, row := range measured {
		for j, length := range row {
			value, err := decimal.New(int64(math.Round(length/step)), exponent)
			if err != nil {
				return nil, spot{key: "places"}.cell(i, j).fault("the length %v", err)
			}
			lengths[i][j] = Number{value}
		}
	}
	return lengths, nil
}

func (p *Places) measure() [][]float64 {
	// On a plane, an exact shift keeps the digits of places that lie far from 0 and near each other.
	origin, locate, between := p.Sources[0], geometry.OnPlane, geometry.Straight
	if p.Geographic {
		origin, locate, between = Place{}, geometry.OnEarth, geometry.GreatCircle
	}
	point := func(place Place) geometry.Point {
		return locate(nearestFloat(new(big.Rat).Sub(place.X.Rat(), origin.X.Rat())), nearestFloat(new(big.Rat).Sub(place.Y.Rat(), origin.Y.Rat())))
	}
	ends := make([]geometry.Point, len(p.Destinations))
	for j, place := range p.Destinations {
		ends[j] = point(place)
	}
	lengths := newMatrix[float64](len(p.Sources), len(ends))
	for i, place := range p.Sources {
		start := point(place)
		for j, end := range ends {
			lengths[i][j] = between(start, end)
		}
	}
	return lengths
}

// stepExponent returns the power of ten to which lengths are rounded.
func stepExponent(lengths [][]float64) int {
	longest, nearest := 0.0, slices.Clone(lengths[0])
	for _, row := range lengths {
		for j, length := range row {
			longest, nearest[j] = max(longest, length), min(nearest[j], length)
		}
	}
	// lastDigit avoids logarithms, whose last bit differs between platforms.
	lastDigit := func(length float64, digits int) int {
		_, power, _ := strings.Cut(strconv.FormatFloat(length, 'e', -1, 64), "e")
		first, _ := strconv.Atoi(power)
		return first - digits + 1
	}
	exponent := lastDigit(longest, leastDigits)
	slices.Sort(nearest)
	if typical := nearest[len(nearest)/2]; typical > 0 {
		exponent = max(min(exponent, lastDigit(typical, typicalDigits)), lastDigit(longest, mostDigits))
	}
	return max(exponent, -decimal.MaxPlaces)
}

func (v *validator) checkLatitudes() {
	places := v.problem.Places
	if places == nil || !places.Geographic {
		return
	}
	beyond := func(angle Number, limit int64) bool { return angle.Cmp(Int(limit)) > 0 || angle.Cmp(Int(-limit)) < 0 }
	check := func(part string, shape Shape, list []Place) {
		for k, place := range list {
			switch at := (spot{key: "places", part: part}).item(shape, k); {
			case beyond(place.Y, 90):
				v.fault(at, "%s is not a latitude: they run from -90 to 90", place.Y)
			case beyond(place.X, 360):
				v.fault(at, "%s is not a longitude: they run from -360 to 360", place.X)
			}
		}
	}
	check("sources", PerSource, places.Sources)
	check("destinations", PerDestination, places.Destinations)
}
