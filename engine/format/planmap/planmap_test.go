package planmap

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/planmap/world"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// problemAt has a demand of 1 at each destination, and no costs or limits.
func problemAt(geographic bool, sources, destinations []Point) *engine.Problem {
	places := func(points []Point) (places []engine.Place) {
		number := func(x float64) engine.Number { return must(engine.ParseNumber(strconv.FormatFloat(x, 'g', 9, 64))) }
		for _, at := range points {
			places = append(places, engine.Place{X: number(at.X), Y: number(at.Y)})
		}
		return places
	}
	return &engine.Problem{
		Places: &engine.Places{Geographic: geographic, Sources: places(sources), Destinations: places(destinations)},
		Supply: slices.Repeat([]engine.Number{engine.Unlimited()}, len(sources)),
		Demand: slices.Repeat(engine.Ints(1), len(destinations)),
		C:      slices.Repeat([][]engine.Number{make([]engine.Number, len(destinations))}, len(sources)),
	}
}

func mapOf(p *engine.Problem, assignment, baseline []int) *Map {
	plan, _, err := engine.Check(p, assignment)
	return must(New(p, must(&plan, err), baseline))
}

// scattered serves each destination from its nearest source.
func scattered(seed uint64, sources, destinations int) *Map {
	random := rand.New(rand.NewPCG(seed, 1))
	points := make([]Point, sources+destinations)
	for k := range points {
		points[k] = Point{5 + 10*random.Float64(), 47 + 7*random.Float64()}
	}
	p := problemAt(true, points[:sources], points[sources:])
	all, assignment := make([]int, sources), make([]int, destinations)
	for i := range all {
		all[i] = i
		p.Sources = append(p.Sources, "Depot "+strings.Repeat("m", random.IntN(30)))
	}
	from, to := project(p.Places)
	for j := range assignment {
		assignment[j] = nearest(to[j], from, all, 1)[0]
	}
	return mapOf(p, assignment, nil)
}

func worldOutlines() *Outlines {
	outlines := &Outlines{}
	return must(outlines, outlines.UnmarshalBinary(world.Data()))
}

func attribute(node svg.Node, name string) string {
	for pair := range slices.Chunk(node.Attributes, 2) {
		if pair[0] == name {
			return pair[1]
		}
	}
	return ""
}

func find(node svg.Node, roles ...string) (found []svg.Node) {
	if slices.Contains(roles, attribute(node, "data-role")) {
		found = append(found, node)
	}
	for _, child := range node.Children {
		found = append(found, find(child, roles...)...)
	}
	return found
}

// strokes counts the parts of the paths of a role.
func strokes(drawing svg.Node, role string) (count int) {
	for _, path := range find(drawing, role) {
		count += strings.Count(attribute(path, "d"), "M")
	}
	return count
}

func TestNorthAndEastAreUpAndRightAndAllFits(t *testing.T) {
	for name, c := range map[string]struct {
		geographic bool
		from, to   Point
	}{
		"England":       {true, Point{-2, 52}, Point{1, 54}},
		"the date line": {true, Point{178, -18}, Point{-172, -13}},
		"a pole":        {true, Point{0, 70}, Point{20, 90}},
		"metres":        {false, Point{430000, 5900000}, Point{430020, 5900010}},
		"vast":          {false, Point{-1e99, -1e99}, Point{1e99, 1e99}},
		"minute":        {false, Point{}, Point{1e-80, 1e-80}},
	} {
		m := mapOf(problemAt(c.geographic, []Point{c.from}, []Point{c.to}), []int{0}, nil)
		v := m.Fit(600, 400)
		from, to := v.Pixel(m.sources[0]), v.Pixel(m.destinations[0])
		if from.X >= to.X || from.Y <= to.Y || !(box{0, 0, 600, 400}).holds(box{from.X, to.Y, to.X, from.Y}) || math.Hypot(to.X-from.X, to.Y-from.Y) < 300 {
			t.Errorf("%s: the route runs from %v to %v", name, from, to)
		}
		if drawing := m.Draw(v, Options{Outlines: worldOutlines()}); strokes(drawing, "routes") != 1 || strokes(drawing, "land")+strokes(drawing, "grid") == 0 {
			t.Errorf("%s: the drawing is %.600s", name, drawing.Markup())
		}
	}
}

func TestOnePointIsAMapToo(t *testing.T) {
	m := mapOf(problemAt(false, []Point{{3, 4}}, []Point{{3, 4}}), []int{0}, nil)
	if v := m.Fit(600, 400); v.Pixel(m.sources[0]) != (Point{300, 200}) || len(find(m.Draw(v, Options{}), "source-name")) != 1 {
		t.Errorf("the view is %+v", v)
	}
}

func TestARouteTakesTheShortWayRoundTheWorld(t *testing.T) {
	m := mapOf(problemAt(true, []Point{{-120, 0}}, []Point{{-40, 0}, {40, 0}, {120, 0}}), []int{0, 0, 0}, nil)
	if got := strokes(m.Draw(m.Fit(600, 400), Options{}), "routes"); got != 4 {
		t.Errorf("three routes, one across the map's edge, have %d strokes", got)
	}
}

func TestScaleBarIsTrue(t *testing.T) {
	// At 60° a degree of longitude is 55.6 km.
	m := mapOf(problemAt(true, []Point{{10, 60}}, []Point{{11, 60}}), []int{0}, nil)
	v := m.Fit(600, 400)
	if pixels, text := m.ScaleBar(v); text != "10 km" || math.Abs(10*v.Scale/pixels-55.6) > 0.1 {
		t.Errorf("%s are %v pixels, and a degree %v", text, pixels, v.Scale)
	}
}

