// Package table turns the tables of a spreadsheet into a problem or a plan, and
// problems and results into tables.
//
// Reading has three steps. Package layout finds the blocks. Each block then says
// which cell states which of the problem's numbers. Only when all such cells are
// known is the decimal mark settled, and are they read.
package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// ref is a cell of a block. The zero value is no cell.
type ref struct {
	block       *layout.Block
	row, column int32
}

func at(b *layout.Block, row, column int) ref { return ref{b, int32(row), int32(column)} }

func (r ref) content() (string, sheet.Kind) { return r.block.Sheet().At(int(r.row), int(r.column)) }
func (r ref) line() sheet.Row               { return r.block.Row(int(r.row)) }
func (r ref) name() string                  { return nameAt(r.line(), int(r.column)) }

func (r ref) text() string {
	text, _ := r.content()
	return text
}

func (r ref) holds(text string, kind sheet.Kind) bool {
	ownText, ownKind := r.content()
	return ownText == text && ownKind == kind
}

// String names the cell for a message.
func (r ref) String() string { return r.block.Place(int(r.row), int(r.column)) }

// statement is a cell that gives the supply or demand of one name.
type statement struct {
	index int
	cell  ref
}

type reader struct {
	layout.Notes
	own     bool
	problem engine.Problem
	names   [2]*names
	// cells holds, by key, the cell of each route.
	cells   map[string][][]ref
	amounts [2][]statement
	// used holds the blocks that were not left out.
	used []*layout.Block
	mark input.DecimalMark
	// costHeading is what the file calls c.
	costHeading string
}

func (r *reader) fault(cell ref, reason string, args ...any) {
	r.Fault(cell.block, int(cell.row), int(cell.column), reason, args...)
}

