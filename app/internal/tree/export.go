package tree

import "github.com/bulkplan/bulkplan/engine/format/svg"

// fileStyle stands in for the page's stylesheet, which a saved file lacks.
const fileStyle = `
text { font: 11px system-ui, sans-serif; fill: #1b2427 }
[data-role=edges] { fill: none; stroke: #98a4a8 }
[data-role=shape] { fill: #fff; stroke: #55646a; stroke-width: 1.25 }
[data-role=handle] { display: none }
[data-role=heading] { font-size: 10px; text-anchor: middle; fill: #55646a }
[data-role=value] { font-size: 12px; font-weight: 600; text-anchor: middle }
[data-role=included] { fill: #0b6b5f }
[data-role=excluded] { fill: #b3261e }
[data-state=ranked] [data-role=shape] { fill: #dff3ee; stroke: #0b6b5f }
[data-state=open] [data-role=shape] { stroke-dasharray: 4 3 }
[data-state=infeasible] [data-role=shape] { fill: #f1f3f3; stroke: #98a4a8 }
`

// File returns the whole layout as an SVG file. A remark, if any, stands in its top margin.
func (l *Layout) File(title, remark string) []byte {
	width, height := svg.Number(max(l.Width, svg.Width(remark, edgeFont)+2*margin)), svg.Number(l.Height)
	picture := svg.New("svg", "xmlns", svg.Namespace, "width", width, "height", height, "viewBox", "0 0 "+width+" "+height, "role", "tree").With(
		svg.Title(title),
		svg.Node{Tag: "style", Text: fileStyle},
		svg.New("rect", "width", width, "height", height, "fill", "#fff"),
		svg.Label("remark", margin, margin-5, remark),
		l.Draw(Region{Right: l.Width, Bottom: l.Height}, nil),
	)
	return []byte(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + picture.Markup() + "\n")
}
