package planmap

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/handout"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	fileWidth, fileHeader, fileFooter, fileMargin = 1000.0, 72.0, 40.0, 18.0
	ink, faintInk, paper, alarm                   = "#1b2427", "#566569", "#fff", "#b3261e"
	// ownHue stands for the colour of the source that a shape belongs to.
	ownHue = "hue"
)

// looks stands in for the page's stylesheet. It is written as attributes, since
// word processors and drawing programs ignore most of a style element.
var looks = map[string][]string{
	"sea":              {"fill", "#dfeaf0"},
	"land":             {"fill", "#fbfaf7", "fill-rule", "evenodd", "stroke", "#b4c4cc", "stroke-width", "0.8"},
	"borders":          {"stroke", "#c4c0b8"},
	"grid":             {"stroke", "#e9eeee"},
	"routes":           {"stroke", ownHue, "stroke-opacity", "0.55"},
	"stressed-routes":  {"stroke", ownHue},
	"former-routes":    {"stroke", faintInk, "stroke-dasharray", "3 4"},
	"moved":            {"stroke", ink},
	"destinations":     {"stroke", ownHue},
	"left-out":         {"stroke", alarm, "stroke-width", "1.8"},
	"used-source":      {"fill", ownHue, "stroke", paper, "stroke-width", "2"},
	"unused-source":    {"fill", paper, "stroke", faintInk, "stroke-width", "1.6"},
	"closed":           {"stroke", faintInk, "stroke-width", "1.4"},
	"source-name":      {"fill", ink, "font-size", "13", "font-weight", "bold"},
	"unused-name":      {"fill", faintInk, "font-size", "11", "font-style", "italic"},
	"destination-name": {"fill", faintInk, "font-size", "11"},
	"tip":              {"fill", paper, "fill-opacity", "0"},
	"title":            {"fill", ink, "font-size", "20", "font-weight", "bold"},
	"standing":         {"fill", ink, "font-size", "14"},
	"key":              {"fill", faintInk, "font-size", "11"},
	"scale":            {"stroke", faintInk},
}

// WriteSVG writes the whole map under a heading with the plan's value and
// standing. Result is the search that the plan came from. Outlines may be nil.
func (m *Map) WriteSVG(w io.Writer, result *engine.Result, outlines *Outlines) error {
	shape := 1.0
	if across := m.high.X - m.low.X; across > 0 {
		shape = (m.high.Y - m.low.Y) / across
	}
	v := m.Fit(fileWidth, fileWidth*max(0.5, min(shape, 1.2)))
	width, height := svg.Number(fileWidth), svg.Number(fileHeader+v.Height+fileFooter)
	title, standing := cmp.Or(m.problem.Name, "Plan"), handout.Standing(m.problem, result, m.plan)+"."
	if m.plan != nil {
		value := strconv.FormatFloat(input.Float(m.plan.Value), 'g', 12, 64)
		standing = "Value " + value + ". " + standing
	}
	window := svg.New("svg", "y", svg.Number(fileHeader), "width", width, "height", svg.Number(v.Height)).With(m.Draw(v, Options{Outlines: outlines}), m.tips(v))
	picture := svg.New("svg", "xmlns", svg.Namespace, "width", width, "height", height, "viewBox", "0 0 "+width+" "+height, "role", "img",
		"font-family", "Helvetica, Arial, sans-serif", "fill", "none", "stroke-linecap", "round", "stroke-linejoin", "round").With(
		svg.Title(title),
		svg.New("rect", "width", width, "height", height, "fill", paper),
		svg.Label("title", fileMargin, 32, svg.Clip(title, 21, fileWidth-2*fileMargin)),
		svg.Label("standing", fileMargin, 55, standing),
		window,
		m.footer(v, outlines != nil))
	_, err := io.WriteString(w, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+dressed(picture, faintInk).Markup()+"\n")
	return err
}

// tips names every place under the pointer, also those that have no room for a label.
func (m *Map) tips(v View) svg.Node {
	tips := svg.New("g")
	for _, place := range slices.Backward(m.Places()) {
		text := m.Name(place)
		switch {
		case m.plan == nil:
		case place.IsSource:
			text += ": load " + input.Amount(m.plan.Loads[place.Index])
		default:
			text += ": " + m.problem.SourceName(m.plan.Assignment[place.Index])
		}
		tips.Children = append(tips.Children, circle("tip", v.Pixel(m.Position(place)), m.Radius(v, place)+2).With(svg.Title(text)))
	}
	return tips
}

func (m *Map) footer(v View, outlined bool) svg.Node {
	const gap = 30
	footer, at := svg.New("g"), Point{fileMargin + 5, fileHeader + v.Height + fileFooter/2}
	explain := func(mark svg.Node, text string) {
		footer = footer.With(mark, svg.Label("key", at.X+11, at.Y+4, text))
		at.X += svg.Width(text, 11) + gap
	}
	if m.plan != nil {
		explain(circle("used-source", at, 7), "Source, sized by load")
	}
	if slices.ContainsFunc(m.served, func(destinations []int) bool { return destinations == nil }) {
		explain(circle("unused-source", at, 5), "Source not in use")
	}
	if m.plan != nil && len(m.plan.Unserved) > 0 {
		var cross pen
		cross.cross(at, 4)
		explain(svg.Path("left-out", cross.String()), "Left out")
	}
	if m.baseline != nil {
		explain(circle("moved", at, 5), "Moved")
	}
	pixels, length := m.ScaleBar(v)
	var bar pen
	bar.command('M', at.X, at.Y-3)
	bar.command('l', 0, 6, pixels, 0, 0, -6)
	at.X += pixels - 4
	explain(svg.Path("scale", bar.String()), length)
	if outlined && m.problem.Places.Geographic {
		credit := svg.Label("key", fileWidth-fileMargin, at.Y+4, "Made with Natural Earth")
		credit.Attributes = append(credit.Attributes, "text-anchor", "end")
		footer = footer.With(credit)
	}
	return footer
}

// dressed gives a drawing its looks, and each name a halo that sets it off from the routes.
func dressed(node svg.Node, hue string) svg.Node {
	var role string
	for pair := range slices.Chunk(node.Attributes, 2) {
		switch pair[0] {
		case "data-role":
			role = pair[1]
		case "data-hue":
			number, _ := strconv.Atoi(pair[1])
			hue = palette[number]
		}
	}
	look := slices.Clone(looks[role])
	if k := slices.Index(look, ownHue); k >= 0 {
		look[k] = hue
	}
	node.Attributes = slices.Concat(node.Attributes, look)
	node.Children = slices.Clone(node.Children)
	for k, child := range node.Children {
		node.Children[k] = dressed(child, hue)
	}
	if !strings.HasSuffix(role, "-name") {
		return node
	}
	return svg.New("g").With(svg.New("g", "stroke", paper, "stroke-width", "3", "aria-hidden", "true").With(node), node)
}
