// Package keeping saves the open work as it changes, and opens other work without losing any.
package keeping

import (
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine/sample"
)

// saveDelay is the pause in the typing that starts a save.
const saveDelay = 400 * time.Millisecond

// Keeper saves the document, and opens other work in its place. Treat its fields as read-only.
type Keeper struct {
	doc     *document.Document
	notices *notice.Board
	loop    task.Loop
	// saveFile offers the work as a file.
	saveFile func()

	shelf  *saved.Shelf
	slot   saved.Slot
	saving task.Task
	// Unsaved reports a change that is still to be saved, and SaveFailed that the storage refused the last.
	Unsaved, SaveFailed bool
	// disposable marks work that the page made and the user has not touched.
	disposable bool
}

// New returns a keeper that follows a document.
func New(doc *document.Document, storage host.Storage, saveFile func(), notices *notice.Board, loop task.Loop) *Keeper {
	k := &Keeper{doc: doc, notices: notices, loop: loop, saveFile: saveFile, shelf: saved.NewShelf(storage)}
	doc.Watch(k.follow)
	return k
}

// WorkID names the record of the open work, for [Keeper.Resume].
func (k *Keeper) WorkID() string { return k.slot.ID }

// SavedWork lists the records in this browser.
func (k *Keeper) SavedWork() []saved.Entry {
	k.Flush()
	return k.shelf.List()
}

func (k *Keeper) follow(change document.Change) {
	if k.disposable = false; change.Kind == document.Opened {
		k.notices.Dismiss(notice.Trouble)
		return
	}
	k.Unsaved = true
	k.saving.After(k.loop, saveDelay, k.Flush)
}

// DropIfUntouched lets the open work go with the next opening, unless the user has changed it.
func (k *Keeper) DropIfUntouched() { k.disposable = k.disposable || k.slot.Untouched() && !k.Unsaved }

// Flush saves any change at once.
func (k *Keeper) Flush() {
	if !k.Unsaved {
		return
	}
	k.saving.Abandon()
	slot, forked, err := k.shelf.Save(k.slot, k.doc.Work())
	k.saved(slot, err)
	if forked && err == nil {
		k.notices.Post(notice.Notice{Topic: notice.Trouble, Tone: notice.Info, Title: "Another tab has changed this problem too",
			Text: "Both versions are kept. You will find them under Saved work."})
	}
}

func (k *Keeper) saved(slot saved.Slot, err error) {
	reported := k.SaveFailed
	k.slot, k.Unsaved, k.SaveFailed = slot, false, err != nil
	if err == nil {
		k.notices.Dismiss(notice.Storage)
	} else if !reported {
		k.notices.Post(notice.Notice{Topic: notice.Storage, Tone: notice.Warning, Title: "Your work is not being saved",
			Text:    "The browser's storage is full or blocked, so this problem will be lost when the tab closes. Save it as a file, or make room under Saved work.",
			Actions: []notice.Action{{Label: "Save as JSON", Do: k.saveFile}}})
	}
}

// Resume opens the record that this tab last had, or else the latest, or else the first example.
func (k *Keeper) Resume(id string) {
	work, slot, err := k.shelf.Load(id)
	if err != nil {
		for _, entry := range k.shelf.List() {
			if work, slot, err = k.shelf.Load(entry.ID); err == nil {
				break
			}
		}
	}
	if err != nil {
		k.OpenExample(example.All()[0])
		return
	}
	k.reopen(work, slot)
}

// OpenSaved opens a record.
func (k *Keeper) OpenSaved(id string) {
	k.Flush()
	work, slot, err := k.shelf.Load(id)
	if err != nil {
		k.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "That work could not be opened", Text: figure.Sentence(err.Error())})
	} else if id != k.slot.ID {
		k.leave()
		k.reopen(work, slot)
	}
}

func (k *Keeper) reopen(work document.Work, slot saved.Slot) {
	k.doc.Open(work)
	k.slot = slot
	for _, e := range example.All() {
		if d := draft.FromProblem(e.Problem); d.SameWords(work.Draft) && d.SameData(work.Draft) {
			k.doc.Story, k.disposable = e.Story, slot.Untouched()
		}
	}
}

// Forget deletes a record other than the open one, and uses the room if the last save failed.
func (k *Keeper) Forget(id string) {
	k.notices.Failed("That work could not be deleted", k.shelf.Remove(id))
	k.Unsaved = k.Unsaved || k.SaveFailed
	k.Flush()
}

// OpenExample opens an example.
func (k *Keeper) OpenExample(e example.Example) {
	k.Open(draft.FromProblem(e.Problem), document.DefaultSettings)
	k.doc.Story, k.disposable = e.Story, true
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
	k.Open(draft.New(sources, destinations), document.DefaultSettings)
	k.disposable = true
}

// Open starts on new work, in a record of its own.
func (k *Keeper) Open(d *draft.Draft, settings document.Settings) {
	k.leave()
	k.doc.Open(document.Work{Draft: d, Settings: settings})
	k.saved(k.shelf.Add(k.doc.Work()))
}

func (k *Keeper) leave() {
	k.Flush()
	if k.disposable {
		// If this fails, an untouched example stays in the list.
		_ = k.shelf.Remove(k.slot.ID)
	}
}
