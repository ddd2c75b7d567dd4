package main

import (
	"fmt"
	"strings"
)

// page is output for people. All text passes through [printable].
type page struct{ strings.Builder }

func (p *page) line(message string, args ...any) {
	p.WriteString(printable(fmt.Sprintf(message, args...)) + "\n")
}

// paragraph is a line after an empty one.
func (p *page) paragraph(message string, args ...any) {
	p.WriteString("\n")
	p.line(message, args...)
}

// table lines up rows under headings.
type table struct {
	// align has 'l' or 'r' for each column.
	align string
	rows  []tableRow
}

type tableRow struct {
	cells []string
	// list follows the cells, and is wrapped at its commas.
	list []string
	// colors holds the ANSI attributes of each cell, if any.
	colors []string
}

func newTable(align string, headings ...string) *table {
	t := &table{align: align}
	t.add(headings[:len(align)]...).list = headings[len(align):]
	return t
}

// add returns the new row, which is valid until the next call.
func (t *table) add(cells ...string) *tableRow {
	for k, cell := range cells {
		cells[k] = printable(cell)
	}
	t.rows = append(t.rows, tableRow{cells: cells})
	return &t.rows[len(t.rows)-1]
}

func (p *page) table(t *table) {
	const gap = "  "
	widths := make([]int, len(t.align))
	for _, row := range t.rows {
		for k, cell := range row.cells {
			widths[k] = max(widths[k], columnsOf(cell))
		}
	}
	p.WriteString("\n")
	for _, row := range t.rows {
		var line strings.Builder
		indent := 0
		for k, cell := range row.cells {
			if padding := strings.Repeat(" ", widths[k]-columnsOf(cell)); t.align[k] == 'r' {
				cell = padding + cell
			} else {
				cell += padding
			}
			if k < len(row.colors) && row.colors[k] != "" {
				cell = "\x1b[" + row.colors[k] + "m" + cell + "\x1b[0m"
			}
			line.WriteString(cell + gap)
			indent += widths[k] + len(gap)
		}
		p.WriteString(strings.TrimRight(line.String()+wrap(row.list, indent), " ") + "\n")
	}
}

// wrap joins items that start at a column, and indents further lines to it.
func wrap(items []string, indent int) string {
	const narrowest = 40
	var text strings.Builder
	used := 0
	for k, item := range items {
		item = printable(item)
		switch {
		case k == 0:
		case used+len(", ")+columnsOf(item) >= max(lineWidth-indent, narrowest):
			text.WriteString(",\n" + strings.Repeat(" ", indent))
			used = 0
		default:
			text.WriteString(", ")
			used += len(", ")
		}
		text.WriteString(item)
		used += columnsOf(item)
	}
	return text.String()
}

// list writes a heading with items after it.
func (p *page) list(heading string, items []string) {
	p.WriteString(heading + " " + wrap(items, columnsOf(heading)+1) + "\n")
}
