package tree

const (
	// smallTree is the most nodes that are all shown without being asked for.
	smallTree = 30
	// In a larger tree, this many children without a plan make a bundle: more at
	// the root, so that some open nodes are in sight.
	leastBundle, leastRootBundle = 2, 9
)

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

// visible returns the children of a node to show, and how many more to bundle.
func (f Folds) visible(nodes Nodes, node int, children []int, keep int) (shown []int, bundled int) {
	if f.Folded[node] {
		return nil, 0
	}
	if f.SpreadAll || f.Spread[node] || nodes.Len() <= smallTree {
		return children, 0
	}
	for _, child := range children {
		if child == keep || nodes.State(child) <= Solved {
			shown = append(shown, child)
		}
	}
	if bundled = len(children) - len(shown); bundled < leastBundle || node == 0 && bundled < leastRootBundle {
		return children, 0
	}
	return shown, bundled
}

// Renumbered returns the folds for a tree in which nodes have new numbers. Those without one lose their folds.
func (f Folds) Renumbered(numbers map[int]int) Folds {
	next := NewFolds()
	next.SpreadAll = f.SpreadAll
	for old, node := range numbers {
		if f.Folded[old] {
			next.Folded[node] = true
		}
		if f.Spread[old] {
			next.Spread[node] = true
		}
	}
	return next
}