// Read reads a problem from a file's sheets. It is not validated yet.
func Read(sheets []*sheet.Sheet, options input.Options) (*input.Import, error) {
	r := reader{names: [2]*names{newNames(), newNames()}, cells: map[string][][]ref{}}
	if err := checkVersion(sheets); err != nil {
		return nil, err
	}
	found, err := layout.Scan(sheets, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.own = found.Own
	result := &input.Import{Problem: &r.problem}
	if result.Problems, err = r.chooseProblem(found, options.Problem); err != nil {
		return nil, err
	}
	if result.Layout, err = r.place(found.Blocks); err != nil {
		return nil, err
	}
	result.DecimalGuessed = r.settleDecimalMark(options.Decimal)
	r.readAmounts()
	r.readMatrices()
	r.applySettings(found.Settings)
	r.questionCosts(options)
	result.Warnings = r.Sentences()
	r.SortByPlace()
	return result, r.Err()
}

// checkVersion comes first, since another version's rows would all look wrong.
func checkVersion(sheets []*sheet.Sheet) error {
	for _, s := range sheets {
		switch version := s.Row(0).At(1); {
		case s.Row(0).At(0) != "format" || version == input.Version:
		case strings.HasPrefix(version, "bulkplan-result/"):
			return input.Errorf("the file is a result, not a problem")
		case strings.HasPrefix(version, "bulkplan/"):
			return input.Errorf("the format %s is not known; this version of Bulkplan reads %q", input.Quote(version), input.Version)
		}
	}
	return nil
}

// chooseProblem narrows a workbook with a whole problem on each sheet, such as
// one for each month, to one of them. It returns how many there are.
func (r *reader) chooseProblem(found *layout.Found, chosen int) (int, error) {
	var wholes []*layout.Block
	holdsWhole := map[*sheet.Sheet]bool{}
	for _, b := range found.Blocks {
		if !holdsWhole[b.Sheet()] && b.HasAmounts(words.Sources) && b.HasAmounts(words.Destinations) && statesCosts(b) {
			wholes, holdsWhole[b.Sheet()] = append(wholes, b), true
		}
	}
	if len(wholes) < 2 || slices.ContainsFunc(found.Blocks, func(b *layout.Block) bool {
		return !holdsWhole[b.Sheet()] || slices.Contains(wholes, b) && b.Corner() != wholes[0].Corner()
	}) {
		return 1, nil
	}
	if err := input.CheckProblemNumber(chosen, len(wholes)); err != nil {
		return 0, err
	}
	kept := wholes[max(chosen, 1)-1].Sheet()
	if chosen == 0 {
		r.Warn("The workbook holds %d problems, one on each sheet, and the first, %s, was read.", len(wholes), input.Quote(kept.Name))
	}
	found.Blocks = slices.DeleteFunc(found.Blocks, func(b *layout.Block) bool { return b.Sheet() != kept })
	found.Settings = slices.DeleteFunc(found.Settings, func(s layout.Setting) bool {
		return holdsWhole[s.Block.Sheet()] && s.Block.Sheet() != kept
	})
	return len(wholes), nil
}

func statesCosts(b *layout.Block) bool {
	if b.Routes != nil {
		_, found := b.Routes.Matrices["c"]
		return found
	}
	key := captionOf(b).Key
	return len(b.Columns) > 0 && (key == "" || key == "c")
}

// place finds the names, and the cell for each of the problem's numbers. It
// returns the layout in words.
func (r *reader) place(blocks []*layout.Block) (string, error) {
	var lists, grids []*layout.Block
	for _, b := range blocks {
		if b.Routes != nil {
			lists = append(lists, b)
		} else {
			grids = append(grids, b)
		}
	}
	place, description := r.placeTables, "a table of costs"
	if len(lists) > 0 {
		place, description = func(grids []*layout.Block) error { return r.placeRoutes(lists, grids) }, "one row per route"
	}
	if err := place(grids); err != nil {
		return "", err
	}
	if len(lists) == 0 && len(r.cells) > 1 {
		description = fmt.Sprintf("%d tables, one for each matrix", len(r.cells))
	}
	if titles := r.used[0].Titles; len(titles) > 0 && isName(titles[0]) {
		r.problem.Name = strings.Clone(titles[0])
	}
	if !r.own {
		r.questionNames(len(lists) > 0)
	}
	r.problem.Sources, r.problem.Destinations = r.names[words.Sources].list, r.names[words.Destinations].list
	return description, nil
}

// isName tells a problem's title from a comment, from "Exported: today", from an
// upper row of headings, and from a mere caption such as "Costs".
func isName(title string) bool {
	const longest = 100
	if len(title) > longest || strings.HasPrefix(title, "#") || strings.ContainsAny(strings.ReplaceAll(title, ", ", ""), ",:") {
		return false
	}
	_, naming := words.NamesOf(title)
	return naming == 0 && words.CaptionOf(title).Strength < words.Plain && !words.AmountOf(title).Known()
}

// questionNames warns of a name that may be a subtotal. In a route list, where
// names are typed many times, it also warns of two that may be meant as one.
func (r *reader) questionNames(repeatedly bool) {
	for _, side := range words.Sides {
		spellings := map[string]string{}
		for _, name := range r.names[side].list {
			if words.MentionsTotal(name) {
				r.Warn("%s was read as a %s. If it is a sum, remove it.", input.Quote(name), side.Noun())
			}
			if !repeatedly {
				continue
			}
			skeleton := words.Skeleton(name)
			if other, seen := spellings[skeleton]; seen && skeleton != "" {
				r.Warn("%s and %s were read as two %ss. If they are one, spell them alike.", input.Quote(other), input.Quote(name), side.Noun())
			}
			spellings[skeleton] = name
		}
	}
}

// matrix returns the cells for a key, once the names are complete.
func (r *reader) matrix(key string) [][]ref {
	if r.cells[key] == nil {
		r.cells[key] = input.NewMatrix[ref](len(r.names[words.Sources].list), len(r.names[words.Destinations].list))
	}
	return r.cells[key]
}

func (r *reader) checkSize() error {
	return input.CheckRoutes(len(r.names[words.Sources].list), len(r.names[words.Destinations].list))
}

func (r *reader) setLabel(key, label string) {
	if label == "" {
		return
	}
	if r.problem.Labels == nil {
		r.problem.Labels = map[string]string{}
	}
	r.problem.Labels[key] = strings.Clone(label)
}

// questionCosts warns where the heading of c hints at another model than this one.
func (r *reader) questionCosts(options input.Options) {
	if words.IsGain(r.costHeading) && !r.problem.Maximize && !options.Maximize {
		r.Warn("The numbers under %s are minimised, as costs. Ask to maximize if more is better.", input.Quote(r.costHeading))
	}
	if words.IsPerUnit(r.costHeading) {
		r.Warn("The numbers under %s count once for each route in use: they are not multiplied by its demand.", input.Quote(r.costHeading))
	}
}
