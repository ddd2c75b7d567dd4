package handout

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
)

type row = []sheet.Cell

func text(text string) sheet.Cell      { return sheet.Cell{Text: text} }
func digits(digits string) sheet.Cell  { return sheet.Cell{Text: digits, Number: true} }
func whole(number int) sheet.Cell      { return digits(strconv.Itoa(number)) }
func rounded(value float64) sheet.Cell { return digits(strconv.FormatFloat(value, 'g', 15, 64)) }
func sum(sum *big.Rat) sheet.Cell      { return digits(input.Amount(sum)) }

func number(n engine.Number) sheet.Cell {
	return sheet.Cell{Text: n.String(), Number: !n.IsUnlimited()}
}

func exact(value *big.Rat) sheet.Cell {
	return sheet.Cell{Text: value.RatString(), Number: value.IsInt(), Fraction: !value.IsInt()}
}

func yesNo(yes bool) sheet.Cell {
	if yes {
		return text("yes")
	}
	return text("no")
}

// use returns how much is used, the limit, and what is left of it.
func use(used *big.Rat, limit engine.Number) row {
	if limit.IsUnlimited() {
		return row{sum(used), number(limit), {}}
	}
	return row{sum(used), number(limit), sum(new(big.Rat).Sub(limit.Rat(), used))}
}

// column is a heading with the way to its cell in each row.
type column struct {
	heading string
	cell    func(index int) sheet.Cell
}

type columns []column

func (c *columns) add(wanted bool, heading string, cell func(index int) sheet.Cell) {
	if wanted {
		*c = append(*c, column{heading, cell})
	}
}

func (c columns) rows(count int) []row {
	rows := make([]row, 1+count)
	for _, column := range c {
		rows[0] = append(rows[0], text(column.heading))
		for k := range count {
			rows[1+k] = append(rows[1+k], column.cell(k))
		}
	}
	return rows
}

// headed returns a table, or none if it would have only its headings.
func headed(name string, rows []row) []sheet.Table {
	if len(rows) < 2 {
		return nil
	}
	return []sheet.Table{{Name: name, Headed: true, Rows: slices.Values(rows)}}
}

// writer holds what every table of a result needs.
type writer struct {
	problem               *engine.Problem
	result                *engine.Result
	sources, destinations []string
}

func newWriter(p *engine.Problem, result *engine.Result) writer {
	sources, destinations := table.References(p)
	return writer{p, result, sources, destinations}
}

func (w writer) source(source int) sheet.Cell {
	if source == engine.LeftOut {
		return text(w.problem.SourceName(source))
	}
	return text(w.sources[source])
}

func (w writer) destination(destination int) sheet.Cell { return text(w.destinations[destination]) }
