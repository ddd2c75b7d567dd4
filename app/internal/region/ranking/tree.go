package ranking

import (
	"fmt"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/replay"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const zoomStep = 1.3

// treeView is how the tree is framed.
type treeView struct {
	layout *tree.Layout
	camera tree.Camera
	// steered is set once the user has moved the view, which then stops framing itself.
	steered bool
	gesture widget.Gesture

	// What the layout was made for.
	trees    int
	outcome  *search.Outcome
	problem  *engine.Problem
	growth   int
	selected tree.Key
}

// follow brings the layout and the camera up to date, and returns the selected item.
func (v *View) follow() *tree.Item {
	t := &v.tree
	nodes := v.explorer.Nodes()
	if t.trees != v.explorer.Trees {
		*t = treeView{trees: v.explorer.Trees, camera: tree.Camera{Scale: 1, Width: t.camera.Width, Height: t.camera.Height}}
	}
	moved, anchor := t.selected != v.explorer.Selected, v.explorer.Selected
	if t.layout != nil && t.outcome != v.search.Outcome {
		// The same nodes have new numbers.
		moved, anchor = false, t.selected
	}
	if t.selected, t.outcome = v.explorer.Selected, v.search.Outcome; moved {
		v.explorer.Folds.Reveal(nodes, v.explorer.Selected.Node)
	}
	if t.layout == nil || t.growth != v.explorer.Growth || t.problem != v.search.Outcome.Problem || moved && t.layout.Find(v.explorer.Selected).Key != v.explorer.Selected {
		t.growth, t.problem = v.explorer.Growth, v.search.Outcome.Problem
		v.layOutAround(anchor)
	}
	item := t.layout.Find(v.explorer.Selected)
	if moved {
		t.camera = t.camera.Reveal(t.layout, item)
	}
	return item
}

func (v *View) layOutTree() { v.layOutAround(v.explorer.Selected) }

// layOutAround keeps the selected item where it is on the screen. Its key in the last layout may be another.
func (v *View) layOutAround(lastKey tree.Key) {
	t := &v.tree
	before := t.layout
	t.layout = tree.NewLayout(v.explorer.Nodes(), v.explorer.Folds, v.explorer.Selected.Node, v.search.Outcome.Problem)
	item := t.layout.Find(v.explorer.Selected)
	if before == nil || !t.steered {
		t.camera = t.camera.Start(t.layout, item)
		return
	}
	anchor := before.Find(lastKey)
	if before.Nodes != t.layout.Nodes {
		t.camera = t.camera.Pan(t.layout, 0, (anchor.Y-item.Y)*t.camera.Scale)
		return
	}
	t.camera = t.camera.Pan(t.layout, 0, (anchor.Y-t.layout.Find(anchor.Key).Y)*t.camera.Scale)
	if len(item.Children) > 0 {
		t.camera = t.camera.Reveal(t.layout, item.Children[0])
	}
	t.camera = t.camera.Reveal(t.layout, item)
}

func (v *View) treePane() ui.Node {
	t := &v.tree
	item := v.follow()
	ui.AfterDrawing(func() {
		if v.syncTree() {
			ui.Redraw()
		}
	})
	layout, camera, region := t.layout, t.camera, t.camera.Region(t.layout)
	transform := fmt.Sprintf("matrix(%g 0 0 %g %.1f %.1f)", camera.ScaleX(layout), camera.Scale, camera.X, camera.Y)
	// On screen this changes nothing. On paper it scales the view to the page.
	viewBox := svg.Command("0 0 ", max(1, camera.Width), max(1, camera.Height))
	nodes := ui.Memo("nodes", func() ui.Node { return ui.Drawing(layout.Draw(region, item)) }, layout, region, item)
	return ui.Div("tree-pane",
		ui.Memo("tree tools", v.treeTools, v.explorer.Folds.SpreadAll, layout),
		ui.Div("tree", ui.TestID("tree"), v.treeListeners(),
			ui.ID("tree"), ui.Int("tabindex", 0), ui.Role("tree"), ui.Name("Partition of the plans"), ui.Attr("aria-activedescendant", item.ID()), ui.Int("data-items", layout.Len()),
			ui.Drawing(svg.New("svg", "role", "group", "viewBox", viewBox), ui.Drawing(svg.New("g", "data-role", "camera", "transform", transform), nodes))),
		ui.Memo("node", func() ui.Node { return v.nodeDetails(item) }, item, v.explorer.SolvingNode))
}

func (v *View) treeTools() ui.Node {
	t := &v.tree
	names := []string{tree.Ranked: "Ranked", tree.Solved: "Solved", tree.Open: "Open", tree.Infeasible: "Infeasible"}
	if v.search.Outcome.Replay != nil {
		names[tree.Ranked], names[tree.Solved] = "Visited", ""
	}
	legend := ui.Each(names, func(state int, name string) ui.Node {
		shape := svg.New("svg", "viewBox", "0 0 26 14", "data-state", tree.State(state).String(), "aria-hidden", "true").
			With(svg.Path("shape", tree.Outline(tree.State(state), 1, 7, 24, 12)))
		return ui.When(name != "", ui.Li("", ui.Drawing(shape), ui.Text(name)))
	})
	spread := func() {
		all := !v.explorer.Folds.SpreadAll
		v.explorer.Folds = tree.NewFolds()
		v.explorer.Folds.SpreadAll = all
		v.layOutTree()
	}
	return ui.Div("toolbar", ui.Ul("legend", legend),
		ui.Div("row",
			ui.When(v.explorer.Folds.SpreadAll || t.layout.Hides(),
				widget.Button("quiet", v.search.ForOutcome(spread), ui.TestID("all-nodes"), ui.Pressed(v.explorer.Folds.SpreadAll), ui.Text("All "+figure.Count(t.layout.Nodes.Len(), "node")))),
			widget.IconButton(widget.IconMinus, "Zoom out", func() { t.zoom(1 / zoomStep) }, ui.TestID("zoom-out")),
			widget.IconButton(widget.IconPlus, "Zoom in", func() { t.zoom(zoomStep) }, ui.TestID("zoom-in")),
			widget.Button("quiet", t.fit, ui.TestID("fit"), ui.Text("Fit")),
			widget.Button("quiet", v.ExportTree, ui.Title("Save the tree as SVG"), ui.Text("SVG"))))
}

func (v *View) nodeDetails(item *tree.Item) ui.Node {
	if item.Bundle {
		return ui.Div("node-details", ui.TestID("node"), ui.P("", ui.Text(figure.Count(item.Hidden, "more node")+", none of them ranked. Press Enter to show them.")))
	}
	heading, value := v.explorer.Nodes().Caption(item.Node)
	holds := "The root holds every plan. Its children share out the rest: each keeps some routes of this plan, and drops the next."
	if included, excluded := tree.Constraints(v.explorer.Nodes(), item.Node); excluded != nil {
		holds = "Holds the plans " + tree.DescribeRoutes(v.search.Outcome.Problem, included, excluded) + "."
	}
	var action ui.Node
	switch {
	case v.explorer.SolvingNode == item.Node:
		action = ui.Div("row", widget.Note("Solving this node…"), widget.Button("", v.explorer.StopNode, ui.Text("Stop")))
	case v.explorer.CanSolveNode(item.Key):
		action = ui.Div("row", widget.Button("", v.search.ForOutcome(func() { v.activate(item); ui.Focus("#tree") }), ui.TestID("solve-node"), ui.Text("Solve this node")))
	case v.search.Outcome.Replay != nil:
		action = iterations(v.search.Outcome.Replay.Iterations(item.Node))
	}
	return ui.Div("node-details", ui.TestID("node"), ui.Div("", ui.Strong("", ui.Text(heading+" · "+value)), widget.Note(holds)), action)
}

func iterations(steps []engine.DinkelbachStep) ui.Node {
	rows := ui.Each(steps, func(_ int, step engine.DinkelbachStep) ui.Node {
		return ui.Tr("", ui.Td("number", ui.Text(figure.Fraction(step.Lambda))), ui.Td("number", ui.Text(figure.Fraction(step.Minimum))), ui.Td("", ui.Text(replay.PlanText(step.Assignment))))
	})
	return ui.When(len(steps) > 0, widget.ScrollBox("", "Dinkelbach iterations", widget.Table("iterations", []widget.Column{{Title: "λ", Numeric: true}, {Title: "Optimum at λ", Numeric: true}, {Title: "Plan"}}, rows)))
}

// syncTree measures the tree's box, and reports whether it has changed.
func (v *View) syncTree() (resized bool) {
	box, t := ui.Query("#tree"), &v.tree
	if !box.Truthy() {
		return false
	}
	width, height := box.Get("clientWidth").Float(), box.Get("clientHeight").Float()
	if width == t.camera.Width && height == t.camera.Height || width == 0 {
		return false
	}
	t.camera.Width, t.camera.Height = width, height
	if !t.steered {
		t.camera = t.camera.Start(t.layout, t.layout.Find(t.selected))
	}
	return true
}

// ExportTree offers the tree, as it is folded, as a file.
func (v *View) ExportTree() {
	if v.explorer.Nodes() != nil {
		v.follow()
		remark := format.Conditions(v.search.Outcome.Problem)
		if remark != "" {
			remark = "Ranked with " + remark + " in force"
		}
		v.exporter.ExportTree(v.tree.layout.File(v.doc.Draft().Name, remark))
	}
}
