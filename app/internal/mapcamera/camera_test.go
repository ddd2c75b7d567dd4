package mapcamera

import (
	"math"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

func england(t *testing.T) (Camera, map[string]planmap.Place) {
	t.Helper()
	p := example.Arrival().Problem
	// A shop stands at the first depot.
	p.Places.Destinations[2] = p.Places.Sources[0]
	m, err := planmap.New(p, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	places := map[string]planmap.Place{}
	for _, place := range m.Places() {
		places[m.Name(place)] = place
	}
	return Camera{m, m.Fit(800, 600)}, places
}

func TestZoomHoldsThePointUnderThePointer(t *testing.T) {
	c, places := england(t)
	before, _ := c.PixelOf(places["Hull"])
	if after, _ := c.Zoom(3, before).PixelOf(places["Hull"]); math.Hypot(after.X-before.X, after.Y-before.Y) > 1e-6 {
		t.Errorf("Hull went from %v to %v", before, after)
	}
	if far := c.Zoom(1e-9, before); far.Scale != c.Scale/furthest {
		t.Errorf("the scale went from %v to %v", c.Scale, far.Scale)
	}
}

func TestThePlacesStayInSight(t *testing.T) {
	c, places := england(t)
	if _, seen := c.Pan(1e6, 0).PixelOf(places["Plymouth"]); !seen {
		t.Error("a long pan lost the westernmost place")
	}
	c = c.Zoom(20, c.Middle())
	for name, place := range places {
		if _, seen := c.Reveal(place).PixelOf(place); !seen {
			t.Errorf("%s was not revealed", name)
		}
	}
}

func TestAShortPanOnlyShiftsTheDrawing(t *testing.T) {
	c, _ := england(t)
	if by, enough := c.Pan(30, -20).Shift(c.View); !enough || by != (planmap.Point{X: 30, Y: -20}) {
		t.Errorf("got %v and %v", by, enough)
	}
	for _, other := range []Camera{c.Pan(Margin+1, 0), c.Zoom(1.1, c.Middle())} {
		if _, enough := other.Shift(c.View); enough {
			t.Errorf("a shift was taken to do for %+v", other.View)
		}
	}
}

func TestFindingPlaces(t *testing.T) {
	c, places := england(t)
	near := func(name string, dx float64) []planmap.Place {
		at, _ := c.PixelOf(places[name])
		return c.Near(planmap.Point{X: at.X + dx, Y: at.Y}, 8)
	}
	if got := near("Darlington", 0); !slices.Equal(got, []planmap.Place{places["Darlington"], places["Middlesbrough"]}) {
		t.Errorf("on one spot are %v", got)
	}
	if beside, atSea := near("Hull", 9), near("Hull", 60); !slices.Equal(beside, []planmap.Place{places["Hull"]}) || atSea != nil {
		t.Errorf("beside Hull are %v, and at sea %v", beside, atSea)
	}
	if west, none := c.Towards(places["Cardiff"], 0, -1), c.Towards(places["Plymouth"], 1, 0); west != places["Swansea"] || none != places["Plymouth"] {
		t.Errorf("got %s and %s", c.Map.Name(west), c.Map.Name(none))
	}
}
