package tree

import (
	"slices"
	"sort"

	"github.com/bulkplan/bulkplan/app/internal/tally"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

const (
	nodeWidth, nodeHeight = 124.0, 34.0
	rowHeight             = 40.0
	// trunk is the distance from a node to the line that its edges leave from.
	trunk                       = 26.0
	edgeFont                    = 11.0
	narrowestLabel, widestLabel = 128.0, 210.0
	margin                      = 20.0
	cousinGap                   = 8.0
	// deepestDrop keeps a parent within a few rows of its first child, however many follow.
	deepestDrop = 4 * rowHeight
)

// Key names an item: a node, or the bundle of that node's minor children.
type Key struct {
	Node   int
	Bundle bool
}

// Item is a node or a bundle at its position.
type Item struct {
	Key
	State State
	// X is the left edge, and Y the middle.
	X, Y  float64
	Depth int
	// Hidden counts the children of a folded node, or the nodes in a bundle.
	Hidden   int
	Parent   *Item
	Children []*Item
}

// Layout gives each depth a column, and stacks the subtrees of siblings as close
// as their outlines allow (after Reingold and Tilford). A parent stands among its
// children's rows, so neither nodes nor edges can overlap.
type Layout struct {
	Nodes         Nodes
	Width, Height float64
	names         tally.Names
	labelWidth    float64
	hides         bool
	// columns holds the items of each depth, from the top down.
	columns [][]*Item
	items   map[Key]*Item
}

// NewLayout lays out the nodes that the folds leave visible. The node to keep is never bundled.
func NewLayout(nodes Nodes, folds Folds, keep int, names tally.Names) *Layout {
	l := &Layout{Nodes: nodes, names: names, labelWidth: narrowestLabel, items: map[Key]*Item{}}
	children := make([][]int, nodes.Len())
	for node := 1; node < nodes.Len(); node++ {
		parent := nodes.Branch(node).Parent
		children[parent] = append(children[parent], node)
	}
	for _, child := range children[0] {
		label := "with " + tally.RouteName(names, nodes.Branch(child).Excluded) + " +00"
		l.labelWidth = min(widestLabel, max(l.labelWidth, svg.Width(label, edgeFont)))
	}
	var grow func(item *Item)
	grow = func(item *Item) {
		all := children[item.Node]
		shown, bundled := folds.visible(nodes, item.Node, all, keep)
		if folds.Folded[item.Node] {
			item.Hidden = len(all)
		}
		for _, child := range shown {
			grow(l.add(item, Key{Node: child}, nodes.State(child)))
		}
		if bundled > 0 {
			l.add(item, Key{Node: item.Node, Bundle: true}, Bundle).Hidden = bundled
		}
	}
	root := l.add(nil, Key{}, nodes.State(0))
	grow(root)
	outline := stack(root)
	top := slices.Min(outline.top) - rowHeight/2 - margin
	l.settle(root, -top)
	l.Width = float64(len(l.columns)-1)*l.pitch() + nodeWidth + trunk + 2*margin
	l.Height = slices.Max(outline.bottom) - top + rowHeight/2 + margin
	return l
}

func (l *Layout) pitch() float64 { return nodeWidth + trunk + l.labelWidth + 14 }

func (l *Layout) add(parent *Item, key Key, state State) *Item {
	item := &Item{Key: key, State: state, Parent: parent}
	if parent != nil {
		item.Depth = parent.Depth + 1
		parent.Children = append(parent.Children, item)
	}
	if item.Depth == len(l.columns) {
		l.columns = append(l.columns, nil)
	}
	l.columns[item.Depth] = append(l.columns[item.Depth], item)
	l.items[key] = item
	return item
}

// contour holds the first and the last row of a subtree at each depth, relative to its root.
type contour struct{ top, bottom []float64 }

// stack sets the Y of an item's descendants, each relative to its parent.
func stack(item *Item) contour {
	var below contour
	for _, child := range item.Children {
		own := stack(child)
		for depth := range min(len(own.top), len(below.bottom)) {
			// Cousins keep a little apart, so that their parents' edges do not join up.
			gap := rowHeight + min(float64(depth), 1)*cousinGap
			child.Y = max(child.Y, below.bottom[depth]+gap-own.top[depth])
		}
		for depth := range own.top {
			if depth == len(below.top) {
				below.top, below.bottom = append(below.top, child.Y+own.top[depth]), append(below.bottom, 0)
			}
			below.bottom[depth] = child.Y + own.bottom[depth]
		}
	}
	whole := contour{[]float64{0}, []float64{0}}
	if len(item.Children) == 0 {
		return whole
	}
	drop := min(below.bottom[0]/2, deepestDrop)
	for _, child := range item.Children {
		child.Y -= drop
	}
	for depth := range below.top {
		whole.top, whole.bottom = append(whole.top, below.top[depth]-drop), append(whole.bottom, below.bottom[depth]-drop)
	}
	return whole
}

// settle turns relative positions into absolute ones.
func (l *Layout) settle(item *Item, parentY float64) {
	item.X, item.Y = margin+float64(item.Depth)*l.pitch(), parentY+item.Y
	l.hides = l.hides || item.Hidden > 0
	for _, child := range item.Children {
		l.settle(child, item.Y)
	}
}

// Len returns the number of items.
func (l *Layout) Len() int { return len(l.items) }

// Hides reports whether any node is folded away or bundled.
func (l *Layout) Hides() bool { return l.hides }

// Find returns an item or, if it is hidden, its nearest visible ancestor.
func (l *Layout) Find(key Key) *Item {
	for l.items[key] == nil {
		if !key.Bundle {
			key.Node = l.Nodes.Branch(key.Node).Parent
		}
		key.Bundle = false
	}
	return l.items[key]
}

// Neighbour returns the item that an arrow key leads to: the next in the column,
// the parent, or the first child that has a plan. At an end it is the item itself.
func (l *Layout) Neighbour(item *Item, down, right int) *Item {
	switch {
	case right < 0 && item.Parent != nil:
		return item.Parent
	case right > 0 && len(item.Children) > 0:
		return item.Children[max(0, slices.IndexFunc(item.Children, func(child *Item) bool { return child.State <= Solved }))]
	}
	column := l.columns[item.Depth]
	return column[max(0, min(len(column)-1, firstFrom(column, item.Y)+down))]
}

func firstFrom(column []*Item, y float64) int {
	return sort.Search(len(column), func(k int) bool { return column[k].Y >= y })
}

// At returns the item at a point, or nil, and whether the point is on its folding handle.
func (l *Layout) At(x, y float64) (item *Item, handle bool) {
	depth := int((x - margin) / l.pitch())
	if x < margin || depth >= len(l.columns) {
		return nil, false
	}
	column := l.columns[depth]
	k := firstFrom(column, y-rowHeight/2)
	if k == len(column) || column[k].Y > y+rowHeight/2 {
		return nil, false
	}
	item = column[k]
	switch beyond := x - item.X - nodeWidth; {
	case beyond <= 0:
		return item, false
	case beyond <= trunk && item.Foldable():
		return item, true
	}
	return nil, false
}

// Foldable reports whether the item has children, shown or not.
func (i *Item) Foldable() bool { return !i.Bundle && (len(i.Children) > 0 || i.Hidden > 0) }
