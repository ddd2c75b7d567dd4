package engine

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/ranking"
)

// Branch is what sets a node of a partition apart from its parent. The routes
// of the parent's plan are taken by source, [LeftOut] last, and then by destination.
// Child p keeps its parent's constraints, includes the routes before the p-th,
// and excludes that one.
type Branch struct {
	// Parent is the index of the parent node. It is -1 at the root, where the
	// other fields mean nothing.
	Parent int
	// Included lists only the routes that no ancestor includes already.
	Included []Route
	Excluded Route
}

// Tree partitions a problem's plans. The root holds them all, and every plan of
// a node but the node's own lies in exactly one of its children.
type Tree struct {
	// Nodes starts with the root. Parents come before their children.
	Nodes   []Node
	problem *Problem
}

// Node is a set of plans. It is solved if it has a Plan, and open if it has
// none and is not Infeasible.
type Node struct {
	Branch
	Children []int
	// Plan is the best plan known in the node.
	Plan *Plan
	// Rank is Plan's place in Result.Plans, from 1, or 0 if it is not among them.
	Rank int
	// Proven reports that no plan of the node beats Plan.
	Proven bool
	// Infeasible reports that the node holds no plan.
	Infeasible bool
	// Bound is a value that no plan of the node beats.
	Bound float64
}

// NewTree arranges the plans that [Solve] found for a problem in their partition tree.
func NewTree(p *Problem, result *Result) *Tree {
	t := &Tree{problem: p, Nodes: []Node{{Branch: Branch{Parent: -1}, Bound: result.Bound}}}
	proven := result.Status == Optimal
	for k := range result.Plans {
		node := t.locate(result.Plans[k].Assignment)
		t.place(node, &result.Plans[k], proven)
		t.Nodes[node].Rank = k + 1
	}
	for k := range t.Nodes {
		node := &t.Nodes[k]
		switch {
		case node.Plan != nil:
		case result.Exhausted:
			node.Infeasible = true
		case proven:
			// Whatever is not listed is no better than the last plan that is.
			node.Bound = p.safeBound(result.Plans[len(result.Plans)-1].Value)
		}
	}
	return t
}

// Constraints returns all routes that a node includes and excludes, its
// ancestors' first.
func (t *Tree) Constraints(node int) (included, excluded []Route) {
	branch := t.Nodes[node].Branch
	if branch.Parent < 0 {
		return nil, nil
	}
	included, excluded = t.Constraints(branch.Parent)
	return append(included, branch.Included...), append(excluded, branch.Excluded)
}

// Subproblem returns the problem whose plans are exactly a node's. It shares
// its matrices with the tree's problem. To solve an open node, pass it to
// [Solve], and the result to [Tree.Settle].
func (t *Tree) Subproblem(node int) *Problem {
	included, excluded := t.Constraints(node)
	sub := *t.problem
	sub.Pin = slices.Concat(sub.Pin, included)
	sub.Ban = slices.Concat(sub.Ban, excluded)
	return &sub
}

// Settle records the result of solving an open node's [Tree.Subproblem]. With a
// plan, the node gets its children. A node that is not open stays as it is.
func (t *Tree) Settle(node int, result *Result) {
	settled := &t.Nodes[node]
	if settled.Plan != nil || settled.Infeasible {
		return
	}
	settled.Infeasible = result.Status == Infeasible
	settled.Bound = t.problem.tighter(settled.Bound, result.Bound)
	if len(result.Plans) > 0 {
		t.place(node, &result.Plans[0], result.Status == Optimal)
	}
}

// locate returns the leaf that holds an assignment: at each level, the child
// for the first route of the node's plan that it lacks.
func (t *Tree) locate(assignment []int) int {
	node := 0
	for t.Nodes[node].Plan != nil {
		children := t.Nodes[node].Children
		node = children[slices.IndexFunc(children, func(child int) bool {
			route := t.Nodes[child].Excluded
			return assignment[route.Destination] != route.Source
		})]
	}
	return node
}

// place gives a node its plan, and partitions the rest of it.
func (t *Tree) place(node int, plan *Plan, proven bool) {
	t.Nodes[node].Plan, t.Nodes[node].Proven = plan, proven
	if proven {
		t.Nodes[node].Bound = t.problem.safeBound(plan.Value)
	}
	included, _ := t.Constraints(node)
	room := newRoomLeft(t.Subproblem(node))
	for _, route := range included {
		room.take(route)
	}
	for _, branch := range partition(node, plan.Assignment, included) {
		t.Nodes[node].Children = append(t.Nodes[node].Children, len(t.Nodes))
		t.Nodes = append(t.Nodes, Node{Branch: branch, Bound: t.Nodes[node].Bound, Infeasible: !room.hasOther(branch.Excluded)})
		room.take(branch.Excluded)
	}
}

// partition returns a child for each destination that a node leaves free. The
// children's included routes share one array.
func partition(node int, assignment []int, included []Route) []Branch {
	fixed := make([]bool, len(assignment))
	for _, route := range included {
		fixed[route.Destination] = true
	}
	free := ranking.FreeInOrder(assignment, fixed)
	routes, branches := make([]Route, len(free)), make([]Branch, len(free))
	for k, j := range free {
		routes[k] = Route{assignment[j], j}
		branches[k] = Branch{Parent: node, Included: routes[:k:k], Excluded: routes[k]}
	}
	return branches
}
