package workbook

import (
	"encoding/xml"
	"errors"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// cellType is how a workbook stores a cell.
type cellType uint8

const (
	numberType cellType = iota
	textType
	dateType
	durationType
	booleanType
	unsavedType
)

// position is a cell's row and column, from 0.
type position struct{ row, column int32 }

type typedCell struct {
	position
	stored cellType
}

// survey is what excelize's streaming reader does not tell about a sheet: whether
// its XML is whole, which cells are text or dates, which formulas lack a value,
// and which cells are merged. Asking its other reader takes quadratic time.
type survey struct {
	// rows counts the rows up to the last with any content.
	rows int
	// These count only where a cell has content.
	hidesRows, hidesColumns, hasDurations bool
	// others holds the cells that are not numbers, in reading order.
	others []typedCell
	// merges holds the last row of each merged range, by its first cell.
	merges map[position]int
}

// typeAt must be asked in reading order.
func (s *survey) typeAt(row, column int) cellType {
	for ; len(s.others) > 0; s.others = s.others[1:] {
		switch next := s.others[0]; {
		case int(next.row) == row && int(next.column) == column:
			return next.stored
		case int(next.row) > row || int(next.row) == row && int(next.column) > column:
			return numberType
		}
	}
	return numberType
}

type surveyor struct {
	survey
	typeOf func(style string) cellType
	// recalculates reports a workbook that asks to be calculated on opening, as libraries write them.
	recalculates bool
	// hiddenColumns is nil if there are none.
	hiddenColumns []bool
	// cells counts the whole workbook's, and width those of the current row.
	cells, width int
	pastCells    bool
	// The current cell, and what has been seen in it.
	typedCell
	tag                                   string
	hidden, hasFormula, hasResult, isZero bool
}

func surveySheet(part worksheetPart, typeOf func(style string) cellType, cellsBefore int) (*survey, error) {
	s := surveyor{typeOf: typeOf, recalculates: part.recalculates, cells: cellsBefore}
	s.row, s.merges = -1, map[position]int{}
	err := walk(part.file, func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			return s.open(token)
		case xml.CharData:
			s.hasResult = s.hasResult || s.tag == "v" || s.tag == "t"
			s.isZero = s.isZero || s.tag == "v" && s.hasFormula && strings.Trim(string(token), "0. ") == ""
		case xml.EndElement:
			s.pastCells = s.pastCells || token.Name.Local == "sheetData"
			if s.tag = ""; token.Name.Local == "c" {
				return s.closeCell()
			}
		}
		return nil
	})
	return &s.survey, err
}

var errDisorder = errors.New("a sheet's cells are out of order")

func (s *surveyor) open(tag xml.StartElement) error {
	switch s.tag = tag.Name.Local; s.tag {
	case "row":
		// After the cells, buttons and pictures say where they stand by tags of this name.
		if !s.pastCells {
			return s.openRow(tag)
		}
	case "col":
		s.noteColumns(tag)
	case "c":
		return s.openCell(tag)
	case "f":
		s.hasFormula = true
	case "v":
		// A formula may give empty text.
		s.hasResult = s.hasResult || s.stored == textType
	case "mergeCell":
		first, last, _ := strings.Cut(attribute(tag, "ref"), ":")
		column, row, firstErr := excelize.CellNameToCoordinates(first)
		if _, lastRow, lastErr := excelize.CellNameToCoordinates(last); firstErr == nil && lastErr == nil && lastRow > row {
			s.merges[position{int32(row - 1), int32(column - 1)}] = lastRow - 1
		}
	}
	return nil
}

func (s *surveyor) noteColumns(tag xml.StartElement) {
	if hidden, _ := strconv.ParseBool(attribute(tag, "hidden")); !hidden {
		return
	}
	if s.hiddenColumns == nil {
		s.hiddenColumns = make([]bool, excelize.MaxColumns)
	}
	first, _ := strconv.Atoi(attribute(tag, "min"))
	last, _ := strconv.Atoi(attribute(tag, "max"))
	// Ranges do not overlap, so one that meets another can stop.
	for column := max(first, 1) - 1; column < min(last, excelize.MaxColumns) && !s.hiddenColumns[column]; column++ {
		s.hiddenColumns[column] = true
	}
}

func (s *surveyor) openRow(tag xml.StartElement) error {
	row := int(s.row) + 1
	if number := attribute(tag, "r"); number != "" {
		row, _ = strconv.Atoi(number)
		row--
	}
	if row <= int(s.row) || row >= excelize.TotalRows {
		return errDisorder
	}
	s.position, s.width = position{int32(row), -1}, 0
	s.hidden, _ = strconv.ParseBool(attribute(tag, "hidden"))
	return nil
}

func (s *surveyor) openCell(tag xml.StartElement) error {
	column := int(s.column) + 1
	if name := attribute(tag, "r"); name != "" {
		column, _, _ = excelize.CellNameToCoordinates(name)
		column--
	}
	if column <= int(s.column) || column >= excelize.MaxColumns || s.row < 0 {
		return errDisorder
	}
	s.column, s.hasFormula, s.hasResult, s.isZero = int32(column), false, false, false
	switch kind := attribute(tag, "t"); {
	case kind == "b":
		s.stored = booleanType
	case kind != "" && kind != "n":
		s.stored = textType
	default:
		s.stored = s.typeOf(attribute(tag, "s"))
	}
	return nil
}

func (s *surveyor) closeCell() error {
	switch {
	case s.hasFormula && (!s.hasResult || s.isZero && s.recalculates):
		// A library that cannot calculate saves 0, and asks the spreadsheet to mend it.
		s.stored = unsavedType
	case !s.hasResult:
		return nil
	}
	s.hidesColumns = s.hidesColumns || s.hiddenColumns != nil && s.hiddenColumns[s.column]
	s.hasDurations = s.hasDurations || s.stored == durationType
	if s.stored != numberType {
		s.others = append(s.others, s.typedCell)
	}
	s.cells += int(s.column) + 1 - s.width
	s.rows, s.width, s.hidesRows = int(s.row)+1, int(s.column)+1, s.hidesRows || s.hidden
	return sheet.CheckCells(s.cells + s.rows)
}
