package engine

import "math/big"

// Trace records a run of the ranking method, which visits plans in the order of
// Q = Σ(c + d·e) / F, a bound on their value P. When maximising there is no
// product, Q equals P, and "least" reads "greatest" throughout.
type Trace struct {
	// Nodes holds the nodes in the order in which they were solved: the root,
	// then the children of each visited node in turn.
	Nodes []TraceNode
	// Visits holds the plans in the order of Q, the one that stopped the search included.
	Visits []Visit
	Stop   StopReason
}

// TraceNode is one set of plans, and the search for its least Q.
type TraceNode struct {
	Branch
	// Steps holds Dinkelbach's iteration, from λ = 0 until the minimum is 0.
	Steps []DinkelbachStep
	// Assignment is the node's plan of least Q. It is nil, as are Steps, Q and
	// P, if the node is infeasible.
	Assignment []int
	Q, P       *big.Rat
}

// DinkelbachStep is one ordinary bulk problem: minimise Σ(c + d·e) − λ·F.
type DinkelbachStep struct {
	Lambda, Minimum *big.Rat
	Assignment      []int
}

// Visit is the choice of the open node with the least Q.
type Visit struct {
	// Node is an index into Trace.Nodes.
	Node int
	// Level counts the distinct values of Q so far, from 1.
	Level int
	// Cutoff is the best P seen, this plan's included; with Options.Top = K it
	// is the K-th best, and nil until there are K. The search ends when Q reaches it.
	Cutoff *big.Rat
}

// StopReason says why the ranking method ended.
type StopReason int

const (
	// Interrupted means that time ran out or the context was cancelled. The
	// optimum lies between the last Q and the best P (the paper's Theorem 4).
	Interrupted StopReason = iota
	// NodeLimitReached is as Interrupted, but for the limit on nodes.
	NodeLimitReached
	// BoundReachedBest means that Q reached the P of an earlier plan (Theorem 2).
	BoundReachedBest
	// BoundMetValue means that Q equals P at the plan just visited (Theorem 3).
	BoundMetValue
	// NoOpenNodes means that every plan was visited.
	NoOpenNodes
)
