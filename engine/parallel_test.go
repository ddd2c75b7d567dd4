package engine_test

import (
	"context"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// slowProblems take long enough for helpers to get a share.
func slowProblems(t *testing.T) []*engine.Problem {
	t.Helper()
	needy := mustSample(t, sample.Depots, 10, 50, 2)
	needy.UseEverySource = true
	return []*engine.Problem{
		needy, mustSample(t, sample.Freight, 8, 50, 3), mustSample(t, sample.Conflict, 6, 50, 4),
		mustSample(t, sample.Sites, 12, 50, 5), mustSample(t, sample.Fleet, 5, 40, 6), mustSample(t, sample.Trucks, 6, 40, 7),
	}
}

func TestParallelWorkersProveTheSameValues(t *testing.T) {
	for _, p := range slowProblems(t) {
		want := values(mustSolve(t, p, engine.Options{Top: 60, Workers: 1}))
		for _, workers := range []int{2, 5} {
			wantLines(t, p.Name, values(mustSolve(t, p, engine.Options{Top: 60, Workers: workers})), want...)
		}
	}
}

type letter struct {
	from    int
	message []byte
}

type channelPeers struct {
	self  int
	boxes []chan letter
	sent  *atomic.Int64
}

func (p channelPeers) Send(to int, message []byte) {
	if p.self != 0 {
		p.sent.Add(1)
	}
	p.boxes[to] <- letter{p.self, slices.Clone(message)}
}

func (p channelPeers) Receive(wait time.Duration) (int, []byte) {
	var timeout <-chan time.Time
	if len(p.boxes[p.self]) == 0 {
		if wait == 0 {
			return 0, nil
		}
		timeout = time.After(wait)
	}
	select {
	case l := <-p.boxes[p.self]:
		return l.from, l.message
	case <-timeout:
		return 0, nil
	}
}

func TestParallelPeersProveTheSameValues(t *testing.T) {
	for _, p := range slowProblems(t) {
		want := values(mustSolve(t, p, engine.Options{Top: 60, Workers: 1}))
		boxes, sent := make([]chan letter, 3), new(atomic.Int64)
		for k := range boxes {
			boxes[k] = make(chan letter, 1<<16)
		}
		ctx, cancel := context.WithCancel(context.Background())
		var helpers sync.WaitGroup
		for peer := 1; peer < len(boxes); peer++ {
			helpers.Go(func() {
				if err := engine.Assist(ctx, p, engine.Options{Top: 60, Peers: channelPeers{peer, boxes, sent}}, peer); err != nil {
					t.Error(err)
				}
			})
		}
		// On a busy machine, the search could otherwise be over before a helper starts.
		for len(boxes[0]) < len(boxes)-1 && !t.Failed() {
			time.Sleep(time.Millisecond)
		}
		got := values(mustSolve(t, p, engine.Options{Top: 60, Peers: channelPeers{0, boxes, sent}}))
		cancel()
		helpers.Wait()
		wantLines(t, p.Name, got, want...)
		if sent.Load() <= 2 {
			t.Errorf("%s: the helpers only said hello", p.Name)
		}
	}
}

func TestParallelSearchStopsWithAPlanAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var reports []engine.Progress
	result, err := engine.Solve(ctx, mustSample(t, sample.Freight, 20, 400, 1), engine.Options{Workers: 3, Progress: func(progress engine.Progress) {
		if reports = append(reports, progress); progress.Best != nil && len(reports) > 4 {
			cancel()
		}
	}})
	if err != nil || result.Status != engine.Feasible {
		t.Fatalf("%+v, %v", result, err)
	}
	for k, report := range reports {
		if beatsBound(&engine.Problem{}, result.Plans[0].Value, report.Bound) || k > 0 && report.Bound < reports[k-1].Bound {
			t.Errorf("report %d has the bound %v; the last plan has %s", k, report.Bound, result.Plans[0].Value)
		}
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	p := mustSample(t, sample.Small, 10, 100, 5)
	first, second := mustSolve(t, p, engine.Options{Top: 20, Workers: 1}), mustSolve(t, p, engine.Options{Top: 20, Workers: 1})
	if first.Nodes != second.Nodes || !reflect.DeepEqual(first.Plans, second.Plans) {
		t.Errorf("%d nodes and then %d, with equal plans: %v", first.Nodes, second.Nodes, reflect.DeepEqual(first.Plans, second.Plans))
	}
}
