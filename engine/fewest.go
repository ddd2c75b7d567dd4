package engine

import (
	"context"
	"time"
)

// FewestUnserved finds the least Problem.MaxUnserved that allows a plan, and
// returns the destinations that one such plan leaves out: an empty list if all
// can be served. Those whose penalty is [Unlimited] are never among them.
//
// LeftOut is nil if no number would do. Proven is false if the limit (if not 0)
// passed or the context was cancelled first; leftOut is then the best found, or nil.
func FewestUnserved(ctx context.Context, p *Problem, limit time.Duration) (leftOut []int, proven bool, err error) {
	if err := p.Validate(); err != nil {
		return nil, false, err
	}
	return fewestUnserved(newBudget(ctx, limit), p, 0)
}

func fewestUnserved(limit budget, p *Problem, workLimit int64) (leftOut []int, proven bool, err error) {
	counting := p.withoutObjective()
	counting.Unserved, counting.MaxUnserved = p.penaltiesOf(Int(1)), nil
	result, err := seek(limit, counting, query{workLimit: workLimit})
	if err != nil {
		return nil, false, err
	}
	if len(result.Plans) > 0 {
		leftOut = append([]int{}, result.Plans[0].Unserved...)
	}
	return leftOut, result.Status.isProven(), nil
}
