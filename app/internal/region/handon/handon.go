// Package handon offers the problem and its result as files, and on paper.
package handon

import (
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the Export menu.
type View struct {
	search     *search.Search
	exporter   *export.Exporter
	exportTree func()
}

// New returns the view.
func New(s *search.Search, exporter *export.Exporter, exportTree func()) *View {
	return &View{search: s, exporter: exporter, exportTree: exportTree}
}

// Item is the command that writes one kind of file.
func (v *View) Item(id, label, hint string, kind export.Kind) widget.MenuItem {
	item := widget.MenuItem{ID: id, Label: label, Hint: hint, Do: func() { v.exporter.Export(kind) }}
	if obstacle := v.exporter.Obstacle(kind); obstacle != nil {
		item.Hint, item.Unusable = figure.Sentence(obstacle.Error()), true
	}
	return item
}

// Items lists the menu.
func (v *View) Items() []widget.MenuItem {
	items := []widget.MenuItem{
		{Label: "The plan"},
		v.Item("result-xlsx", "Excel workbook", "", export.ResultWorkbook),
		v.Item("result-csv", "CSV", "", export.ResultCSV),
		v.Item("result-json", "JSON", "", export.ResultJSON),
		v.Item("result-map", "Map as SVG", "", export.ResultMap),
		v.Item("result-geojson", "GeoJSON", "", export.ResultGeoJSON),
		{ID: "export-tree", Label: "Tree as SVG", Do: v.exportTree, Unusable: v.search.Outcome == nil || v.search.Outcome.Best() == nil},
		{ID: "print", Label: "Print…", Do: printSoon},
		{Label: "The problem"},
		v.Item("export-xlsx", "Excel workbook", "", export.ProblemWorkbook),
		v.Item("export-csv", "CSV", "", export.ProblemCSV),
		v.Item("export-json", "JSON", "", export.ProblemJSON),
		v.Item("export-lp", "LP file for other solvers", "", export.ProblemLP),
	}
	// One obstacle is named once.
	for k := len(items) - 1; k > 0; k-- {
		if items[k].Hint == items[k-1].Hint {
			items[k].Hint = ""
		}
	}
	return items
}

// printSoon leaves the call to the browser, as printing holds up whoever makes it.
func printSoon() {
	window := ui.Window()
	window.Call("setTimeout", window.Get("print").Call("bind", window))
}
