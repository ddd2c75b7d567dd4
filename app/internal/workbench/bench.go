// Package workbench is the page's state: the work, the searches that run on it,
// and what they found. It knows nothing of how they are drawn.
//
// A Bench belongs to the goroutine that draws the page. Whatever blocks runs on
// another, and posts its changes back.
package workbench

import (
	"context"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/saved"
)

const (
	// liveRoutes is the largest problem that is solved again after every edit.
	liveRoutes = 1000
	// A pause of this length in the typing starts a search, or a save.
	solveDelay = 150 * time.Millisecond
	saveDelay  = 400 * time.Millisecond
)

// Bench is the state of one tab. Treat its fields as read-only.
type Bench struct {
	services host.Services
	post     func(func())

	history     *draft.History
	Faults      draft.Faults
	Settings    saved.Settings
	CurrentPlan string
	// Story introduces an example.
	Story string
	// Fragment is the link that the address may show, and is "" once the work has moved on from it.
	Fragment string
	// Openings counts the problems opened, for views to start afresh with each.
	Openings int
	// Opening names the file that is being read, if any.
	Opening string
	Notices []*Notice

	keeping
	solving
	exploring
	whatIf
	reading, fading task
	// copied is the last text copied from the grid, whose decimal mark is known.
	copied string
}

// New returns a bench with nothing open. Post must run its argument on the
// bench's goroutine, and then redraw.
func New(services host.Services, post func(func())) *Bench {
	return &Bench{services: services, post: post, keeping: keeping{shelf: saved.NewShelf(services.Browser)}}
}

// Draft returns the problem as it stands.
func (b *Bench) Draft() *draft.Draft { return b.history.Draft() }

// CanUndo reports whether there is an edit to take back.
func (b *Bench) CanUndo() bool { return b.history.CanUndo() }

// CanRedo reports whether there is an edit to repeat.
func (b *Bench) CanRedo() bool { return b.history.CanRedo() }

// Edit makes a whole edit, as one step to undo.
func (b *Bench) Edit(at draft.Place, edit func(*draft.Draft) *draft.Draft) {
	b.change(func() { b.history.Apply(at, edit) })
}

// Preview shows an edit while it is typed. It ends with [Bench.Commit] or [Bench.Cancel].
func (b *Bench) Preview(at draft.Place, edit func(*draft.Draft) *draft.Draft) {
	b.change(func() { b.history.Preview(at, edit) })
}

// Commit keeps the edit that is being typed.
func (b *Bench) Commit() { b.history.Commit() }

// Cancel drops the edit that is being typed.
func (b *Bench) Cancel() { b.change(b.history.Cancel) }

// Undo takes back an edit, and returns where it was made.
func (b *Bench) Undo() (at draft.Place, ok bool) {
	b.change(func() { at, ok = b.history.Undo() })
	return at, ok
}

// Redo repeats an edit, and returns where it was made.
func (b *Bench) Redo() (at draft.Place, ok bool) {
	b.change(func() { at, ok = b.history.Redo() })
	return at, ok
}

// change runs a step that may replace the draft, and brings all else up to date.
func (b *Bench) change(step func()) {
	before := b.Draft()
	step()
	after := b.Draft()
	if after == before {
		return
	}
	b.Faults = after.Faults()
	b.Dismiss(InputError, Pasted)
	b.workChanged()
	b.matchOutcome()
	switch {
	case before.SamePlans(after):
		// The reason for having no plan is written with the names.
		if b.Outcome != nil && b.Outcome.Best() == nil && !b.Stale && b.Live() {
			b.solveSoon()
		}
	case b.Faults.Any():
		b.abandonSearch()
	case before.SameData(after):
		b.Solve()
	case b.Live():
		b.solveSoon()
	}
}

// Live reports whether the problem is small enough to be solved after every edit.
func (b *Bench) Live() bool { return b.Draft().Routes() <= liveRoutes }

// task is background work of which at most one runs: starting it again abandons the last.
type task struct {
	cancel    context.CancelFunc
	abandoned *bool
}

// stop asks the work to end, and still takes its result.
func (t *task) stop() {
	if t.cancel != nil {
		t.cancel()
	}
}

// abandon ends the work and ignores whatever it still posts.
func (t *task) abandon() {
	if t.cancel != nil {
		t.cancel()
		*t.abandoned = true
	}
	*t = task{}
}

// start runs work on its own goroutine, with a way to post to the bench.
func (b *Bench) start(t *task, work func(ctx context.Context, post func(func()))) {
	t.abandon()
	ctx, cancel := context.WithCancel(context.Background())
	abandoned := new(bool)
	*t = task{cancel, abandoned}
	go func() {
		defer cancel()
		work(ctx, func(change func()) {
			b.post(func() {
				if !*abandoned {
					change()
				}
			})
		})
	}()
}

// after makes a change once a delay has passed, unless the task is started again first.
func (b *Bench) after(t *task, delay time.Duration, change func()) {
	b.start(t, func(ctx context.Context, post func(func())) {
		select {
		case <-ctx.Done():
		case <-time.After(delay):
			post(change)
		}
	})
}
