package main

import (
	"io"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
	"github.com/bulkplan/bulkplan/engine/format/planmap/world"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

// canMap finds out, before any long search, whether a format has the places that it needs.
func (c console) canMap(to string, p *engine.Problem) error {
	switch {
	case to != "svg" && to != "geojson":
	case p.Places == nil:
		return planmap.ErrNoPlaces
	case to == "geojson" && !p.Places.Geographic:
		c.warn("the GeoJSON holds x and y as they are, but other programs will take them for longitudes and latitudes unless told their coordinate system")
	}
	return nil
}

// handOn writes the formats that show one plan: a link's selected plan if it is
// still feasible, or else the best.
func handOn(w io.Writer, to string, p *engine.Problem, result *engine.Result, selected []int) error {
	var plan *engine.Plan
	var chosen []int
	if len(result.Plans) > 0 {
		plan = &result.Plans[0]
		if checked, violations, err := engine.Check(p, selected); err == nil && violations == nil {
			plan, chosen = &checked, selected
		}
	}
	if to == "xlsx" {
		return workbook.WritePlan(w, p, result, chosen)
	}
	m, err := planmap.New(p, plan, nil)
	if err != nil {
		return err
	}
	if to == "geojson" {
		return m.WriteGeoJSON(w, result)
	}
	var outlines planmap.Outlines
	if err := outlines.UnmarshalBinary(world.Data()); err != nil {
		return err
	}
	return m.WriteSVG(w, result, &outlines)
}
