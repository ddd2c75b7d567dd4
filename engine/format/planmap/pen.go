package planmap

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// pen writes a path's outline, which may have tens of thousands of points.
type pen struct{ text []byte }

func (p *pen) command(letter byte, coordinates ...float64) {
	p.text = append(p.text, letter)
	for k, coordinate := range coordinates {
		tenths := int64(math.Round(coordinate * 10))
		if tenths < 0 {
			p.text, tenths = append(p.text, '-'), -tenths
		} else if k > 0 {
			p.text = append(p.text, ' ')
		}
		if p.text = strconv.AppendInt(p.text, tenths/10, 10); tenths%10 != 0 {
			p.text = append(p.text, '.', byte('0'+tenths%10))
		}
	}
}

// line leaves out the points that are too near to the last one to be seen.
func (p *pen) line(points []orb.Point) {
	const grain = 1.5
	var last orb.Point
	for k, at := range points {
		switch {
		case k == 0:
			p.command('M', at[0], at[1])
		case k == len(points)-1 || math.Abs(at[0]-last[0])+math.Abs(at[1]-last[1]) >= grain:
			p.command('L', at[0], at[1])
		default:
			continue
		}
		last = at
	}
}

// dot is a stroke of no length, whose round ends make a disc.
func (p *pen) dot(at Point) {
	p.command('M', at.X, at.Y)
	p.command('h', 0)
}

func (p *pen) ring(at Point, radius float64) {
	p.command('M', at.X-radius, at.Y)
	p.command('a', radius, radius, 0, 1, 0, 2*radius, 0)
	p.command('a', radius, radius, 0, 1, 0, -2*radius, 0)
}

func (p *pen) cross(at Point, arm float64) {
	for _, slope := range []float64{1, -1} {
		p.command('M', at.X-arm, at.Y-slope*arm)
		p.command('l', 2*arm, 2*slope*arm)
	}
}

func (p *pen) String() string { return string(p.text) }
