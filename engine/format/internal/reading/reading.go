// Package reading holds the plain value that stands between a file's cells and
// its problem. Package propose makes one, and package build turns it into a problem.
package reading

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Absent stands for a row or column that a table lacks.
const Absent = -1

// Reading says how some sheets are understood. Each cell that is not empty
// belongs to just one of its tables, settings or omissions. Sheets, rows and
// columns count from 0.
type Reading struct {
	Sheets   []*sheet.Sheet
	Tables   []Table
	Settings []Setting
	// LeftOut holds the cells outside every table and setting. A table's own
	// lines are left out by the role ignore.
	LeftOut []Omission

	// Costs says how a route's cost arises.
	Costs Costs
	// Rate multiplies lengths, and routes beyond Longest are forbidden. These and
	// ChoiceCosts are nil unless a person gave them, and then overrule Settings.
	Rate, Longest *engine.Number
	ChoiceCosts   []engine.Number
	// MaxSources is nil unless a person limited the sources in use.
	MaxSources *int
	// Values holds the words and placeholders among the costs.
	Values []Value
	// OneToOne gives each source a supply of 1, in a table that states no amounts.
	OneToOne bool
	// MinimumBinds keeps every source that has a minimum open.
	MinimumBinds bool
	// Transposed reports that the sides are swapped, in the routes that Settings name too.
	Transposed bool
	// Own reports that Bulkplan wrote the tables, so that nothing is assumed.
	Own bool

	// Options are those that the reading was made with, and Name is the title above the tables.
	Options input.Options
	Name    string
	// Problems is how many problems the sheets hold, of which this is one.
	Problems int
	// Guesses are sentences on what words and shapes only suggested.
	Guesses []string
	// Refusal says why the sheets make no problem, whatever their numbers, or is nil.
	Refusal *input.Error
}

// Costs is how a route's cost arises, as the flag --costs spells it.
type Costs string

// The ways in which costs arise.
const (
	Total          Costs = "total"
	PerUnit        Costs = "per-unit"
	Distance       Costs = "distance"
	DistanceDemand Costs = "distance-demand"
	ByChoice       Costs = "choices"
)

// AllCosts lists every way.
var AllCosts = []Costs{Total, PerUnit, Distance, DistanceDemand, ByChoice}

// FromPlaces reports whether costs come from coordinates, and not from cells.
func (c Costs) FromPlaces() bool { return c == Distance || c == DistanceDemand }

// Kind is the shape of a table.
type Kind string

// The kinds of table.
const (
	// Matrix has one side's names down and the other's across.
	Matrix Kind = "matrix"
	// Routes has a row for each route.
	Routes Kind = "routes"
	// List has a row for each source or destination.
	List Kind = "list"
	// Choices has a row for each destination, with the names of what it chose.
	Choices Kind = "choices"
	// Unused is left out as a whole.
	Unused Kind = "unused"
)

// Table is one table on a sheet.
type Table struct {
	Sheet int
	Kind  Kind
	// Header is the row of the headings, or -1.
	Header int
	// Rows holds the rows that each stand for a route, a source or a destination.
	Rows []int
	// Down is the side that Rows stand for: 0 the sources, 1 the destinations,
	// or -1 in a table of routes, of groups or of both sides.
	Down words.Side
	// Sides holds, in a list of both sides, the rows of the sources and those of the destinations.
	Sides [2][]int
	// Columns holds every column, from left to right. In a matrix, those with
	// the role of Body each stand for a name of the side that is not Down.
	Columns []Line
	// Margins holds the rows that have a role of their own, such as a matrix's demands.
	Margins []Line
	// Body says what a matrix holds. Its Index is not used.
	Body Line
	// Why says why an unused table was left out.
	Why string
}

// Line is a column or a row, and what it is taken for.
type Line struct {
	Index   int
	Heading string
	Role    words.Role
	// Name tells lines of one role apart: it is that of a further capacity, of a
	// kind of group, or of what a matrix's column stands for if that is not its heading.
	Name string
	// Label is the user's own caption for a route's numbers.
	Label string
	// Rank is that of a column of choices, from 1, or 0 for a ranked list in each cell.
	Rank int
	// Side is whose coordinates a column in a list of routes holds.
	Side words.Side
	// Given reports that a person chose the role.
	Given bool
	// Why says why the line is ignored, and Minor that it is only a total, a note or the like.
	Why   string
	Minor bool
}

// Setting is a row outside the tables, such as "maximize, yes" or "together, Ana, Ben".
type Setting struct {
	Key        string
	Sheet, Row int
	// Columns holds the columns of the cells, and Values is the place among them of the first value.
	Columns []int
	Values  int
}

// Title is the key of a row that only says what the rows below it are.
const Title = "title"

// Omission is some cells of one row that are left out.
type Omission struct {
	Sheet, Row int
	Columns    []int
	Why        string
	// Minor reports a title or a note, and Given that a person left the row out.
	Minor, Given bool
}

// Value is what a word or a placeholder among the costs means.
type Value struct {
	Text string
	// Means is a number, "x" to forbid the route, or "" while nobody has said.
	Means string
}

// Overrides are what a person says in place of what words and shapes propose.
// The zero value overrules nothing.
type Overrides struct {
	// Roles says what columns and rows are. A later entry beats an earlier one.
	Roles  []As
	Values []Value
	// Costs is "" to go by the headings.
	Costs         Costs
	Rate, Longest *engine.Number
	ChoiceCosts   []engine.Number
	// Transpose swaps sources and destinations, and supplies and demands with
	// them. What Roles says is not swapped.
	Transpose bool
	// MayClose lets a minimum bind only the sources in use.
	MayClose bool
	// MaxSources overrules a row that limits the sources in use.
	MaxSources *int
}

// Swapped returns the overrides for the same reading with sources and destinations swapped.
func (o Overrides) Swapped() Overrides {
	o.Transpose, o.Roles = !o.Transpose, slices.Clone(o.Roles)
	for k, as := range o.Roles {
		o.Roles[k].Role = as.Role.Swapped()
	}
	return o
}

// As gives a role to every column and row with a heading, or else to the one at a place.
type As struct {
	Role    words.Role
	Heading string
	// Without a Heading, these name a column by any row of its table, or with a
	// Column of -1, that row itself.
	Sheet, Row, Column int
}

// Column returns the first column with a role, or Absent.
func (t *Table) Column(role words.Role) int {
	if k := slices.IndexFunc(t.Columns, func(line Line) bool { return line.Role == role }); k >= 0 {
		return t.Columns[k].Index
	}
	return Absent
}

// Has reports whether a column or a margin has a role.
func (t *Table) Has(role words.Role) bool {
	return t.Column(role) != Absent || slices.ContainsFunc(t.Margins, func(line Line) bool { return line.Role == role })
}

// Across returns the columns of a matrix that each stand for a name.
func (t *Table) Across() (columns []int) {
	for _, line := range t.Columns {
		if t.Kind == Matrix && line.Role == t.Body.Role {
			columns = append(columns, line.Index)
		}
	}
	return columns
}

// StatesCosts reports whether the table holds costs or choices.
func (t *Table) StatesCosts() bool {
	return t.Kind != Unused && len(t.Rows) > 0 && (t.Column(words.Cost) != Absent || t.Column(words.Choice) != Absent)
}

// Top returns the table's first row of headings or of data.
func (t *Table) Top() int {
	switch {
	case t.Header != Absent:
		return t.Header
	case len(t.Rows) > 0:
		return t.Rows[0]
	case len(t.Margins) > 0:
		return t.Margins[0].Index
	}
	return 0
}
