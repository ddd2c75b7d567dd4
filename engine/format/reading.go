package format

import (
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/build"
	"github.com/bulkplan/bulkplan/engine/format/internal/names"
	"github.com/bulkplan/bulkplan/engine/format/internal/propose"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

// Propose says how to read some sheets as one problem, by their words and shapes
// wherever the overrides do not say otherwise. The sheets may come from several
// files, in any order. There is always a reading, even if no problem can be built from it.
func Propose(sheets []*Sheet, options ReadOptions, overrides Overrides) *Reading {
	return propose.Propose(sheets, options, overrides)
}

// Build returns the problem that a reading from [Propose] states. Its warnings
// name every guess, and everything that was left out.
func Build(r *Reading) (*Import, error) { return build.Build(r) }

// SheetsOf returns a valid problem as the tables of [WriteCSV], so that overrides can be applied to it.
func SheetsOf(p *engine.Problem) []*Sheet { return []*Sheet{sheet.FromTables(table.Write(p))} }

// MatchNames returns the index among the known names of each of the others, or
// -1. It forgives letter case, spacing, and what a spreadsheet makes of 007 and 1E5.
func MatchNames(known, others []string) []int {
	index, found := names.New(known...), make([]int, len(others))
	for k, name := range others {
		found[k] = max(-1, index.Find(name))
	}
	return found
}

// Sheet is the cells of a text file, or of one sheet of a workbook. It never
// changes, and survives a trip through encoding/json.
//
//	File, Name string   // the file's name, and the sheet's in a workbook
//	Warnings   []string // what was assumed in getting at the cells
//	Guessed    bool     // the encoding was a guess
//
//	Rows() int, Columns() int
//	Cell(row, column int) string
//	WithCell(row, column int, text string) *Sheet // an edited copy
type Sheet = sheet.Sheet

// Reading says how some sheets are understood. Each cell that is not empty
// belongs to just one of its tables, settings or omissions. It survives a trip
// through encoding/json. Sheets, rows and columns count from 0.
//
//	Sheets       []*Sheet
//	Tables       []Table
//	Settings     []Setting
//	LeftOut      []Omission // the cells outside every table and setting
//	Costs        Costs
//	Values       []Value    // the words and placeholders among the costs
//	MinimumBinds bool       // every source with a minimum must be in use
//	Problems     int        // how many the sheets hold
//	Refusal      *Error     // why the sheets make no problem, whatever their numbers
//
//	RoleAt(sheet, row, column int) (role Role, heading bool)
//	Summary() string     // how the sheets were read, in a phrase
//	Omissions() []string // everything that was left out, in sentences
type Reading = reading.Reading

// Table is one table of a [Reading].
//
//	Sheet   int
//	Kind    TableKind
//	Header  int    // the row of the headings, or -1
//	Rows    []int  // the rows that each stand for a route, a source or a destination
//	Down    int    // what they stand for: 0 sources, 1 destinations, -1 neither or both
//	Columns []Line // in a matrix, those with the role of Body stand for the other side's names
//	Margins []Line // the rows with a role of their own
//	Body    Line   // what a matrix holds
//	Why     string // why an unused table was left out
//
//	Top() int // its first row
type Table = reading.Table

// TableKind is the shape of a [Table].
type TableKind = reading.Kind

// The kinds of table.
const (
	// KindMatrix has one side's names down and the other's across.
	KindMatrix = reading.Matrix
	// KindRoutes has a row for each route.
	KindRoutes = reading.Routes
	// KindList has a row for each source or destination.
	KindList = reading.List
	// KindChoices has a row for each destination, with the names of what it chose.
	KindChoices = reading.Choices
	// KindUnused is left out as a whole.
	KindUnused = reading.Unused
)

// Line is a column or a row of a [Table].
//
//	Index   int
//	Heading string
//	Role    Role
//	Name    string // that of a further capacity, or of a kind of group
//	Rank    int    // that of a column of choices, or 0 for a ranked list in each cell
//	Given   bool   // a person chose the role
//	Why     string // why it is left out
type Line = reading.Line

// Setting is a row outside the tables, such as "maximize, yes".
//
//	Key        string
//	Sheet, Row int
//	Columns    []int
type Setting = reading.Setting

// Omission is some cells of one row that are left out.
//
//	Sheet, Row int
//	Columns    []int
//	Why        string
type Omission = reading.Omission

// Value is what a word or a placeholder among the costs means.
//
//	Text  string
//	Means string // a number, "x" to forbid the route, or "" while nobody has said
type Value = reading.Value

// Overrides are what a person says in place of what words and shapes propose.
// The zero value overrules nothing.
//
//	Roles         []As // a later one beats an earlier one
//	Values        []Value
//	Costs         Costs
//	Rate, Longest *engine.Number  // multiplies lengths; forbids longer routes
//	ChoiceCosts   []engine.Number // of a first, second, … choice
//	Transpose     bool            // swaps sources and destinations, but not what Roles says
//	MayClose      bool            // a minimum binds only the sources in use
//	MaxSources    *int
//
//	Swapped() Overrides // for the same reading with the sides swapped
type Overrides = reading.Overrides

// As gives a role to every column and row with a heading, or else to the one at a place.
//
//	Role               Role
//	Heading            string // "column C" and "row 5" work too
//	Sheet, Row, Column int    // a column, by any row of its table; or with Column -1, a row
type As = reading.As

// Costs is how a route's cost arises.
type Costs = reading.Costs

// The ways in which costs arise.
const (
	// CostsTotal takes a route's cell for its cost.
	CostsTotal = reading.Total
	// CostsPerUnit multiplies it by the route's load.
	CostsPerUnit = reading.PerUnit
	// CostsDistance takes the route's length.
	CostsDistance = reading.Distance
	// CostsDistanceDemand multiplies that by its load.
	CostsDistanceDemand = reading.DistanceDemand
	// CostsChoices takes the cost of the route's rank.
	CostsChoices = reading.ByChoice
)

// Role is what a column or a row is taken for, such as "supply". Its method Title names it for people.
type Role = words.Role

// The roles that every reading has. [Roles] lists them all.
const (
	RoleSource      = words.Source
	RoleDestination = words.Destination
	RoleCost        = words.Cost
	RoleChoice      = words.Choice
	RoleSupply      = words.Supply
	RoleDemand      = words.Demand
	RoleIgnore      = words.Ignore
)

// RoleInfo describes a role for people.
//
//	Role  Role
//	Title string
type RoleInfo = words.RoleInfo

// Roles lists every role, the usual ones first.
func Roles() []RoleInfo { return slices.Clone(words.Roles) }
