// Package build turns a reading into a problem. It goes by roles alone, and
// never by what a heading says.
//
// It first settles the names. Each table then says which cell states which of
// the problem's numbers. Only when all such cells are known is the decimal mark
// settled, and are they read.
package build

import (
	"errors"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// part is a table with the sources and destinations that its rows and columns
// stand for. That of a setting has no table.
type part struct {
	*reading.Table
	index int
	cells *sheet.Sheet
	// down holds the index of each row's source and destination, and is nil for a side that the rows lack.
	down [2][]int
	// across holds a matrix's columns, and acrossIndices what they stand for.
	across, acrossIndices []int
}

// ref is a cell of a part. The zero value is no cell.
type ref struct {
	part        *part
	row, column int32
}

func at(t *part, row, column int) ref { return ref{t, int32(row), int32(column)} }

func (r ref) content() (string, sheet.Kind) { return r.part.cells.At(int(r.row), int(r.column)) }
func (r ref) name() string                  { return names.At(r.part.cells.Row(int(r.row)), int(r.column)) }
func (r ref) address() string               { return sheet.Address(int(r.row), int(r.column)) }

func (r ref) text() string {
	text, _ := r.content()
	return text
}

// slot is one of the problem's matrices, or lists of numbers.
type slot struct {
	role words.Role
	// name is that of a further capacity or a kind of group.
	name string
	// side is whose the list is.
	side words.Side
}

// statement is a cell that says something of one source or destination.
type statement struct {
	index int
	cell  ref
}

type builder struct {
	reading.Notes
	r       *reading.Reading
	problem engine.Problem
	parts   []*part

	names [2]*names.Index
	// unnamed reports a side whose names only stand in for none, and routeless the names that only a list has.
	unnamed   [2]bool
	routeless [2][]string

	// slots holds the keys of matrices and statements, in the order of their first mention.
	slots      []slot
	matrices   map[slot][][]ref
	statements map[slot][]statement
	// ranks holds what columns of choices say, with 0 for what was not chosen.
	ranks [][]int

	mark   input.DecimalMark
	values []value
}

// Build returns the problem that a reading states. The error is an [*input.Error].
func Build(r *reading.Reading) (*input.Import, error) {
	found, err := build(r)
	refusal, refused := errors.AsType[*input.Error](err)
	if !refused || refusal.Faults[0].Row > 0 || len(refusal.Faults) > 1 {
		return found, err
	}
	// What is missing may be what was left out.
	explained := *refusal
	explained.Faults = slices.Clone(refusal.Faults)
	for _, omission := range r.Omissions() {
		// Columns are left out for the very reason for which a reading is refused.
		if text, _ := input.CutFlag(omission); strings.HasPrefix(text, "Left out") && (r.Refusal == nil || !strings.HasPrefix(text, "Left out the column")) {
			explained.Faults[0].Message = input.Extend(refusal.Faults[0].Message, " ("+strings.TrimSuffix(text, ".")+")")
			break
		}
	}
	return nil, &explained
}

func build(r *reading.Reading) (*input.Import, error) {
	if r.Refusal != nil {
		return nil, r.Refusal
	}
	b := builder{
		r: r, Notes: reading.Notes{Reading: r}, names: [2]*names.Index{names.New(), names.New()},
		matrices: map[slot][][]ref{}, statements: map[slot][]statement{},
	}
	for k := range r.Tables {
		if t := &r.Tables[k]; t.Kind != reading.Unused {
			b.parts = append(b.parts, &part{Table: t, index: t.Sheet, cells: r.Sheets[t.Sheet], across: t.Across()})
		}
	}
	found := &input.Import{Problem: &b.problem, Layout: r.Summary(), Problems: r.Problems}
	// A fault in one step would only show as many in the next.
	for _, step := range []func() error{
		b.findNames,
		func() error { b.placeCells(); found.DecimalGuessed = b.settleDecimalMark(); return b.readCells() },
		b.price,
		b.question,
	} {
		if err := step(); err != nil {
			return nil, err
		}
		if faults := b.ByPlace(); faults != nil {
			return nil, faults
		}
	}
	for _, s := range r.Sheets {
		found.Warnings = append(found.Warnings, s.Warnings...)
	}
	found.Warnings = slices.Concat(slices.Compact(found.Warnings), r.Guesses, b.Sentences(), r.Omissions())
	if len(found.Warnings) == 0 {
		found.Warnings = nil
	}
	return input.Finish(found, r.Options)
}

func (b *builder) readCells() error {
	b.problem.Name = strings.Clone(b.r.Name)
	if err := b.readValues(); err != nil {
		return err
	}
	b.readRoutes()
	b.readAmounts()
	b.readPlaces()
	b.readRules()
	b.applySettings()
	return nil
}

func (b *builder) fault(cell ref, reason string, args ...any) {
	b.Fault(cell.part.Table, cell.part.index, int(cell.row), int(cell.column), reason, args...)
}

// place names a cell, and is put into words only if its warning is listed.
type place struct {
	r *reading.Reading
	ref
}

func (p place) String() string {
	return p.r.Place(p.part.Table, p.part.index, int(p.row), int(p.column))
}

func (b *builder) place(cell ref) place { return place{b.r, cell} }

func (b *builder) size(side words.Side) int { return len(b.names[side].List) }

func (b *builder) note(key slot) {
	if !slices.Contains(b.slots, key) {
		b.slots = append(b.slots, key)
	}
}

// placeCells finds the cell for each of the problem's numbers.
func (b *builder) placeCells() {
	for _, t := range b.parts {
		switch t.Kind {
		case reading.Matrix:
			b.placeMatrix(t)
		case reading.Routes:
			b.placeRoutes(t)
		}
		for _, line := range t.Columns {
			b.placeColumn(t, line)
		}
		for _, line := range t.Margins {
			b.state(line, t.Down.Other(), t.acrossIndices, func(k int) ref { return at(t, line.Index, t.across[k]) })
		}
	}
	b.placeUniform()
}

func (b *builder) placeColumn(t *part, line reading.Line) {
	if !line.Role.OfPlace() || t.Kind == reading.Routes && (line.Role == words.Pin || line.Role == words.Forbid) {
		return
	}
	for side, indices := range t.down {
		side := words.Side(side)
		switch wanted := line.Role.Side(); {
		case t.Kind == reading.Routes && line.Role.IsCoordinate() && side != line.Side:
		case wanted == side.Other() && t.down[wanted] != nil:
			b.checkIdle(t, line, indices, t.down[wanted])
		default:
			b.state(line, side, indices, func(k int) ref { return at(t, t.Rows[k], line.Index) })
		}
	}
}

// checkIdle warns of a number beside a name of the wrong side, in a list of both.
func (b *builder) checkIdle(t *part, line reading.Line, wrong, right []int) {
	for k := 0; t.Kind == reading.List && k < len(wrong); k++ {
		if cell := at(t, t.Rows[k], line.Index); wrong[k] >= 0 && right[k] < 0 && cell.text() != "" && cell.text() != "0" {
			b.Warn("Left out %s, since only a %s has such a thing: %v.", input.Quote(cell.text()), line.Role.Side().Noun(), b.place(cell))
		}
	}
}

// state notes what a line's cells say of some names. A line for the other side speaks of their namesakes there.
func (b *builder) state(line reading.Line, side words.Side, indices []int, cell func(k int) ref) {
	if !line.Role.OfPlace() || len(indices) == 0 {
		return
	}
	if line.Role == words.Amount {
		line.Role = side.AmountRole()
	}
	key := slot{line.Role, line.Name, side}
	if line.Role.Side() == side.Other() {
		key.side = side.Other()
	}
	b.note(key)
	statements := slices.Grow(b.statements[key], len(indices))
	for k, index := range indices {
		if index >= 0 && key.side != side {
			index = b.names[key.side].Find(b.names[side].List[index])
		}
		if index >= 0 {
			statements = append(statements, statement{index, cell(k)})
		}
	}
	b.statements[key] = statements
}

// matrix returns the cells of a route's number.
func (b *builder) matrix(line reading.Line) [][]ref {
	key := slot{role: line.Role, name: line.Name}
	if key.role == words.Choice {
		key.role = words.Cost
	}
	if b.matrices[key] == nil {
		b.matrices[key] = input.NewMatrix[ref](b.size(words.Sources), b.size(words.Destinations))
		b.note(key)
	}
	// The caption of a cost per unit would be wrong above the totals.
	if line.Name == "" && (key.role != words.Cost || b.r.Costs == reading.Total) {
		b.setLabel(key.role.Key(), line.Label)
	}
	return b.matrices[key]
}

func (b *builder) setLabel(key, label string) {
	if label == "" {
		return
	}
	if b.problem.Labels == nil {
		b.problem.Labels = map[string]string{}
	}
	b.problem.Labels[key] = strings.Clone(label)
}

func (b *builder) placeMatrix(t *part) {
	if len(t.Rows) == 0 {
		return
	}
	cells := b.matrix(t.Body)
	for k, i := range t.down[t.Down] {
		for l, j := range t.acrossIndices {
			if cell := at(t, t.Rows[k], t.across[l]); t.Down == words.Sources {
				cells[i][j] = cell
			} else {
				cells[j][i] = cell
			}
		}
	}
}

func (b *builder) placeRoutes(t *part) {
	lines := slices.DeleteFunc(slices.Clone(t.Columns), func(line reading.Line) bool { return !line.Role.OfRoute() })
	if b.r.Costs.FromPlaces() && !t.StatesCosts() && b.defines(t) {
		// The list only says which routes there are.
		lines = append(lines, reading.Line{Role: words.Cost, Index: t.Column(words.Source)})
	}
	faulted := make([]bool, len(t.Rows))
	for _, line := range lines {
		cells := b.matrix(line)
		for k, row := range t.Rows {
			here, i, j := at(t, row, line.Index), t.down[words.Sources][k], t.down[words.Destinations][k]
			switch {
			case faulted[k]:
			case i < 0 || j < 0:
				// A row may state a supply or demand alone.
				missing := map[bool]words.Side{true: words.Sources, false: words.Destinations}[i < 0]
				if faulted[k] = here.text() != ""; faulted[k] {
					b.fault(at(t, row, t.Column(missing.Role())), "is empty, where the route's %s belongs", missing.Noun())
				}
			case cells[i][j].part != nil:
				faulted[k] = true
				b.fault(here, "is for a route that row %d has already", cells[i][j].row+1)
			default:
				cells[i][j] = here
			}
		}
	}
}
