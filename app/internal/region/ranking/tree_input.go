package ranking

import (
	"math"

	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/app/internal/ui"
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

func (v *View) treeListeners() ui.Parts {
	t := &v.tree
	listeners := ui.Parts{ui.On("keydown", v.onTreeKey), ui.On("wheel", t.onWheel), ui.On("pointerdown", t.onPointerDown), ui.On("pointerup", v.onTreePointerUp),
		ui.On("pointercancel", func(ui.Event) { t.gesture = gesture{} })}
	// Every event redraws, so a pointer that merely hovers is not listened to.
	if len(t.gesture.pointers) > 0 {
		listeners = append(listeners, ui.On("pointermove", t.onPointerMove))
	}
	return listeners
}

func pointIn(e ui.Event) point {
	box := ui.Query("#tree").Call("getBoundingClientRect")
	return point{e.Get("clientX").Float() - box.Get("left").Float(), e.Get("clientY").Float() - box.Get("top").Float()}
}

func (t *treeView) onPointerDown(e ui.Event) {
	if e.Get("button").Int() != 0 {
		return
	}
	if e.Get("isPrimary").Bool() || t.gesture.pointers == nil {
		t.gesture = gesture{pointers: map[int]point{}}
	}
	t.gesture.pointers[e.Get("pointerId").Int()] = pointIn(e)
	// A script's event has no real pointer, and capturing it would throw.
	if e.Get("isTrusted").Bool() {
		ui.Query("#tree").Call("setPointerCapture", e.Get("pointerId"))
	}
}

func (t *treeView) onPointerMove(e ui.Event) {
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

func (v *View) onTreePointerUp(e ui.Event) {
	t, id := &v.tree, e.Get("pointerId").Int()
	t.onPointerMove(e)
	at, down := t.gesture.pointers[id]
	clicked := down && !t.gesture.dragged
	if delete(t.gesture.pointers, id); len(t.gesture.pointers) == 0 {
		t.gesture = gesture{}
	}
	if !clicked || t.outcome != v.search.Outcome {
		return
	}
	switch item, onHandle := t.layout.At(t.camera.ToLayout(t.layout, at.x, at.y)); {
	case onHandle:
		v.fold(item, item.Hidden == 0)
	case item != nil:
		v.activate(item)
	}
}

// onWheel leaves plain scrolling to the page until the tree has been clicked.
func (t *treeView) onWheel(e ui.Event) {
	const pixelsPerLine, pixelsPerDoubling = 20, 150
	dx, dy := e.Get("deltaX").Float(), e.Get("deltaY").Float()
	if e.Get("deltaMode").Int() != 0 {
		dx, dy = dx*pixelsPerLine, dy*pixelsPerLine
	}
	switch at := pointIn(e); {
	case e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool():
		t.steer(t.camera.Zoom(t.layout, math.Exp2(-max(-60, min(60, dy))/pixelsPerDoubling), at.x, at.y))
	case ui.Document().Get("activeElement").Equal(ui.Query("#tree")):
		t.steer(t.camera.Pan(t.layout, -dx, -dy))
	default:
		return
	}
	e.PreventDefault()
}

// activate selects an item, and then spreads a bundle or solves an open node.
func (v *View) activate(item *tree.Item) {
	t := &v.tree
	v.explorer.Select(item.Key)
	switch {
	case item.Bundle:
		t.steered, t.folds.Spread[item.Node] = true, true
		v.explorer.Select(tree.Key{Node: item.Node})
		v.layOutTree()
	case v.explorer.CanSolveNode(item.Key):
		t.steered = true
		v.explorer.SolveNode(item.Node)
	}
}

func (v *View) fold(item *tree.Item, folded bool) {
	v.explorer.Select(item.Key)
	v.tree.steered, v.tree.folds.Folded[item.Node] = true, folded
	v.layOutTree()
}

func (v *View) onTreeKey(e ui.Event) {
	t, k := &v.tree, e.Keystroke()
	if v.explorer.Nodes() == nil || k.Command || k.Alt {
		return
	}
	const panStep = 80
	item := v.follow()
	switch step, isArrow := ui.Arrows[k.Key]; {
	case isArrow && k.Shift:
		t.steer(t.camera.Pan(t.layout, -panStep*float64(step[1]), -panStep*float64(step[0])))
	case k.Key == "ArrowRight" && item.Foldable() && item.Hidden > 0:
		v.fold(item, false)
	case isArrow:
		v.explorer.Select(t.layout.Neighbour(item, step[0], step[1]).Key)
	case k.Key == "Home":
		v.explorer.Select(tree.Key{})
	case k.Key == " " && item.Foldable():
		v.fold(item, item.Hidden == 0)
	case k.Key == "Enter" || k.Key == " ":
		v.activate(item)
	case k.Key == "+" || k.Key == "=":
		t.zoom(zoomStep)
	case k.Key == "-":
		t.zoom(1 / zoomStep)
	case k.Key == "0":
		t.fit()
	default:
		return
	}
	e.PreventDefault()
	ui.DrawNow()
}
