package view

import (
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/workbench"
)

func (p *page) header() ui {
	return h("header.top",
		h("div.brand",
			h("img", attrs{"src", "icon.svg", "alt", "", "role", "presentation", "width", 28, "height", 28}),
			h("h1", "Bulkplan"),
			h("p", "Finds the best source for every destination, with proof.")),
		h("nav", attrs{"aria-label", "Main"},
			p.menu("new", "New", p.newItems),
			button(".quiet", chooseFile, attrs{"title", "Open a workbook, CSV, JSON or OR-Library file"}, icon(iconOpen), "Open"),
			h("input.unseen", attrs{"type", "file", "id", "open-file", "tabindex", -1, "aria-label", "File to open"}, testID("open-file"), on("change", p.onFileChosen)),
			p.menu("examples", "Examples", p.exampleItems),
			button(".quiet", func() { p.dialog = savedDialog }, testID("saved-work"), "Saved work"),
			p.menu("export", "Export", p.exportItems),
			button("", p.copyLink, testID("copy-link"), icon(iconLink), "Copy link"),
			iconButton(iconHelp, "Help and keyboard", func() { p.dialog = helpDialog }, testID("help"))))
}

func chooseFile() { query("#open-file").Call("click") }

func (p *page) onFileChosen(e event) {
	input := e.Get("target")
	if files := input.Get("files"); files.Length() > 0 {
		p.openFile(files.Index(0))
	}
	// Otherwise choosing the same file again, once it is mended, would do nothing.
	input.Set("value", "")
}

func (p *page) copyLink() {
	base, _, _ := strings.Cut(goapp.Window().Get("location").Get("href").String(), "#")
	p.bench.CopyLink(base)
}

func (p *page) newItems() []menuItem {
	return []menuItem{
		{id: "new-blank", label: "Blank table…", hint: "Type or paste your own numbers", do: func() { p.dialog = blankDialog }},
		p.exportItem("template", "Template workbook", "Fill it in with Excel, then open it here", workbench.TemplateWorkbook),
	}
}

func (p *page) exampleItems() (items []menuItem) {
	for k, e := range example.All() {
		items = append(items, menuItem{id: "example-" + strconv.Itoa(k+1), label: e.Problem.Name, hint: e.Topic, do: func() { p.bench.OpenExample(e) }})
	}
	return append(items, menuItem{id: "example-random", label: "Random problem…", hint: "Of any size", do: func() { p.dialog = randomDialog }})
}

func (p *page) exportItem(id, label, hint string, kind workbench.Export) menuItem {
	item := menuItem{id: id, label: label, hint: hint, do: func() { p.bench.Export(kind) }}
	if obstacle := p.bench.Obstacle(kind); obstacle != nil {
		item.hint, item.unusable = figure.Sentence(obstacle.Error()), true
	}
	return item
}

func (p *page) exportItems() []menuItem {
	items := []menuItem{
		{label: "The problem"},
		p.exportItem("export-json", "JSON", "", workbench.ProblemJSON),
		p.exportItem("export-csv", "CSV", "", workbench.ProblemCSV),
		p.exportItem("export-xlsx", "Excel workbook", "", workbench.ProblemWorkbook),
		p.exportItem("export-lp", "LP file for other solvers", "", workbench.ProblemLP),
		{label: "The result"},
		p.exportItem("result-json", "JSON", "", workbench.ResultJSON),
		p.exportItem("result-csv", "CSV", "", workbench.ResultCSV),
		p.exportItem("result-xlsx", "Excel workbook", "", workbench.ResultWorkbook),
		{id: "export-tree", label: "Tree as SVG", do: p.exportTree, unusable: p.bench.Outcome == nil || p.bench.Outcome.Best() == nil},
		{id: "print", label: "Print…", do: printSoon},
	}
	// One obstacle is named once.
	for k := len(items) - 1; k > 0; k-- {
		if items[k].hint == items[k-1].hint {
			items[k].hint = ""
		}
	}
	return items
}

// printSoon leaves the call to the browser, as printing holds up whoever makes it.
func printSoon() {
	window := goapp.Window()
	window.Call("setTimeout", window.Get("print").Call("bind", window))
}
