// Package explore holds the tree of the ranked plans: what is selected in it, and
// the searches of its open nodes.
package explore

import (
	"context"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/app/internal/tree"
	"github.com/bulkplan/bulkplan/engine"
)

// Explorer is the tree of the search's outcome. Treat its fields as read-only.
type Explorer struct {
	Selected tree.Key
	// SolvingNode is the node whose search is under way, or -1.
	SolvingNode int
	// Growth counts the changes to the tree's nodes.
	Growth int
	// Folds may be changed by the view.
	Folds tree.Folds
	// Trees counts the trees that have started afresh. A longer ranking of the same plans is not one.
	Trees int

	doc       *document.Document
	search    *search.Search
	solver    host.FullSolver
	notices   *notice.Board
	loop      task.Loop
	partition *engine.Tree
	// outcome is what the tree was made of.
	outcome    *search.Outcome
	nodeSearch task.Task
}

// New returns an explorer that follows a search.
func New(doc *document.Document, s *search.Search, solver host.FullSolver, notices *notice.Board, loop task.Loop) *Explorer {
	e := &Explorer{doc: doc, search: s, solver: solver, notices: notices, loop: loop}
	s.Watch(e.follow)
	return e
}

func (e *Explorer) follow(event search.Event) {
	switch event {
	case search.Replaced:
		e.reset()
	case search.Chosen:
		e.selectShown()
	case search.Matched:
	}
}

func (e *Explorer) reset() {
	last, o, grown, selected := e.outcome, e.search.Outcome, e.partition, e.Selected
	e.nodeSearch.Abandon()
	e.outcome, e.partition, e.Selected, e.SolvingNode = o, nil, tree.Key{}, -1
	e.Growth++
	if grown == nil || o == nil || o.Replay != nil || o.Best() == nil || !last.Draft.SamePlans(o.Draft) {
		e.Folds = tree.NewFolds()
		e.Trees++
		return
	}
	e.partition = engine.NewTree(o.Problem, o.Result)
	numbers := carryOver(grown, e.partition)
	e.Folds = e.Folds.Renumbered(numbers)
	if node, found := numbers[selected.Node]; found {
		e.Selected = tree.Key{Node: node, Bundle: selected.Bundle}
	}
}

// carryOver settles the nodes of a tree that were solved in an older one of the same
// problem, and returns the new number of each old node that holds the same plans.
func carryOver(old, next *engine.Tree) map[int]int {
	numbers := map[int]int{0: 0}
	for k, was := range old.Nodes {
		node, found := numbers[k]
		switch {
		case !found:
		case was.Infeasible:
			next.Settle(node, &engine.Result{Status: engine.Infeasible, Bound: was.Bound})
		case was.Plan != nil:
			result := &engine.Result{Status: engine.Feasible, Plans: []engine.Plan{*was.Plan}, Bound: was.Bound}
			if was.Proven {
				result.Status = engine.Optimal
			}
			next.Settle(node, result)
			// A node that has another of its tied plans now is split in another way.
			if now := next.Nodes[node]; now.Plan != nil && slices.Equal(now.Plan.Assignment, was.Plan.Assignment) {
				for position, child := range was.Children {
					numbers[child] = now.Children[position]
				}
			}
		}
	}
	return numbers
}

// Nodes returns the outcome's tree, or nil: the run of the ranking method, or
// else the partition of the best plans. That is built on first use.
func (e *Explorer) Nodes() tree.Nodes {
	o := e.search.Outcome
	switch {
	case o != nil && o.Replay != nil:
		return o.Replay
	case o == nil || o.Best() == nil:
		return nil
	case e.partition == nil:
		e.partition = engine.NewTree(o.Problem, o.Result)
		e.selectShown()
	}
	return tree.Plans{Tree: e.partition, Maximize: o.Problem.Maximize}
}

func (e *Explorer) selectShown() {
	node := -1
	switch o := e.search.Outcome; {
	case e.search.Shown == nil:
	case o.Replay != nil && o.Replay.Position() == 0 && e.search.Shown == o.Best():
		// The best plan is shown from the start, which is no reason to skip the steps.
	case o.Replay != nil:
		if node = o.Replay.NodeOf(e.search.Shown.Assignment); node >= o.Replay.Len() {
			o.Replay.Seek(o.Replay.Steps())
			e.Growth++
		}
	case e.partition != nil:
		node = slices.IndexFunc(e.partition.Nodes, func(n engine.Node) bool {
			return n.Plan != nil && slices.Equal(n.Plan.Assignment, e.search.Shown.Assignment)
		})
	}
	if node >= 0 {
		e.Selected = tree.Key{Node: node}
	}
}

// Select selects an item of [Explorer.Nodes], and shows its plan if it has one.
func (e *Explorer) Select(key tree.Key) {
	e.Selected = key
	switch o := e.search.Outcome; {
	case key.Bundle:
	case o.Replay != nil:
		if assignment := o.Replay.Assignment(key.Node); assignment != nil {
			e.search.Show(o.Plan(assignment))
		}
	case e.partition.Nodes[key.Node].Plan != nil:
		e.search.Show(e.partition.Nodes[key.Node].Plan)
	}
}

// Seek goes to a step of the ranking method's run.
func (e *Explorer) Seek(position int) {
	e.search.Outcome.Replay.Seek(position)
	e.Growth++
	e.Select(tree.Key{Node: e.search.Outcome.Replay.Node()})
}

// CanSolveNode reports whether an item is an open node that [Explorer.SolveNode] takes.
func (e *Explorer) CanSolveNode(key tree.Key) bool {
	return e.search.Outcome.Replay == nil && !key.Bundle && e.SolvingNode != key.Node && e.Nodes().State(key.Node) == tree.Open
}

// SolveNode finds the best plan of an open node.
func (e *Explorer) SolveNode(node int) {
	partition, options := e.partition, engine.Options{TimeLimit: e.doc.Settings.TimeLimit}
	subproblem := partition.Subproblem(node)
	e.SolvingNode = node
	e.nodeSearch.Start(e.loop, func(ctx context.Context, post func(func())) {
		result, err := e.solver.Solve(ctx, subproblem, options)
		post(func() {
			e.SolvingNode = -1
			if e.notices.Failed("That node could not be solved", err) {
				return
			}
			partition.Settle(node, result)
			e.Growth++
			if e.Selected == (tree.Key{Node: node}) {
				e.Select(e.Selected)
			}
		})
	})
}

// StopNode ends the search of a node, and keeps its best plan.
func (e *Explorer) StopNode() { e.nodeSearch.Stop() }
