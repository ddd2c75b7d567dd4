package table

import (
	"errors"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
)

// settleDecimalMark decides between 1,234.5 and 1.234,5. It returns the mark if
// that was a guess. If it stays open, reading an ambiguous number is a fault.
func (r *reader) settleDecimalMark(chosen input.DecimalMark) (guessed input.DecimalMark) {
	if r.mark = chosen; chosen != input.DecimalAuto {
		return input.DecimalAuto
	}
	evidence := r.evidenceOfProblem()
	if r.mark = evidence.Mark(); r.mark != input.DecimalAuto || evidence.Ambiguous() == "" {
		return input.DecimalAuto
	}
	if r.mark = r.markOfSurroundings(); r.mark != input.DecimalAuto {
		return input.DecimalAuto
	}
	var safe bool
	if r.mark, safe = evidence.Guess(r.used[0].Sheet().Separator); safe || r.mark == input.DecimalAuto {
		return input.DecimalAuto
	}
	read, other := readings(evidence.Ambiguous())
	if r.mark == input.DecimalComma {
		read, other = other, read
	}
	r.Warn("%s was read as %s, and numbers like it alike. No other number settles the decimal mark: if it means %s, choose the other one.",
		input.Quote(evidence.Ambiguous()), read, other)
	return r.mark
}

func readings(ambiguous string) (byPoint, byComma engine.Number) {
	byPoint, _ = cell.Parse(ambiguous, input.DecimalPoint)
	byComma, _ = cell.Parse(ambiguous, input.DecimalComma)
	return byPoint, byComma
}

// addTo leaves out a workbook's numbers, which are stored without any mark.
func (r ref) addTo(evidence *cell.Evidence) {
	if r.block == nil {
		return
	}
	if text, kind := r.content(); kind == sheet.Text {
		evidence.See(text)
	}
}

func (r *reader) evidenceOfProblem() (evidence cell.Evidence) {
	for _, key := range input.LabelKeys {
		for _, row := range r.cells[key] {
			for _, c := range row {
				c.addTo(&evidence)
			}
		}
	}
	for _, statements := range r.amounts {
		for _, s := range statements {
			s.cell.addTo(&evidence)
		}
	}
	return evidence
}

// markOfSurroundings asks the totals and extra columns, but not the names: a
// shop may be called 1.2 in any country.
func (r *reader) markOfSurroundings() input.DecimalMark {
	var evidence cell.Evidence
	for _, b := range r.used {
		for _, index := range slices.Concat(b.Rows, b.Totals, b.AmountRow[:]) {
			for column := range b.Row(index).Cells() {
				if !b.IsNameColumn(column) {
					at(b, index, column).addTo(&evidence)
				}
			}
		}
	}
	return evidence.Mark()
}

// number reads a cell that is not empty, or reports why it cannot.
func (r *reader) number(c ref, mayBeNegative bool) (number engine.Number, ok bool) {
	var err error
	switch text, kind := c.content(); kind {
	case sheet.Number:
		number, err = cell.Exact(text)
	case sheet.Date:
		err = errors.New("is a date or a time, not a number: a spreadsheet makes one of text such as 1.5 or 3/4")
	case sheet.Unsaved:
		err = errors.New("stands for a formula without a saved value: open the workbook in a spreadsheet program and save it")
	case sheet.Text:
		number, err = cell.Parse(text, r.mark)
	}
	switch {
	case errors.Is(err, cell.ErrAmbiguous):
		byPoint, byComma := readings(c.text())
		r.AskDecimal()
		r.fault(c, "could be %s or %s, and no other number settles the decimal mark", byPoint, byComma)
	case err != nil && cell.Forbids(c.text()):
		r.fault(c, "is not a number: write 0 for none, or the total demand for a supply without limit")
	case err != nil:
		r.fault(c, "%v", err)
	case number.Sign() < 0 && !mayBeNegative:
		r.fault(c, "is negative, which only a cost may be")
	default:
		return number, true
	}
	return number, false
}

func (r *reader) readMatrices() {
	p := &r.problem
	r.findForbidden()
	p.C, p.D, p.E = r.readMatrix("c"), r.readMatrix("d"), r.readMatrix("e")
	p.F, p.Load = r.readMatrix("f"), r.readMatrix("load")
}

func (r *reader) findForbidden() {
	p := &r.problem
	for _, key := range input.LabelKeys {
		for i, row := range r.cells[key] {
			for j, c := range row {
				if !input.Forbids(p, i, j) && r.forbids(key, c) {
					if p.Forbidden == nil {
						p.Forbidden = input.NewMatrix[bool](len(r.cells[key]), len(row))
					}
					p.Forbidden[i][j] = true
				}
			}
		}
	}
}

func (r *reader) forbids(key string, c ref) bool {
	if c.block == nil {
		return key == "c"
	}
	switch text := c.text(); {
	case text == "" && key == "c":
		r.Warn("An empty cost forbids its route: %v.", c)
	case !cell.Forbids(text):
		return false
	case key != "c":
		// A dash may have been meant as zero.
		r.Warn("%s forbids a route that has a cost: %v.", input.Quote(text), c)
	}
	return true
}

func (r *reader) readMatrix(key string) [][]engine.Number {
	cells := r.cells[key]
	if cells == nil {
		return nil
	}
	matrix := input.NewMatrix[engine.Number](len(cells), len(cells[0]))
	currency := ""
	for i, row := range cells {
		for j, c := range row {
			forbidden := input.Forbids(&r.problem, i, j)
			if c.block == nil {
				r.checkListed(key, i, j, forbidden)
				continue
			}
			switch text := c.text(); {
			case forbidden && (text == "" || cell.Forbids(text)):
			case text == "":
				r.fault(c, "is empty, but its route has a cost: write 0, or forbid the route")
			default:
				matrix[i][j], _ = r.number(c, key == "c" || forbidden)
				if sign := cell.Currency(text); currency == "" {
					currency = sign
				} else if sign != "" && sign != currency {
					r.Warn("%s is in another currency than %s, and was not converted: %v.", input.Quote(text), currency, c)
				}
			}
		}
	}
	return matrix
}

// checkListed reports a route that one list has and another lacks. What a grid
// lacks has been reported by the row or column.
func (r *reader) checkListed(key string, source, destination int, forbidden bool) {
	if !forbidden && r.cells["c"][source][destination].block.Routes != nil {
		r.fault(r.cells["c"][source][destination], "is the cost of a route for which no %q is given", key)
	}
}
