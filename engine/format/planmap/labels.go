package planmap

import (
	"math"

	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	sourceFont, destinationFont = 13.0, 11.0
	widestLabel, labelGap       = 170, 6
	// boldness is how much wider the names of sources in use are.
	boldness = 1.06
	// Destinations are named once they are about so many pixels apart.
	namedSpacing = 48
)

type box struct{ left, top, right, bottom float64 }

func (a box) overlaps(b box) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

func (a box) holds(b box) bool {
	return a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom
}

func around(at Point, radius float64) box {
	return box{at.X - radius, at.Y - radius, at.X + radius, at.Y + radius}
}

// obstacles files boxes under the squares of a grid that they touch.
type obstacles map[[2]int32][]box

func squareAt(x, y float64) [2]int32 {
	const side = 64
	return [2]int32{int32(math.Floor(x / side)), int32(math.Floor(y / side))}
}

func squares(b box, visit func(square [2]int32)) {
	first, last := squareAt(b.left, b.top), squareAt(b.right, b.bottom)
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			visit([2]int32{x, y})
		}
	}
}

func (o obstacles) add(b box) {
	squares(b, func(square [2]int32) { o[square] = append(o[square], b) })
}

func (o obstacles) hits(b box) (count int) {
	squares(b, func(square [2]int32) {
		for _, other := range o[square] {
			// An overlap counts in the square of its corner only.
			if b.overlaps(other) && squareAt(max(b.left, other.left), max(b.top, other.top)) == square {
				count++
			}
		}
	})
	return count
}

// sides are where a label may stand, as directions from its mark, the best first.
var sides = [...]Point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}

// labeller names places one by one, wherever there is still room.
type labeller struct {
	*scene
	// No label covers what is taken: another label, or a source. Only an important one covers dots.
	taken, dots obstacles
	// paper is the window as it is with the whole map in it, at this scale. Unlike
	// the window it moves with the map, so that a pan leaves the labels as they are.
	paper box
	named map[Place]bool
	drawn []svg.Node
}

func (s *scene) labels() svg.Node {
	fit := s.Fit(s.view.Width, s.view.Height)
	middle, zoom := s.view.Pixel(fit.Centre), max(1, s.view.Scale/fit.Scale)
	across, down := zoom*fit.Width/2, zoom*fit.Height/2
	l := labeller{scene: s, taken: obstacles{}, dots: obstacles{}, named: map[Place]bool{},
		paper: box{middle.X - across, middle.Y - down, middle.X + across, middle.Y + down}}
	places := s.Places()
	for _, place := range places {
		if at, seen := s.pixel(place); seen && place.IsSource {
			l.taken.add(around(at, s.Radius(s.view, place)))
		} else if seen {
			l.dots.add(around(at, s.Radius(s.view, place)))
		}
	}
	if s.Selected != nil {
		l.name(*s.Selected, true)
	}
	for _, source := range s.byLoad() {
		l.name(source, s.served[source.Index] != nil || len(s.sources) <= len(palette))
	}
	destinations := places[len(s.sources):]
	for _, place := range destinations {
		if s.leftOut(place.Index) || s.moved(place.Index) {
			l.name(place, false)
		}
	}
	if s.spacing(s.view, len(destinations)) >= namedSpacing {
		for _, place := range destinations {
			l.name(place, false)
		}
	}
	return svg.New("g").With(l.drawn...)
}

func (l *labeller) name(place Place, important bool) {
	at, seen := l.pixel(place)
	if !seen || l.named[place] {
		return
	}
	l.named[place] = true
	role, font := "destination-name", destinationFont
	if place.IsSource {
		if role = "unused-name"; l.served[place.Index] != nil {
			role, font = "source-name", sourceFont
		}
	}
	text := svg.ClipName(l.Name(place), font, min(widestLabel, l.view.Width/3))
	width, gap := svg.Width(text, font), l.Radius(l.view, place)+3
	if font == sourceFont {
		width *= boldness
	}
	if selected := l.Selected != nil && *l.Selected == place; selected || !place.IsSource && l.moved(place.Index) {
		gap += 4
	}
	var best box
	var bestSide Point
	fewest := 1
	if important {
		fewest = math.MaxInt
	}
	away := l.awayFromRoutes(place)
	for _, side := range sides {
		side.X *= away
		reach := gap / math.Sqrt(math.Hypot(side.X, side.Y))
		x, y := at.X+side.X*(reach+width/2), at.Y+side.Y*(reach+font/2)
		b := box{x - width/2, y - font/2 - 1, x + width/2, y + font/2 + 1}
		if !l.paper.holds(b) || l.taken.hits(b) > 0 {
			continue
		}
		if covered := l.dots.hits(b); covered < fewest {
			best, bestSide, fewest = b, side, covered
		}
	}
	if best == (box{}) {
		return
	}
	l.taken.add(box{best.left - labelGap, best.top, best.right + labelGap, best.bottom})
	// The width is an estimate, so the text is anchored at the end that faces its mark.
	label := svg.Label(role, (best.left+best.right-bestSide.X*width)/2, best.bottom-1-0.15*font, text)
	label.Attributes = append(label.Attributes, "text-anchor", [...]string{"end", "middle", "start"}[int(bestSide.X)+1])
	label.Attributes = append(label.Attributes, tag(place)...)
	l.drawn = append(l.drawn, label)
}

// awayFromRoutes returns -1 if most of a place's routes leave it to the right, and otherwise 1.
func (m *Map) awayFromRoutes(place Place) float64 {
	at, pull := m.Position(place), 0.0
	lean := func(to Point) {
		if length := math.Hypot(to.X-at.X, to.Y-at.Y); length > 0 {
			pull += math.Pow((to.X-at.X)/length, 5)
		}
	}
	if place.IsSource {
		for _, j := range m.served[place.Index] {
			lean(m.destinations[j])
		}
	} else if m.plan != nil && !m.leftOut(place.Index) {
		lean(m.sources[m.plan.Assignment[place.Index]])
	}
	if pull > 0.1 {
		return -1
	}
	return 1
}
