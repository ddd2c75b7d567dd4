package search

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// stackWords is about how many words the states on a stack may take.
const stackWords = 1_000_000

// job is a set of plans that is yet to be searched: a state, narrowed by one decision.
type job struct {
	// state may be nil on a deep stack. The anchor and the trail then stand for it.
	state *relax.State
	// anchor is a state that leads to the job's by the decisions of trail.
	anchor *relax.State
	trail  *trail
	// sector replaces the state's.
	sector relax.Sector
	branch branch
	// pushedAt is the tree's count of steps when the job was made.
	pushedAt int
}

// trail lists decisions, sharing the earlier ones with other jobs.
type trail struct {
	earlier *trail
	branch  branch
}

func (t *tree) whole(state *relax.State) job {
	return job{state: state, anchor: state, sector: state.Lens.Sector, pushedAt: t.steps}
}

// resolve returns a state, and the decisions that narrow it to the job, in order.
func (j job) resolve() (*relax.State, []branch) {
	branches := []branch{j.branch}
	if j.state != nil {
		return j.state, branches
	}
	for at := j.trail; at != nil; at = at.earlier {
		branches = append(branches, at.branch)
	}
	slices.Reverse(branches)
	return j.anchor, branches
}

// pushBranches pushes the two halves of a job whose node was just saved, the
// first on top. The second may wait long, so on a deep stack it lets go of the state.
func (t *tree) pushBranches(parent job, state *relax.State, first, second branch) {
	top := t.whole(state)
	waiting := top
	// A tally's count is of the destinations that were free when it was chosen, so it cannot be replayed.
	replayable := parent.branch.choice.Question != relax.Exceeds && second.choice.Question != relax.Exceeds
	if replayable && state.Words()*len(t.stack) > t.stackWords && 2*state.Words() > parent.anchor.Words() {
		top.anchor, top.trail = parent.anchor, &trail{parent.trail, parent.branch}
		waiting = top
		waiting.state = nil
	}
	top.branch, waiting.branch = first, second
	t.stack = append(t.stack, waiting, top)
}
