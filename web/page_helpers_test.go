//go:build !js

package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func hook(id string) string { return "[data-testid=" + id + "]" }

// gridRow and cellAt count what is on screen. The names are row and column 0.
func gridRow(row int) string { return fmt.Sprintf("#cells tr:nth-child(%d)", row+1) }

func cellAt(row, column int) string {
	return fmt.Sprintf("%s > :nth-child(%d)", gridRow(row), column+1)
}

// arrive opens the page, and goes on to the paper's example.
func arrive(t testing.TB) *browsertest.Page {
	t.Helper()
	tab := browsertest.Open(t)
	openPaper(tab)
	return tab
}

func openPaper(tab *browsertest.Page) {
	tab.Click(hook("door-paper"))
	awaitValue(tab, "27/11")
}

// showData brings up the Data view, if it is not there.
func showData(tab *browsertest.Page) {
	if tab.Wait("#panel-data"); tab.Count("#panel-data[aria-selected=true]") == 0 {
		tab.Click("#panel-data")
		tab.Wait(".data")
	}
}

func clickCell(tab *browsertest.Page, row, column int) {
	showData(tab)
	tab.Click(cellAt(row, column))
}

// awaitValue waits until no search runs, and the plan shown has an exact value.
func awaitValue(tab *browsertest.Page, exact string) {
	tab.Wait(`body:has(` + statusHook + `[data-status=optimal]) ` + objectiveHook + `[data-exact="` + exact + `"]`)
}

// awaitTexts waits until the elements that match have these texts, in order.
func awaitTexts(tab *browsertest.Page, selector string, want ...string) {
	tab.WaitFor(`[...document.querySelectorAll(` + browsertest.Quote(selector) + `)].map(e => e.textContent).join("|") === ` + browsertest.Quote(strings.Join(want, "|")))
}

func awaitRow(tab *browsertest.Page, row int, want ...string) {
	showData(tab)
	awaitTexts(tab, gridRow(row)+" > *", want...)
}

func pick(tab *browsertest.Page, menu, item string) {
	tab.Click("#menu-" + menu)
	tab.Click(hook(item))
}

// chooseOption types the beginning of an option into a drop-down list.
func chooseOption(tab *browsertest.Page, id, beginning string) {
	tab.Center(hook(id))
	tab.Run(`document.querySelector(` + browsertest.Quote(hook(id)) + `).focus()`)
	tab.Type(beginning)
}

// openRandom makes a problem in the page's own generator. The kind is the beginning of its option.
func openRandom(tab *browsertest.Page, kind string, sources, destinations int) {
	pick(tab, "examples", "example-random")
	tab.Wait("[name=sources]:focus")
	tab.Type(fmt.Sprintf("%d\t%d\t%s", sources, destinations, kind))
	tab.Click(hook("create"))
	tab.WaitText(hook("size"), fmt.Sprint(sources, " sources"))
}

func typeAt(tab *browsertest.Page, row, column int, keys string) {
	clickCell(tab, row, column)
	tab.Type(keys)
}

func awaitSaved(tab *browsertest.Page) { tab.WaitText(hook("save-state"), "Saved in this browser") }

func sampleFile(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "engine", "format", "testdata", "samples", name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// readingFiles returns samples of tables as planners and teachers keep them.
func readingFiles(t *testing.T, paths ...string) (files []browsertest.File) {
	t.Helper()
	for _, path := range paths {
		files = append(files, browsertest.File{Name: filepath.Base(path), Content: sampleFile(t, filepath.Join("..", "reading", path))})
	}
	return files
}

func addRule(tab *browsertest.Page, key string) {
	showData(tab)
	pick(tab, "add-rule", "add-"+key)
}

// choose picks an option of a drop-down list by its whole text.
func choose(tab *browsertest.Page, selector, option string) {
	tab.Center(selector)
	tab.Run(`(list => { list.selectedIndex = [...list.options].findIndex(o => o.text === ` + browsertest.Quote(option) + `);
		list.dispatchEvent(new Event("change", {bubbles: true})) })(document.querySelector(` + browsertest.Quote(selector) + `))`)
	tab.WaitDrawn()
}

func expectTexts(t *testing.T, tab *browsertest.Page, selector string, want ...string) {
	t.Helper()
	if got := tab.Texts(selector); !slices.Equal(got, want) {
		t.Errorf("%s reads %q, want %q", selector, got, want)
	}
}
