package format

import (
	"errors"
	"fmt"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// SplitPaste splits a block that was copied from a spreadsheet into rows of
// equal length, with each cell trimmed. The mark is the one that the block's numbers call for, and
// [DecimalAuto] if they leave it open.
func SplitPaste(text string) (rows [][]string, mark DecimalMark, err error) {
	if err := input.CheckBytes(len(text)); err != nil {
		return nil, DecimalAuto, err
	}
	block, err := sheet.SplitPaste(text)
	if err != nil {
		return nil, DecimalAuto, err
	}
	if err := input.CheckRoutes(block.Rows(), block.Columns()); err != nil {
		return nil, DecimalAuto, err
	}
	var evidence cell.Evidence
	rows = input.NewMatrix[string](block.Rows(), block.Columns())
	for index, row := range rows {
		for column, text := range block.Row(index).Cells() {
			row[column] = text
			evidence.See(text)
		}
	}
	return rows, evidence.Mark(), nil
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
