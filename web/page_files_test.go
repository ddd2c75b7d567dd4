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
	tab.WaitText(hook("import"), name)
}

func TestOpeningEachLayout(t *testing.T) {
	tab := arrive(t)
	for _, c := range []struct{ file, value, understood string }{
		{"routes.csv", "23/9", "1 forbidden route"},
		{"blocks.csv", "27/11", "Divisor (f)"},
		{"textbook.tsv", "17", "3 sources × 4 destinations"},
		{"computed.csv", "24168593136841597907/10000000000000000", "3 destinations"},
		{"german.csv", "32611/10", "2 sources"},
	} {
		openSample(t, tab, c.file)
		tab.WaitText(hook("import"), c.understood)
		awaitValue(tab, c.value)
	}
	tab.WaitText("#cells", "Köln")

	tab.DropFile(hook("assignment"), "tenths.csv", sampleFile(t, "tenths.csv"))
	awaitValue(tab, "3")
	tab.Click("h1")
	tab.Paste("\tYork\tHull\tSupply\nLeeds\t4\t\t9\nDerby\t6\t999999\t9\nDemand\t3\t4\t\n")
	awaitValue(tab, "1000003")
	tab.WaitText(hook("import"), "empty")
	tab.WaitText(hook("stand-in"), "Derby")

	// A file of this size is read in a worker.
	tab.OpenFile("large.json", []byte(`{"supply": [1], "demand": [1], "c": [[7]]}`+strings.Repeat(" ", 2<<20)))
	awaitValue(tab, "7")
	tab.OpenFile("two.txt", []byte("2\n1 1\n5\n1\n1\n1 1\n8\n1\n1\n"))
	awaitValue(tab, "5")
	tab.Click(hook("import") + " .action")
	awaitValue(tab, "8")
}

func TestAFaultyFileListsAllItsFaultsAndChangesNothing(t *testing.T) {
	tab := arrive(t)
	tab.OpenFile("typos.csv", []byte(strings.Replace(string(sampleFile(t, "typo.csv")), "Q,3", "Q,#DIV/0!", 1)))
	tab.Wait(hook("error"))
	if faults := tab.Texts(hook("error") + " li"); len(faults) != 2 || !strings.Contains(faults[0], "1O") || !strings.Contains(faults[1], "#DIV/0!") {
		t.Errorf("the faults are %q", faults)
	}
	awaitValue(tab, "27/11")
	openSample(t, tab, "tenths.csv")
	tab.WaitGone(hook("error"))
}

func TestChoosingTheDecimalMark(t *testing.T) {
	tab := arrive(t)
	for button, want := range map[string]string{":first-child": "1234", ":last-child": "617/500"} {
		tab.OpenFile("either.tsv", []byte("\tA\tSupply\nP\t1,234\t9\nDemand\t3\t\n"))
		tab.WaitText(hook("error"), "1,234")
		tab.Click(hook("error") + " .action" + button)
		awaitValue(tab, want)
	}
}

func TestExportsOpenAgain(t *testing.T) {
	tab := arrive(t)
	typeAt(tab, 1, 0, "=1+1\r")
	typeAt(tab, 2, 1, "3\r")
	for _, item := range []string{"export-json", "export-csv", "export-xlsx"} {
		awaitValue(tab, "26/11")
		name, content := tab.Download(func() { pick(tab, "export", item) })
		tab.OpenFile(name, content)
		tab.WaitText(hook("import"), name)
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
	tab.WaitText(hook("import"), "template.xlsx")
	tab.WaitAttr(statusHook, "data-status", "optimal")
	if name, content := tab.Download(func() { pick(tab, "export", "export-lp") }); !strings.Contains(strings.ToLower(string(content)), "subject to") {
		t.Errorf("%s holds %s", name, content)
	}
}
