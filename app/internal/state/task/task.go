// Package task runs work in the background for the page's state.
//
// All state belongs to the goroutine that draws the page. Whatever blocks runs
// on another, and posts its changes back through a [Loop].
package task

import (
	"context"
	"time"
)

// Loop makes a change on the goroutine that draws, and then draws.
type Loop func(change func())

// Task is background work of which at most one runs: starting it again abandons the last.
type Task struct {
	cancel    context.CancelFunc
	abandoned *bool
}

// Stop asks the work to end, and still takes its result.
func (t *Task) Stop() {
	if t.cancel != nil {
		t.cancel()
	}
}

// Abandon ends the work and ignores whatever it still posts.
func (t *Task) Abandon() {
	if t.cancel != nil {
		t.cancel()
		*t.abandoned = true
	}
	*t = Task{}
}

// Start runs work on its own goroutine, with a way to post to the loop.
func (t *Task) Start(loop Loop, work func(ctx context.Context, post func(func()))) {
	t.Abandon()
	ctx, cancel := context.WithCancel(context.Background())
	abandoned := new(bool)
	*t = Task{cancel, abandoned}
	go func() {
		defer cancel()
		work(ctx, func(change func()) {
			loop(func() {
				if !*abandoned {
					change()
				}
			})
		})
	}()
}

// After makes a change once a delay has passed, unless the task is started again first.
func (t *Task) After(loop Loop, delay time.Duration, change func()) {
	t.Start(loop, func(ctx context.Context, post func(func())) {
		select {
		case <-ctx.Done():
		case <-time.After(delay):
			post(change)
		}
	})
}
