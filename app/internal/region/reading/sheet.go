package reading

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/intake"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// A sheet is first shown in outline: the first few rows and columns of each table, and those that are special.
	firstRows, firstColumns     = 5, 7
	rowsPerPage, columnsPerPage = 25, 16
)

// frame is which cells of a sheet are shown.
type frame struct {
	whole         bool
	rows, columns widget.Pager
}

// sheetView draws one sheet.
type sheetView struct {
	*View
	tables *intake.Tables
	index  int
	// on holds the sheet's tables, and faults the message for each faulty cell.
	on      []*format.Table
	faults  map[[2]int]string
	columns []int
}

func (v *View) sheet(t *intake.Tables, index int) ui.Node {
	s, cells := sheetView{View: v, tables: t, index: index, faults: map[[2]int]string{}}, t.Sheets[index]
	for k := range t.Reading.Tables {
		if table := &t.Reading.Tables[k]; table.Sheet == index {
			s.on = append(s.on, table)
		}
	}
	if t.Unread() {
		for _, c := range t.Refusal.Cells {
			if c.Sheet == index && c.Fault < len(t.Refusal.Faults) {
				s.faults[[2]int{c.Row, c.Column}] = notice.ForPage(t.Refusal.Faults[c.Fault].Message)
			}
		}
	}
	key := [2]string{cells.File, cells.Name}
	if v.frames[key] == nil {
		v.frames[key] = &frame{}
	}
	f := v.frames[key]
	rows, columns := s.outline()
	abridged := len(rows) < cells.Rows() || len(columns) < cells.Columns()
	if f.whole {
		rows, columns = upTo(cells.Rows()), upTo(cells.Columns())
	}
	top, bottom, rowPages := f.rows.Slice("rows", len(rows), rowsPerPage)
	left, right, columnPages := f.columns.Slice("columns", len(columns), columnsPerPage)
	s.columns = columns[left:right]
	name := strings.TrimSuffix(cells.File+": "+cells.Name, ": ")
	return ui.Div("stack", ui.TestID("sheet-"+strconv.Itoa(index+1)),
		ui.Div("row",
			ui.H3("", ui.Text(name)), widget.Note(figure.Count(cells.Rows(), "row")),
			ui.When(abridged, widget.Button("link", func() { *f = frame{whole: !f.whole} }, ui.Text(map[bool]string{false: "Show all", true: "Show fewer"}[f.whole]))),
			ui.When(len(t.Sheets) > 1, widget.Button("link", func() { v.intake.RemoveSheet(index) }, ui.Name("Remove "+name), ui.Text("Remove"))),
			rowPages, columnPages),
		widget.ScrollBox("", "The cells of "+name, ui.Table("own-cells", ui.Tbody("", s.rows(rows[top:bottom])))))
}

func upTo(count int) []int {
	indices := make([]int, count)
	for k := range indices {
		indices[k] = k
	}
	return indices
}

// outline returns the rows and columns that tell how the sheet is read.
func (s *sheetView) outline() (rows, columns []int) {
	cells := s.tables.Sheets[s.index]
	rows, columns = upTo(min(cells.Rows(), firstRows+1)), upTo(min(cells.Columns(), firstColumns))
	for _, table := range s.on {
		rows = append(append(rows, table.Top()), table.Rows[:min(len(table.Rows), firstRows)]...)
		rows = append(rows, table.Rows[max(0, len(table.Rows)-1):]...)
		for _, margin := range table.Margins {
			rows = append(rows, margin.Index)
		}
		for k, line := range table.Columns {
			if table.Kind != format.KindMatrix || line.Role != table.Body.Role || k < firstColumns || k == len(table.Columns)-1 {
				columns = append(columns, line.Index)
			}
		}
	}
	for _, setting := range s.tables.Reading.Settings {
		if setting.Sheet == s.index {
			rows = append(rows, setting.Row)
		}
	}
	for _, omission := range s.tables.Reading.LeftOut {
		if omission.Sheet == s.index {
			rows = append(rows, omission.Row)
		}
	}
	for at := range s.faults {
		rows, columns = append(rows, at[0]), append(columns, at[1])
	}
	slices.Sort(rows)
	slices.Sort(columns)
	return slices.Compact(rows), slices.Compact(columns)
}

