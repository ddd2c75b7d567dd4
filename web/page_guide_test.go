//go:build !js

package web_test

import (
	"os"
	"regexp"
	"testing"
)

// The guide's tables are read from the guide, and its figures are checked here.
func TestFollowingTheGuide(t *testing.T) {
	guide, err := os.ReadFile("../docs/guide.md")
	if err != nil {
		t.Fatal(err)
	}
	tables := regexp.MustCompile("(?s)```csv\r?\n(.*?)```").FindAllStringSubmatch(string(guide), -1)
	if len(tables) != 2 {
		t.Fatalf("the guide has %d tables", len(tables))
	}
	tab := arrive(t)
	clickCell(tab, 1, 1)
	tab.Paste(tables[0][1])
	tab.WaitText(hook("reading"), "1 forbidden route")
	awaitValue(tab, "2510")
	expectTexts(t, tab, ".served", "Exeter, Reading", "Bath, Oxford", "Swansea, Worcester")

	tab.Click("#panel-what-if")
	tab.Click(hook("current-plan"))
	tab.Paste(tables[1][1])
	tab.WaitText(hook("saving"), "saves120")

	clickCell(tab, 2, 4)
	tab.Click(hook("pin"))
	awaitValue(tab, "2540")
	tab.WaitText(hook("what-ifs"), "OxfordSwindonBristol")
	tab.Click(hook("lift"))
	awaitValue(tab, "2510")

	tab.Click("#panel-what-if")
	chooseOption(tab, "gains-source", "S")
	tab.WaitText(hook("gain-steps"), "+4490")

	typeAt(tab, 4, 2, "21\r")
	tab.WaitText(hook("diagnosis"), "The least extra supply that cures it is 1")
}
