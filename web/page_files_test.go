//go:build !js

package web_test

import (
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func openSample(t *testing.T, tab *browsertest.Page, name string) {
	t.Helper()
	tab.OpenFile(name, sampleFile(t, name))
	tab.WaitText(hook("reading"), name)
}

func TestOpeningEachLayout(t *testing.T) {
	tab := arrive(t)
	for _, c := range []struct{ file, value, understood string }{
		{"routes.csv", "23/9", "1 forbidden route"},
		{"blocks.csv", "27/11", "divisor"},
		{"textbook.tsv", "17", "a table of costs"},
		{"computed.csv", "24168593136841597907/10000000000000000", "a table of costs"},
		{"german.csv", "32611/10", "a table of costs"},
	} {
		openSample(t, tab, c.file)
		tab.WaitText(hook("reading"), c.understood)
		awaitValue(tab, c.value)
	}
	tab.WaitText(hook("plan"), "Köln")

	tab.DropFile("h1", "tenths.csv", sampleFile(t, "tenths.csv"))
	awaitValue(tab, "3")
	tab.Click("h1")
	tab.Paste("\tYork\tHull\tSupply\nLeeds\t4\t\t9\nDerby\t6\t999999\t9\nDemand\t3\t4\t\n")
	awaitValue(tab, "1000003")
	tab.WaitText(hook("reading"), "empty")
	tab.WaitText(hook("stand-in"), "Derby")

	// A file of this size is read in a worker.
	tab.OpenFile("large.json", []byte(`{"supply": [1], "demand": [1], "c": [[7]]}`+strings.Repeat(" ", 2<<20)))
	awaitValue(tab, "7")
	tab.OpenFile("large.csv", []byte("cost,A,supply\nP,6,9\ndemand,3,\n"+strings.Repeat(" ", 2<<20)))
	awaitValue(tab, "6")
	tab.OpenFile("two.txt", []byte("2\n1 1\n5\n1\n1\n1 1\n8\n1\n1\n"))
	awaitValue(tab, "5")
	tab.Click(hook("next-problem"))
	awaitValue(tab, "8")
}

func TestFaultyCellsAreMarkedAndMendedInPlace(t *testing.T) {
	tab := arrive(t)
	tab.OpenFile("typos.csv", []byte("cost,A,B,supply\nP,1O,2,9\nQ,4,#DIV/0!,9\ndemand,3,4,\n"))
	tab.WaitText(hook("error"), "#DIV/0!")
	tab.WaitText(hook("error"), "1O")
	if browsertest.Eval[bool](tab, `document.querySelector("[data-testid=objective]").checkVisibility()`) {
		t.Error("the last problem's value is on show beside the tables")
	}
	tab.Click(".faulty input")
	tab.Type("10\r")
	tab.WaitFor(`document.querySelectorAll(".faulty input").length === 1`)
	tab.Click(".faulty input")
	tab.Type("1\r")
	awaitValue(tab, "5")
	tab.WaitGone(hook("error"))

	tab.OpenFile("typo.csv", sampleFile(t, "typo.csv"))
	tab.Click(hook("discard"))
	tab.WaitText(hook("reading"), "typos.csv")
	awaitValue(tab, "5")
}

func TestChoosingTheDecimalMark(t *testing.T) {
	tab := arrive(t)
	for button, want := range map[string]string{"decimal-point": "1234", "decimal-comma": "617/500"} {
		tab.OpenFile(button+".tsv", []byte("\tA\tSupply\nP\t1,234\t9\nDemand\t3\t\n"))
		tab.WaitText(hook("error"), "1,234")
		tab.Click(hook(button))
		awaitValue(tab, want)
	}
}

func roleOf(heading string) string { return `select[data-heading="` + heading + `"]` }

func TestChangingTheReading(t *testing.T) {
	tab := arrive(t)
	tab.OpenFiles(readingFiles(t, "per-unit.csv")...)
	awaitValue(tab, "90")
	tab.Click(hook("change-reading"))
	choose(tab, "#costs", "Its cell, in total")
	awaitValue(tab, "11")

	tab.OpenFiles(readingFiles(t, "placeholder.csv")...)
	awaitValue(tab, "-4")
	tab.Click(hook("change-reading"))
	tab.Click(hook("another-value"))
	tab.Type("-1\r")
	awaitValue(tab, "107/4")
	tab.Click(`[data-word="-1"]`)
	tab.Type("0\r")
	awaitValue(tab, "0")

	tab.OpenFiles(readingFiles(t, "own-words.csv")...)
	tab.WaitText(hook("reading"), "own-words.csv")
	tab.Click(hook("change-reading"))
	for _, c := range [][2]string{{"Kiln", "Source"}, {"Site", "Destination"}, {"Haulage", "Cost"}, {"Output", "Supply"}, {"Order", "Demand"}} {
		choose(tab, roleOf(c[0]), c[1])
	}
	tab.WaitGone(hook("reading") + ".noted")
	awaitValue(tab, "40")

	tab.OpenFile("bare.csv", []byte(",A,B,C\nP,1,2,3\nQ,4,1,9\n"))
	awaitValue(tab, "5")
	tab.Click(hook("change-reading"))
	tab.Click(hook("swap"))
	awaitValue(tab, "2")
	tab.WaitText(hook("size"), "3 sources × 2 destinations")

	// Łódź, as a Polish spreadsheet saves it.
	tab.OpenFile("polish.csv", []byte("cost,\xa3\xf3d\x9f,supply\nP,7,9\ndemand,3,\n"))
	awaitValue(tab, "7")
	tab.Click(hook("change-reading"))
	choose(tab, "#encoding", "Central European")
	tab.WaitText(".own-cells", "Łódź")
	tab.Click(hook("reading-done"))
	tab.WaitText(hook("plan"), "Łódź")
}

func TestTablesPastedOneAfterAnotherAndThenNewerOnes(t *testing.T) {
	tab := browsertest.Open(t)
	files := readingFiles(t, "several-files/depots.csv", "several-files/lanes.csv", "several-files/shops.csv")
	tab.Click(hook("bring"))
	tab.Wait("#paste-area:focus")
	tab.Paste(string(files[0].Content))
	tab.WaitText(hook("error"), "More is needed")
	tab.Paste(string(files[1].Content))
	tab.WaitText(hook("reading"), "one row per route")
	tab.Paste(string(files[2].Content))
	tab.WaitText(hook("reading"), "Pasted table 3")
	awaitValue(tab, "50")

	clickCell(tab, 2, 2)
	tab.Click(hook("pin"))
	tab.WaitText(hook("what-ifs"), "Derby → Ripon")
	tab.Paste("customer,demand\nRipon,11\nCorby,9\nOtley,1\n")
	tab.WaitText(hook("reading"), "Gone: ")
	tab.WaitText(hook("size"), "3 destinations")
	tab.WaitText(hook("what-ifs"), "Derby → Ripon")
}

func TestExportsOpenAgain(t *testing.T) {
	tab := arrive(t)
	typeAt(tab, 1, 0, "=1+1\r")
	typeAt(tab, 2, 1, "3\r")
	for _, item := range []string{"export-json", "export-csv", "export-xlsx"} {
		awaitValue(tab, "26/11")
		name, content := tab.Download(func() { pick(tab, "export", item) })
		tab.OpenFile(name, content)
		tab.WaitText(hook("reading"), name)
		awaitRow(tab, 1, "=1+1", "5", "7", "3", "2", "10")
	}
	awaitValue(tab, "26/11")
	for item, want := range map[string]string{"result-json": `"26/11"`, "result-csv": "26/11", "result-xlsx": "xl/worksheets"} {
		if name, content := tab.Download(func() { pick(tab, "export", item) }); !strings.Contains(string(content), want) {
			t.Errorf("%s lacks %s", name, want)
		}
	}

	name, template := tab.Download(func() { pick(tab, "new", "template") })
	tab.OpenFile(name, template)
	tab.WaitText(hook("reading"), "template.xlsx")
	tab.WaitAttr(statusHook, "data-status", "optimal")
	if name, content := tab.Download(func() { pick(tab, "export", "export-lp") }); !strings.Contains(strings.ToLower(string(content)), "subject to") {
		t.Errorf("%s holds %s", name, content)
	}
}
