// Package outlines fetches the map's coasts and borders when they are first needed.
package outlines

import (
	"context"
	"sync"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

// retryAfter spaces out the attempts of a page that is offline.
const retryAfter = 10 * time.Second

// Loader holds the outlines. Treat its fields as read-only.
type Loader struct {
	// Outlines is nil until they have arrived.
	Outlines *planmap.Outlines
	// Failed reports that the last attempt did. A map works without them.
	Failed bool

	fetch func(context.Context) ([]byte, error)
	loop  task.Loop
	busy  bool

	mutex   sync.Mutex
	fetched *planmap.Outlines
}

// New returns a loader that has fetched nothing yet.
func New(fetch func(context.Context) ([]byte, error), loop task.Loop) *Loader {
	return &Loader{fetch: fetch, loop: loop}
}

// Want starts to fetch the outlines, unless they are there or on their way.
func (l *Loader) Want() {
	if l.Outlines != nil || l.busy {
		return
	}
	l.busy = true
	go func() {
		outlines, err := l.Get(context.Background())
		l.loop(func() { l.Outlines, l.Failed = outlines, err != nil })
		if err != nil {
			time.AfterFunc(retryAfter, func() { l.loop(func() { l.busy = false }) })
		}
	}()
}

// Get blocks until the outlines are there, so it is for other goroutines than the one that draws.
func (l *Loader) Get(ctx context.Context) (*planmap.Outlines, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.fetched != nil {
		return l.fetched, nil
	}
	data, err := l.fetch(ctx)
	if err != nil {
		return nil, err
	}
	outlines := &planmap.Outlines{}
	if err := outlines.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	l.fetched = outlines
	return outlines, nil
}
