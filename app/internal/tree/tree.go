// Package tree lays out and draws a partition tree, from left to right.
package tree

import (
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
)

// State is what is known about a node. Each has a shape of its own.
type State int

// The states. A Bundle is no node, but stands for a crowd of minor siblings.
const (
	Ranked State = iota
	Solved
	Open
	Infeasible
	Bundle
	stateCount
)

// String returns the state as the stylesheet spells it.
func (s State) String() string {
	return [...]string{"ranked", "solved", "open", "infeasible", "bundle"}[s]
}

// Nodes is a tree whose parents come before their children. Captions are asked
// for only as nodes come into view.
type Nodes interface {
	Len() int
	Branch(node int) engine.Branch
	State(node int) State
	Caption(node int) (heading, value string)
}

// Constraints returns all routes that a node includes and excludes, its ancestors' first.
func Constraints(nodes Nodes, node int) (included, excluded []engine.Route) {
	branch := nodes.Branch(node)
	if branch.Parent < 0 {
		return nil, nil
	}
	included, excluded = Constraints(nodes, branch.Parent)
	return append(included, branch.Included...), append(excluded, branch.Excluded)
}

// Plans presents the tree of the best plans as [Nodes].
type Plans struct {
	*engine.Tree
	Maximize bool
}

// Len implements [Nodes].
func (p Plans) Len() int { return len(p.Nodes) }

// Branch implements [Nodes].
func (p Plans) Branch(node int) engine.Branch { return p.Nodes[node].Branch }

// State implements [Nodes].
func (p Plans) State(node int) State {
	switch n := &p.Nodes[node]; {
	case n.Rank > 0:
		return Ranked
	case n.Plan != nil:
		return Solved
	case n.Infeasible:
		return Infeasible
	}
	return Open
}

// Caption implements [Nodes].
func (p Plans) Caption(node int) (heading, value string) {
	n := &p.Nodes[node]
	switch p.State(node) {
	case Infeasible:
		return "Infeasible", "no plan"
	case Open:
		if p.Maximize {
			return "Open", "≤ " + figure.Bound(n.Bound, true)
		}
		return "Open", "≥ " + figure.Bound(n.Bound, false)
	case Ranked:
		heading = "Rank " + strconv.Itoa(n.Rank)
	default:
		heading = "Solved"
	}
	if !n.Proven {
		heading += ", unproven"
	}
	return heading, figure.Decimal(n.Plan.Value)
}
