// Package header is the bar of menus at the top of the page.
package header

import (
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/app/internal/example"
	"github.com/bulkplan/bulkplan/app/internal/region/dialogs"
	"github.com/bulkplan/bulkplan/app/internal/region/handon"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/state/share"
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/app/internal/widget"
)

// View is the bar at the top.
type View struct {
	keeper    *keeping.Keeper
	sharer    *share.Sharer
	exports   *handon.View
	menus     *widget.Menus
	show      func(dialogs.Kind)
	openFiles func(ui.Value)
}

// New returns the view.
func New(keeper *keeping.Keeper, sharer *share.Sharer, exports *handon.View, menus *widget.Menus, show func(dialogs.Kind), openFiles func(ui.Value)) *View {
	return &View{keeper: keeper, sharer: sharer, exports: exports, menus: menus, show: show, openFiles: openFiles}
}

// Draw draws the bar.
func (v *View) Draw() ui.Node {
	return ui.Header("top",
		ui.Div("brand",
			ui.Img("", ui.Attr("src", "icon.svg"), ui.Attr("alt", ""), ui.Role("presentation"), ui.Int("width", 28), ui.Int("height", 28)),
			ui.H1("", ui.Text("Bulkplan"))),
		ui.Nav("", ui.Name("Main"),
			v.menus.Draw("new", "New", v.newItems),
			widget.Button("quiet", ChooseFile, ui.Title("Open workbooks, CSV or JSON files: one or several"), widget.Icon(widget.IconOpen), ui.Text("Open")),
			ui.Input("unseen", ui.Attr("type", "file"), ui.Flag("multiple", true), ui.ID("open-file"), ui.Int("tabindex", -1), ui.Name("Files to open"), ui.TestID("open-file"), ui.On("change", v.onFileChosen)),
			v.menus.Draw("examples", "Examples", v.exampleItems),
			widget.Button("quiet", func() { v.show(dialogs.Saved) }, ui.TestID("saved-work"), ui.Text("Saved work")),
			v.menus.Draw("export", "Export", v.exports.Items)),
		ui.Div("row ends",
			widget.Button("", v.copyLink, ui.TestID("copy-link"), widget.Icon(widget.IconLink), ui.Text("Copy link")),
			widget.IconButton(widget.IconHelp, "Help and keyboard", func() { v.show(dialogs.Help) }, ui.TestID("help"))))
}

// ChooseFile asks for files to open.
func ChooseFile() { ui.Query("#open-file").Call("click") }

func (v *View) onFileChosen(e ui.Event) {
	input := e.Target()
	if files := input.Get("files"); files.Length() > 0 {
		v.openFiles(files)
	}
	// Otherwise choosing the same file again, once it is mended, would do nothing.
	input.Set("value", "")
}

func (v *View) copyLink() {
	base, _, _ := strings.Cut(ui.Window().Get("location").Get("href").String(), "#")
	v.sharer.CopyLink(base)
}

func (v *View) newItems() []widget.MenuItem {
	return []widget.MenuItem{
		{ID: "new-paste", Label: "Paste or drop your tables…", Hint: "From a spreadsheet, or a form's export", Do: func() { v.show(dialogs.Bring) }},
		{ID: "new-blank", Label: "Blank table…", Hint: "Type or paste your own numbers", Do: func() { v.show(dialogs.Blank) }},
		v.exports.Item("template", "Template workbook", "Fill it in with Excel, then open it here", export.TemplateWorkbook),
	}
}

func (v *View) exampleItems() (items []widget.MenuItem) {
	for k, e := range example.All() {
		items = append(items, widget.MenuItem{ID: "example-" + strconv.Itoa(k+1), Label: e.Problem.Name, Hint: e.Topic, Do: func() { v.keeper.OpenExample(e) }})
	}
	return append(items, widget.MenuItem{ID: "example-random", Label: "Random problem…", Hint: "Of any size", Do: func() { v.show(dialogs.Random) }})
}
