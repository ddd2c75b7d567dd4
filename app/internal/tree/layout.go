package tree

import (
	"slices"
	"sort"

	"github.com/bulkplan/bulkplan/app/internal/svg"
	"github.com/bulkplan/bulkplan/engine"
)

const (
	nodeWidth, nodeHeight = 124.0, 34.0
	rowHeight             = 40.0
	// trunk is the distance from a node to the line that its edges leave from.
	trunk                       = 26.0
	edgeFont                    = 11.0
	narrowestLabel, widestLabel = 128.0, 250.0
	margin                      = 20.0
	// crowd is the most children that are all shown without being asked for.
	crowd = 8
	// deepestDrop keeps a parent within a few rows of its first child, however many follow.
	deepestDrop = 4 * rowHeight
)

// Key names an item: a node, or the bundle of that node's minor children.
type Key struct {
	Node   int
	Bundle bool
}

// Folds says which parts of a tree are hidden.
type Folds struct {
	// Folded holds the nodes whose children are hidden.
	Folded map[int]bool
	// Spread holds the nodes whose minor children are not bundled; SpreadAll stands for all nodes.
	Spread    map[int]bool
	SpreadAll bool
}

// NewFolds hides nothing but crowds of minor children.
func NewFolds() Folds { return Folds{Folded: map[int]bool{}, Spread: map[int]bool{}} }

// Reveal unfolds a node's ancestors.
func (f Folds) Reveal(nodes Nodes, node int) {
	for node = nodes.Branch(node).Parent; node >= 0; node = nodes.Branch(node).Parent {
		delete(f.Folded, node)
	}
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

// Layout places each leaf on a row of its own and each depth in a column, with
// every parent among its descendants' rows. Nothing can overlap.
type Layout struct {
	Nodes         Nodes
	Width, Height float64
	routeName     func(engine.Route) string
	labelWidth    float64
	hides         bool
	// columns holds the items of each depth, from the top down.
	columns [][]*Item
	items   map[Key]*Item
}

// NewLayout lays out the nodes that the folds leave visible. The node to keep is never bundled.
func NewLayout(nodes Nodes, folds Folds, keep int, routeName func(engine.Route) string) *Layout {
	l := &Layout{Nodes: nodes, routeName: routeName, labelWidth: narrowestLabel, items: map[Key]*Item{}, Height: margin}
	children := make([][]int, nodes.Len())
	for node := 1; node < nodes.Len(); node++ {
		parent := nodes.Branch(node).Parent
		children[parent] = append(children[parent], node)
	}
	for _, child := range children[0] {
		label := "with " + routeName(nodes.Branch(child).Excluded) + " +00"
		l.labelWidth = min(widestLabel, max(l.labelWidth, svg.Width(label, edgeFont)))
	}
	var place func(item *Item)
	place = func(item *Item) {
		shown := children[item.Node]
		bundled := 0
		if folds.Folded[item.Node] {
			item.Hidden, shown = len(shown), nil
		} else if len(shown) > crowd && !folds.SpreadAll && !folds.Spread[item.Node] {
			shown = slices.DeleteFunc(slices.Clone(shown), func(node int) bool { return node != keep && len(children[node]) == 0 && nodes.State(node) > Solved })
			bundled = len(children[item.Node]) - len(shown)
		}
		for _, child := range shown {
			place(l.add(item, Key{Node: child}, nodes.State(child)))
		}
		if bundled > 0 {
			bundle := l.add(item, Key{Node: item.Node, Bundle: true}, Bundle)
			bundle.Hidden = bundled
			l.position(bundle)
		}
		l.position(item)
	}
	place(l.add(nil, Key{}, nodes.State(0)))
	l.Width = float64(len(l.columns)-1)*l.pitch() + nodeWidth + trunk + 2*margin
	l.Height += margin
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

// position places an item whose children have their places.
func (l *Layout) position(item *Item) {
	l.hides = l.hides || item.Hidden > 0
	item.X = margin + float64(item.Depth)*l.pitch()
	if len(item.Children) == 0 {
		item.Y = l.Height + rowHeight/2
		l.Height += rowHeight
		return
	}
	first, last := item.Children[0].Y, item.Children[len(item.Children)-1].Y
	item.Y = min((first+last)/2, first+deepestDrop)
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
