package planmap

import (
	"encoding/json"
	"io"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/handout"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

type object = map[string]any

type feature struct {
	Type       string `json:"type"`
	Geometry   object `json:"geometry"`
	Properties object `json:"properties"`
}

// WriteGeoJSON writes a point for each place and a line for each route in use.
// Result is the search that the map's plan came from.
func (m *Map) WriteGeoJSON(w io.Writer, result *engine.Result) error {
	p := m.problem
	about := object{"format": "bulkplan-geojson/1", "status": result.Status.String(), "standing": handout.Standing(p, result, m.plan), "geographic": p.Places.Geographic}
	if m.plan != nil {
		about["value"], about["exact"] = input.Float(m.plan.Value), m.plan.Value.RatString()
		about["rank"] = handout.Rank(result, m.plan.Assignment)
	}
	var features []feature
	add := func(shape string, coordinates any, properties object) {
		features = append(features, feature{"Feature", object{"type": shape, "coordinates": coordinates}, properties})
	}
	for i, place := range p.Places.Sources {
		add("Point", m.position(place), m.sourceProperties(i))
	}
	for j, place := range p.Places.Destinations {
		add("Point", m.position(place), m.destinationProperties("destination", j))
	}
	for i, destinations := range m.served {
		for _, j := range destinations {
			from, to := m.position(p.Places.Sources[i]), m.position(p.Places.Destinations[j])
			if p.Places.Geographic && math.Abs(to[0]-from[0]) > 180 {
				add("MultiLineString", cutAtDateLine(from, to), m.destinationProperties("route", j))
			} else {
				add("LineString", [][2]float64{from, to}, m.destinationProperties("route", j))
			}
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Type     string    `json:"type"`
		Name     string    `json:"name,omitempty"`
		Bulkplan object    `json:"bulkplan"`
		Features []feature `json:"features"`
	}{"FeatureCollection", p.Name, about, features})
}

func (m *Map) position(place engine.Place) [2]float64 {
	x := float(place.X)
	if m.problem.Places.Geographic {
		x = math.Remainder(x, 360)
	}
	return [2]float64{x, float(place.Y)}
}

// cutAtDateLine splits a line in two, as RFC 7946 asks, so that no program draws it round the world.
func cutAtDateLine(from, to [2]float64) [][][2]float64 {
	edge := math.Copysign(180, from[0])
	before, after := math.Abs(edge-from[0]), math.Abs(edge+to[0])
	latitude := from[1]
	if before > 0 {
		latitude += (to[1] - from[1]) * before / (before + after)
	}
	return [][][2]float64{{from, {edge, latitude}}, {{-edge, latitude}, to}}
}

func exact(n engine.Number) any {
	if n.IsUnlimited() {
		return nil
	}
	return json.Number(n.String())
}

func (m *Map) sourceProperties(i int) object {
	p := m.problem
	properties := object{"kind": "source", "name": p.SourceName(i), "number": i + 1, "supply": exact(p.Supply[i]), "colour": palette[m.hues[i]]}
	if p.Fixed != nil {
		properties["fixed"] = exact(p.Fixed[i])
	}
	if m.plan != nil {
		properties["in_use"], properties["destinations"] = m.served[i] != nil, len(m.served[i])
		properties["load"] = json.Number(input.Amount(m.plan.Loads[i]))
	}
	return properties
}

func (m *Map) destinationProperties(kind string, j int) object {
	p := m.problem
	properties := object{"kind": kind, "name": p.DestinationName(j), "number": j + 1}
	if m.plan == nil {
		return properties
	}
	i := m.plan.Assignment[j]
	properties["left_out"], properties["source"], properties["source_number"] = i == engine.LeftOut, nil, i+1
	properties["pinned"] = slices.Contains(p.Pin, engine.Route{Source: i, Destination: j})
	if m.moved(j) {
		properties["moved_from"] = p.SourceName(m.baseline[j])
	}
	switch {
	case i == engine.LeftOut && p.Unserved != nil:
		properties["penalty"] = exact(p.Unserved[j])
	case i != engine.LeftOut:
		properties["source"], properties["cost"], properties["colour"] = p.SourceName(i), exact(p.C[i][j]), palette[m.hues[i]]
		if p.Load != nil {
			properties["load"] = exact(p.Load[i][j])
		} else {
			properties["load"] = exact(p.Demand[j])
		}
	}
	return properties
}
