package engine

import (
	"cmp"

	"github.com/bulkplan/bulkplan/engine/internal/ranking"
	"github.com/bulkplan/bulkplan/engine/internal/search"
)

// rank solves by the ranking method.
func (s *solver) rank() (*Result, error) {
	run := ranking.Solve(s.Model, s.layout, s.coefficients, s.divisorUnit, ranking.Options{
		Top: s.options.top(), NodeLimit: cmp.Or(s.options.NodeLimit, DefaultNodeLimit), Stop: s.spent,
		Watch: func(run *ranking.Run) {
			s.watch(func() search.Outcome { return s.outcomeOf(run) }, run.Unproven != nil)
		},
	})
	result, err := s.result(s.outcomeOf(run))
	if err != nil {
		return nil, err
	}
	result.Trace, err = s.traceOf(run)
	return result, err
}

func (s *solver) outcomeOf(run *ranking.Run) search.Outcome {
	outcome := search.Outcome{
		Proven: run.Ending != ranking.Interrupted && run.Ending != ranking.NodeLimitReached,
		Bound:  run.Bound(), Nodes: int64(len(run.Nodes)),
	}
	add := func(assignment []int32) {
		outcome.Plans = append(outcome.Plans, search.Plan{Assignment: assignment, Value: s.ValueOf(assignment)})
	}
	for _, node := range run.Best {
		add(run.Nodes[node].Assignment)
	}
	if len(run.Best) == 0 && run.Unproven != nil {
		add(run.Unproven)
	}
	return outcome
}

// traceOf words a run in the problem's terms, and checks each node's plan.
func (s *solver) traceOf(run *ranking.Run) (*Trace, error) {
	t := &Trace{Stop: StopReason(run.Ending), Nodes: make([]TraceNode, len(run.Nodes))}
	var siblings []Branch
	for k, node := range run.Nodes {
		traced := &t.Nodes[k]
		*traced = TraceNode{Branch: Branch{Parent: -1}, Assignment: s.layout.Expand(node.Assignment), Q: s.signed(node.Q), P: s.signed(node.P)}
		if node.Parent >= 0 {
			if len(siblings) == 0 {
				var included []Route
				for at := node.Parent; at >= 0; at = t.Nodes[at].Parent {
					included = append(included, t.Nodes[at].Included...)
				}
				siblings = partition(node.Parent, t.Nodes[node.Parent].Assignment, included)
			}
			traced.Branch, siblings = siblings[0], siblings[1:]
		}
		for _, step := range node.Steps {
			traced.Steps = append(traced.Steps, DinkelbachStep{s.signed(step.Lambda), s.signed(step.Minimum), s.layout.Expand(step.Assignment)})
		}
		if node.Assignment != nil {
			if _, err := s.checked(node.Assignment, node.P); err != nil {
				return nil, err
			}
		}
	}
	for _, visit := range run.Visits {
		t.Visits = append(t.Visits, Visit{visit.Node, visit.Level, s.signed(visit.Cutoff)})
	}
	return t, nil
}
