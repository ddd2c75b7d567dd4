// Package ranking is the method of Arora and Ahuja: it visits plans in the order
// of Q = Σ(c + d·e) / F until Q, which is at most a plan's value, reaches the
// best value seen.
package ranking

import (
	"cmp"
	"container/heap"
	"math/big"
	"slices"
	"sort"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// Ending says why a run ended.
type Ending int

// The endings, in the order of the engine's stop reasons.
const (
	Interrupted Ending = iota
	NodeLimitReached
	BoundReachedBest
	BoundMetValue
	NoOpenNodes
)

// Node is a set of plans: its parent's that agree with the parent's plan at
// the Included destinations, and differ from it at the Excluded one. These are the
// problem's destinations, and the assignments are the model's.
type Node struct {
	Parent, Excluded int
	Included         []int
	Steps            []Step
	// Assignment is the plan of least Q, or nil if there is none.
	Assignment []int32
	Q, P       *big.Rat
}

// Step is one iteration of Dinkelbach's method.
type Step struct {
	Lambda, Minimum *big.Rat
	Assignment      []int32
}

// Visit is the choice of the open node of least Q.
type Visit struct {
	Node, Level int
	Cutoff      *big.Rat
}

// Run is a run of the method, so far.
type Run struct {
	Nodes  []Node
	Visits []Visit
	Ending Ending
	// Best lists the visited nodes of least P, best first.
	Best []int
	// Unproven is a plan met at the root before an interruption, or nil.
	Unproven []int32

	model   *model.Model
	layout  model.Layout
	related *related
	options Options
	open    openNodes
}

// Options steer a run.
type Options struct {
	Top, NodeLimit int
	Stop           func() bool
	// Watch is called after each node.
	Watch func(*Run)
}

// Solve runs the method on a model with the given coefficients, whose
// destinations are not yet merged. DivisorUnit is the value of 1 in their F.
func Solve(m *model.Model, layout model.Layout, exact model.Coefficients, divisorUnit *big.Rat, options Options) *Run {
	r := &Run{model: m, layout: layout, related: newRelated(m.Rules, layout, exact, divisorUnit), options: options}
	r.open.run = r
	if !r.add(Node{Parent: -1}, m.Rules) {
		return r
	}
	for r.open.Len() > 0 {
		index := heap.Pop(&r.open).(int)
		if r.visit(index) || !r.partition(index) {
			return r
		}
	}
	r.Ending = NoOpenNodes
	return r
}

// Bound returns a value that no plan is below. Plans not yet visited have a Q,
// and so a P, of at least the last one's Q (Theorem 4).
func (r *Run) Bound() *big.Rat {
	if len(r.Visits) == 0 {
		return r.model.BoundAt(r.model.Floor)
	}
	q, best := r.Nodes[r.Visits[len(r.Visits)-1].Node].Q, r.Nodes[r.Best[0]].P
	if r.Ending == NoOpenNodes || best.Cmp(q) < 0 {
		return best
	}
	return q
}

// visit records a node's plan, and reports whether it ends the search.
func (r *Run) visit(index int) bool {
	node := r.Nodes[index]
	v := Visit{Node: index, Level: 1}
	if len(r.Visits) > 0 {
		last := r.Visits[len(r.Visits)-1]
		v.Level = last.Level + node.Q.Cmp(r.Nodes[last.Node].Q)
	}
	earlier := r.cutoff()
	place := sort.Search(len(r.Best), func(k int) bool { return r.Nodes[r.Best[k]].P.Cmp(node.P) > 0 })
	r.Best = slices.Insert(r.Best, place, index)
	r.Best = r.Best[:min(len(r.Best), r.options.Top)]
	v.Cutoff = r.cutoff()
	r.Visits = append(r.Visits, v)
	switch {
	case earlier != nil && node.Q.Cmp(earlier) >= 0:
		r.Ending = BoundReachedBest
	case v.Cutoff != nil && node.Q.Cmp(v.Cutoff) >= 0:
		r.Ending = BoundMetValue
	default:
		return false
	}
	return true
}

func (r *Run) cutoff() *big.Rat {
	if len(r.Best) < r.options.Top {
		return nil
	}
	return r.Nodes[r.Best[len(r.Best)-1]].P
}

// FreeInOrder returns the destinations that are not fixed, in the order in which
// a partition takes a plan's routes: row by row, as the paper's example does.
// Those left out come last.
func FreeInOrder(assignment []int, fixed []bool) []int {
	var free []int
	for j := range assignment {
		if !fixed[j] {
			free = append(free, j)
		}
	}
	slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(uint(assignment[a]), uint(assignment[b])) })
	return free
}

