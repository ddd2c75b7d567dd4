package basic

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/engine"
)

type solver struct{ host.Solver }

// SourcePrices solves one variant after another, within one limit for all.
func (s solver) SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error {
	plan, _, err := engine.Check(p, best)
	if err != nil {
		return err
	}
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	for source := range p.Supply {
		for _, open := range []bool{false, true} {
			if ctx.Err() != nil {
				return nil
			}
			variant, err := s.variant(ctx, withSource(*p, source, open), plan)
			if err != nil {
				return err
			}
			report([]engine.SourcePrice{{Source: source, Open: open, Variant: variant}})
		}
	}
	return nil
}

func withSource(p engine.Problem, source int, open bool) *engine.Problem {
	without := func(sources []int) []int {
		return slices.DeleteFunc(slices.Clone(sources), func(i int) bool { return i == source })
	}
	if p.Open, p.Closed = without(p.Open), without(p.Closed); open {
		p.Open = append(p.Open, source)
	} else {
		p.Closed = append(p.Closed, source)
	}
	return &p
}

func (s solver) variant(ctx context.Context, p *engine.Problem, best engine.Plan) (engine.Variant, error) {
	result, err := s.Solve(ctx, p, engine.Options{Start: [][]int{best.Assignment}})
	if _, undefined := errors.AsType[*engine.ZeroDivisorError](err); undefined {
		return engine.Variant{ZeroDivisor: true}, nil
	}
	if err != nil {
		return engine.Variant{}, err
	}
	v := engine.Variant{Status: result.Status, Bound: result.Bound}
	if len(result.Plans) > 0 {
		v.Plan, v.Regret = &result.Plans[0], new(big.Rat).Sub(result.Plans[0].Value, best.Value)
		if p.Maximize {
			v.Regret.Neg(v.Regret)
		}
	}
	return v, nil
}

// SourceCounts cannot be had from Solve, since no problem states a least number of sources.
func (solver) SourceCounts(context.Context, *engine.Problem, []int, time.Duration, func([]engine.SourceCount)) error {
	return errors.New("this site's solver cannot search for an exact number of sources")
}
