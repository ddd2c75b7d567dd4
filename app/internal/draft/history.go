package draft

// maxUndo bounds the memory that old drafts hold.
const maxUndo = 200

// Step is a draft with the place of the edit that left or reached it.
type Step struct {
	Draft *Draft
	Spot  Spot
}

// History is a draft with its undo and redo lists.
type History struct {
	current    *Draft
	undo, redo []Step
	// While an edit is open, before is the draft that it started from.
	before *Step
}

// NewHistory starts with nothing to undo.
func NewHistory(d *Draft) *History { return &History{current: d} }

// Draft returns the current draft, an open edit included.
func (h *History) Draft() *Draft { return h.current }

// Preview shows an edit that is still being typed. It replaces the preview
// before it, so the whole edit is one step to undo.
func (h *History) Preview(at Spot, edit func(*Draft) *Draft) {
	if h.before != nil && h.before.Spot != at {
		h.Commit()
	}
	if h.before == nil {
		h.before = &Step{h.current, at}
	}
	h.current = edit(h.before.Draft)
}

// Commit ends the open edit, if any, and keeps it.
func (h *History) Commit() {
	if h.before != nil && h.before.Draft != h.current {
		h.undo = append(h.undo[max(0, len(h.undo)+1-maxUndo):], *h.before)
		h.redo = nil
	}
	h.before = nil
}

// Cancel ends the open edit, if any, and drops it.
func (h *History) Cancel() {
	if h.before != nil {
		h.current, h.before = h.before.Draft, nil
	}
}

// Apply makes a whole edit at once.
func (h *History) Apply(at Spot, edit func(*Draft) *Draft) {
	h.Commit()
	h.Preview(at, edit)
	h.Commit()
}

// CanUndo reports whether [History.Undo] has anything to do.
func (h *History) CanUndo() bool { return len(h.undo) > 0 || h.before != nil }

// CanRedo reports whether [History.Redo] has anything to do.
func (h *History) CanRedo() bool { return len(h.redo) > 0 }

// Undo takes back the last edit, and returns where it was made.
func (h *History) Undo() (Spot, bool) { return h.travel(&h.undo, &h.redo) }

// Redo repeats the last undone edit, and returns where it was made.
func (h *History) Redo() (Spot, bool) { return h.travel(&h.redo, &h.undo) }

func (h *History) travel(from, to *[]Step) (Spot, bool) {
	h.Commit()
	if len(*from) == 0 {
		return Spot{}, false
	}
	step := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	*to = append(*to, Step{h.current, step.Spot})
	h.current = step.Draft
	return step.Spot, true
}