func TestMarksTellThePlan(t *testing.T) {
	p := problemAt(false, []Point{{0, 0}, {10, 0}, {5, 9}}, []Point{{1, 2}, {2, 4}, {3, 1}, {9, 3}, {6, 6}})
	p.MaxUnserved, p.Closed = new(1), []int{2}
	m := mapOf(p, []int{0, 0, 0, 1, engine.LeftOut}, []int{0, 0, 1, 1, 2})
	drawing := m.Draw(m.Fit(600, 400), Options{})
	for role, want := range map[string]int{"routes": 3, "stressed-routes": 1, "former-routes": 2, "moved": 2, "destinations": 4, "left-out": 2, "closed": 2} {
		if got := strokes(drawing, role); got != want {
			t.Errorf("%s has %d strokes, want %d", role, got, want)
		}
	}
	used, unused := find(drawing, "used-source"), find(drawing, "unused-source")
	radius := func(k int) float64 { return must(strconv.ParseFloat(attribute(used[k], "r"), 64)) }
	if len(used) != 2 || len(unused) != 1 || math.Abs(math.Pow(radius(0)/radius(1), 2)-3) > 0.1 {
		t.Errorf("the loads 3, 1 and 0 have the marks %v and %v", used, unused)
	}
}

func TestLabelsNeverCollideAndHoldStillInAPan(t *testing.T) {
	for seed := range uint64(12) {
		m := scattered(seed, 3+4*int(seed), 20+80*int(seed))
		for _, zoom := range []float64{1, 4} {
			v := m.Fit(390+100*float64(seed), 500)
			v.Scale *= zoom
			labels := func(v View) []svg.Node {
				return find(m.Draw(v, Options{Margin: 5000}), "source-name", "unused-name", "destination-name")
			}
			var boxes []box
			for _, label := range labels(v) {
				font := must(strconv.ParseFloat(looks[attribute(label, "data-role")][3], 64))
				x, y, width := must(strconv.ParseFloat(attribute(label, "x"), 64)), must(strconv.ParseFloat(attribute(label, "y"), 64)), svg.Width(label.Text, font)
				x -= width * map[string]float64{"middle": 0.5, "end": 1}[attribute(label, "text-anchor")]
				b := box{x + 0.1, y - 0.8*font, x + width - 0.1, y + 0.2*font}
				if slices.ContainsFunc(boxes, b.overlaps) || zoom == 1 && !(box{0, 0, v.Width, v.Height}).holds(b) {
					t.Errorf("seed %d: %q at %v covers another label or leaves the window", seed, label.Text, b)
				}
				boxes = append(boxes, b)
			}
			v.Centre = v.At(Point{17, 40})
			if len(boxes) < 3 || len(labels(v)) != len(boxes) {
				t.Errorf("seed %d: there are %d labels, and %d after a pan", seed, len(boxes), len(labels(v)))
			}
		}
	}
}

func TestNeighboursDifferInColour(t *testing.T) {
	for seed := range uint64(20) {
		m := scattered(seed, 11+3*int(seed), 600)
		all := make([]int, len(m.destinations))
		for j := range all {
			all[j] = j
		}
		for j, i := range m.plan.Assignment {
			if other := m.plan.Assignment[nearest(m.destinations[j], m.destinations, all, 2)[1]]; other != i && m.hues[other] == m.hues[i] {
				t.Errorf("seed %d: the sources %d and %d meet at destination %d in one colour", seed, i, other, j)
			}
		}
	}
}

func TestFewSourcesInUseAllDifferAndOthersKeepTheirColour(t *testing.T) {
	hues := Hues(&engine.Problem{Supply: make([]engine.Number, 50)}, []int{3, 13, 43, engine.LeftOut, 5, 27})
	if used := []int{hues[3], hues[13], hues[43], hues[5], hues[27]}; !slices.Equal(used, []int{3, 1, 0, 5, 7}) {
		t.Errorf("the colours are %v", used)
	}
}

func TestOutlinesKnowLandFromSea(t *testing.T) {
	outlines := worldOutlines()
	onLand := func(at Point) (inside bool) {
		at.Y = mercator(at.Y)
		for _, line := range outlines.lines {
			for k := 1; k < len(line.projected) && !line.border; k++ {
				a, b := line.projected[k-1], line.projected[k]
				for _, x := range []float64{at.X - 360, at.X, at.X + 360} {
					if (a[0] > x) != (b[0] > x) && at.Y > a[1]+(b[1]-a[1])*(x-a[0])/(b[0]-a[0]) {
						inside = !inside
					}
				}
			}
		}
		return inside
	}
	for at, want := range map[Point]bool{{-1.555, 53.8}: true, {3.005, 56}: false, {-177.005, 67}: true, {179.505, 50}: false, {178.005, -17.8}: true, {51.005, 42}: false, {40.005, -80}: true} {
		if onLand(at) != want {
			t.Errorf("land at %v: got %v", at, !want)
		}
	}
	if !slices.Equal(must(outlines.MarshalBinary()), world.Data()) {
		t.Error("the outlines are not written as they were read")
	}
}

func FuzzOutlines(f *testing.F) {
	f.Add([]byte("<!doctype html>"))
	f.Add(world.Data()[:300])
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := new(Outlines).UnmarshalBinary(data); err == nil && !strings.HasPrefix(string(data), outlinesHeader) {
			t.Error("another file was taken for outlines")
		}
	})
}

func BenchmarkDraw(b *testing.B) {
	m, outlines := scattered(1, 50, 1000), worldOutlines()
	for b.Loop() {
		m.Draw(m.Fit(1000, 700), Options{Outlines: outlines, Margin: 300})
	}
}
