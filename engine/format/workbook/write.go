package workbook

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
)

// Write writes a problem with one sheet for each matrix and list, losing nothing: a
// number with more digits than Excel keeps is written as text.
func Write(w io.Writer, p *engine.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	tables := table.Write(p)
	// The workbook should open at the costs, not at the settings.
	return writeTables(w, append(tables[1:], tables[0]))
}

type writer struct {
	file *excelize.File
	// The styles of headings, and of text that stands among numbers.
	heading, rightHeading, right int
}

func writeTables(to io.Writer, tables []sheet.Table) (err error) {
	w := writer{file: excelize.NewFile()}
	defer func() { err = errors.Join(err, w.file.Close()) }()
	bold, right := &excelize.Font{Bold: true}, &excelize.Alignment{Horizontal: "right"}
	rule := []excelize.Border{{Type: "bottom", Style: 1, Color: "808080"}}
	var errs [5]error
	w.heading, errs[0] = w.file.NewStyle(&excelize.Style{Font: bold, Border: rule})
	w.rightHeading, errs[1] = w.file.NewStyle(&excelize.Style{Font: bold, Border: rule, Alignment: right})
	w.right, errs[2] = w.file.NewStyle(&excelize.Style{Alignment: right})
	errs[3] = w.file.SetSheetName(w.file.GetSheetName(0), tables[0].Name)
	errs[4] = w.file.SetDocProps(&excelize.DocProperties{Creator: "Bulkplan"})
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	for _, t := range tables {
		if err := w.writeTable(t); err != nil {
			return err
		}
	}
	return w.file.Write(to)
}

func (w writer) writeTable(t sheet.Table) error {
	if _, err := w.file.NewSheet(t.Name); err != nil {
		return err
	}
	stream, err := w.file.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	widths, numeric := measure(t)
	if err := layOut(stream, t, widths); err != nil {
		return err
	}
	number := 0
	for row := range t.Rows {
		if number++; number > excelize.TotalRows || len(row) > excelize.MaxColumns {
			return fmt.Errorf("the sheet %q would be larger than a workbook allows: use CSV", t.Name)
		}
		values := make([]any, len(row))
		for column, c := range row {
			style := w.style(t.Headed && number == 1, column < len(numeric) && numeric[column])
			if values[column], err = value(c, style); err != nil {
				return err
			}
		}
		if err := stream.SetRow(sheet.Address(number-1, 0), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (w writer) style(isHeading, amongNumbers bool) int {
	switch {
	case isHeading && amongNumbers:
		return w.rightHeading
	case isHeading:
		return w.heading
	case amongNumbers:
		return w.right
	}
	return 0
}

// measure judges each column by the table's first rows: its width, and whether it holds numbers.
func measure(t sheet.Table) (widths []int, numeric []bool) {
	const sampleRows, narrowest, widest = 100, 8, 100
	rows := 0
	for row := range t.Rows {
		for column, c := range row {
			if column == len(widths) {
				widths, numeric = append(widths, narrowest), append(numeric, false)
			}
			widths[column] = min(widest, max(widths[column], utf8.RuneCountInString(c.Text)))
			numeric[column] = numeric[column] || t.Headed && (c.Number || c.Fraction)
		}
		if rows++; rows == sampleRows {
			break
		}
	}
	return widths, numeric
}

func layOut(stream *excelize.StreamWriter, t sheet.Table, widths []int) error {
	// Excelize takes quadratic time over the widths, so far columns keep the default.
	const fitted, margin = 256, 3
	for column, width := range widths[:min(len(widths), fitted)] {
		if err := stream.SetColWidth(column+1, column+1, float64(width+margin)); err != nil {
			return err
		}
	}
	if !t.Headed {
		return nil
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"})
}

func value(c sheet.Cell, style int) (any, error) {
	if c.Number {
		number, _ := strconv.ParseFloat(c.Text, 64)
		exact, exactErr := cell.Exact(c.Text)
		shown, _ := cell.Exact(strconv.FormatFloat(number, 'g', shownDigits, 64))
		if exactErr == nil && shown == exact {
			return number, nil
		}
	}
	unfit := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF }
	if strings.ContainsFunc(c.Text, unfit) || len(utf16.Encode([]rune(c.Text))) > excelize.TotalCellChars {
		return nil, fmt.Errorf("a workbook cannot hold the text %s, which is too long or has a control character", input.Quote(c.Text))
	}
	return excelize.Cell{StyleID: style, Value: c.Text}, nil
}
