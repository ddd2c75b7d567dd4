package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// planReader fills in the source of each destination.
type planReader struct {
	input.Faults
	names      [2]*names.Index
	assignment []int
	// marked reports a matrix of marks, where an empty column leaves its destination out.
	marked bool
}

func newPlanReader(p *engine.Problem) *planReader {
	_, destinations := p.Size()
	return &planReader{names: names.Of(p), assignment: slices.Repeat([]int{names.Unknown}, destinations)}
}

// ReadAssignment reads a plan from text: pairs under headings, a matrix of
// marks, bare pairs, or the sources in the order of the destinations.
func ReadAssignment(text string, p *engine.Problem) ([]int, error) {
	if list := strings.TrimSpace(text); strings.HasPrefix(list, "[") && strings.HasSuffix(list, "]") {
		text = list[1 : len(list)-1]
	}
	s, err := sheet.Parse(text)
	if err != nil {
		return nil, err
	}
	var rows []sheet.Row
	for index := range s.Rows() {
		if _, first := s.Row(index).Next(0); first != "" {
			if rows = append(rows, s.Row(index)); len(rows) > input.MaxRoutes {
				break
			}
		}
	}
	r := newPlanReader(p)
	switch {
	case r.readHeadedPairs(rows):
	case r.readLabelledMatrix(rows), r.readBareMatrix(rows):
		r.marked = true
	case !r.readPairs(rows):
		r.readList(text, rows)
	}
	for j, source := range r.assignment {
		if source == names.Unknown && r.marked && p.MayLeaveOut(j) {
			r.assignment[j] = engine.LeftOut
		} else if source == names.Unknown {
			r.Addf("the destination %s has no source", input.Quote(r.names[words.Destinations].List[j]))
		}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	return r.assignment, nil
}

func (r *planReader) fault(row sheet.Row, column int, reason any) {
	r.Add(func() input.Fault {
		message := fmt.Sprintf("cell %s: %s %v", sheet.Address(row.Index, column), input.Quote(row.At(column)), reason)
		return input.Fault{Row: row.Index + 1, Column: column + 1, Text: row.At(column), Message: message}
	})
}

func (r *planReader) resolve(side words.Side, name string) int {
	if side == words.Sources {
		return r.names[side].ResolveSource(name)
	}
	return r.names[side].Resolve(name)
}

// index returns the source or destination in a cell, or [names.Several] after reporting it.
func (r *planReader) index(side words.Side, row sheet.Row, column int) int {
	name := names.At(row, column)
	index := r.resolve(side, name)
	if index < engine.LeftOut {
		r.fault(row, column, names.Miss{Among: r.names[side], Side: side, Name: name})
		return names.Several
	}
	return index
}

func (r *planReader) assign(source, destination int, row sheet.Row, column int) {
	switch {
	case destination < 0:
	case r.assignment[destination] != names.Unknown && r.assignment[destination] != source:
		r.fault(row, column, "gives "+input.Quote(r.names[words.Destinations].List[destination])+" a second source")
	default:
		r.assignment[destination] = source
	}
}

func (r *planReader) readPair(row sheet.Row, columns [2]int) {
	r.assign(r.index(words.Sources, row, columns[0]), r.index(words.Destinations, row, columns[1]), row, columns[0])
}

// readHeadedPairs also reads our own results, where it takes the plan of rank 1.
func (r *planReader) readHeadedPairs(rows []sheet.Row) bool {
	const mostAbove = 20
	own := len(rows) > 0 && rows[0].At(1) == input.ResultVersion
	for k, header := range rows {
		if k > mostAbove && !own {
			break
		}
		columns, found := layout.NameColumns(header, new(words.Lexicon))
		// A destination may itself be called "Store", in a first row without headings.
		if !found || own && header.At(0) != "rank" || !own && r.names[words.Destinations].Find(header.At(columns[1])) != names.Unknown {
			continue
		}
		for _, row := range rows[k+1:] {
			if header.At(0) == "rank" && row.At(0) != "1" {
				break
			}
			if _, first := row.Next(0); !words.IsTotal(first) {
				r.readPair(row, columns)
			}
		}
		return true
	}
	if own {
		r.Addf("the result holds no plan")
		r.assignment = nil
	}
	return own
}

// readLabelledMatrix reads marks under the destinations' names and beside the
// sources', or the other way round.
func (r *planReader) readLabelledMatrix(rows []sheet.Row) bool {
	if len(rows) < 2 {
		return false
	}
	header := rows[0]
	left, name := rows[1].Next(0)
	for _, down := range words.Sides {
		across := map[int]int{}
		for column := range header.Within(left+1, header.Width()).Cells() {
			if index := r.names[down.Other()].Find(names.At(header, column)); index >= 0 {
				across[column] = index
			}
		}
		_, corner := header.Next(0)
		if len(across) != len(r.names[down.Other()].List) || r.names[down].Find(name) < 0 || header.At(left) != "" && r.names[down].Find(corner) >= 0 {
			continue
		}
		for _, row := range rows[1:] {
			if label := row.At(left); words.AmountOf(label).Known() || words.IsTotal(label) {
				continue
			}
			var ends [2]int
			ends[down] = r.index(down, row, left)
			for column := range row.Cells() {
				if index, headed := across[column]; headed && r.isMarked(row, column) {
					ends[down.Other()] = index
					r.assign(ends[0], ends[1], row, column)
				}
			}
		}
		return true
	}
	return false
}

// isMarked takes a tick, or any amount but 0.
func (r *planReader) isMarked(row sheet.Row, column int) bool {
	text := strings.ToLower(row.At(column))
	switch {
	case cell.IsNumber(text):
		number, err := cell.Parse(text, input.DecimalAuto)
		return err != nil || number.Sign() != 0
	case slices.Contains([]string{"x", "yes", "true", "*", "✓", "✔"}, text):
		return true
	case !slices.Contains([]string{"-", "no", "false", "."}, text):
		r.fault(row, column, "is neither a mark, such as 1 or x, nor 0")
	}
	return false
}

// readBareMatrix reads a row of 0s and 1s for each source.
func (r *planReader) readBareMatrix(rows []sheet.Row) bool {
	if len(rows) != len(r.names[words.Sources].List) || slices.ContainsFunc(rows, func(row sheet.Row) bool {
		for column, text := range row.Cells() {
			if column >= len(r.assignment) || text != "0" && text != "1" {
				return true
			}
		}
		return false
	}) {
		return false
	}
	for i, row := range rows {
		for j, text := range row.Cells() {
			if text == "1" {
				r.assign(i, j, row, j)
			}
		}
	}
	return true
}

// readPairs reads rows of a destination and its source. They may stand the
// other way round if the names show it, or as two rows.
func (r *planReader) readPairs(rows []sheet.Row) bool {
	if len(rows) == 2 && r.readPairsAcross(rows[0], rows[1]) {
		return true
	}
	var named [2]int
	for _, row := range rows {
		if filled, _ := row.Count(); filled != 2 || row.Width() != 2 {
			return false
		}
		for _, first := range words.Sides {
			if r.resolve(first, names.At(row, 0)) != names.Unknown && r.resolve(first.Other(), names.At(row, 1)) != names.Unknown {
				named[first]++
			}
		}
	}
	if len(rows) == 0 || len(rows) == 1 && len(r.assignment) > 1 {
		return false
	}
	columns := [2]int{1, 0}
	if named[words.Sources] > named[words.Destinations] {
		columns = [2]int{0, 1}
	}
	for _, row := range rows {
		r.readPair(row, columns)
	}
	return true
}

func (r *planReader) readPairsAcross(destinations, sources sheet.Row) bool {
	var columns []int
	for column := range destinations.Cells() {
		if r.names[words.Destinations].Find(names.At(destinations, column)) >= 0 {
			columns = append(columns, column)
		}
	}
	if len(columns) != len(r.assignment) || len(columns) == 2 && cell.IsNumber(destinations.At(columns[0])) {
		return false
	}
	for _, column := range columns {
		r.assign(r.index(words.Sources, sources, column), r.index(words.Destinations, destinations, column), sources, column)
	}
	return true
}

// readList reads the sources in the order of the destinations. A heading may come first.
func (r *planReader) readList(text string, rows []sheet.Row) {
	type place struct {
		row    sheet.Row
		column int
	}
	var entries []place
	for _, row := range rows {
		for column := range row.Within(0, len(r.assignment)+2).Cells() {
			if len(entries) <= input.MaxRoutes {
				entries = append(entries, place{row, column})
			}
		}
	}
	if len(entries) == len(r.assignment)+1 {
		if _, naming := words.NamesOf(entries[0].row.At(entries[0].column)); naming > 0 {
			entries = entries[1:]
		}
	}
	if len(entries) != len(r.assignment) {
		r.readWholeLines(text, len(entries))
		return
	}
	for j, entry := range entries {
		r.assignment[j] = r.index(words.Sources, entry.row, entry.column)
	}
}

// readWholeLines is for names with spaces or commas, which were taken for separators.
func (r *planReader) readWholeLines(text string, entries int) {
	s, err := sheet.Split(strings.TrimSpace(text), '\t')
	whole := err == nil && s.Rows() == len(r.assignment)
	for j := 0; whole && j < s.Rows(); j++ {
		whole = s.Row(j).Width() == 1
	}
	if !whole {
		r.Addf("the plan does not fit: it needs a source for each of the %d destinations, in their order or in pairs of destination and source, but has %s",
			len(r.assignment), countOf(entries, len(r.assignment)))
		r.assignment = nil
		return
	}
	for j := range r.assignment {
		r.assignment[j] = r.index(words.Sources, s.Row(j), 0)
	}
}

func countOf(entries, wanted int) string {
	if entries > wanted {
		return "more entries"
	}
	return fmt.Sprintf("only %d", entries)
}
