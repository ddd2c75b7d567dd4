package keeping

import (
	"cmp"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// Resume opens the record that this tab last had, or else the latest, or else the example for newcomers.
func (k *Keeper) Resume(id string) {
	if k.resume(id) {
		return
	}
	for _, entry := range k.shelf.List() {
		if k.resume(entry.ID) {
			return
		}
	}
	k.OpenExample(example.Arrival())
}

func (k *Keeper) resume(id string) bool {
	work, slot, err := k.shelf.Load(id)
	if err == nil {
		k.reopen(work, slot)
	}
	return err == nil
}

// OpenSaved opens a record.
func (k *Keeper) OpenSaved(id string) {
	k.Flush()
	if id = cmp.Or(k.successors[id], id); id == k.slot.ID {
		return
	}
	work, slot, err := k.shelf.Load(id)
	if err == nil {
		k.leave()
		k.reopen(work, slot)
		return
	}
	// Back may lead to an example that was dropped before the page was last loaded.
	for _, e := range example.All() {
		if saved.IDOf(newWork(draft.FromProblem(e.Problem))) == id {
			k.OpenExample(e)
			return
		}
	}
	k.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "That work could not be opened", Text: figure.Sentence(err.Error())})
}

func (k *Keeper) reopen(work document.Work, slot saved.Slot) {
	k.slot, k.touched, k.disposable = slot, !slot.Untouched(), false
	k.doc.Open(work)
	if !slot.Untouched() {
		k.browser.KeepForRescue(saved.FileName, k.Record())
		return
	}
	// It may have been retired, and is to be listed again.
	k.saveSoon()
	for _, e := range example.All() {
		if e.Problem.Name == work.Draft.Name && saved.IDOf(newWork(draft.FromProblem(e.Problem))) == saved.IDOf(work) {
			k.doc.Story, k.disposable = e.Story, true
		}
	}
}

func newWork(d *draft.Draft) document.Work {
	return document.Work{Draft: d, Settings: document.DefaultSettings}
}

// OpenExample opens an example.
func (k *Keeper) OpenExample(e example.Example) {
	k.open(newWork(draft.FromProblem(e.Problem)), true)
	k.doc.Story = e.Story
}

// OpenRandom opens a seeded random problem.
func (k *Keeper) OpenRandom(family sample.Family, sources, destinations int, seed uint64) {
	p, err := sample.New(family, sources, destinations, seed)
	if !k.notices.Failed("That problem could not be made", err) {
		k.OpenExample(example.Example{Problem: p})
	}
}

// OpenBlank opens an empty table.
func (k *Keeper) OpenBlank(sources, destinations int) {
	k.open(newWork(draft.New(sources, destinations)), true)
}

// Open starts on new work, in a record of its own.
func (k *Keeper) Open(work document.Work) { k.open(work, false) }

func (k *Keeper) open(work document.Work, disposable bool) {
	k.leave()
	k.slot, k.touched, k.disposable = saved.Slot{}, false, disposable
	k.saveSoon()
	if k.doc.Open(work); work.Draft.Routes() <= savedAtOnceRoutes {
		k.Flush()
	}
}

// DropIfUntouched lets the open work go with the next opening, unless the user has changed it.
func (k *Keeper) DropIfUntouched() { k.disposable = !k.touched }

func (k *Keeper) leave() {
	k.Flush()
	if k.Left = k.slot.ID; k.disposable {
		// If this fails, an untouched example stays in the list.
		_ = k.shelf.Retire(k.slot.ID)
	}
}
