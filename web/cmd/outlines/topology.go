package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

// topology is TopoJSON: shapes are lists of shared arcs, and an arc is a list of steps on a grid.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
	Objects   struct{ Countries, Land collection }
}

type collection struct {
	Geometries []struct {
		Type string
		Arcs json.RawMessage
	}
}

// rings returns the arcs of every ring. The complement of an arc's number stands for its reverse.
func (c collection) rings(arcs int) (rings [][]int, err error) {
	for _, geometry := range c.Geometries {
		polygons := make([][][]int, 1)
		if geometry.Type == "Polygon" {
			err = json.Unmarshal(geometry.Arcs, &polygons[0])
		} else {
			err = json.Unmarshal(geometry.Arcs, &polygons)
		}
		if err != nil {
			return nil, fmt.Errorf("a %s is no polygon: %w", geometry.Type, err)
		}
		rings = append(rings, slices.Concat(polygons...)...)
	}
	if slices.ContainsFunc(slices.Concat(rings...), func(arc int) bool { return max(arc, ^arc) >= arcs }) {
		return nil, errors.New("a ring names an arc that is missing")
	}
	return rings, nil
}

func (t *topology) outlines() (*planmap.Outlines, error) {
	land, landErr := t.Objects.Land.rings(len(t.Arcs))
	countries, countriesErr := t.Objects.Countries.rings(len(t.Arcs))
	if err := errors.Join(landErr, countriesErr); err != nil {
		return nil, err
	}
	if len(land) == 0 || len(countries) == 0 {
		return nil, errors.New(`the objects "land" and "countries" are both needed`)
	}
	outlines := &planmap.Outlines{}
	for _, ring := range land {
		outlines.AddCoast(closedAtPole(t.line(ring...)))
	}
	// An arc that two countries share is a border; any other is part of a coast.
	uses := make([]int, len(t.Arcs))
	for _, arc := range slices.Concat(countries...) {
		if arc = max(arc, ^arc); uses[arc] == 1 {
			outlines.AddBorder(t.line(arc))
		}
		uses[arc]++
	}
	return outlines, nil
}

// line joins arcs. Its longitudes run on past ±180°, where the data jumps.
func (t *topology) line(arcs ...int) (line []planmap.Point) {
	for _, arc := range arcs {
		var points []planmap.Point
		var x, y float64
		for _, step := range t.Arcs[max(arc, ^arc)] {
			x, y = x+step[0], y+step[1]
			points = append(points, planmap.Point{X: x*t.Transform.Scale[0] + t.Transform.Translate[0], Y: y*t.Transform.Scale[1] + t.Transform.Translate[1]})
		}
		if arc < 0 {
			slices.Reverse(points)
		}
		line = append(line, points...)
	}
	for k := 1; k < len(line); k++ {
		line[k].X = line[k-1].X + math.Remainder(line[k].X-line[k-1].X, 360)
	}
	return line
}

// closedAtPole completes a ring that runs round the world, as Antarctica's does.
func closedAtPole(ring []planmap.Point) []planmap.Point {
	if len(ring) == 0 || math.Abs(ring[len(ring)-1].X-ring[0].X) < 180 {
		return ring
	}
	first, pole := ring[0], math.Copysign(90, ring[0].Y)
	return append(ring, planmap.Point{X: ring[len(ring)-1].X, Y: pole}, planmap.Point{X: first.X, Y: pole}, first)
}
