package tree

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// ID returns the id of the item's element.
func (k Key) ID() string {
	if k.Bundle {
		return "bundle-" + strconv.Itoa(k.Node)
	}
	return "node-" + strconv.Itoa(k.Node)
}

// Draw returns the part of the tree in a region. The selected item, if any, is
// drawn wherever it is, for screen readers to find.
func (l *Layout) Draw(region Region, selected *Item) svg.Node {
	var edges strings.Builder
	var shapes [stateCount]strings.Builder
	var items []svg.Node
	for _, column := range l.columns {
		if x := column[0].X; x+nodeWidth+trunk < region.Left || x-l.pitch() > region.Right {
			continue
		}
		var drawnTo [stateCount]float64
		for _, item := range column {
			if n := len(item.Children); n > 0 && item.Children[0].Y <= region.Bottom && item.Children[n-1].Y >= region.Top {
				edges.WriteString(trunkOutline(item))
			}
			if item.Y+rowHeight < region.Top || item.Y-rowHeight > region.Bottom || item.Y < drawnTo[item.State] {
				continue
			}
			drawnTo[item.State] = item.Y + region.Grain
			edges.WriteString(twigOutline(item))
			if region.Grain > 0 {
				shapes[item.State].WriteString(Outline(item.State, item.X, item.Y, nodeWidth, nodeHeight))
			} else if item != selected {
				items = append(items, l.drawItem(item, false))
			}
		}
	}
	overview := svg.New("g", "data-role", "overview", "aria-hidden", "true").With(svg.Path("edges", edges.String()), svg.Path("lineage", lineageOutline(selected)))
	// The ranked nodes come last, to lie on top.
	for state := stateCount - 1; state >= 0; state-- {
		overview = overview.With(svg.New("g", "data-state", state.String()).With(svg.Path("shape", shapes[state].String())))
	}
	if selected != nil {
		items = append(items, l.drawItem(selected, true))
	}
	return svg.New("g").With(overview).With(items...)
}

func trunkOutline(item *Item) string {
	x := item.X + nodeWidth + trunk
	return svg.Command("M", x-trunk, item.Y) + svg.Command("H", x) +
		svg.Command("M", x, item.Children[0].Y) + svg.Command("V", item.Children[len(item.Children)-1].Y)
}

func twigOutline(item *Item) string {
	if item.Parent == nil {
		return ""
	}
	return svg.Command("M", item.Parent.X+nodeWidth+trunk, item.Y) + svg.Command("H", item.X)
}

// lineageOutline is the way from the root to an item.
func lineageOutline(item *Item) string {
	var outline strings.Builder
	for ; item != nil && item.Parent != nil; item = item.Parent {
		outline.WriteString(svg.Command("M", item.X, item.Y) + svg.Command("H", item.Parent.X+nodeWidth+trunk) +
			svg.Command("V", item.Parent.Y) + svg.Command("h", -trunk))
	}
	return outline.String()
}

// Outline returns a state's shape, given its left edge and its middle: rounded
// for ranked, square for solved, a pill for open, a hexagon for infeasible, and
// slanted for a bundle.
func Outline(state State, x, y, width, height float64) string {
	half := height / 2
	switch state {
	case Ranked:
		return rounded(x, y, width, height, height/5)
	case Open:
		return rounded(x, y, width, height, half)
	case Infeasible:
		tip := height / 3
		return svg.Command("M", x, y) + svg.Command("l", tip, -half, width-2*tip, 0, tip, half, -tip, half, 2*tip-width, 0) + "z"
	case Bundle:
		slant := height / 4
		return svg.Command("M", x, y+half) + svg.Command("l", slant, -height, width-slant, 0, -slant, height) + "z"
	default:
		return svg.Command("M", x, y-half) + svg.Command("l", width, 0, 0, height, -width, 0) + "z"
	}
}

func rounded(x, y, width, height, radius float64) string {
	corner := func(dx, dy float64) string { return svg.Command("a", radius, radius, 0, 0, 1, dx*radius, dy*radius) }
	across, down := width-2*radius, height-2*radius
	return svg.Command("M", x+radius, y-height/2) + svg.Command("h", across) + corner(1, 1) + svg.Command("v", down) + corner(-1, 1) +
		svg.Command("h", -across) + corner(-1, -1) + svg.Command("v", -down) + corner(1, -1) + "z"
}

// drawItem always returns the same children in the same order, so that a redraw
// changes attributes and creates nothing.
func (l *Layout) drawItem(item *Item, selected bool) svg.Node {
	heading, value := "Not ranked", figure.Grouped(strconv.Itoa(item.Hidden))+" more"
	description := figure.Count(item.Hidden, "more node")
	var included, excluded string
	if !item.Bundle {
		heading, value = l.Nodes.Caption(item.Node)
		description = heading + ": " + value
	}
	if item.Parent != nil && !item.Bundle {
		branch := l.Nodes.Branch(item.Node)
		included = l.includedLabel(branch.Included)
		excluded = l.routeLabel("not ", branch.Excluded, "")
		description += "; " + DescribeRoutes(l.names, branch.Included, []engine.Route{branch.Excluded})
	}
	node := svg.New("g", "id", item.ID(), "role", "treeitem", "data-heading", heading, "aria-level", strconv.Itoa(item.Depth+1),
		"aria-selected", strconv.FormatBool(selected), "data-state", item.State.String(),
		"transform", svg.Command("translate(", item.X, item.Y)+")")
	if item.Foldable() {
		node.Attributes = append(node.Attributes, "aria-expanded", strconv.FormatBool(item.Hidden == 0))
	}
	const textWidth = nodeWidth - 14
	return node.With(
		svg.Title(description),
		svg.Path("shape", Outline(item.State, 0, 0, nodeWidth, nodeHeight)),
		svg.Label("heading", nodeWidth/2, -3.5, svg.Clip(heading, 10, textWidth)),
		svg.Label("value", nodeWidth/2, 11, svg.Clip(value, 12, textWidth)),
		svg.Label("included", -l.labelWidth-7, -4, included),
		svg.Label("excluded", -l.labelWidth-7, 12, excluded),
		svg.Path("handle", handleOutline(item)),
	)
}

// handleOutline is a ring with a minus or, on a folded node, a plus.
func handleOutline(item *Item) string {
	if !item.Foldable() {
		return ""
	}
	const radius, centre = 7.0, nodeWidth + 12
	outline := rounded(centre-radius, 0, 2*radius, 2*radius, radius) + svg.Command("M", centre-3.5, 0) + "h7"
	if item.Hidden > 0 {
		outline += svg.Command("M", centre, -3.5) + "v7"
	}
	return outline
}
