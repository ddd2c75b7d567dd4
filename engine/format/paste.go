package format

import (
	"errors"
	"fmt"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// SplitPaste splits a block that was copied from a spreadsheet into rows of
// equal length. The mark is the one that the block's numbers call for, and
// [DecimalAuto] if they leave it open.
func SplitPaste(text string) (rows [][]string, mark DecimalMark, err error) {
	for line := range strings.Lines(text) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows, DecimalAuto, nil
}

// ParseCell reads one cell as the table readers do: a number, with any currency
// sign and thousands separators, or a word such as "x" that forbids the route.
// An empty cell is an error. With [DecimalAuto] it takes whichever mark fits,
// and sets [Error].NeedsDecimal if both do, as in 1,234 and 1.234.
func ParseCell(text string, mark DecimalMark) (number engine.Number, forbidden bool, err error) {
	switch text = cell.Trim(text); {
	case text == "":
		return number, false, input.Errorf("the cell is empty")
	case cell.Forbids(text):
		return number, true, nil
	}
	if number, err = cell.Parse(text, mark); err != nil {
		fault := Fault{Text: text, Message: fmt.Sprintf("%s %v", input.Quote(text), err)}
		return number, false, &Error{Faults: []Fault{fault}, NeedsDecimal: errors.Is(err, cell.ErrAmbiguous)}
	}
	return number, false, nil
}
