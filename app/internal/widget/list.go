package widget

import (
	"fmt"

	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// ScrollBox lets the keyboard reach content that may overflow.
func ScrollBox(classes, label string, parts ...ui.Part) ui.Node {
	return ui.Div("scroll", ui.Class(classes), ui.Int("tabindex", 0), ui.Role("group"), ui.Name(label), ui.Parts(parts))
}

// Column is a heading of a table. Numbers are aligned to the right.
type Column struct {
	Title   string
	Numeric bool
}

// Table draws rows under their headings.
func Table(id string, columns []Column, rows ui.Nodes) ui.Node {
	headings := ui.Each(columns, func(_ int, c Column) ui.Node {
		return ui.Th("", ui.Attr("scope", "col"), ui.ClassIf(c.Numeric, "number"), ui.Text(c.Title))
	})
	return ui.Table("list", ui.TestID(id), ui.Thead("", ui.Tr("", headings)), ui.Tbody("", rows))
}

// Pager shows a long list a page at a time.
type Pager struct{ Page int }

// Slice returns the range of the current page, and its controls, which are nil if one page holds all.
func (p *Pager) Slice(what string, total, size int) (first, end int, controls ui.Node) {
	p.Page = max(0, min(p.Page, (total-1)/size))
	first, end = p.Page*size, min(total, (p.Page+1)*size)
	return first, end, ui.When(total > size, ui.Div("pager",
		ui.Span("", ui.Text(fmt.Sprintf("%d–%d of %d", first+1, end, total))),
		IconButton(IconLeft, "Previous "+what, func() { p.Page-- }, ui.Enabled(first > 0)),
		IconButton(IconRight, "Next "+what, func() { p.Page++ }, ui.Enabled(end < total))))
}
