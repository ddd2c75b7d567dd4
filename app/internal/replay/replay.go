// Package replay steps through a recorded run of the ranking method.
package replay

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
)

type kind int

const (
	iteration kind = iota
	infeasible
	visit
	conclusion
)

type step struct {
	kind kind
	node int
	// index is that of the Dinkelbach step in the node, or of the visit.
	index int
	// opened and visited count the nodes and the visits so far, this step's included.
	opened, visited int
}

// Replay is a position in a run. As [tree.Nodes] it is the tree grown so far.
type Replay struct {
	problem *engine.Problem
	result  *engine.Result
	trace   *engine.Trace
	top     int
	steps   []step
	// visitOf maps a node to the index of its visit.
	visitOf  map[int]int
	position int
}

// New returns the replay of a search for the top plans, at its first step. It is
// nil if the result holds no run.
func New(p *engine.Problem, result *engine.Result, top int) *Replay {
	trace := result.Trace
	if trace == nil || len(trace.Nodes) == 0 {
		return nil
	}
	r := &Replay{problem: p, result: result, trace: trace, top: top, visitOf: map[int]int{}}
	opened := r.openChildren(-1, 0, 0)
	for k, v := range trace.Visits {
		r.visitOf[v.Node] = k
		r.steps = append(r.steps, step{visit, v.Node, k, opened, k + 1})
		opened = r.openChildren(v.Node, opened, k+1)
	}
	r.steps = append(r.steps, step{conclusion, r.bestNode(), 0, opened, len(trace.Visits)})
	return r
}

// openChildren adds the steps that solve a parent's children, which start at the given node.
func (r *Replay) openChildren(parent, node, visited int) (opened int) {
	for ; node < len(r.trace.Nodes) && r.trace.Nodes[node].Parent == parent; node++ {
		if r.trace.Nodes[node].Assignment == nil {
			r.steps = append(r.steps, step{infeasible, node, 0, node + 1, visited})
		}
		for k := range r.trace.Nodes[node].Steps {
			r.steps = append(r.steps, step{iteration, node, k, node + 1, visited})
		}
	}
	return node
}

// bestNode returns the node that holds the best plan, or else the root.
func (r *Replay) bestNode() int {
	if len(r.result.Plans) == 0 {
		return 0
	}
	return max(0, r.NodeOf(r.result.Plans[0].Assignment))
}

// Steps returns the number of steps.
func (r *Replay) Steps() int { return len(r.steps) }

// Position returns the current step, from 0.
func (r *Replay) Position() int { return r.position }

// Seek goes to the step nearest to a position.
func (r *Replay) Seek(position int) { r.position = max(0, min(position, len(r.steps)-1)) }

// NextVisit returns the position of the next visit, or else of the last step.
func (r *Replay) NextVisit() int {
	position := r.position + 1
	for position < len(r.steps)-1 && r.steps[position].kind != visit {
		position++
	}
	return position
}

// Node returns the node that the current step is about.
func (r *Replay) Node() int { return r.steps[r.position].node }

// Assignment returns a node's plan as far as the current step knows it, or nil.
func (r *Replay) Assignment(node int) []int {
	if s := r.steps[r.position]; s.kind == iteration && s.node == node {
		return r.trace.Nodes[node].Steps[s.index].Assignment
	}
	return r.trace.Nodes[node].Assignment
}

// NodeOf returns the node whose plan is the assignment, or -1.
func (r *Replay) NodeOf(assignment []int) int {
	return slices.IndexFunc(r.trace.Nodes, func(n engine.TraceNode) bool { return slices.Equal(n.Assignment, assignment) })
}

// Iterations returns the Dinkelbach steps that a node has had so far.
func (r *Replay) Iterations(node int) []engine.DinkelbachStep {
	if s := r.steps[r.position]; s.kind == iteration && s.node == node {
		return r.trace.Nodes[node].Steps[:s.index+1]
	}
	return r.trace.Nodes[node].Steps
}

// Point is a visited plan, for the chart.
type Point struct {
	Level int
	// Cutoff is as in [engine.Visit].
	Q, P, Cutoff *big.Rat
}

// Points returns every visit of the run, and how many of them have happened.
func (r *Replay) Points() (points []Point, visited int) {
	for _, v := range r.trace.Visits {
		points = append(points, Point{v.Level, r.trace.Nodes[v.Node].Q, r.trace.Nodes[v.Node].P, v.Cutoff})
	}
	return points, r.steps[r.position].visited
}

// Len implements [tree.Nodes].
func (r *Replay) Len() int { return r.steps[r.position].opened }

// Branch implements [tree.Nodes].
func (r *Replay) Branch(node int) engine.Branch { return r.trace.Nodes[node].Branch }

// State implements [tree.Nodes]. A visited node counts as ranked.
func (r *Replay) State(node int) tree.State {
	s := r.steps[r.position]
	if k, ok := r.visitOf[node]; ok && k < s.visited {
		return tree.Ranked
	}
	if r.trace.Nodes[node].Assignment == nil {
		return tree.Infeasible
	}
	return tree.Open
}

// Caption implements [tree.Nodes].
func (r *Replay) Caption(node int) (heading, value string) {
	n := &r.trace.Nodes[node]
	switch done := r.Iterations(node); {
	case r.State(node) == tree.Infeasible:
		return "Infeasible", "no plan"
	case r.State(node) == tree.Ranked:
		return "Level " + strconv.Itoa(r.trace.Visits[r.visitOf[node]].Level) + " · Q " + figure.Decimal(n.Q), "P " + figure.Decimal(n.P)
	case len(done) < len(n.Steps):
		return "Solving", "λ " + figure.Decimal(done[len(done)-1].Lambda)
	}
	return "Open", "Q " + figure.Decimal(n.Q)
}
