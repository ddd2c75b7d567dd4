// Package propose suggests how to read some sheets, by their words and shapes,
// wherever a person has not said otherwise.
//
// Package layout finds the tables. Each is first shaped by itself, as routes,
// choices or a grid. Then the one with the costs settles the names and the
// sides, and the others are placed by the names that they share with it.
package propose

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/layout"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

const absent = reading.Absent

type proposer struct {
	reading.Notes
	r         *reading.Reading
	overrides reading.Overrides
	lexicon   *words.Lexicon
	// keyed reports Bulkplan's own tables with rules.
	keyed bool
	// titles holds what each sheet is called, by its name or its file's.
	titles []string

	blocks     []*layout.Block
	blockNames map[*layout.Block]*blockNames
	tables     []*table
	// firm holds the roles that some heading states beyond doubt.
	firm map[words.Role]bool
	// costs is the table that settles the names, which are then in names. It is nil for lists of places.
	costs *table
	names [2]*names.Index
	// totalsUnasked reports that costs are totals only because nothing said otherwise.
	totalsUnasked bool
}

// Propose returns a reading of some sheets. If they make no problem, its Refusal says why.
func Propose(sheets []*sheet.Sheet, options input.Options, overrides reading.Overrides) *reading.Reading {
	r := &reading.Reading{
		Sheets: sheets, Options: options, Problems: 1, Costs: reading.Total,
		Rate: overrides.Rate, Longest: overrides.Longest, ChoiceCosts: overrides.ChoiceCosts, MaxSources: overrides.MaxSources, Transposed: overrides.Transpose,
	}
	p := proposer{r: r, Notes: reading.Notes{Reading: r}, overrides: overrides, titles: titlesOf(sheets), blockNames: map[*layout.Block]*blockNames{}}
	if err := p.propose(); err != nil {
		r.Refusal, _ = errors.AsType[*input.Error](err)
	} else {
		r.Refusal = p.ByPlace()
	}
	p.finish()
	r.Guesses = p.Sentences()
	return r
}

func (p *proposer) propose() error {
	p.learnOverrides()
	if err := p.checkVersion(); err != nil {
		return err
	}
	found, err := layout.Scan(p.r.Sheets, p.titles, p.lexicon)
	if err != nil {
		return err
	}
	p.blocks, p.r.Settings = found.Blocks, found.Settings
	p.findFirm()
	for _, b := range p.blocks {
		if b.Ends == nil {
			if err := input.CheckRoutes(len(b.Rows), max(0, b.Header.Width()-maxBeside)); err != nil {
				return err
			}
		}
	}
	for _, b := range p.blocks {
		p.tables = append(p.tables, p.shape(b))
	}
	if err := p.chooseProblem(); err != nil {
		return err
	}
	if p.arrange() {
		p.pairAmounts()
		p.price()
		p.question()
		p.reviewSettings()
		p.reviewRules()
		p.checkUnheaded()
	}
	p.checkOverrides()
	return nil
}

// maxBeside is more columns than stand beside a matrix's own.
const maxBeside = 100

