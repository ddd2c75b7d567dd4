package pool

import (
	"context"
	"sync"
	"time"
)

// priority keeps background work off the cores while anything urgent runs.
type priority struct {
	mutex  sync.Mutex
	urgent int
	// changed is done as soon as urgent changes.
	changed context.Context
	change  context.CancelFunc
}

// claim interrupts background work, and holds it off until release is called.
func (p *priority) claim() (release func()) {
	p.add(1)
	return func() { p.add(-1) }
}

func (p *priority) add(count int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.urgent += count
	if p.changed != nil {
		p.change()
		p.changed = nil
	}
}

func (p *priority) state() (free bool, changed context.Context) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.changed == nil {
		p.changed, p.change = context.WithCancel(context.Background())
	}
	return p.urgent == 0, p.changed
}

// inTurns runs work in the background, and again after each interruption with
// what is left of the limit, if there is one.
func (p *priority) inTurns(ctx context.Context, limit time.Duration, work func(turn context.Context, left time.Duration) error) (err error) {
	for interrupted := true; interrupted && err == nil; {
		interrupted = p.inBackground(ctx, func(turn context.Context) {
			started := time.Now()
			if err = work(turn, limit); limit > 0 {
				limit = max(time.Millisecond, limit-time.Since(started))
			}
		})
	}
	return err
}

// inBackground waits until nothing is urgent, and runs work with a context that
// ends at the next claim. It reports whether that happened.
func (p *priority) inBackground(ctx context.Context, work func(context.Context)) (interrupted bool) {
	free, changed := p.state()
	for ; !free; free, changed = p.state() {
		select {
		case <-changed.Done():
		case <-ctx.Done():
			return false
		}
	}
	turn, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(changed, cancel)()
	work(turn)
	return ctx.Err() == nil && turn.Err() != nil
}
