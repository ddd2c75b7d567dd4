package intake

import (
	"errors"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/grid"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/table"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Copy returns a block's text for the clipboard.
func (in *Intake) Copy(t *table.Table, block grid.Block) string {
	in.copied = t.Copy(block)
	return in.copied
}

// Paste writes the clipboard's text at a selection, and returns the cells that
// it filled. A whole problem, with supplies and demands, is opened instead.
func (in *Intake) Paste(t *table.Table, selected grid.Block, text string) (filled grid.Block, ok bool) {
	rows, mark, err := format.SplitPaste(text)
	switch {
	case err == nil && len(rows) == 0:
		return filled, false
	case err == nil && t.Tab == draft.C && isWholeProblem(text, rows):
		in.OpenText(text)
		return filled, false
	case text == in.copied:
		mark = format.DecimalPoint
	}
	if err != nil {
		in.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "That could not be pasted", Details: notice.Faults(err)})
		return filled, false
	}
	ambiguous := ""
	if mark == format.DecimalAuto {
		mark, ambiguous = format.DecimalPoint, table.Ambiguous(rows)
	}
	filled, ok = in.pasteRows(t, selected, rows, mark)
	if ok && ambiguous != "" {
		in.notices.Post(notice.Notice{Topic: notice.Pasted, Tone: notice.Warning, Title: "“" + ambiguous + "” could have either decimal mark",
			Text: "The pasted numbers were read with a decimal point, and with commas between the thousands.",
			Actions: []notice.Action{{Label: decimalLabels[format.DecimalComma], Do: func() {
				in.doc.Undo()
				in.pasteRows(t, selected, rows, format.DecimalComma)
			}}}})
	}
	return filled, ok
}

func (in *Intake) pasteRows(t *table.Table, selected grid.Block, rows [][]string, mark format.DecimalMark) (grid.Block, bool) {
	pasted, filled, err := t.Paste(selected, rows, mark)
	if err != nil {
		in.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "That could not be pasted", Text: figure.Sentence(err.Error())})
		return filled, false
	}
	at, _ := t.Spot(selected.First)
	in.doc.EditAt(at, func(*draft.Draft) *draft.Draft { return pasted })
	return filled, true
}

// isWholeProblem tells a link, JSON or a table with its margins from a block of
// cells. A table that is refused for what stands in its cells is one too: the
// reader's list of faults serves the user better than a misplaced block.
func isWholeProblem(text string, rows [][]string) bool {
	if strings.HasPrefix(strings.TrimSpace(text), "{") || strings.Contains(text, "#") && format.IsLink(text) {
		return true
	}
	if len(rows) < 2 || !table.HasWords(rows) {
		return false
	}
	sheets, _ := format.ReadSheets([]byte(text), "")
	reading := format.Propose(sheets, format.ReadOptions{}, format.Overrides{})
	if tables := reading.Tables; len(tables) == 1 && tables[0].Kind == format.KindMatrix && !tables[0].Has(format.RoleSupply) {
		return false
	}
	_, err := format.Build(reading)
	if refusal, ok := errors.AsType[*format.Error](err); ok {
		return refusal.NeedsDecimal || refusal.Faults[0].Row > 0 && refusal.Faults[0].Column > 0 && refusal.Faults[0].Text != ""
	}
	return err == nil
}
