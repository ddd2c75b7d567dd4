package input

import "fmt"

// maxAlike is how many warnings of one kind are spelled out.
const maxAlike = 20

// Warnings collects the warnings of one reading.
type Warnings struct {
	lines []string
	kinds map[string]*warningKind
}

type warningKind struct{ count, lastLine int }

// Warn records a sentence. Those with the same pattern are of one kind.
func (w *Warnings) Warn(pattern string, args ...any) {
	if w.kinds == nil {
		w.kinds = map[string]*warningKind{}
	}
	kind := w.kinds[pattern]
	if kind == nil {
		kind = &warningKind{}
		w.kinds[pattern] = kind
	}
	if kind.count++; kind.count <= maxAlike {
		kind.lastLine = len(w.lines)
		w.lines = append(w.lines, fmt.Sprintf(pattern, args...))
	}
}

// Sentences returns the warnings. The last of each kind counts those left out.
func (w *Warnings) Sentences() []string {
	lines := append([]string(nil), w.lines...)
	for _, kind := range w.kinds {
		if kind.count > maxAlike {
			lines[kind.lastLine] = Extend(lines[kind.lastLine], fmt.Sprintf(" The same holds for %d more.", kind.count-maxAlike))
		}
	}
	return lines
}
