package pool

import (
	"context"
	"errors"
	"math"
	"math/big"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
)

// search is a Solve under way.
type search struct {
	t      *testing.T
	stop   context.CancelFunc
	done   chan struct{}
	result *engine.Result
	err    error
}

func (s stage) solve(options engine.Options) *search {
	ctx, stop := context.WithCancel(s.t.Context())
	call := &search{t: s.t, stop: stop, done: make(chan struct{})}
	go func() {
		defer close(call.done)
		call.result, call.err = s.Solve(ctx, s.problem, options)
	}()
	synctest.Wait()
	return call
}

func (s *search) expect(status engine.Status) {
	s.t.Helper()
	if <-s.done; s.err != nil || s.result.Status != status {
		s.t.Fatalf("got %+v and the error %v, want the status %s", s.result, s.err, status)
	}
}

func (s *search) expectCrash(reason string) {
	s.t.Helper()
	<-s.done
	if crash, _ := errors.AsType[*CrashError](s.err); crash == nil || crash.Reason != reason {
		s.t.Fatalf("got %+v and the error %v, want a crash", s.result, s.err)
	}
}

func TestShortSearchesUseOneWorker(t *testing.T) {
	onStage(t, 4, func(_ *testing.T, s stage) {
		w := s.ready()
		for range 3 {
			call := s.solve(engine.Options{})
			w.expect(protocol.Solve)
			time.Sleep(assistAfter - time.Millisecond)
			w.finish(engine.Optimal)
			call.expect(engine.Optimal)
		}
		time.Sleep(time.Minute)
		s.expectNoNewWorker()
	})
}

func TestLongSearchesGetAssistants(t *testing.T) {
	for _, c := range []struct {
		cores      int
		options    engine.Options
		assistants int
	}{
		{3, engine.Options{}, 2},
		{0, engine.Options{}, 0},
		{64, engine.Options{}, defaultWorkersCap - 1},
		{2, engine.Options{Workers: 4}, 3},
		{4, engine.Options{Workers: 1}, 0},
		{4, engine.Options{Method: engine.Ranking}, 0},
	} {
		onStage(t, c.cores, func(t *testing.T, s stage) {
			leader, call := s.ready(), s.solve(c.options)
			leader.expect(protocol.Solve)
			time.Sleep(assistAfter)
			assistants := map[int]*puppet{}
			for range c.assistants {
				w := s.ready()
				peer := w.expectCall(protocol.Assist).Peer
				if linked, _ := protocol.Decode[int](leader.expect(protocol.Link).Body); linked != peer || peer < 1 || assistants[peer] != nil {
					t.Fatalf("peer %d was linked as %d", peer, linked)
				}
				assistants[peer] = w
			}
			s.expectNoNewWorker()

			call.stop()
			leader.expect(protocol.Stop)
			for _, w := range assistants {
				w.expectNothing()
			}
			leader.finish(engine.Feasible)
			call.expect(engine.Feasible)
			for _, w := range assistants {
				w.expect(protocol.Stop)
				w.say(protocol.Done, nil)
			}
		})
	}
}

func TestLateAssistantDoesNotJoinTheNextSearch(t *testing.T) {
	onStage(t, 2, func(_ *testing.T, s stage) {
		leader, call := s.ready(), s.solve(engine.Options{})
		leader.expect(protocol.Solve)
		time.Sleep(assistAfter)
		late := s.starting()
		leader.finish(engine.Optimal)
		call.expect(engine.Optimal)
		late.say(protocol.Ready, nil)
		late.expectNothing()
		leader.expectNothing()
	})
}

func TestAssistantsCrashEndsTheSearchOnlyIfItHadJoined(t *testing.T) {
	onStage(t, 3, func(_ *testing.T, s stage) {
		leader, call := s.ready(), s.solve(engine.Options{})
		leader.expect(protocol.Solve)
		time.Sleep(assistAfter)
		s.starting().say(protocol.Crashed, []byte("never started"))
		leader.expectNothing()
		s.ready().say(protocol.Crashed, []byte("out of memory"))
		leader.expect(protocol.Link)
		leader.expect(protocol.Stop)
		leader.finish(engine.Feasible)
		call.expectCrash("out of memory")
	})
}

func TestDeadWorkersAreReplaced(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		w, call := s.starting(), s.solve(engine.Options{})
		w.say(protocol.Crashed, []byte("while starting"))
		call.expectCrash("while starting")

		call = s.solve(engine.Options{})
		w = s.ready()
		w.say(protocol.Crashed, []byte("while solving"))
		call.expectCrash("while solving")
		if !w.terminated() {
			t.Error("the crashed worker was left running")
		}

		for range 2 {
			call = s.solve(engine.Options{})
			w = s.ready()
			w.finish(engine.Optimal)
			call.expect(engine.Optimal)
			w.say(protocol.Crashed, []byte("while idle, which no call should notice"))
		}
	})
}

func TestDeafWorkerIsTerminatedAndItsPlanKept(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		reports := 0
		w, call := s.ready(), s.solve(engine.Options{Progress: func(engine.Progress) { reports++ }})
		w.say(protocol.Progress, protocol.Encode(engine.Progress{Best: &engine.Plan{Value: big.NewRat(7, 2)}, Bound: 3}))
		call.stop()
		stopped := time.Now()
		if call.expect(engine.Feasible); time.Since(stopped) != answerPatience || w.terminated() {
			t.Fatal("the worker got too little time to answer")
		}
		time.Sleep(terminateAfter)
		if !w.terminated() || reports != 1 || call.result.Bound != 3 || call.result.Plans[0].Value.RatString() != "7/2" {
			t.Errorf("terminated: %v, reports: %d, result: %+v", w.terminated(), reports, call.result)
		}
	})
}

func TestStopDuringSetUpDoesNotWaitForTheWorker(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		w, call := s.ready(), s.solve(engine.Options{})
		call.stop()
		stopped := time.Now()
		if call.expect(engine.Unknown); time.Since(stopped) != setUpPatience {
			t.Errorf("Stop took %v on the test's own clock", time.Since(stopped))
		}

		// Its late answer must not pass for the next call's.
		w.finish(engine.Feasible)
		call = s.solve(engine.Options{})
		s.expectNoNewWorker()
		w.finish(engine.Optimal)
		call.expect(engine.Optimal)
	})
}

func TestStopBeforeTheWorkerIsReady(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		for maximize, bound := range map[bool]float64{false: -math.MaxFloat64, true: math.MaxFloat64} {
			s.problem.Maximize = maximize
			call := s.solve(engine.Options{})
			call.stop()
			if call.expect(engine.Unknown); call.result.Bound != bound {
				t.Errorf("the bound is %g, want %g", call.result.Bound, bound)
			}
		}
		s.ready().expectNothing()
		s.expectNoNewWorker()
	})
}

func TestOverlappingCallsDoNotWaitAndSurplusWorkersRetire(t *testing.T) {
	onStage(t, 1, func(t *testing.T, s stage) {
		var workers []*puppet
		for range 4 {
			s.solve(engine.Options{})
			w := s.ready()
			w.expect(protocol.Solve)
			workers = append(workers, w)
		}
		workers[0].say(protocol.Memory, protocol.Encode(largestIdleMemory+1))
		for k, retires := range []bool{true, false, false, true} {
			if workers[k].finish(engine.Optimal); workers[k].terminated() != retires {
				t.Errorf("worker %d retired: %v", k, !retires)
			}
		}
		if s.PeakMemory() != largestIdleMemory+1 {
			t.Errorf("the peak memory is %d", s.PeakMemory())
		}
	})
}
