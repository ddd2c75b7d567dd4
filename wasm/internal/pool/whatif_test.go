package pool

import (
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

func TestVariantsAreTheEngines(t *testing.T) {
	s, p := withEngine(t), newSample(t, sample.Sites, 4, 12)
	best := must(engine.Solve(t.Context(), p, engine.Options{}))(t).Plans[0].Assignment
	type answers map[string]string
	note := func(into answers, v engine.Variant, question ...any) {
		into[fmt.Sprint(question...)] = fmt.Sprint(v.Status, v.Regret, v.Bound)
	}
	got, want := answers{}, answers{}
	for _, err := range []error{
		engine.SourcePrices(t.Context(), p, best, 0, func(r engine.SourcePrice) { note(want, r.Variant, r.Source, r.Open) }),
		engine.SourceCounts(t.Context(), p, best, 0, func(r engine.SourceCount) { note(want, r.Variant, r.Count) }),
		s.SourcePrices(t.Context(), p, best, 0, func(batch []engine.SourcePrice) {
			for _, r := range batch {
				note(got, r.Variant, r.Source, r.Open)
			}
		}),
		s.SourceCounts(t.Context(), p, best, 0, func(batch []engine.SourceCount) {
			for _, r := range batch {
				note(got, r.Variant, r.Count)
			}
		}),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(want) != 3*4 || !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFewestUnservedArrives(t *testing.T) {
	p := &engine.Problem{C: [][]engine.Number{engine.Ints(1, 1, 1)}, Supply: engine.Ints(4), Demand: engine.Ints(2, 3, 2)}
	if leftOut, proven, err := withEngine(t).FewestUnserved(t.Context(), p, 0); !reflect.DeepEqual(leftOut, []int{1}) || !proven || err != nil {
		t.Errorf("got %v, proven: %v, with the error %v", leftOut, proven, err)
	}
}

func TestVariantsTakeNothingBackAfterAPause(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		answer := func(count int, status engine.Status, regret int64) engine.SourceCount {
			return engine.SourceCount{Count: count, Variant: engine.Variant{Status: status, Plan: &engine.Plan{}, Regret: big.NewRat(regret, 1)}}
		}
		var reported []engine.SourceCount
		done := make(chan error, 1)
		go func() {
			done <- s.SourceCounts(t.Context(), s.problem, nil, 0, func(batch []engine.SourceCount) { reported = append(reported, batch...) })
		}()
		first := []engine.SourceCount{answer(1, engine.Optimal, 5), answer(2, engine.Feasible, 5)}
		w := s.ready()
		w.expect(protocol.SourceCounts)
		w.say(protocol.Progress, protocol.Encode(first))

		call := s.solve(engine.Options{})
		leader := s.ready()
		leader.expect(protocol.Solve)
		w.expect(protocol.Stop)
		w.say(protocol.Done, nil)
		leader.finish(engine.Optimal)
		call.expect(engine.Optimal)

		leader.expect(protocol.SourceCounts)
		settled := answer(2, engine.Optimal, 5)
		leader.say(protocol.Progress, protocol.Encode([]engine.SourceCount{answer(1, engine.Feasible, 5), {Count: 2}, answer(2, engine.Feasible, 6), settled}))
		leader.say(protocol.Done, nil)
		if err := <-done; err != nil || !reflect.DeepEqual(reported, append(first, settled)) {
			t.Errorf("it reported %v, with the error %v", reported, err)
		}
	})
}

func TestWarmUpGivesWayToASolve(t *testing.T) {
	onStage(t, 1, func(_ *testing.T, s stage) {
		s.WarmUpAfterFirstSolve()
		first := s.ready()
		first.expectNothing()
		call := s.solve(engine.Options{})
		first.expect(protocol.Solve)
		first.finish(engine.Optimal)
		call.expect(engine.Optimal)
		second := s.ready()
		second.expect(protocol.Solve)

		call = s.solve(engine.Options{})
		first.expect(protocol.Solve)
		second.expect(protocol.Stop)
		second.finish(engine.Feasible)
		first.finish(engine.Optimal)
		call.expect(engine.Optimal)
		s.expectNoNewWorker()
		first.expectNothing()
		second.expectNothing()
	})
}
