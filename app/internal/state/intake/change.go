package intake

import (
	"cmp"
	"slices"

	"github.com/bulkplan/bulkplan/engine/format"
)

// change reads the tables again in another way. It builds on a change that is still being read.
func (in *Intake) change(alter func(t *Tables)) {
	if latest := cmp.Or(in.changing, in.Tables); latest != nil {
		next := latest.unread()
		alter(next)
		in.changing = next.unread()
		in.reread(next)
	}
}

// Override changes what the user has said of the tables.
func (in *Intake) Override(alter func(*format.Overrides)) {
	in.change(func(t *Tables) { alter(&t.Overrides) })
}

// SetOptions changes the decimal mark or the goal.
func (in *Intake) SetOptions(alter func(*format.ReadOptions)) {
	in.change(func(t *Tables) { alter(&t.Options) })
}

// SetRole says what a column or a row is. An empty role leaves that to the reader again.
func (in *Intake) SetRole(as format.As) {
	in.Override(func(o *format.Overrides) {
		o.Roles = slices.DeleteFunc(o.Roles, func(old format.As) bool { return old.Sheet == as.Sheet && old.Row == as.Row && old.Column == as.Column })
		if as.Role != "" {
			o.Roles = append(o.Roles, as)
		}
	})
}

// SetValue says what a word among the costs means.
func (in *Intake) SetValue(value format.Value) {
	in.Override(func(o *format.Overrides) {
		if o.Values = slices.DeleteFunc(o.Values, func(old format.Value) bool { return old.Text == value.Text }); value.Means != "" {
			o.Values = append(o.Values, value)
		}
	})
}

// SetCell mends a cell.
func (in *Intake) SetCell(sheet, row, column int, text string) {
	in.change(func(t *Tables) { t.Sheets[sheet] = t.Sheets[sheet].WithCell(row, column, text) })
}

// RemoveSheet leaves one of several sheets out.
func (in *Intake) RemoveSheet(sheet int) {
	in.change(func(t *Tables) {
		if sheet < len(t.Sheets) && len(t.Sheets) > 1 {
			t.removeSheet(sheet)
		}
	})
}

// SetEncoding reads the text files afresh in an encoding, given by its web name; "" guesses it.
func (in *Intake) SetEncoding(encoding string) {
	in.change(func(t *Tables) {
		t.Encoding = encoding
		for index, s := range t.Sheets {
			content, err := t.contents[s.File], error(nil)
			if format.IsWorkbook(content) || isPasted(s.File) {
				continue
			}
			if encoding != "" {
				content, err = in.browser.Decode(content, encoding)
			}
			var sheets []*format.Sheet
			if err == nil {
				sheets, err = format.ReadSheets(content, s.File)
			}
			if !in.notices.Failed("“"+s.File+"” cannot be read in that encoding", err) && len(sheets) == 1 {
				t.Sheets[index] = sheets[0]
			}
		}
	})
}

// OpenProblem opens another of a file's problems, from 1, in place of an untouched one.
func (in *Intake) OpenProblem(number int) {
	if in.Tables != nil && in.Tables.Placed() {
		in.keeper.DropIfUntouched()
	}
	in.change(func(t *Tables) {
		t.standAlone()
		t.Options.Problem = number
	})
}

// Discard drops tables that cannot be read, and goes back to those of the open problem.
func (in *Intake) Discard() {
	in.reading.Abandon()
	in.Tables, in.changing, in.doc.Opening = in.behind, nil, ""
}
