// Package saved keeps the user's work in the browser's storage, one record for
// each problem, so that opening one never replaces another.
package saved

import (
	"cmp"
	"errors"
	"hash/crc64"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
)

// FileName is that of a record which is saved as a file for want of a better name.
const FileName = "saved-work" + Extension

// Extension is that of a record saved as a file.
const Extension = ".bulkplan"

const (
	keyPrefix = "bulkplan.work."
	// Work that was opened but not changed has an id made from its content, so
	// that opening it again does not pile up copies.
	openedPrefix = "opened-"
)

// Slot is a tab's hold on a record. The zero value stands for work not yet saved.
type Slot struct {
	ID    string
	stamp string
}

// Untouched reports whether the work has not been changed since it was first opened.
func (s Slot) Untouched() bool { return strings.HasPrefix(s.ID, openedPrefix) }

// Entry describes a record.
type Entry struct {
	ID, Name              string
	Sources, Destinations int
	Saved                 time.Time
	// Best is the zero value unless a plan was found for the work as it is.
	Best Best
	// InMemory marks work that the storage refused, and that will be lost with the tab.
	InMemory bool
}

// Shelf is one tab's access to the records.
type Shelf struct {
	storage host.Storage
	encoder encoder
	// refused holds the records that the storage would not take.
	refused map[string]string
	// retired holds the records that Back and Forward may still lead to.
	retired map[string]string
	// Last is the record last written, whether or not the storage took it.
	Last string
	// lastSaved keeps two saves within one millisecond in their order.
	lastSaved int64
}

// NewShelf returns a shelf over a storage.
func NewShelf(storage host.Storage) *Shelf {
	return &Shelf{storage: storage, refused: map[string]string{}, retired: map[string]string{}}
}

// Add keeps work that has just been opened. The slot is usable even with an
// error, which means that the work is held in memory only.
func (s *Shelf) Add(work document.Work) (Slot, error) {
	content := s.encoder.encode(work)
	return s.write(openedID(work, content), work.Draft, content)
}

// IDOf returns the id that [Shelf.Add] gives some work.
func IDOf(work document.Work) string { return openedID(work, new(encoder).encode(work)) }

func openedID(work document.Work, content string) string {
	sum := crc64.Checksum([]byte(work.Draft.Name+"\n"+content), crc64.MakeTable(crc64.ISO))
	return openedPrefix + strconv.FormatUint(sum, 36)
}

// File returns some work as a record, which holds an unfinished table too.
func (s *Shelf) File(work document.Work) []byte {
	return []byte(string(marshal(s.header(work.Draft))) + "\n" + s.encoder.encode(work))
}

// Save keeps changed work. If another tab has changed the slot's record, it
// writes a new one, reports that it forked, and leaves that tab's alone.
func (s *Shelf) Save(slot Slot, work document.Work) (next Slot, forked bool, err error) {
	content, opened := s.encoder.encode(work), slot.Untouched()
	if slot.ID != "" && !opened {
		record, _ := s.storage.Load(keyPrefix + slot.ID)
		h, _, _ := decodeHeader(record)
		forked = record != "" && h.Stamp != slot.stamp
	}
	id := slot.ID
	if id == "" || opened || forked {
		delete(s.refused, id)
		id = randomText()
	}
	next, err = s.write(id, work.Draft, content)
	if err != nil && id == slot.ID {
		// The storage still holds the last save.
		next.stamp = slot.stamp
	}
	if opened && s.Retire(slot.ID) == nil && err != nil {
		// The unchanged copy may have taken the room.
		next, err = s.write(id, work.Draft, content)
	}
	return next, forked, err
}

func randomText() string { return strconv.FormatUint(rand.Uint64(), 36) }

func (s *Shelf) header(d *draft.Draft) header {
	s.lastSaved = max(s.lastSaved+1, time.Now().UnixMilli())
	h := header{Version: version, Name: d.Name, Saved: s.lastSaved, Stamp: randomText()}
	h.Sources, h.Destinations = d.Size()
	return h
}

func (s *Shelf) write(id string, d *draft.Draft, content string) (Slot, error) {
	h := s.header(d)
	record := string(marshal(h)) + "\n" + content
	s.Last = record
	if err := s.storage.Store(keyPrefix+id, record); err != nil {
		s.refused[id] = record
		return Slot{ID: id}, err
	}
	delete(s.refused, id)
	return Slot{id, h.Stamp}, nil
}

func (s *Shelf) record(id string) (string, error) {
	if record, ok := s.refused[id]; ok {
		return record, nil
	}
	record, err := s.storage.Load(keyPrefix + id)
	if record == "" && s.retired[id] != "" {
		return s.retired[id], nil
	}
	return record, err
}

// ErrMissing means that there is no such record.
var ErrMissing = errors.New("that work is no longer saved in this browser")

// Load returns a record's work.
func (s *Shelf) Load(id string) (document.Work, Slot, error) {
	record, err := s.record(id)
	if err != nil {
		return document.Work{}, Slot{}, err
	}
	if record == "" {
		return document.Work{}, Slot{}, ErrMissing
	}
	work, h, err := decode(record)
	work.Known = s.best(id, h).Plan
	return work, Slot{id, h.Stamp}, err
}

// Remove deletes a record.
func (s *Shelf) Remove(id string) error {
	delete(s.refused, id)
	return errors.Join(s.storage.Remove(keyPrefix+id), s.storage.Remove(bestPrefix+id))
}

// Retire takes a record off the list and out of the storage. This tab can still load it.
func (s *Shelf) Retire(id string) error {
	s.retired[id], _ = s.record(id)
	return s.Remove(id)
}

// AtRisk reports whether the storage has refused any work but that of one id.
func (s *Shelf) AtRisk(except string) bool {
	_, excepted := s.refused[except]
	return len(s.refused) > 1 || len(s.refused) == 1 && !excepted
}

// List describes every record, the latest first. With a blocked storage it
// lists what is held in memory.
func (s *Shelf) List() (entries []Entry) {
	keys, _ := s.storage.Keys()
	for id := range s.refused {
		keys = append(keys, keyPrefix+id)
	}
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		id, ours := strings.CutPrefix(key, keyPrefix)
		if !ours {
			continue
		}
		// A record that cannot be read is listed too, so that it can be deleted.
		record, _ := s.record(id)
		h, _, _ := decodeHeader(record)
		_, inMemory := s.refused[id]
		entries = append(entries, Entry{id, h.Name, h.Sources, h.Destinations, time.UnixMilli(h.Saved), s.best(id, h), inMemory})
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(b.Saved.UnixMilli(), a.Saved.UnixMilli()) })
	return entries
}
