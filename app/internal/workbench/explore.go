package workbench

import (
	"context"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
)

// exploring is the part of a bench that selects among an outcome's plans.
type exploring struct {
	// Shown is the selected plan. It is feasible for the outcome's problem, or nil.
	Shown    *engine.Plan
	Selected tree.Key
	// SolvingNode is the node whose search is under way, or -1.
	SolvingNode int
	// Growth counts the changes to the tree's nodes.
	Growth int
	// wanted is a plan to select once the search has ended.
	wanted     []int
	nodeSearch task
}

func (b *Bench) resetExploring() {
	b.nodeSearch.abandon()
	b.Shown, b.Selected, b.SolvingNode = nil, tree.Key{}, -1
	b.Growth++
	if o := b.Outcome; o != nil {
		if b.Shown = o.Best(); o.Replay != nil {
			b.Selected.Node = o.Replay.Node()
		}
	}
}

func (b *Bench) showWanted() {
	if b.wanted != nil && b.Outcome.Best() != nil {
		b.ShowPlan(b.wanted)
	}
	b.wanted = nil
}

// Nodes returns the outcome's tree, or nil: the run of the ranking method, or
// else the partition of the best plans. That is built on first use.
func (b *Bench) Nodes() tree.Nodes {
	o := b.Outcome
	switch {
	case o != nil && o.Replay != nil:
		return o.Replay
	case o == nil || o.Best() == nil:
		return nil
	case o.tree == nil:
		o.tree = engine.NewTree(o.Problem, o.Result)
		b.selectShown()
	}
	return tree.Plans{Tree: o.tree, Maximize: o.Problem.Maximize}
}

// ShowPlan selects a plan, if it is feasible, and its node, if it has one.
func (b *Bench) ShowPlan(assignment []int) {
	b.setShown(assignment)
	b.selectShown()
}

func (b *Bench) setShown(assignment []int) {
	o := b.Outcome
	if rank := o.Rank(assignment); rank > 0 {
		b.Shown = &o.Result.Plans[rank-1]
	} else if plan, violations, err := engine.Check(o.Problem, assignment); err == nil && violations == nil {
		b.Shown = &plan
	}
}

func (b *Bench) selectShown() {
	node := -1
	switch o := b.Outcome; {
	case b.Shown == nil:
	case o.Replay != nil:
		if node = o.Replay.NodeOf(b.Shown.Assignment); node >= o.Replay.Len() {
			o.Replay.Seek(o.Replay.Steps())
			b.Growth++
		}
	case o.tree != nil:
		node = slices.IndexFunc(o.tree.Nodes, func(n engine.Node) bool {
			return n.Plan != nil && slices.Equal(n.Plan.Assignment, b.Shown.Assignment)
		})
	}
	if node >= 0 {
		b.Selected = tree.Key{Node: node}
	}
}

// Select selects an item of [Bench.Nodes], and shows its plan if it has one.
func (b *Bench) Select(key tree.Key) {
	b.Selected = key
	switch o := b.Outcome; {
	case key.Bundle:
	case o.Replay != nil:
		if assignment := o.Replay.Assignment(key.Node); assignment != nil {
			b.setShown(assignment)
		}
	case o.tree.Nodes[key.Node].Plan != nil:
		b.Shown = o.tree.Nodes[key.Node].Plan
	}
}

// Seek goes to a step of the ranking method's run.
func (b *Bench) Seek(position int) {
	b.Outcome.Replay.Seek(position)
	b.Growth++
	b.Select(tree.Key{Node: b.Outcome.Replay.Node()})
}

// CanSolveNode reports whether an item is an open node that [Bench.SolveNode] takes.
func (b *Bench) CanSolveNode(key tree.Key) bool {
	return b.Outcome.Replay == nil && !key.Bundle && b.SolvingNode != key.Node && b.Nodes().State(key.Node) == tree.Open
}

// SolveNode finds the best plan of an open node.
func (b *Bench) SolveNode(node int) {
	partition, options := b.Outcome.tree, engine.Options{TimeLimit: b.Settings.TimeLimit}
	subproblem := partition.Subproblem(node)
	b.SolvingNode = node
	b.start(&b.nodeSearch, func(ctx context.Context, post func(func())) {
		result, err := b.services.Solver.Solve(ctx, subproblem, options)
		post(func() {
			b.SolvingNode = -1
			if b.failed("That node could not be solved", err) {
				return
			}
			partition.Settle(node, result)
			b.Growth++
			if b.Selected == (tree.Key{Node: node}) {
				b.Select(b.Selected)
			}
		})
	})
}

// StopNode ends the search of a node, and keeps its best plan.
func (b *Bench) StopNode() { b.nodeSearch.stop() }

// failed reports an error, if there is one, under a title.
func (b *Bench) failed(title string, err error) bool {
	if err != nil {
		b.Notify(Notice{Topic: Trouble, Tone: Failure, Title: title, Text: figure.Sentence(err.Error())})
	}
	return err != nil
}
