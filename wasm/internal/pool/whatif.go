package pool

import (
	"context"
	"slices"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// SupplyGains is [engine.SupplyGains] on one worker.
func (s *Solver) SupplyGains(ctx context.Context, p *engine.Problem, best []int, source int, limit time.Duration) (*engine.SupplyCurve, error) {
	request := protocol.Request{Problem: protocol.Encode(p), Best: best, Source: source, Limit: limit}
	curve, err := Call[*engine.SupplyCurve](ctx, s.Pool, protocol.SupplyGains, protocol.Encode(request), nil)
	if cancelled(ctx, err) {
		return &engine.SupplyCurve{}, nil
	}
	return curve, err
}

// FewestUnserved is [engine.FewestUnserved] on one worker.
func (s *Solver) FewestUnserved(ctx context.Context, p *engine.Problem, limit time.Duration) (leftOut []int, proven bool, err error) {
	request := protocol.Request{Problem: protocol.Encode(p), Limit: limit}
	fewest, err := Call[protocol.Fewest](ctx, s.Pool, protocol.FewestUnserved, protocol.Encode(request), nil)
	if cancelled(ctx, err) {
		return nil, false, nil
	}
	return fewest.LeftOut, fewest.Proven, err
}

// SourcePrices is [engine.SourcePrices] on one worker. It reports in batches, and pauses as [Solver.Alternatives] does.
func (s *Solver) SourcePrices(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourcePrice)) error {
	request := protocol.Request{Problem: protocol.Encode(p), Best: best, Limit: limit}
	return studyVariants(ctx, s, protocol.SourcePrices, request, report, func(price engine.SourcePrice) (any, engine.Variant) {
		return engine.SourcePrice{Source: price.Source, Open: price.Open}, price.Variant
	})
}

// SourceCounts is [engine.SourceCounts], as [Solver.SourcePrices] is its namesake.
func (s *Solver) SourceCounts(ctx context.Context, p *engine.Problem, best []int, limit time.Duration, report func([]engine.SourceCount)) error {
	request := protocol.Request{Problem: protocol.Encode(p), Best: best, Limit: limit}
	return studyVariants(ctx, s, protocol.SourceCounts, request, report, func(count engine.SourceCount) (any, engine.Variant) {
		return count.Count, count.Variant
	})
}

// studyVariants runs a call whose reports each answer a question. After a pause the
// engine starts afresh, so an answer is passed on only if it takes nothing back.
func studyVariants[T any](ctx context.Context, s *Solver, kind protocol.Kind, request protocol.Request,
	report func([]T), split func(T) (question any, answer engine.Variant),
) error {
	known := map[any]engine.Variant{}
	stale := func(item T) bool {
		question, answer := split(item)
		old := known[question]
		if old.IsSettled() || old.Plan != nil && (answer.Plan == nil || answer.Regret.Cmp(old.Regret) > 0) {
			return true
		}
		known[question] = answer
		return false
	}
	return s.priority.inTurns(ctx, request.Limit, func(turn context.Context, left time.Duration) error {
		request.Limit = left
		return s.run(turn, kind, request, func(encoded []byte) {
			batch, _ := protocol.Decode[[]T](encoded)
			if batch = slices.DeleteFunc(batch, stale); len(batch) > 0 {
				report(batch)
			}
		})
	})
}

// run makes a call that has only reports to give. That it was stopped is no error.
func (s *Solver) run(ctx context.Context, kind protocol.Kind, request protocol.Request, progress func([]byte)) error {
	w := s.take()
	defer s.put(w)
	if _, err := w.call(ctx, protocol.Message{Kind: kind, Body: protocol.Encode(request)}, progress); !cancelled(ctx, err) {
		return err
	}
	return nil
}
