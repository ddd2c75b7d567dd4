package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

type readCommand struct {
	problem problemFlags
	json    bool
}

func (*readCommand) help() string {
	return `Usage: bulkplan read INPUT... [flags]

Shows how the tables are understood: which were found, what each column and row
is taken for, how the costs arise, and what was left out. It does so even if
they make no problem. The flags overrule any part of it, in every command.

Examples:
  bulkplan read depots.csv shops.csv
  bulkplan read depots.csv shops.csv --as Rent=fixed --rate 0.4
  bulkplan read answers.csv --value "Love it=1" --value "OK=3" --value "No=x"
`
}

func (*readCommand) operands() []string { return []string{"INPUT"} }

func (r *readCommand) define(flags *pflag.FlagSet) {
	flags.BoolVar(&r.json, "json", false, "write JSON")
	r.problem.define(flags)
}

func (r *readCommand) run(c console, operands []string) (exitCode, error) {
	found, failure := r.problem.read(c, operands)
	if failure == nil {
		c.warn(found.Warnings...)
		failure = r.problem.apply(c, found, 0)
	}
	if failure != nil && found.reading == nil {
		return exitBadInput, failure
	}
	shown, write := describe(found, failure), (*shownReading).writeText
	if r.json {
		write = (*shownReading).writeJSON
	}
	if err := write(shown, c.out); err != nil {
		return exitBadInput, err
	}
	return exitOK, failure
}

// shownReading is a reading as the command shows it. Rows and columns count from 1.
type shownReading struct {
	Format       string       `json:"format"`
	Layout       string       `json:"layout"`
	Sources      int          `json:"sources,omitempty"`
	Destinations int          `json:"destinations,omitempty"`
	Costs        format.Costs `json:"costs"`
	Maximize     bool         `json:"maximize"`
	Rules        []string     `json:"rules,omitempty"`
	Tables       []shownTable `json:"tables"`
	Values       []shownValue `json:"values,omitempty"`
	Settings     []shownCells `json:"settings,omitempty"`
	LeftOut      []shownCells `json:"left_out,omitempty"`
	Warnings     []string     `json:"warnings,omitempty"`
	Error        string       `json:"error,omitempty"`

	pricing *engine.Pricing
}

type shownSheet struct {
	File  string `json:"file,omitempty"`
	Sheet string `json:"sheet,omitempty"`
}

type shownTable struct {
	shownSheet
	Kind   format.TableKind `json:"kind"`
	Header int              `json:"header,omitempty"`
	// Rows holds the first and last of each run of rows of data.
	Rows    [][2]int    `json:"rows"`
	Down    string      `json:"down,omitempty"`
	Columns []shownLine `json:"columns"`
	Margins []shownLine `json:"margins,omitempty"`
	Why     string      `json:"why,omitempty"`

	body format.Role
}

type shownLine struct {
	Column  int         `json:"column,omitempty"`
	Row     int         `json:"row,omitempty"`
	Heading string      `json:"heading"`
	Role    format.Role `json:"role"`
	Name    string      `json:"name,omitempty"`
	Rank    int         `json:"rank,omitempty"`
	Why     string      `json:"why,omitempty"`
}

type shownValue struct {
	Text  string `json:"text"`
	Means string `json:"means"`
}

type shownCells struct {
	shownSheet
	Row     int      `json:"row"`
	Columns []int    `json:"columns"`
	Texts   []string `json:"texts"`
	Key     string   `json:"key,omitempty"`
	Why     string   `json:"why,omitempty"`
}

func describe(found intake, failure error) *shownReading {
	shown := &shownReading{Format: "bulkplan-reading/1", Costs: format.CostsTotal, Tables: []shownTable{}}
	if found.reading != nil {
		shown.addReading(found.reading)
	}
	if failure != nil {
		shown.Error = failure.Error()
		return shown
	}
	p := found.Problem
	shown.Sources, shown.Destinations = p.Size()
	shown.Layout, shown.Maximize, shown.Warnings, shown.pricing = found.Layout, p.Maximize, found.Warnings, p.Pricing
	if p.Pricing != nil {
		shown.Costs = format.Costs(p.Pricing.Basis.String())
	}
	for _, f := range engine.Fields() {
		if f.Version > 1 && f.IsSet(p) && f.Key != "pricing" {
			shown.Rules = append(shown.Rules, f.Key)
		}
	}
	return shown
}

func (s *shownReading) addReading(r *format.Reading) {
	s.Layout, s.Costs, s.Warnings = r.Summary(), r.Costs, slices.Concat(r.Guesses, r.Omissions())
	for _, t := range r.Tables {
		s.Tables = append(s.Tables, showTable(r.Sheets[t.Sheet], t))
	}
	for _, value := range r.Values {
		s.Values = append(s.Values, shownValue(value))
	}
	cellsOf := func(index, row int, columns []int, key, why string) shownCells {
		sheet := r.Sheets[index]
		cells := shownCells{shownSheet: shownSheet{sheet.File, sheet.Name}, Row: row + 1, Key: key, Why: why}
		for _, column := range columns {
			cells.Columns, cells.Texts = append(cells.Columns, column+1), append(cells.Texts, sheet.Cell(row, column))
		}
		return cells
	}
	for _, setting := range r.Settings {
		s.Settings = append(s.Settings, cellsOf(setting.Sheet, setting.Row, setting.Columns, setting.Key, ""))
	}
	for _, left := range r.LeftOut {
		s.LeftOut = append(s.LeftOut, cellsOf(left.Sheet, left.Row, left.Columns, "", left.Why))
	}
}

func showTable(sheet *format.Sheet, t format.Table) shownTable {
	shown := shownTable{shownSheet: shownSheet{sheet.File, sheet.Name}, Kind: t.Kind, Header: t.Header + 1, Rows: [][2]int{}, Why: t.Why, body: t.Body.Role}
	if t.Down.Known() {
		shown.Down = t.Down.Noun() + "s"
	}
	for _, row := range t.Rows {
		if last := len(shown.Rows) - 1; last >= 0 && shown.Rows[last][1] == row {
			shown.Rows[last][1]++
		} else {
			shown.Rows = append(shown.Rows, [2]int{row + 1, row + 1})
		}
	}
	for _, l := range t.Columns {
		shown.Columns = append(shown.Columns, shownLine{Column: l.Index + 1, Heading: l.Heading, Role: l.Role, Name: l.Name, Rank: l.Rank, Why: l.Why})
	}
	for _, l := range t.Margins {
		shown.Margins = append(shown.Margins, shownLine{Row: l.Index + 1, Heading: l.Heading, Role: l.Role, Name: l.Name, Why: l.Why})
	}
	return shown
}

func (s *shownReading) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(s)
}

func (s shownSheet) String() string {
	if s.Sheet == "" {
		return s.File
	}
	return strings.TrimPrefix(fmt.Sprintf("%s, sheet %q", s.File, s.Sheet), ", ")
}
