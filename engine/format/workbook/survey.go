package workbook

import (
	"archive/zip"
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
	rows      int
	hidesRows bool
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
	isDate func(style string) bool
	// cells counts the whole workbook's, and width those of the current row.
	cells, width int
	pastCells    bool
	// The current cell, and what has been seen in it.
	typedCell
	tag                           string
	hidden, hasFormula, hasResult bool
}

func surveySheet(file *zip.File, isDate func(style string) bool, cellsBefore int) (*survey, error) {
	s := surveyor{isDate: isDate, cells: cellsBefore}
	s.row, s.merges = -1, map[position]int{}
	err := walk(file, func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			return s.open(token)
		case xml.CharData:
			s.hasResult = s.hasResult || s.tag == "v" || s.tag == "t"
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
	s.column, s.hasFormula, s.hasResult = int32(column), false, false
	switch kind := attribute(tag, "t"); {
	case kind == "b":
		s.stored = booleanType
	case kind != "" && kind != "n":
		s.stored = textType
	case s.isDate(attribute(tag, "s")):
		s.stored = dateType
	default:
		s.stored = numberType
	}
	return nil
}

func (s *surveyor) closeCell() error {
	switch {
	case s.hasResult:
	case s.hasFormula:
		s.stored = unsavedType
	default:
		return nil
	}
	if s.stored != numberType {
		s.others = append(s.others, s.typedCell)
	}
	s.cells += int(s.column) + 1 - s.width
	s.rows, s.width, s.hidesRows = int(s.row)+1, int(s.column)+1, s.hidesRows || s.hidden
	return sheet.CheckCells(s.cells + s.rows)
}
