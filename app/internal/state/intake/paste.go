package intake

import (
	"slices"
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
// it filled. A table with headings of its own is brought in instead.
func (in *Intake) Paste(t *table.Table, selected grid.Block, text string) (filled grid.Block, ok bool) {
	rows, mark, err := format.SplitPaste(text)
	switch {
	case err == nil && len(rows) == 0:
		return filled, false
	case err == nil && (t.Tab == draft.C || t.IsList()) && isOwnTable(text, rows):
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
			Actions: []notice.Action{{Label: "Read with a decimal comma: 1.234,5", Do: func() {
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

// isOwnTable tells a link, JSON or a table whose headings name amounts, places or choices from a block of cells.
func isOwnTable(text string, rows [][]string) bool {
	if strings.HasPrefix(strings.TrimSpace(text), "{") || strings.Contains(text, "#") && format.IsLink(text) {
		return true
	}
	if len(rows) < 2 || !table.HasWords(rows) {
		return false
	}
	sheets, err := format.ReadSheets([]byte(text), pastedName)
	if err != nil || sheets == nil {
		return false
	}
	return slices.ContainsFunc(format.Propose(sheets, format.ReadOptions{}, format.Overrides{}).Tables, func(t format.Table) bool {
		return t.Header >= 0 && (t.Kind == format.KindRoutes || t.Kind == format.KindChoices ||
			slices.ContainsFunc(slices.Concat(t.Columns, t.Margins), func(line format.Line) bool { return line.Role.OfPlace() && line.Heading != "" }))
	})
}
