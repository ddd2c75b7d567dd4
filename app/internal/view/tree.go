package view

import (
	"fmt"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/replay"
	"github.com/bulkplan/bulkplan/app/internal/svg"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
	"github.com/bulkplan/bulkplan/engine"
)

const zoomStep = 1.3

// treeView is how the tree is folded and framed.
type treeView struct {
	folds  tree.Folds
	layout *tree.Layout
	camera tree.Camera
	// steered is set once the user has moved the view, which then stops framing itself.
	steered bool
	gesture gesture

	// What the layout was made for.
	outcome  *workbench.Outcome
	problem  *engine.Problem
	growth   int
	selected tree.Key
}

// followBench brings the layout and the camera up to date, and returns the selected item.
func (p *page) followBench() *tree.Item {
	b, t := p.bench, &p.tree
	nodes := b.Nodes()
	if t.outcome != b.Outcome {
		*t = treeView{folds: tree.NewFolds(), outcome: b.Outcome, camera: tree.Camera{Scale: 1, Width: t.camera.Width, Height: t.camera.Height}}
	}
	moved := t.selected != b.Selected
	if t.selected = b.Selected; moved {
		t.folds.Reveal(nodes, b.Selected.Node)
	}
	if t.layout == nil || t.growth != b.Growth || t.problem != b.Outcome.Problem || moved && t.layout.Find(b.Selected).Key != b.Selected {
		t.growth, t.problem = b.Growth, b.Outcome.Problem
		p.layOutTree()
	}
	item := t.layout.Find(b.Selected)
	if moved {
		t.camera = t.camera.Reveal(t.layout, item)
	}
	return item
}

// layOutTree keeps the selected item where it is on the screen.
func (p *page) layOutTree() {
	b, t := p.bench, &p.tree
	before := t.layout
	t.layout = tree.NewLayout(b.Nodes(), t.folds, b.Selected.Node, b.Outcome.Problem)
	item := t.layout.Find(b.Selected)
	if before == nil || !t.steered {
		t.camera = t.camera.Start(t.layout, item)
		return
	}
	anchor := before.Find(b.Selected)
	t.camera = t.camera.Pan(t.layout, 0, (anchor.Y-t.layout.Find(anchor.Key).Y)*t.camera.Scale)
	if len(item.Children) > 0 {
		t.camera = t.camera.Reveal(t.layout, item.Children[0])
	}
	t.camera = t.camera.Reveal(t.layout, item)
}

func (p *page) treePane() ui {
	b, t := p.bench, &p.tree
	item := p.followBench()
	layout, camera, region := t.layout, t.camera, t.camera.Region(t.layout)
	transform := fmt.Sprintf("matrix(%g 0 0 %g %.1f %.1f)", camera.ScaleX(layout), camera.Scale, camera.X, camera.Y)
	// On screen this changes nothing. On paper it scales the view to the page.
	viewBox := svg.Command("0 0 ", max(1, camera.Width), max(1, camera.Height))
	nodes := p.memo("nodes", func() ui { return drawing(layout.Draw(region, item)) }, layout, region, item)
	return h("div.tree-pane",
		p.memo("tree tools", p.treeTools, t.folds.SpreadAll, layout),
		h("div.tree", testID("tree"), p.treeListeners(), classIf(t.gesture.dragged, "dragging"),
			attrs{"id", "tree", "tabindex", 0, "role", "tree", "aria-label", "Partition of the plans", "aria-activedescendant", item.ID(), "data-items", layout.Len()},
			drawing(svg.New("svg", "role", "group", "viewBox", viewBox), drawing(svg.New("g", "data-role", "camera", "transform", transform), nodes))),
		p.memo("node", func() ui { return p.nodeDetails(item) }, item, b.SolvingNode))
}

func (p *page) treeTools() ui {
	t := &p.tree
	names := []string{tree.Ranked: "Ranked", tree.Solved: "Solved", tree.Open: "Open", tree.Infeasible: "Infeasible"}
	if p.bench.Outcome.Replay != nil {
		names[tree.Ranked], names[tree.Solved] = "Visited", ""
	}
	legend := each(names, func(state int, name string) ui {
		shape := svg.New("svg", "viewBox", "0 0 26 14", "data-state", tree.State(state).String(), "aria-hidden", "true").
			With(svg.Path("shape", tree.Outline(tree.State(state), 1, 7, 24, 12)))
		return when(name != "", h("li", shape, name))
	})
	spread := func() {
		all := !t.folds.SpreadAll
		t.folds = tree.NewFolds()
		t.folds.SpreadAll = all
		p.layOutTree()
	}
	return h("div.toolbar", h("ul.legend", legend),
		h("div.row",
			when(t.folds.SpreadAll || t.layout.Hides(),
				button(".quiet", p.forOutcome(spread), testID("all-nodes"), pressed(t.folds.SpreadAll), "All "+figure.Count(t.layout.Nodes.Len(), "node"))),
			iconButton(iconMinus, "Zoom out", func() { t.zoom(1 / zoomStep) }, testID("zoom-out")),
			iconButton(iconPlus, "Zoom in", func() { t.zoom(zoomStep) }, testID("zoom-in")),
			button(".quiet", t.fit, testID("fit"), "Fit"),
			button(".quiet", p.exportTree, attrs{"title", "Save the tree as SVG"}, "SVG")))
}

func (p *page) nodeDetails(item *tree.Item) ui {
	b := p.bench
	if item.Bundle {
		return h("div.node-details", testID("node"), h("p", figure.Count(item.Hidden, "more node")+", none of them ranked. Press Enter to show them."))
	}
	heading, value := b.Nodes().Caption(item.Node)
	holds := "The root holds every plan. Its children share out the rest: each keeps some routes of this plan, and drops the next."
	if included, excluded := tree.Constraints(b.Nodes(), item.Node); excluded != nil {
		holds = "Holds the plans " + tree.DescribeRoutes(b.Outcome.Problem, included, excluded) + "."
	}
	var action ui
	switch {
	case b.SolvingNode == item.Node:
		action = h("div.row", note("Solving this node…"), button("", b.StopNode, "Stop"))
	case b.CanSolveNode(item.Key):
		action = h("div.row", button("", p.forOutcome(func() { p.activate(item); focus("#tree") }), testID("solve-node"), "Solve this node"))
	case b.Outcome.Replay != nil:
		action = iterations(b.Outcome.Replay.Iterations(item.Node))
	}
	return h("div.node-details", testID("node"), h("div", h("strong", heading+" · "+value), note(holds)), action)
}

func iterations(steps []engine.DinkelbachStep) ui {
	rows := each(steps, func(_ int, step engine.DinkelbachStep) ui {
		return h("tr", h("td.number", figure.Fraction(step.Lambda)), h("td.number", figure.Fraction(step.Minimum)), h("td", replay.PlanText(step.Assignment)))
	})
	return when(len(steps) > 0, scrollBox("", "Dinkelbach iterations", table("iterations", []column{{"λ", true}, {"Optimum at λ", true}, {title: "Plan"}}, rows)))
}

// syncTree measures the tree's box, and reports whether it has changed.
func (p *page) syncTree() (resized bool) {
	box, t := query("#tree"), &p.tree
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

func (p *page) exportTree() {
	if p.bench.Nodes() != nil {
		p.followBench()
		p.bench.ExportTree(p.tree.layout.File(p.bench.Draft().Name))
	}
}
