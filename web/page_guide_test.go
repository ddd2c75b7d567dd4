//go:build !js

package web_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// The guide's tables are read from the guide, and its figures are checked here.
func TestFollowingTheGuide(t *testing.T) {
	guide, err := os.ReadFile("../docs/guide.md")
	if err != nil {
		t.Fatal(err)
	}
	tables := regexp.MustCompile("(?s)```csv\r?\n(.*?)```").FindAllStringSubmatch(string(guide), -1)
	if len(tables) != 3 {
		t.Fatalf("the guide has %d tables", len(tables))
	}
	stated := func(figure string) string {
		if !strings.Contains(string(guide), figure) {
			t.Errorf("the guide lacks the figure %s", figure)
		}
		return figure
	}
	tab := browsertest.Open(t)
	awaitArrival(tab)
	tab.Paste(tables[0][1])
	tab.WaitText(hook("error"), "More is needed")
	tab.Paste(tables[1][1])
	tab.WaitText(objectiveHook, stated("8,016.83"))
	tab.WaitText(hook("plan"), stated("57 of 60"))
	tab.Wait(sourceMark(1) + "[data-role=unused-source]")

	showWhatIf(tab)
	tab.Click(hook("current-plan"))
	tab.Paste(tables[2][1])
	tab.WaitText(hook("saving"), stated("700.47"))

	tab.Click("#panel-plan")
	tab.Click(sourceMark(3))
	tab.Click(hook("close-source"))
	tab.WaitText(hook("difference"), stated("319.46"))
	tab.Press("z", kb.ModifierCtrl)
	tab.WaitText(objectiveHook, "8,016.83")

	addRule(tab, "max_sources")
	tab.Wait("#rule-max_sources:focus")
	tab.Type("1")
	tab.WaitAttr(statusHook, "data-status", "infeasible")
	tab.Click("#panel-plan")
	tab.WaitText(hook("diagnosis"), stated("45"))
	tab.WaitText(hook("cure-leave-out"), "3")
}
