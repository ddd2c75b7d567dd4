// Package diagram draws the flow of a plan and the page's charts.
package diagram

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	chartWidth, chartHeight = 360.0, 150.0
	axisFont                = 10.0
)

// Point is a position in a chart's own units.
type Point struct{ X, Y float64 }

// frame maps a chart's units to its picture, and draws the axes.
type frame struct {
	low, high Point
	left      float64
}

func newFrame(points []Point) frame {
	f := frame{low: points[0], high: points[0]}
	for _, p := range points {
		f.low = Point{min(f.low.X, p.X), min(f.low.Y, p.Y)}
		f.high = Point{max(f.high.X, p.X), max(f.high.Y, p.Y)}
	}
	f.left = 10 + max(svg.Width(figure.Approximate(f.low.Y), axisFont), svg.Width(figure.Approximate(f.high.Y), axisFont))
	return f
}

func share(value, low, high float64) float64 {
	if high == low {
		return 0.5
	}
	return max(0, min(1, (value/2-low/2)/(high/2-low/2)))
}

func (f frame) x(value float64) float64 {
	return f.left + 8 + share(value, f.low.X, f.high.X)*(chartWidth-f.left-20)
}

func (f frame) y(value float64) float64 {
	return chartHeight - 26 - share(value, f.low.Y, f.high.Y)*(chartHeight-36)
}

// picture draws a rule at the least and the greatest value, and the ticks along the bottom.
func (f frame) picture(description string, ticks []float64, tickText func(float64) string) svg.Node {
	axes := svg.New("g")
	for _, value := range slices.Compact([]float64{f.low.Y, f.high.Y}) {
		axes = axes.With(
			svg.Path("rule", svg.Command("M", f.left, f.y(value))+svg.Command("H", chartWidth)),
			svg.Label("y-tick", f.left-6, f.y(value)+3.5, figure.Approximate(value)))
	}
	for _, tick := range slices.Compact(ticks) {
		text := tickText(tick)
		axes = axes.With(svg.Label("x-tick", min(f.x(tick), chartWidth-svg.Width(text, axisFont)/2), chartHeight-6, text))
	}
	return svg.Picture("chart", description, chartWidth, chartHeight).With(axes)
}

// stairs joins points by level steps, as values hold until the next one.
func (f frame) stairs(role string, points []Point) svg.Node {
	var outline strings.Builder
	for k, p := range points {
		if k == 0 {
			outline.WriteString(svg.Command("M", f.x(p.X), f.y(p.Y)) + "h0")
		} else {
			outline.WriteString(svg.Command("H", f.x(p.X)) + svg.Command("V", f.y(p.Y)))
		}
	}
	return svg.Path(role, outline.String())
}

// dots are strokes of no length with round ends.
func (f frame) dots(role string, points []Point) svg.Node {
	var outline strings.Builder
	for _, p := range points {
		outline.WriteString(svg.Command("M", f.x(p.X), f.y(p.Y)) + "h0")
	}
	return svg.Path(role, outline.String())
}

// Search draws the best value and the bound closing in, with X in seconds.
// There is at least one bound.
func Search(best, bound []Point) svg.Node {
	// The first bounds are far off, and would flatten what follows.
	f := newFrame(slices.Concat(best, bound[len(bound)/5:]))
	f.low.X = 0
	seconds := func(s float64) string {
		if s == 0 {
			return "0"
		}
		return figure.Duration(time.Duration(s * float64(time.Second)))
	}
	return f.picture("The best value and the bound over time", []float64{0, f.high.X}, seconds).
		With(f.stairs("bound", bound), f.stairs("best", best))
}

// Levels draws Q and P of the plans visited so far, and the cutoff that Q must
// reach, with X the level. The axes suit the whole run, so that they hold still
// while one steps through it.
func Levels(q, p, cutoff []Point, visited int) svg.Node {
	const mostTicks = 6
	f := newFrame(slices.Concat(q, p))
	var ticks []float64
	for level := 1.0; level <= f.high.X; level += math.Ceil(f.high.X / mostTicks) {
		ticks = append(ticks, level)
	}
	return f.picture("Q and P of the plans at each level", ticks, func(level float64) string { return strconv.Itoa(int(level)) }).
		With(f.stairs("best", cutoff), f.stairs("bound", q[:visited]), f.dots("bound-dots", q[:visited]), f.dots("best-dots", p[:visited]))
}

// Gains draws what extra supply (X) gains (Y), starting from nothing for nothing.
func Gains(steps []Point) svg.Node {
	last := steps[len(steps)-1]
	points := slices.Concat([]Point{{}}, steps, []Point{{last.X * 1.15, last.Y}})
	f := newFrame(points)
	return f.picture("The gain for each amount of extra supply", []float64{0, last.X}, func(extra float64) string { return "+" + figure.Approximate(extra) }).
		With(f.stairs("best", points), f.dots("best-dots", steps))
}

// Counts draws the best value (Y) for each number of sources in use (X): the
// points that are proven, and those that are not. It rings the one at a number.
// There is at least one point.
func Counts(proven, unproven []Point, ringed float64) svg.Node {
	const mostTicks = 10
	all := slices.Concat(proven, unproven)
	slices.SortFunc(all, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	f := newFrame(all)
	var ticks []float64
	for count := f.low.X; count <= f.high.X; count += max(1, math.Ceil((f.high.X-f.low.X)/mostTicks)) {
		ticks = append(ticks, count)
	}
	outline, letter := "", "M"
	for _, p := range all {
		outline, letter = outline+svg.Command(letter, f.x(p.X), f.y(p.Y)), "L"
	}
	now := slices.DeleteFunc(all, func(p Point) bool { return p.X != ringed })
	return f.picture("The best value for each number of sources in use", ticks, func(count float64) string { return strconv.Itoa(int(count)) }).
		With(f.dots("ring", now), svg.Path("best", outline), f.dots("best-dots", proven), f.dots("bound-dots", unproven))
}
