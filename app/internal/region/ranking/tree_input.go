package ranking

import (
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

func (t *treeView) steer(camera tree.Camera) { t.camera, t.steered = camera, true }

func (t *treeView) fit() { t.steer(t.camera.Fit(t.layout)) }

// zoom closes in on the selected item if it is in view, or else on the middle.
func (t *treeView) zoom(factor float64) {
	x, y := t.camera.Focus(t.layout, t.layout.Find(t.selected))
	t.steer(t.camera.Zoom(t.layout, factor, x, y))
}

func (v *View) treeListeners() ui.Parts {
	t := &v.tree
	return ui.Parts{ui.On("keydown", v.onTreeKey), t.gesture.Parts(widget.Surface{
		Pan:   func(dx, dy float64) { t.steer(t.camera.Pan(t.layout, dx, dy)) },
		Zoom:  func(factor, x, y float64) { t.steer(t.camera.Zoom(t.layout, factor, x, y)) },
		Click: v.onTreeClick,
	})}
}

func (v *View) onTreeClick(x, y float64) {
	t := &v.tree
	if t.outcome != v.search.Outcome {
		return
	}
	switch item, onHandle := t.layout.At(t.camera.ToLayout(t.layout, x, y)); {
	case onHandle:
		v.fold(item, item.Hidden == 0)
	case item != nil:
		v.activate(item)
	}
}

// activate selects an item, and then spreads a bundle or solves an open node.
func (v *View) activate(item *tree.Item) {
	t := &v.tree
	v.explorer.Select(item.Key)
	switch {
	case item.Bundle:
		t.steered, v.explorer.Folds.Spread[item.Node] = true, true
		v.explorer.Select(tree.Key{Node: item.Node})
		v.layOutTree()
	case v.explorer.CanSolveNode(item.Key):
		t.steered = true
		v.explorer.SolveNode(item.Node)
	}
}

func (v *View) fold(item *tree.Item, folded bool) {
	v.explorer.Select(item.Key)
	v.tree.steered, v.explorer.Folds.Folded[item.Node] = true, folded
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
