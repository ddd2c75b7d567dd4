package diagram

import (
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	// Up to this many sources and destinations keep their own order, in one picture.
	// More would cross too often, so they are grouped by source.
	mostInOrder = 16
	// Past this many destinations, one band stands for all that a source serves.
	mostNamed = 300
	// panelRows is how many rows of a grouped flow stand under each other.
	panelRows = 42
	flowFont  = 12.0
	hues      = 8
)

// Hue returns the stylesheet's colour number for a source.
func Hue(source int) string { return strconv.Itoa(source % hues) }

// band is a flow from a source to a label on the right.
type band struct {
	source int
	label  string
	amount float64
}

// Flow draws who serves whom, with bands as wide as their loads. A large plan
// comes as several pictures, to stand side by side.
func Flow(p *engine.Problem, plan *engine.Plan) []svg.Node {
	bands := make([]band, len(plan.Assignment))
	for j, i := range plan.Assignment {
		bands[j] = band{i, p.DestinationName(j), figure.Float(Load(p, engine.Route{Source: i, Destination: j}).Rat())}
	}
	if len(bands) <= mostInOrder && len(p.Supply) <= mostInOrder {
		return []svg.Node{flowInOrder(p, bands)}
	}
	groups := make([][]band, len(p.Supply))
	for _, b := range bands {
		groups[b.source] = append(groups[b.source], b)
	}
	groups = slices.DeleteFunc(groups, func(group []band) bool { return group == nil })
	if len(bands) > mostNamed {
		groups = groups[:min(len(groups), mostNamed)]
		for k, group := range groups {
			i := group[0].source
			groups[k] = []band{{i, figure.Count(len(group), "destination"), figure.Float(plan.Loads[i])}}
		}
	}
	return flowInGroups(p, groups)
}

// Load returns what a route takes from its source.
func Load(p *engine.Problem, route engine.Route) engine.Number {
	if p.Load != nil {
		return p.Load[route.Source][route.Destination]
	}
	return p.Demand[route.Destination]
}

// canvas holds the measures of a flow picture.
type canvas struct {
	problem           *engine.Problem
	width, labelWidth float64
	// perAmount is a band's thickness for each unit of load.
	perAmount float64
}

func newCanvas(p *engine.Problem, width, labelWidth, thickest float64, bands []band) canvas {
	largest := 0.0
	for _, b := range bands {
		largest = max(largest, b.amount)
	}
	c := canvas{problem: p, width: width, labelWidth: labelWidth}
	if largest > 0 {
		c.perAmount = thickest / largest
	}
	return c
}

func (c canvas) thickness(b band) float64 { return max(1, b.amount*c.perAmount) }

func (c canvas) total(bands []band) (thickness float64) {
	for _, b := range bands {
		thickness += c.thickness(b)
	}
	return thickness
}

// fan draws a source around a middle, with each band to its own height.
func (c canvas) fan(source int, middle float64, bands []band, heights []float64) svg.Node {
	left, right := c.labelWidth+10, c.width-c.labelWidth-10
	name := c.problem.SourceName(source)
	total := max(2, c.total(bands))
	top := middle - total/2
	fan := svg.New("g", "data-hue", Hue(source)).With(
		svg.Label("source", left-10, middle+4, svg.Clip(name, flowFont, c.labelWidth)),
		svg.Path("end", svg.Command("M", left-2, top)+svg.Command("v", total)))
	for k, b := range bands {
		thickness, bend := c.thickness(b), (left+right)/2
		to := heights[k] - thickness/2
		outline := svg.Command("M", left, top) + svg.Command("C", bend, top, bend, to, right, to) + svg.Command("v", thickness) +
			svg.Command("C", bend, to+thickness, bend, top+thickness, left, top+thickness) + "z"
		fan.Children = append(fan.Children,
			svg.Path("band", outline).With(svg.Title(name+" → "+b.label+": "+figure.Approximate(b.amount))),
			svg.Label("destination", right+7, heights[k]+4, svg.Clip(b.label, flowFont, c.labelWidth)))
		top += thickness
	}
	return fan
}

func flowInOrder(p *engine.Problem, bands []band) svg.Node {
	const width, gap = 440.0, 18.0
	labelWidth := 30.0
	for i := range p.Supply {
		labelWidth = max(labelWidth, svg.Width(p.SourceName(i), flowFont))
	}
	for _, b := range bands {
		labelWidth = max(labelWidth, svg.Width(b.label, flowFont))
	}
	row := max(26, min(60, 250/float64(len(bands))))
	c := newCanvas(p, width, min(labelWidth, 130), 0.6*row, bands)
	height := max(row*float64(len(bands)), c.total(bands)+gap*float64(len(p.Supply)))
	row = height / float64(len(bands))
	space := (height - c.total(bands)) / float64(len(p.Supply))
	picture := svg.Picture("flow", "The flow from sources to destinations", width, height)
	top := 0.0
	for i := range p.Supply {
		var own []band
		var heights []float64
		for j, b := range bands {
			if b.source == i {
				own, heights = append(own, b), append(heights, row*(float64(j)+0.5))
			}
		}
		extent := space + c.total(own)
		picture = picture.With(c.fan(i, top+extent/2, own, heights))
		top += extent
	}
	return picture
}

func flowInGroups(p *engine.Problem, groups [][]band) (pictures []svg.Node) {
	const width, row, gap = 260.0, 16.0, 10.0
	all := slices.Concat(groups...)
	c := newCanvas(p, width, 88, 9, all)
	rowsEach := min(panelRows, max(12, len(all)/4))
	var fans []svg.Node
	top := 0.0
	for k, group := range groups {
		heights := make([]float64, len(group))
		for j := range heights {
			heights[j] = top + row*(float64(j)+0.5)
		}
		extent := row * float64(len(group))
		fans = append(fans, c.fan(group[0].source, top+extent/2, group, heights))
		top += extent + gap
		if top >= row*float64(rowsEach) || k == len(groups)-1 {
			description := "The flow from sources to destinations, part " + strconv.Itoa(len(pictures)+1)
			pictures = append(pictures, svg.Picture("flow", description, width, top).With(fans...))
			fans, top = nil, 0
		}
	}
	return pictures
}
