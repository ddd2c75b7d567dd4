package main

import (
	"fmt"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
)

// mostVisits is how many visits are listed without --trace.
const mostVisits = 20

// trace tells the run of the ranking method: the plans visited, or every step.
func (r *report) trace(trace *engine.Trace, inFull bool) {
	if inFull {
		r.steps(trace)
	}
	if len(trace.Visits) > 0 {
		r.visits(trace, inFull)
	}
	r.paragraph("%s", r.stopReason(trace))
}

func (r *report) visits(trace *engine.Trace, inFull bool) {
	r.paragraph("The ranking method solved %s, and visited %s in the order of Q, a bound on the value P:",
		plural(len(trace.Nodes), "node"), plural(len(trace.Visits), "plan"))
	t := newTable("rrrrrl", "Level", "Q", "≈", "P", "≈", "Assignment")
	for k, visit := range trace.Visits {
		if node := trace.Nodes[visit.Node]; inFull || k < mostVisits-1 || k == len(trace.Visits)-1 {
			t.add(strconv.Itoa(visit.Level), node.Q.RatString(), rounded(float(node.Q), 4), node.P.RatString(), rounded(float(node.P), 4), numbered(node.Assignment))
		} else if k == mostVisits-1 {
			t.add("…", "", "", "", "", fmt.Sprintf("%d more; --trace shows all", len(trace.Visits)-mostVisits))
		}
	}
	r.table(t)
}

// steps numbers the nodes from 1, in the order in which they were solved.
func (r *report) steps(trace *engine.Trace) {
	children := make([][]int, len(trace.Nodes))
	for k, node := range trace.Nodes[1:] {
		children[node.Parent] = append(children[node.Parent], k+1)
	}
	r.paragraph("Node 1 holds every plan.")
	r.dinkelbach(trace.Nodes[0])
	for _, visit := range trace.Visits {
		node := trace.Nodes[visit.Node]
		verdict := ""
		if visit.Cutoff != nil {
			verdict = "; the P to beat is " + visit.Cutoff.RatString()
		}
		r.paragraph("Level %d: visit node %d, with Q = %s and P = %s%s.", visit.Level, visit.Node+1, node.Q.RatString(), node.P.RatString(), verdict)
		for _, k := range children[visit.Node] {
			child := trace.Nodes[k]
			constraints := append(r.routeNames(child.Included), "not "+r.routeNames([]engine.Route{child.Excluded})[0])
			r.list(fmt.Sprintf("  Node %d:", k+1), constraints)
			r.dinkelbach(child)
		}
	}
}

func (r *report) dinkelbach(node engine.TraceNode) {
	if node.Assignment == nil {
		r.line("    infeasible")
		return
	}
	for _, step := range node.Steps {
		r.line("    λ = %s gives %s at %s", step.Lambda.RatString(), step.Minimum.RatString(), numbered(step.Assignment))
	}
	r.line("    Q = %s and P = %s at %s", node.Q.RatString(), node.P.RatString(), numbered(node.Assignment))
}

func (r *report) stopReason(trace *engine.Trace) string {
	const interval = "The optimum lies between the last Q and the best P (Theorem 4); --method fast suits larger problems."
	switch {
	case trace.Stop == engine.NoOpenNodes:
		return "It stopped because no node was left open."
	case len(trace.Visits) == 0:
		return "It was stopped before it had visited a plan."
	case trace.Stop == engine.Interrupted:
		return "It was stopped early. " + interval
	case trace.Stop == engine.NodeLimitReached:
		return fmt.Sprintf("It reached its limit of %d nodes. %s", engine.DefaultNodeLimit, interval)
	}
	last := trace.Visits[len(trace.Visits)-1]
	q := trace.Nodes[last.Node].Q.RatString()
	if trace.Stop == engine.BoundMetValue || last.Cutoff == nil {
		return fmt.Sprintf("It stopped at level %d: Q = P = %s there, so no later plan can be better (Theorem 3).", last.Level, q)
	}
	return fmt.Sprintf("It stopped at level %d: Q = %s has reached P = %s, so no later plan can be better (Theorem 2).", last.Level, q, last.Cutoff.RatString())
}
