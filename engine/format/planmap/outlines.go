package planmap

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"

	"github.com/paulmach/orb"
)

const (
	outlinesHeader = "bulkplan-outlines/1 Made with Natural Earth\n"
	// stepsPerDegree makes the grid about 1 km, which is finer than the data and
	// lets most steps along a line fit in a byte.
	stepsPerDegree = 100
)

// Outlines are the coasts and borders under a geographic map.
//
// Their binary form is a header, and then for each line twice its number of points,
// plus 1 for a border, and each point's step from the last one. All are varints.
type Outlines struct{ lines []outline }

type outline struct {
	border bool
	// grid holds longitudes and latitudes in steps, and projected the same points as the map has them.
	grid      [][2]int32
	projected orb.LineString
	bound     orb.Bound
}

// AddCoast adds a closed ring around land, or around water within land. Its
// longitudes must not jump at the date line, but run on past ±180°.
func (o *Outlines) AddCoast(ring []Point) { o.add(false, onGrid(ring)) }

// AddBorder adds a line between countries.
func (o *Outlines) AddBorder(line []Point) { o.add(true, onGrid(line)) }

func onGrid(line []Point) (grid [][2]int32) {
	for _, p := range line {
		next := [2]int32{int32(math.Round(p.X * stepsPerDegree)), int32(math.Round(p.Y * stepsPerDegree))}
		if len(grid) == 0 || next != grid[len(grid)-1] {
			grid = append(grid, next)
		}
	}
	return grid
}

func (o *Outlines) add(border bool, grid [][2]int32) {
	if len(grid) < 2 {
		return
	}
	projected := make(orb.LineString, len(grid))
	for k, p := range grid {
		projected[k] = orb.Point{float64(p[0]) / stepsPerDegree, mercator(float64(p[1]) / stepsPerDegree)}
	}
	o.lines = append(o.lines, outline{border, grid, projected, projected.Bound()})
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (o *Outlines) MarshalBinary() ([]byte, error) {
	data := []byte(outlinesHeader)
	var last [2]int32
	for _, line := range o.lines {
		head := 2 * int64(len(line.grid))
		if line.border {
			head++
		}
		data = binary.AppendVarint(data, head)
		for _, p := range line.grid {
			data = binary.AppendVarint(binary.AppendVarint(data, int64(p[0]-last[0])), int64(p[1]-last[1]))
			last = p
		}
	}
	return data, nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (o *Outlines) UnmarshalBinary(data []byte) error {
	data, whole := bytes.CutPrefix(data, []byte(outlinesHeader))
	next := func() int64 {
		value, size := binary.Varint(data)
		whole = whole && size > 0
		data = data[max(0, size):]
		return value
	}
	var read Outlines
	var last [2]int32
	for whole && len(data) > 0 {
		head := next()
		if whole = whole && 0 <= head && head/2 <= int64(len(data)); !whole {
			break
		}
		grid := make([][2]int32, head/2)
		for k := range grid {
			last[0] += int32(next())
			last[1] += int32(next())
			grid[k] = last
		}
		read.add(head%2 == 1, grid)
	}
	if !whole {
		return errors.New("the file is not Bulkplan's outlines, or is cut short")
	}
	*o = read
	return nil
}
