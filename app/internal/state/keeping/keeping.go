// Package keeping saves the open work as it changes, and opens other work without losing any.
package keeping

import (
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
)

const (
	// saveDelay is the pause in the typing that starts a save.
	saveDelay = 400 * time.Millisecond
	// Work of more than savedAtOnceRoutes routes waits as long once it is opened, so that saving it does not hold up its plan.
	savedAtOnceRoutes = 200
)

// Keeper saves the document, and opens other work in its place. Treat its fields as read-only.
type Keeper struct {
	// Unsaved reports a change that is still to be saved, and SaveFailed that the storage refused the last.
	Unsaved, SaveFailed bool
	// Lasting reports that the browser has promised not to clear the storage by itself.
	Lasting bool
	// Left is the id of the work that was open before.
	Left string

	doc     *document.Document
	search  *search.Search
	browser host.FullBrowser
	notices *notice.Board
	loop    task.Loop
	// saveFile offers the work as a file.
	saveFile func()

	shelf  *saved.Shelf
	slot   saved.Slot
	saving task.Task
	// successors leads from the id that work was opened under to the one that it got with its first change.
	successors map[string]string
	// touched reports that the user has changed the work since it was opened.
	touched bool
	// disposable marks work that the page made and the user has not touched.
	disposable bool
	// asked reports that the browser has been asked for lasting storage.
	asked bool
}

// New returns a keeper that follows a document and its search.
func New(doc *document.Document, s *search.Search, browser host.FullBrowser, saveFile func(), notices *notice.Board, loop task.Loop) *Keeper {
	k := &Keeper{doc: doc, search: s, browser: browser, notices: notices, loop: loop, saveFile: saveFile, shelf: saved.NewShelf(browser), successors: map[string]string{}}
	doc.Watch(k.follow)
	s.Watch(func(event search.Event) {
		if (event == search.Replaced || event == search.Improved) && !k.Unsaved {
			k.noteBest()
		}
	})
	return k
}

// WorkID names the record of the open work, for [Keeper.Resume]. It is "" until that is first saved.
func (k *Keeper) WorkID() string { return k.slot.ID }

// SavedWork lists the records in this browser.
func (k *Keeper) SavedWork() []saved.Entry {
	k.Flush()
	return k.shelf.List()
}

// Record returns the open work as the browser keeps it, finished or not.
func (k *Keeper) Record() []byte { return k.shelf.File(k.doc.Work()) }

// Disposable reports whether the open work is an example, or the like, that the user has not touched.
func (k *Keeper) Disposable() bool { return k.disposable }

// AtRisk saves any change, and reports whether closing the tab would still lose some of the user's work.
func (k *Keeper) AtRisk() bool {
	if k.Flush(); k.disposable {
		return k.shelf.AtRisk(k.slot.ID)
	}
	return k.shelf.AtRisk("")
}

func (k *Keeper) follow(change document.Change) {
	if change.Kind == document.Opened {
		k.notices.Dismiss(notice.Trouble)
		return
	}
	k.touched, k.disposable = true, false
	k.saveSoon()
}

func (k *Keeper) saveSoon() {
	k.Unsaved = true
	k.saving.After(k.loop, saveDelay, k.Flush)
}

// Flush saves any change at once.
func (k *Keeper) Flush() {
	if !k.Unsaved {
		return
	}
	k.saving.Abandon()
	var forked bool
	var err error
	if k.touched {
		before := k.slot
		if k.slot, forked, err = k.shelf.Save(before, k.doc.Work()); before.Untouched() {
			k.successors[before.ID] = k.slot.ID
		}
	} else {
		k.slot, err = k.shelf.Add(k.doc.Work())
		delete(k.successors, k.slot.ID)
	}
	k.browser.KeepForRescue(saved.FileName, []byte(k.shelf.Last))
	k.noteBest()
	k.report(forked, err)
	if err == nil && !k.disposable && !k.asked {
		k.askForLastingStorage()
	}
}

func (k *Keeper) noteBest() {
	if best := k.search.Best(); best != nil {
		k.shelf.NoteBest(k.slot, saved.Best{Plan: best.Assignment, Value: figure.Decimal(best.Value), Proven: k.search.Proven()})
	}
}

func (k *Keeper) report(forked bool, err error) {
	reported := k.SaveFailed
	k.Unsaved, k.SaveFailed = false, err != nil
	switch {
	case err != nil && !reported:
		k.notices.Post(notice.Notice{Topic: notice.Storage, Tone: notice.Warning, Title: "Your work is not being saved",
			Text:    "The browser's storage is full or blocked, so this problem will be lost when the tab closes. Save it as a file, or make room under Saved work.",
			Actions: []notice.Action{{Label: "Save as a file", Do: k.saveFile}}})
	case err != nil:
	case forked:
		k.notices.Post(notice.Notice{Topic: notice.Trouble, Tone: notice.Info, Title: "Another tab has changed this problem too",
			Text: "Both versions are kept. You will find them under Saved work."})
		fallthrough
	default:
		k.notices.Dismiss(notice.Storage)
	}
}

// askForLastingStorage waits until there is something of the user's to keep, as some browsers put the question to them.
func (k *Keeper) askForLastingStorage() {
	k.asked = true
	go func() {
		lasting := k.browser.Persist()
		k.loop(func() { k.Lasting = lasting })
	}()
}

// Forget deletes a record other than the open one, and uses the room if the last save failed.
func (k *Keeper) Forget(id string) {
	k.notices.Failed("That work could not be deleted", k.shelf.Remove(id))
	k.Unsaved = k.Unsaved || k.SaveFailed
	k.Flush()
}
