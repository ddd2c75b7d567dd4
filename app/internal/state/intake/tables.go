package intake

import (
	"maps"
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Tables is what was brought in, and how it is read. Each change makes a new one.
type Tables struct {
	// Sheets and Reading are nil for a file that states a problem outright, such as instance JSON.
	Sheets  []*format.Sheet
	Reading *format.Reading

	Options   format.ReadOptions
	Overrides format.Overrides
	// Encoding is the one that the user chose for text files, or "".
	Encoding string

	// Import is the problem that the tables state, and Refusal why there is none.
	Import  *format.Import
	Refusal *format.Error

	// Renewal says how the tables changed the problem that was open, if they did.
	Renewal *Renewal
	// Predecessor is the problem that was open before, if its names suggest that these tables are its newer data.
	Predecessor *draft.Draft

	// contents holds the files by name.
	contents map[string][]byte
	// read is the draft that the tables last gave by themselves. It is nil until they make the open problem.
	read *draft.Draft
	// base is the draft that the tables are newer data for, or nil.
	base *draft.Draft
	// partial reports that the tables renew only some of what the problem was made from.
	partial bool
	// apart reports that the user wants a new problem, whatever the names suggest.
	apart bool
}

// Renewal is what newer data has done to a problem.
type Renewal struct {
	// Came and Went hold names, for each side.
	Came, Went [2][]string
	// Taken says what each column of a list was taken for, and Passed holds the headings of those that could not be.
	Taken, Passed []string
}

// Unread reports that the tables, as they are now read, are not in the document.
func (t *Tables) Unread() bool { return t.Refusal != nil && t.Renewal == nil }

// Lacks reports that the tables are only a part of a problem.
func (t *Tables) Lacks() bool { return t.Refusal != nil && t.Refusal.Lacks }

// Placed reports whether the open problem was made or renewed from the tables, if not as they are now read.
func (t *Tables) Placed() bool { return t.read != nil || t.base != nil }

// Files returns the names of the files, in the order in which they came.
func (t *Tables) Files() (names []string) {
	for _, s := range t.Sheets {
		names = append(names, s.File)
	}
	if names == nil {
		return []string{t.Options.FileName}
	}
	return slices.Compact(names)
}

// HasText reports whether any of the files is text, and so has an encoding.
func (t *Tables) HasText() bool {
	return slices.ContainsFunc(t.Sheets, func(s *format.Sheet) bool { return !format.IsWorkbook(t.contents[s.File]) })
}

// Warnings returns all that was assumed or left out, in sentences.
func (t *Tables) Warnings() (warnings []string) {
	switch {
	case t.Renewal != nil && t.Lacks():
		if t.Renewal.Taken != nil {
			warnings = append(warnings, "Took "+strings.Join(t.Renewal.Taken, ", ")+".")
		}
		warnings = append(warnings, t.Reading.Omissions()...)
		for _, heading := range t.Renewal.Passed {
			warnings = append(warnings, "The column “"+heading+"” was not taken over. Set that rule under Data, or bring all your tables in together.")
		}
	case t.Import != nil:
		warnings = slices.Clone(t.Import.Warnings)
	}
	for k, warning := range warnings {
		warnings[k] = notice.ForPage(warning)
	}
	return warnings
}

// unread returns a copy to change and read again.
func (t *Tables) unread() *Tables {
	next := *t
	next.Sheets, next.contents = slices.Clone(t.Sheets), maps.Clone(t.contents)
	next.Overrides.Roles, next.Overrides.Values = slices.Clone(t.Overrides.Roles), slices.Clone(t.Overrides.Values)
	next.Reading, next.Import, next.Refusal, next.Renewal = nil, nil, nil, nil
	return &next
}

// standAlone makes a copy from [Tables.unread] open as a problem of its own.
func (t *Tables) standAlone() {
	t.read, t.base, t.Predecessor, t.partial, t.apart = nil, nil, nil, false, true
}

// removeSheet changes a copy from [Tables.unread].
func (t *Tables) removeSheet(index int) {
	file := t.Sheets[index].File
	if t.Sheets = slices.Delete(t.Sheets, index, index+1); !slices.Contains(t.Files(), file) {
		delete(t.contents, file)
	}
	t.Overrides.Roles = slices.DeleteFunc(t.Overrides.Roles, func(as format.As) bool { return as.Sheet == index })
	for k := range t.Overrides.Roles {
		if as := &t.Overrides.Roles[k]; as.Sheet > index {
			as.Sheet--
		}
	}
}

// plus returns these tables and some more, without the sheets that those replace.
func (t *Tables) plus(more *Tables) *Tables {
	next := t.unread()
	for _, index := range slices.Backward(t.replacedBy(more)) {
		next.removeSheet(index)
	}
	next.Sheets = append(next.Sheets, more.Sheets...)
	maps.Copy(next.contents, more.contents)
	return next
}

// replacedBy lists the sheets of which other tables hold a newer version.
func (t *Tables) replacedBy(newer *Tables) (indices []int) {
	for index, s := range t.Sheets {
		replaced := newer.contents[s.File] != nil && !isPasted(s.File)
		for _, old := range t.Reading.Tables {
			replaced = replaced || old.Sheet == index && slices.ContainsFunc(newer.Reading.Tables, func(table format.Table) bool {
				return table.Kind == old.Kind && table.Down == old.Down && shareRole(&table, &old) && related(t.namesIn(&old), newer.namesIn(&table))
			})
		}
		if replaced {
			indices = append(indices, index)
		}
	}
	return indices
}

func isPasted(file string) bool { return strings.HasPrefix(file, pastedName) }

func shareRole(a, b *format.Table) bool {
	return slices.ContainsFunc(a.Columns, func(line format.Line) bool {
		return !line.Role.IsName() && line.Role != format.RoleIgnore && b.Has(line.Role)
	})
}

// states reports whether any table has a column or a row with a role.
func (t *Tables) states(role format.Role) bool {
	return t.Reading == nil || slices.ContainsFunc(t.Reading.Tables, func(table format.Table) bool { return table.Has(role) })
}

func (t *Tables) column(table *format.Table, column int) []string {
	cells := make([]string, len(table.Rows))
	for k, row := range table.Rows {
		cells[k] = t.Sheets[table.Sheet].Cell(row, column)
	}
	return cells
}

func (t *Tables) namesIn(table *format.Table) (names []string) {
	for _, line := range table.Columns {
		if line.Role.IsName() {
			names = append(names, t.column(table, line.Index)...)
		}
	}
	return names
}

// names returns those of the sources and destinations, as far as they are known.
func (t *Tables) names() (names []string) {
	if t.Import != nil {
		return slices.Concat(t.Import.Problem.Sources, t.Import.Problem.Destinations)
	}
	for k := range t.Reading.Tables {
		names = append(names, t.namesIn(&t.Reading.Tables[k])...)
	}
	return names
}

// related reports whether half of the shorter list of names is in the other.
func related(a, b []string) bool {
	distinct := func(names []string) []string {
		return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return name == "" })
	}
	a, b = distinct(a), distinct(b)
	shared := len(slices.DeleteFunc(format.MatchNames(a, b), func(index int) bool { return index < 0 }))
	return shared > 0 && 2*shared >= min(len(a), len(b))
}