// titlesOf lets a file's name stand for a sheet's only among several files.
func titlesOf(sheets []*sheet.Sheet) []string {
	titles := make([]string, len(sheets))
	several := slices.ContainsFunc(sheets, func(s *sheet.Sheet) bool { return s.File != sheets[0].File })
	for k, s := range sheets {
		base := path.Base(strings.ReplaceAll(s.File, `\`, "/"))
		// A file called d.csv need not hold the matrix d.
		if titles[k] = s.Name; s.Name == "" && several && len(strings.TrimSuffix(base, path.Ext(base))) > 1 {
			titles[k] = strings.TrimSuffix(base, path.Ext(base))
		}
	}
	return titles
}

// checkVersion comes first, since another version's rows would all look wrong.
func (p *proposer) checkVersion() error {
	for _, s := range p.r.Sheets {
		switch version := layout.VersionOf(s); {
		case input.IsVersion(version):
			p.r.Own, p.lexicon.Own, p.keyed = true, true, p.keyed || version == input.RulesVersion
		case strings.HasPrefix(version, "bulkplan-result/"):
			return input.Errorf("the file is a result, not a problem")
		case strings.HasPrefix(version, "bulkplan/"):
			return input.Errorf("the format %s is not known; this version of Bulkplan reads %q and %q", input.Quote(version), input.Version, input.RulesVersion)
		}
	}
	return nil
}

func (p *proposer) findFirm() {
	p.firm = map[words.Role]bool{}
	for _, b := range p.blocks {
		p.firm[p.lexicon.Margin(b.Listed)] = true
		rows := []sheet.Row{b.Header, b.Upper}
		for _, index := range b.Margins {
			rows = append(rows, b.Row(index))
		}
		for _, row := range rows {
			for _, text := range row.Cells() {
				p.firm[p.lexicon.Margin(text)] = true
			}
		}
	}
	for _, as := range p.overrides.Roles {
		p.firm[as.Role] = true
	}
}

// chooseProblem narrows sheets that each hold a whole problem, such as one for each month, to one of them.
func (p *proposer) chooseProblem() error {
	var wholes []*table
	holdsWhole := map[int]bool{}
	for _, t := range p.tables {
		role := t.caption.Role
		if !holdsWhole[t.Sheet] && t.has(words.Supply) && t.has(words.Demand) &&
			(t.Kind == reading.Routes && t.has(words.Cost) || t.Kind == "" && t.hasCells() && (role == "" || role == words.Cost)) {
			wholes, holdsWhole[t.Sheet] = append(wholes, t), true
		}
	}
	if len(wholes) < 2 || slices.ContainsFunc(p.tables, func(t *table) bool {
		return !holdsWhole[t.Sheet] || slices.Contains(wholes, t) && t.corner() != wholes[0].corner() ||
			// Several files of routes are parts of one list.
			t.Kind == reading.Routes && p.r.Sheets[t.Sheet].File != p.r.Sheets[0].File
	}) {
		return nil
	}
	chosen := p.r.Options.Problem
	if err := input.CheckProblemNumber(chosen, len(wholes)); err != nil {
		return err
	}
	kept := wholes[max(chosen, 1)-1].Sheet
	if p.r.Problems = len(wholes); chosen == 0 {
		p.Warn(reading.Flagged("The input holds %d problems, and the first was read: that of %s."), len(wholes), p.r.Origin(kept), "--problem N")
	}
	for _, t := range p.tables {
		if t.Sheet != kept {
			t.leaveOut("")
			t.foreign = true
		}
	}
	p.r.Settings = slices.DeleteFunc(p.r.Settings, func(s reading.Setting) bool { return holdsWhole[s.Sheet] && s.Sheet != kept })
	return nil
}

// used returns the tables that are not left out.
func (p *proposer) used() []*table {
	return slices.DeleteFunc(slices.Clone(p.tables), func(t *table) bool { return t.Kind == reading.Unused })
}

// linesOf returns the columns and margins that have one of some roles, in the tables that are used.
func (p *proposer) linesOf(roles ...words.Role) (found []*line) {
	for _, t := range p.used() {
		for _, l := range slices.Concat(t.columns, t.margins) {
			if slices.Contains(roles, l.Role) {
				found = append(found, l)
			}
		}
	}
	return found
}

func (p *proposer) where(t *table) string { return p.r.Where(t.export()) }

// fault records what is wrong with a cell of a table.
func (p *proposer) fault(t *table, row, column int, reason string, args ...any) {
	p.Fault(t.export(), t.Sheet, row, column, reason, args...)
}

// finish hands the tables to the reading, and accounts for every other cell.
func (p *proposer) finish() {
	for _, t := range p.tables {
		if t.Kind == "" {
			t.leaveOut("")
		}
		for _, l := range slices.Concat(t.columns, t.margins) {
			switch {
			case !t.admits(l):
				l.Given = false
				l.ignore("a table of this kind has no place for: " + strings.ToLower(l.Role.Title()))
			case l.Role == "" && l.values == 0 && !l.looksLikeRule():
				l.passOver("it holds no numbers")
			case l.Role == "" && (words.IsCode(l.Heading) || l.Heading == "" && t.names != nil && l.Index < t.names.Index):
				l.passOver("it holds codes or row numbers")
			case l.Role == "":
				l.ignore("its heading was not understood")
			case l.guessed && !l.Given && l.Role != words.Ignore:
				p.Warn(reading.Flagged("%s was read as: %s."), l.name(), strings.ToLower(l.Role.Title()), reading.AsFlag(l.Line, l.isRow, string(l.Role))+", or =ignore")
			}
		}
		p.r.Tables = append(p.r.Tables, *t.export())
	}
	// Past a limit, the cells are too many to list.
	if p.firm != nil {
		p.sweep()
	}
}
