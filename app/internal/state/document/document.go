// Package document holds the open problem: its draft with undo, and the settings
// that are kept with it. It tells its watchers of every change, and knows none of them.
package document

import (
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/engine"
)

// Settings steer the solver.
type Settings struct {
	// Top is how many plans to rank; 0 leaves that to the page.
	Top       int
	Method    engine.Method
	TimeLimit time.Duration
}

// DefaultSettings are those of new work.
var DefaultSettings = Settings{TimeLimit: time.Minute}

// Work is all that is kept of one problem.
type Work struct {
	Draft    *draft.Draft
	Settings Settings
	// CurrentPlan is the assignment to compare with, as it was typed.
	CurrentPlan string
	// Baseline is the plan that others are measured against, as package whatif writes it.
	Baseline string
	// Known is a good plan to start the search from, and Shown the one to select once it has ended. Either may be nil.
	Known, Shown []int
}

// Kind is a kind of [Change].
type Kind int

const (
	// Opened means that other work has taken the place of the last.
	Opened Kind = iota
	// Edited means that the draft has been replaced.
	Edited
	// Adjusted means that the settings or the current plan have changed.
	Adjusted
)

// Change is what a watcher is told.
type Change struct {
	Kind Kind
	// Before is the draft that an edit started from.
	Before *draft.Draft
	// Work is what was opened.
	Work Work
}

// Document is the open work. Its commands keep Faults, Settings, CurrentPlan, Baseline and Openings: only read those.
type Document struct {
	Faults      draft.Faults
	Settings    Settings
	CurrentPlan string
	Baseline    string
	// Openings counts the problems opened, for views to start afresh with each.
	Openings int
	// Story introduces an example.
	Story string
	// Fragment is the link that the address may show, and is "" once the work has moved on from it.
	Fragment string
	// Opening names the file that is being read, if any.
	Opening string

	history  *draft.History
	watchers []func(Change)
}

// Watch adds a function to call after every change.
func (d *Document) Watch(watcher func(Change)) { d.watchers = append(d.watchers, watcher) }

func (d *Document) announce(change Change) {
	d.Fragment = ""
	for _, watcher := range d.watchers {
		watcher(change)
	}
}

// Open replaces the work, with nothing to undo.
func (d *Document) Open(work Work) {
	d.history, d.Faults = draft.NewHistory(work.Draft), work.Draft.Faults()
	d.Settings, d.CurrentPlan, d.Baseline = work.Settings, work.CurrentPlan, work.Baseline
	d.Story, d.Opening = "", ""
	d.Openings++
	d.announce(Change{Kind: Opened, Work: work})
}

// Work returns the work as it stands.
func (d *Document) Work() Work {
	return Work{Draft: d.Draft(), Settings: d.Settings, CurrentPlan: d.CurrentPlan, Baseline: d.Baseline}
}

// SetSettings replaces the settings.
func (d *Document) SetSettings(settings Settings) {
	d.Settings = settings
	d.announce(Change{Kind: Adjusted})
}

// SetBaseline replaces the baseline.
func (d *Document) SetBaseline(text string) {
	d.Baseline = text
	d.announce(Change{Kind: Adjusted})
}

// SetCurrentPlan takes the plan in use today, as it was typed or pasted.
func (d *Document) SetCurrentPlan(text string) {
	d.CurrentPlan = text
	d.announce(Change{Kind: Adjusted})
}

// Draft returns the problem as it stands.
func (d *Document) Draft() *draft.Draft { return d.history.Draft() }

// CanUndo reports whether there is an edit to take back.
func (d *Document) CanUndo() bool { return d.history.CanUndo() }

// CanRedo reports whether there is an edit to repeat.
func (d *Document) CanRedo() bool { return d.history.CanRedo() }

// Edit makes a whole edit, as one step to undo.
func (d *Document) Edit(edit func(*draft.Draft) *draft.Draft) { d.EditAt(draft.Nowhere, edit) }

// EditAt is as Edit, for an edit that undoing should lead back to.
func (d *Document) EditAt(at draft.Spot, edit func(*draft.Draft) *draft.Draft) {
	d.change(func() { d.history.Apply(at, edit) })
}

// Preview shows an edit while it is typed. It ends with [Document.Commit] or [Document.Cancel].
func (d *Document) Preview(at draft.Spot, edit func(*draft.Draft) *draft.Draft) {
	d.change(func() { d.history.Preview(at, edit) })
}

// Commit keeps the edit that is being typed.
func (d *Document) Commit() { d.history.Commit() }

// Cancel drops the edit that is being typed.
func (d *Document) Cancel() { d.change(d.history.Cancel) }

// Undo takes back an edit, and returns where it was made.
func (d *Document) Undo() (at draft.Spot, ok bool) {
	d.change(func() { at, ok = d.history.Undo() })
	return at, ok
}

// Redo repeats an edit, and returns where it was made.
func (d *Document) Redo() (at draft.Spot, ok bool) {
	d.change(func() { at, ok = d.history.Redo() })
	return at, ok
}

// change runs a step that may replace the draft.
func (d *Document) change(step func()) {
	before := d.Draft()
	if step(); d.Draft() != before {
		d.Faults = d.Draft().FaultsSince(d.Faults)
		d.announce(Change{Kind: Edited, Before: before})
	}
}
