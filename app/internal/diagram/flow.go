package diagram

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const flowFont = 12.0

// FlowIsLegible reports whether a problem is small enough for [Flow]. The bands of a larger one cross too often.
func FlowIsLegible(p *engine.Problem) bool {
	const most = 16
	sources, destinations := p.Size()
	return sources <= most && destinations <= most
}

// band is a flow from a source to a label on the right.
type band struct {
	source int
	label  string
	amount float64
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
func (c canvas) fan(source, hue int, middle float64, bands []band, heights []float64) svg.Node {
	left, right := c.labelWidth+10, c.width-c.labelWidth-10
	name := c.problem.SourceName(source)
	total := max(2, c.total(bands))
	top := middle - total/2
	fan := svg.New("g", "data-hue", strconv.Itoa(hue)).With(
		svg.Label("source", left-10, middle+4, svg.ClipName(name, flowFont, c.labelWidth)),
		svg.Path("end", svg.Command("M", left-2, top)+svg.Command("v", total)))
	for k, b := range bands {
		thickness, bend := c.thickness(b), (left+right)/2
		to := heights[k] - thickness/2
		outline := svg.Command("M", left, top) + svg.Command("C", bend, top, bend, to, right, to) + svg.Command("v", thickness) +
			svg.Command("C", bend, to+thickness, bend, top+thickness, left, top+thickness) + "z"
		fan.Children = append(fan.Children,
			svg.Path("band", outline).With(svg.Title(name+" → "+b.label+": "+figure.Approximate(b.amount))),
			svg.Label("destination", right+7, heights[k]+4, svg.ClipName(b.label, flowFont, c.labelWidth)))
		top += thickness
	}
	return fan
}

// Flow draws who serves whom, with bands as wide as their loads, in the sources' hues.
func Flow(p *engine.Problem, plan *engine.Plan, hues []int) svg.Node {
	const width, gap = 440.0, 18.0
	bands := make([]band, len(plan.Assignment))
	for j, i := range plan.Assignment {
		bands[j] = band{i, p.DestinationName(j), figure.Float(tally.Load(p, engine.Route{Source: i, Destination: j}).Rat())}
	}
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
		picture = picture.With(c.fan(i, hues[i], top+extent/2, own, heights))
		top += extent
	}
	for _, j := range plan.Unserved {
		y := row*(float64(j)+0.5) + 4
		picture = picture.With(svg.Label("not-served", width-c.labelWidth-12, y, "left out"),
			svg.Label("destination", width-c.labelWidth-3, y, svg.ClipName(bands[j].label, flowFont, c.labelWidth)))
	}
	return picture
}