// rows puts the roles above each table, or above the page if the table began earlier.
func (s *sheetView) rows(rows []int) (drawn ui.Nodes) {
	var headed []*format.Table
	for k, row := range rows {
		var beginning []*format.Table
		for _, table := range s.on {
			if _, within := slices.BinarySearch(table.Rows, row); (within || row == table.Top()) && !slices.Contains(headed, table) {
				beginning = append(beginning, table)
			}
		}
		if headed = append(headed, beginning...); beginning != nil || k == 0 && s.on == nil {
			drawn = append(drawn, s.roles(beginning, row))
		}
		drawn = append(drawn, ui.Tr("", ui.ClassIf(k > 0 && row > rows[k-1]+1, "after-gap"),
			ui.Th("", ui.Attr("scope", "row"), ui.Text(strconv.Itoa(row+1))),
			ui.Each(s.columns, func(n, column int) ui.Node { return s.cell(row, column, n > 0 && column > s.columns[n-1]+1) }),
			ui.Td("role", s.rowRole(row))))
	}
	return drawn
}

func (s *sheetView) roles(tables []*format.Table, row int) ui.Node {
	cells := s.tables.Sheets[s.index]
	return ui.Tr("", ui.Td("role"), ui.Each(s.columns, func(_, column int) ui.Node {
		as, heading := format.As{Role: format.RoleIgnore, Sheet: s.index, Row: row, Column: column}, cells.Cell(row, column)
		for _, table := range tables {
			if line := table.Line(column); line != nil {
				as.Role, as.Row, heading = line.Role, table.Top(), line.Heading
			}
		}
		return ui.Td("role", s.roleList(as, "column "+strconv.Itoa(column+1), heading, ""))
	}), ui.Td("role"))
}

// rowRole offers a role for the rows that may have one: those of a matrix, and those left out.
func (s *sheetView) rowRole(row int) ui.Node {
	as := format.As{Sheet: s.index, Row: row, Column: -1}
	offered := slices.ContainsFunc(s.tables.Reading.LeftOut, func(o format.Omission) bool { return o.Sheet == s.index && o.Row == row })
	plain := "Left out"
	for _, table := range s.on {
		if k := slices.IndexFunc(table.Margins, func(line format.Line) bool { return line.Index == row }); k >= 0 {
			as.Role, offered, plain = table.Margins[k].Role, true, "As found"
		} else if _, within := slices.BinarySearch(table.Rows, row); within {
			offered, plain = table.Kind == format.KindMatrix || s.faultyRow(row), "A row of data"
		}
	}
	if !offered {
		return nil
	}
	return s.roleList(as, "row "+strconv.Itoa(row+1), s.tables.Sheets[s.index].Cell(row, 0), plain)
}

func (s *sheetView) faultyRow(row int) bool {
	return slices.ContainsFunc(s.columns, func(column int) bool { return s.faults[[2]int{row, column}] != "" })
}

// roleList offers every role. Plain, if given, is the first option, which leaves the role to the reader.
func (s *sheetView) roleList(as format.As, place, heading, plain string) ui.Node {
	var roles []widget.Choice[format.Role]
	if plain != "" {
		roles = append(roles, widget.Option(format.Role(""), plain))
	}
	for _, info := range format.Roles() {
		if as.Column >= 0 || info.Role.OfPlace() || info.Role == format.RoleIgnore && plain != info.Title {
			roles = append(roles, widget.Option(info.Role, info.Title))
		}
	}
	set := func(role format.Role) {
		as.Role = role
		s.intake.SetRole(as)
	}
	id := fmt.Sprintf("role-%d-%d-%d", s.index+1, as.Row+1, as.Column+1)
	return widget.Dropdown(id, roles, as.Role, set, ui.Name(strings.TrimSpace("What "+place+" is "+heading)), ui.Attr("data-heading", heading), ui.Attr("data-tint", tint(as.Role)))
}

// tint groups the roles for the styles.
func tint(role format.Role) string {
	switch {
	case role == "":
		return ""
	case role == format.RoleIgnore:
		return "ignored"
	case role.IsName():
		return "name"
	case role.OfRoute():
		return "route"
	}
	return "place"
}

func (s *sheetView) cell(row, column int, afterGap bool) ui.Node {
	text, gap := s.tables.Sheets[s.index].Cell(row, column), ui.ClassIf(afterGap, "after-gap")
	if fault := s.faults[[2]int{row, column}]; fault != "" {
		return ui.Td("faulty", gap, ui.Input("", ui.Attr("type", "text"), ui.Bound(text), ui.LooselyBound(), ui.Flag("aria-invalid", true), ui.Name(fault), ui.Title(fault),
			widget.SelectOnFocus(), onChange(func(text string) { s.intake.SetCell(s.index, row, column, text) })))
	}
	role, heading := s.tables.Reading.RoleAt(s.index, row, column)
	return ui.Td("", gap, ui.ClassIf(heading, "heading"), ui.Attr("data-tint", tint(role)), ui.Text(text))
}
