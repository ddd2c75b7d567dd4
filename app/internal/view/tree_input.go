package view

import (
	"math"

	"github.com/bulkplan/bulkplan/app/internal/tree"
)

// dragThreshold is how many pixels a pointer may slip and still click.
const dragThreshold = 4

type point struct{ x, y float64 }

func (a point) distance(b point) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }

// gesture follows the pointers that are down: one pans, and two pinch.
type gesture struct {
	pointers map[int]point
	dragged  bool
}

func (t *treeView) steer(camera tree.Camera) { t.camera, t.steered = camera, true }

func (t *treeView) fit() { t.steer(t.camera.Fit(t.layout)) }

// zoom closes in on the selected item if it is in view, or else on the middle.
func (t *treeView) zoom(factor float64) {
	x, y := t.camera.Focus(t.layout, t.layout.Find(t.selected))
	t.steer(t.camera.Zoom(t.layout, factor, x, y))
}

func (p *page) treeListeners() []any {
	t := &p.tree
	listeners := []any{on("keydown", p.onTreeKey), on("wheel", t.onWheel), on("pointerdown", t.onPointerDown), on("pointerup", p.onTreePointerUp),
		on("pointercancel", func(event) { t.gesture = gesture{} })}
	// Every event redraws, so a pointer that merely hovers is not listened to.
	if len(t.gesture.pointers) > 0 {
		listeners = append(listeners, on("pointermove", t.onPointerMove))
	}
	return listeners
}

func pointIn(e event) point {
	box := query("#tree").Call("getBoundingClientRect")
	return point{e.Get("clientX").Float() - box.Get("left").Float(), e.Get("clientY").Float() - box.Get("top").Float()}
}

func (t *treeView) onPointerDown(e event) {
	if e.Get("button").Int() != 0 {
		return
	}
	if e.Get("isPrimary").Bool() || t.gesture.pointers == nil {
		t.gesture = gesture{pointers: map[int]point{}}
	}
	t.gesture.pointers[e.Get("pointerId").Int()] = pointIn(e)
	// A script's event has no real pointer, and capturing it would throw.
	if e.Get("isTrusted").Bool() {
		query("#tree").Call("setPointerCapture", e.Get("pointerId"))
	}
}

func (t *treeView) onPointerMove(e event) {
	g, id, to := &t.gesture, e.Get("pointerId").Int(), pointIn(e)
	from, down := g.pointers[id]
	if !down || !g.dragged && from.distance(to) < dragThreshold {
		return
	}
	g.dragged, g.pointers[id] = true, to
	for other, fixed := range g.pointers {
		if other != id {
			t.steer(t.camera.Zoom(t.layout, max(1, fixed.distance(to))/max(1, fixed.distance(from)), fixed.x, fixed.y))
			return
		}
	}
	t.steer(t.camera.Pan(t.layout, to.x-from.x, to.y-from.y))
}

func (p *page) onTreePointerUp(e event) {
	t, id := &p.tree, e.Get("pointerId").Int()
	t.onPointerMove(e)
	at, down := t.gesture.pointers[id]
	clicked := down && !t.gesture.dragged
	if delete(t.gesture.pointers, id); len(t.gesture.pointers) == 0 {
		t.gesture = gesture{}
	}
	if !clicked || t.outcome != p.bench.Outcome {
		return
	}
	switch item, onHandle := t.layout.At(t.camera.ToLayout(t.layout, at.x, at.y)); {
	case onHandle:
		p.fold(item, item.Hidden == 0)
	case item != nil:
		p.activate(item)
	}
}

// onWheel leaves plain scrolling to the page until the tree has been clicked.
func (t *treeView) onWheel(e event) {
	const pixelsPerLine, pixelsPerDoubling = 20, 150
	dx, dy := e.Get("deltaX").Float(), e.Get("deltaY").Float()
	if e.Get("deltaMode").Int() != 0 {
		dx, dy = dx*pixelsPerLine, dy*pixelsPerLine
	}
	switch at := pointIn(e); {
	case e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool():
		t.steer(t.camera.Zoom(t.layout, math.Exp2(-max(-60, min(60, dy))/pixelsPerDoubling), at.x, at.y))
	case document().Get("activeElement").Equal(query("#tree")):
		t.steer(t.camera.Pan(t.layout, -dx, -dy))
	default:
		return
	}
	e.PreventDefault()
}

// activate selects an item, and then spreads a bundle or solves an open node.
func (p *page) activate(item *tree.Item) {
	b, t := p.bench, &p.tree
	b.Select(item.Key)
	switch {
	case item.Bundle:
		t.steered, t.folds.Spread[item.Node] = true, true
		b.Select(tree.Key{Node: item.Node})
		p.layOutTree()
	case b.CanSolveNode(item.Key):
		t.steered = true
		b.SolveNode(item.Node)
	}
}

func (p *page) fold(item *tree.Item, folded bool) {
	p.bench.Select(item.Key)
	p.tree.steered, p.tree.folds.Folded[item.Node] = true, folded
	p.layOutTree()
}

func (p *page) onTreeKey(e event) {
	b, t, k := p.bench, &p.tree, keystrokeOf(e)
	if b.Nodes() == nil || k.command || k.alt {
		return
	}
	const panStep = 80
	item := p.followBench()
	switch step, isArrow := arrows[k.key]; {
	case isArrow && k.shift:
		t.steer(t.camera.Pan(t.layout, -panStep*float64(step[1]), -panStep*float64(step[0])))
	case k.key == "ArrowRight" && item.Foldable() && item.Hidden > 0:
		p.fold(item, false)
	case isArrow:
		b.Select(t.layout.Neighbour(item, step[0], step[1]).Key)
	case k.key == "Home":
		b.Select(tree.Key{})
	case k.key == " " && item.Foldable():
		p.fold(item, item.Hidden == 0)
	case k.key == "Enter" || k.key == " ":
		p.activate(item)
	case k.key == "+" || k.key == "=":
		t.zoom(zoomStep)
	case k.key == "-":
		t.zoom(1 / zoomStep)
	case k.key == "0":
		t.fit()
	default:
		return
	}
	e.PreventDefault()
	p.drawNow()
}