// partition solves the children of a node, and reports whether the run may go on.
func (r *Run) partition(index int) bool {
	plan, rules, merged := r.Nodes[index].Assignment, r.model.Rules.Copy(), r.layout.Merged
	fixed := make([]bool, len(merged))
	for at := r.Nodes[index]; at.Parent >= 0; at = r.Nodes[at.Parent] {
		rules.Ban(int(r.Nodes[at.Parent].Assignment[merged[at.Excluded]]), merged[at.Excluded])
		for _, j := range at.Included {
			rules.Pin(int(plan[merged[j]]), merged[j])
			fixed[j] = true
		}
	}
	free := FreeInOrder(r.layout.Expand(plan), fixed)
	for k, j := range free {
		child, source := rules.Copy(), int(plan[merged[j]])
		child.Ban(source, merged[j])
		if !r.add(Node{Parent: index, Included: free[:k], Excluded: j}, child) {
			return false
		}
		rules.Pin(source, merged[j])
	}
	return true
}

// add solves a node by Dinkelbach's iteration, and reports whether the run may go on.
func (r *Run) add(node Node, rules *model.Rules) bool {
	if len(r.Nodes) >= r.options.NodeLimit {
		r.Ending = NodeLimitReached
		return false
	}
	if r.options.Stop() {
		return false
	}
	var seeds [][]int32
	for lambda := new(big.Rat); node.Assignment == nil; {
		outcome := search.Run(r.related.at(lambda, rules), search.Options{Top: 1, Seeds: seeds, Stop: r.options.Stop})
		if len(outcome.Plans) > 0 && node.Parent < 0 {
			r.Unproven = outcome.Plans[0].Assignment
		}
		if !outcome.Proven {
			return false
		}
		if len(outcome.Plans) == 0 {
			break
		}
		plan := outcome.Plans[0]
		node.Steps = append(node.Steps, Step{lambda, plan.Value.Rat, plan.Assignment})
		if plan.Value.Sign() == 0 {
			node.Assignment, node.Q, node.P = plan.Assignment, lambda, r.model.ValueOf(plan.Assignment).Rat
		}
		lambda, seeds = r.related.q(rules, plan.Assignment), [][]int32{plan.Assignment}
	}
	r.Nodes = append(r.Nodes, node)
	if node.Assignment != nil {
		heap.Push(&r.open, len(r.Nodes)-1)
	}
	r.options.Watch(r)
	return true
}

// openNodes is a heap of node indices by Q, then P, then age.
type openNodes struct {
	run     *Run
	indices []int
}

func (o *openNodes) Len() int       { return len(o.indices) }
func (o *openNodes) Swap(a, b int)  { o.indices[a], o.indices[b] = o.indices[b], o.indices[a] }
func (o *openNodes) Push(index any) { o.indices = append(o.indices, index.(int)) }

func (o *openNodes) Less(a, b int) bool {
	first, second := &o.run.Nodes[o.indices[a]], &o.run.Nodes[o.indices[b]]
	if order := first.Q.Cmp(second.Q); order != 0 {
		return order < 0
	}
	if order := first.P.Cmp(second.P); order != 0 {
		return order < 0
	}
	return o.indices[a] < o.indices[b]
}

func (o *openNodes) Pop() any {
	last := o.indices[len(o.indices)-1]
	o.indices = o.indices[:len(o.indices)-1]
	return last
}
