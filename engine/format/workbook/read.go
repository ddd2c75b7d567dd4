// Package workbook reads and writes Excel workbooks (.xlsx). It stands apart
// from package format because it adds megabytes to a program.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// shownDigits is how many significant digits Excel keeps of a number. The file
// holds 17, and so 0.1+0.2 as 0.30000000000000004.
const shownDigits = 15

// Read reads a problem from a workbook, in any layout that [format.Read] takes
// from CSV. Formulas count by their saved value. The error is a [*format.Error].
func Read(data []byte, options format.ReadOptions) (*format.Import, error) {
	sheets, err := ReadSheets(data, options.FileName)
	if err != nil {
		return nil, err
	}
	return format.Build(format.Propose(sheets, options, format.Overrides{}))
}

// ReadSheets returns the cells of a workbook, for [format.Propose].
func ReadSheets(data []byte, fileName string) ([]*format.Sheet, error) {
	var r reader
	sheets, err := r.readSheets(data)
	if _, explained := errors.AsType[*format.Error](err); err != nil && !explained {
		return nil, input.Errorf("the workbook is damaged: %s", input.Show(err.Error()))
	}
	for _, s := range sheets {
		s.File = fileName
	}
	return sheets, err
}

type reader struct {
	file   *excelize.File
	styles timeStyles
	// cells and text count what all sheets hold so far.
	cells, text int
}

func (r *reader) readSheets(data []byte) (sheets []*sheet.Sheet, err error) {
	// Excelize trusts the indices that it finds in a file.
	defer func() {
		if cause := recover(); cause != nil {
			sheets, err = nil, fmt.Errorf("%v", cause)
		}
	}()
	parts, err := worksheetParts(data)
	if err != nil {
		return nil, err
	}
	// With equal limits nothing is unpacked into temporary files, which a browser lacks.
	r.file, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.file.Close()) }()
	r.styles = newTimeStyles(r.file)
	for _, part := range parts {
		s, err := r.readSheet(part)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func (r *reader) readSheet(part worksheetPart) (*sheet.Sheet, error) {
	found, err := surveySheet(part, r.styles.typeOf, r.cells)
	if err != nil {
		return nil, err
	}
	rows, err := r.file.Rows(part.name)
	if err != nil {
		return nil, err
	}
	s := new(sheet.Builder)
	merged := map[int]mergedText{}
	for s.Rows() < found.rows && rows.Next() {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if err := r.addRow(s, texts, found, merged); err != nil {
			return nil, err
		}
	}
	if s.Rows() < found.rows {
		return nil, errors.New("a sheet ends too early")
	}
	whole := s.Sheet()
	whole.Name, whole.Warnings = part.name, warningsOf(part, found)
	return whole, rows.Close()
}

func warningsOf(part worksheetPart, found *survey) (warnings []string) {
	warn := func(holds bool, pattern string) {
		if holds {
			warnings = append(warnings, fmt.Sprintf(pattern, input.Quote(part.name)))
		}
	}
	warn(part.hidden && found.rows > 0, "Sheet %s is hidden, and was read like the others.")
	warn(found.hidesRows, "Sheet %s has hidden rows, which were read like the others.")
	warn(found.hidesColumns, "Sheet %s has hidden columns, which were read like the others.")
	warn(found.hasDurations, "Sheet %s has durations, which were read in days, as a spreadsheet stores them: 6:00 is 0.25.")
	return warnings
}

// mergedText is a name that spans rows, as a source does beside its routes.
type mergedText struct {
	text    string
	lastRow int
}

func (r *reader) addRow(s *sheet.Builder, texts []string, found *survey, merged map[int]mergedText) error {
	row := s.Rows()
	maps.DeleteFunc(merged, func(_ int, m mergedText) bool { return m.lastRow < row })
	width := len(texts)
	if len(merged) > 0 {
		width = max(width, slices.Max(slices.Collect(maps.Keys(merged)))+1)
	}
	for column := range width {
		text, kind := merged[column].text, sheet.Text
		if column < len(texts) && text == "" {
			text, kind = r.convert(texts[column], found.typeAt(row, column))
		}
		// A merged number is not repeated: a supply that two sources share is not each one's.
		if lastRow, starts := found.merges[position{int32(row), int32(column)}]; starts && text != "" && !cell.IsValue(text) {
			merged[column] = mergedText{text, lastRow}
		}
		if r.text += len(text); r.text > input.MaxBytes {
			return input.Errorf("the workbook's cells hold more than the limit of %d MB of text", input.MaxBytes>>20)
		}
		s.Add(text, kind)
	}
	s.EndRow()
	r.cells += width + 1
	return sheet.CheckCells(r.cells)
}

func (r *reader) convert(raw string, stored cellType) (string, sheet.Kind) {
	switch stored {
	case textType:
		return raw, sheet.Text
	case unsavedType:
		return "#FORMULA?", sheet.Unsaved
	case booleanType:
		return map[bool]string{true: "TRUE", false: "FALSE"}[raw == "1"], sheet.Text
	}
	value, err := strconv.ParseFloat(raw, 64)
	switch {
	case err != nil:
		return raw, sheet.Text
	case stored == dateType:
		return r.styles.dateText(value), sheet.Date
	case stored == durationType:
		return strconv.FormatFloat(value, 'g', shownDigits, 64), sheet.Duration
	}
	return strconv.FormatFloat(value, 'g', shownDigits, 64), sheet.Number
}
