package workbench

import (
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/engine/sample"
)

var defaultSettings = saved.Settings{TimeLimit: time.Minute}

// keeping is the part of a bench that saves the work.
type keeping struct {
	shelf  *saved.Shelf
	slot   saved.Slot
	saving task
	// Unsaved reports a change that is still to be saved, and SaveFailed that the storage refused the last.
	Unsaved, SaveFailed bool
	// disposable marks work that the page made and the user has not touched.
	disposable bool
}

// WorkID names the record of the open work, for [Bench.Resume].
func (b *Bench) WorkID() string { return b.slot.ID }

// SavedWork lists the records in this browser.
func (b *Bench) SavedWork() []saved.Entry {
	b.Flush()
	return b.shelf.List()
}

func (b *Bench) work() saved.Work {
	return saved.Work{Draft: b.Draft(), Settings: b.Settings, CurrentPlan: b.CurrentPlan}
}

func (b *Bench) workChanged() {
	b.Unsaved, b.disposable, b.Fragment = true, false, ""
	b.Dismiss(Shared)
	b.after(&b.saving, saveDelay, b.Flush)
}

// Flush saves any change at once.
func (b *Bench) Flush() {
	if !b.Unsaved {
		return
	}
	b.saving.abandon()
	slot, forked, err := b.shelf.Save(b.slot, b.work())
	b.saved(slot, err)
	if forked && err == nil {
		b.Notify(Notice{Topic: Trouble, Tone: Info, Title: "Another tab has changed this problem too",
			Text: "Both versions are kept. You will find them under Saved work."})
	}
}

func (b *Bench) saved(slot saved.Slot, err error) {
	reported := b.SaveFailed
	b.slot, b.Unsaved, b.SaveFailed = slot, false, err != nil
	if err == nil {
		b.Dismiss(Storage)
	} else if !reported {
		b.Notify(Notice{Topic: Storage, Tone: Warning, Title: "Your work is not being saved",
			Text:    "The browser's storage is full or blocked, so this problem will be lost when the tab closes. Save it as a file, or make room under Saved work.",
			Actions: []Action{{"Save as JSON", func() { b.Export(ProblemJSON) }}}})
	}
}

// Resume opens the record that this tab last had, or else the latest, or else the first example.
func (b *Bench) Resume(id string) {
	work, slot, err := b.shelf.Load(id)
	if err != nil {
		for _, entry := range b.shelf.List() {
			if work, slot, err = b.shelf.Load(entry.ID); err == nil {
				break
			}
		}
	}
	if err != nil {
		b.OpenExample(example.All()[0])
		return
	}
	b.reopen(work, slot)
}

// OpenSaved opens a record.
func (b *Bench) OpenSaved(id string) {
	b.Flush()
	work, slot, err := b.shelf.Load(id)
	if err != nil {
		b.Notify(Notice{Topic: InputError, Tone: Failure, Title: "That work could not be opened", Text: figure.Sentence(err.Error())})
	} else if id != b.slot.ID {
		b.leave()
		b.reopen(work, slot)
	}
}

func (b *Bench) reopen(work saved.Work, slot saved.Slot) {
	b.show(work)
	b.slot = slot
	for _, e := range example.All() {
		if d := draft.FromProblem(e.Problem); d.SameWords(work.Draft) && d.SameData(work.Draft) {
			b.Story, b.disposable = e.Story, slot.Untouched()
		}
	}
}

// Forget deletes a record other than the open one, and uses the room if the last save failed.
func (b *Bench) Forget(id string) {
	b.failed("That work could not be deleted", b.shelf.Remove(id))
	b.Unsaved = b.Unsaved || b.SaveFailed
	b.Flush()
}

// OpenExample opens an example.
func (b *Bench) OpenExample(e example.Example) {
	b.open(draft.FromProblem(e.Problem), defaultSettings)
	b.Story, b.disposable = e.Story, true
}

// OpenRandom opens a seeded random problem.
func (b *Bench) OpenRandom(family sample.Family, sources, destinations int, seed uint64) {
	p, err := sample.New(family, sources, destinations, seed)
	if !b.failed("That problem could not be made", err) {
		b.OpenExample(example.Example{Problem: p})
	}
}

// OpenBlank opens an empty table.
func (b *Bench) OpenBlank(sources, destinations int) {
	b.open(draft.New(sources, destinations), defaultSettings)
	b.disposable = true
}

// open starts on new work, in a record of its own.
func (b *Bench) open(d *draft.Draft, settings saved.Settings) {
	b.leave()
	b.show(saved.Work{Draft: d, Settings: settings})
	b.saved(b.shelf.Add(b.work()))
}

func (b *Bench) leave() {
	b.Flush()
	if b.disposable {
		// If this fails, an untouched example stays in the list.
		_ = b.shelf.Remove(b.slot.ID)
	}
}

func (b *Bench) show(work saved.Work) {
	b.reading.abandon()
	b.history, b.Faults = draft.NewHistory(work.Draft), work.Draft.Faults()
	b.Settings, b.CurrentPlan = work.Settings, work.CurrentPlan
	b.Story, b.Fragment, b.Opening, b.disposable = "", "", "", false
	b.Openings++
	b.Dismiss(InputError, Imported, Pasted, Crash, Shared, Trouble)
	b.abandonSearch()
	b.setOutcome(nil)
	b.baselineSearch.abandon()
	b.wanted, b.Baseline, b.HeatOn, b.GainsSource = nil, nil, false, 0
	b.Solve()
}
