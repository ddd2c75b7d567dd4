package workbench

import (
	"errors"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Copy returns a block's text for the clipboard.
func (b *Bench) Copy(m draft.Matrix, block draft.Block) string {
	b.copied = b.Draft().Copy(m, block)
	return b.copied
}

// Paste writes the clipboard's text at a selection, and returns the cells that
// it filled. A whole problem, with supplies and demands, is opened instead.
func (b *Bench) Paste(m draft.Matrix, selected draft.Block, text string) (filled draft.Block, ok bool) {
	rows, mark, err := format.SplitPaste(text)
	switch {
	case err == nil && len(rows) == 0:
		return filled, false
	case err == nil && m == draft.C && isWholeProblem(text, rows):
		b.OpenText(text)
		return filled, false
	case text == b.copied:
		mark = format.DecimalPoint
	}
	if err != nil {
		b.Notify(Notice{Topic: InputError, Tone: Failure, Title: "That could not be pasted", Details: faultsOf(err)})
		return filled, false
	}
	ambiguous := ""
	if mark == format.DecimalAuto {
		mark, ambiguous = format.DecimalPoint, draft.Ambiguous(rows)
	}
	filled, ok = b.pasteRows(m, selected, rows, mark)
	if ok && ambiguous != "" {
		b.Notify(Notice{Topic: Pasted, Tone: Warning, Title: "“" + ambiguous + "” could have either decimal mark",
			Text: "The pasted numbers were read with a decimal point, and with commas between the thousands.",
			Actions: []Action{{decimalLabels[format.DecimalComma], func() {
				b.Undo()
				b.pasteRows(m, selected, rows, format.DecimalComma)
			}}}})
	}
	return filled, ok
}

func (b *Bench) pasteRows(m draft.Matrix, selected draft.Block, rows [][]string, mark format.DecimalMark) (draft.Block, bool) {
	pasted, filled, err := b.Draft().Paste(m, selected, rows, mark)
	if err != nil {
		b.Notify(Notice{Topic: InputError, Tone: Failure, Title: "That could not be pasted", Text: figure.Sentence(err.Error())})
		return filled, false
	}
	b.Edit(draft.Place{Matrix: m, Cell: selected.First}, func(*draft.Draft) *draft.Draft { return pasted })
	return filled, true
}

// isWholeProblem tells a link, JSON or a table with its margins from a block of
// cells. A table that is refused for what stands in its cells is one too: the
// reader's list of faults serves the user better than a misplaced block.
func isWholeProblem(text string, rows [][]string) bool {
	if strings.HasPrefix(strings.TrimSpace(text), "{") || strings.Contains(text, "#") && format.IsLink(text) {
		return true
	}
	if len(rows) < 2 || !draft.HasWords(rows) {
		return false
	}
	_, err := format.Read([]byte(text), format.ReadOptions{})
	if refusal, ok := errors.AsType[*format.Error](err); ok {
		return refusal.NeedsDecimal || refusal.Faults[0].Row > 0 && refusal.Faults[0].Column > 0 && refusal.Faults[0].Text != ""
	}
	return err == nil
}
