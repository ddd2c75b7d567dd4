package pool

import (
	"errors"
	"math/big"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

func (s stage) mapHeat(limit time.Duration, report func([]engine.Alternative)) <-chan error {
	done := make(chan error, 1)
	go func() { done <- s.Alternatives(s.t.Context(), s.problem, nil, limit, report) }()
	return done
}

func TestHeatMapIsSharedOutByDestination(t *testing.T) {
	onStage(t, 2, func(t *testing.T, s stage) {
		done := s.mapHeat(0, nil)
		workers := []*puppet{s.ready(), s.ready()}
		owner, seen := map[int]*puppet{}, map[engine.Route]bool{}
		for _, w := range workers {
			for _, route := range w.expectCall(protocol.Alternatives).Routes {
				if other := owner[route.Destination]; seen[route] || other != nil && other != w {
					t.Fatalf("%v is dealt twice, or apart from its destination", route)
				}
				owner[route.Destination], seen[route] = w, true
			}
		}
		if len(seen) != 4*50 {
			t.Errorf("%d routes were dealt", len(seen))
		}

		workers[0].say(protocol.Crashed, nil)
		workers[1].expect(protocol.Stop)
		workers[1].say(protocol.Done, nil)
		if err := <-done; !errors.As(err, new(*CrashError)) {
			t.Errorf("a crash gave the error %v", err)
		}
	})
}

func TestHeatMapPausesForASolve(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		var reported []engine.Alternative
		done := s.mapHeat(10*time.Second, func(batch []engine.Alternative) { reported = append(reported, batch...) })
		settled, open := engine.Route{Source: 1, Destination: 2}, engine.Route{Source: 3, Destination: 4}
		first := []engine.Alternative{{Route: settled, Regret: big.NewRat(1, 2)}, {Route: open, AtLeast: 5}}
		mapper := s.ready()
		mapper.expect(protocol.Alternatives)
		mapper.say(protocol.Progress, protocol.Encode(first))
		time.Sleep(4 * time.Second)

		call := s.solve(engine.Options{})
		leader := s.ready()
		leader.expect(protocol.Solve)
		mapper.expect(protocol.Stop)
		mapper.say(protocol.Done, nil)
		time.Sleep(time.Minute)
		mapper.expectNothing()
		leader.finish(engine.Optimal)
		call.expect(engine.Optimal)

		// The worker that came free last is the first to be used again.
		rest := leader.expectCall(protocol.Alternatives)
		if len(rest.Routes) != 4*50-1 || slices.Contains(rest.Routes, settled) || rest.Limit != 6*time.Second {
			t.Errorf("it went on with %d routes for %v", len(rest.Routes), rest.Limit)
		}
		better := engine.Alternative{Route: open, AtLeast: 6}
		leader.say(protocol.Progress, protocol.Encode([]engine.Alternative{{Route: open, AtLeast: 1}, better}))
		leader.say(protocol.Done, nil)
		if err := <-done; err != nil || !reflect.DeepEqual(reported, append(first, better)) {
			t.Errorf("it reported %v, with the error %v", reported, err)
		}
	})
}
