//go:build !js

package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// showWhatIf waits for the answers, as they move what stands below them.
func showWhatIf(tab *browsertest.Page) {
	tab.Click("#panel-what-if")
	tab.Wait(hook("counts") + "[aria-busy=false] ~ " + hook("prices") + "[aria-busy=false] ~ * " + hook("gains-verdict"))
}

func TestCuringAProblemWithoutAPlan(t *testing.T) {
	tab := arrive(t)
	openSample(t, tab, "packing.csv")
	tab.WaitText(hook("cure"), "Add a supply of 2")
	tab.WaitText(hook("in-conflict"), "A\u00a0· B\u00a0· C")
	tab.Click(hook("cure"))
	awaitValue(tab, "4")
	tab.Press("z", kb.ModifierCtrl)
	tab.WaitText(hook("cure-leave-out"), "Leave out 1 destination")
	tab.Click(hook("cure-leave-out"))
	tab.WaitText(hook("outline"), "2 of 3 destinations served")
	tab.WaitText(hook("flow"), "left out")

	// Every other view takes a destination without a source too.
	tab.Click("#panel-ranking")
	tab.WaitText(hook("ranked"), "to (left out)")
	tab.WaitText("#tree", "left out")
	chooseOption(tab, "method", "R")
	tab.WaitText(hook("terms"), "0 leaves it out")
	showWhatIf(tab)
	tab.Click(hook("fill-plan"))
	tab.WaitAttr(hook("comparison"), "data-feasible", "true")
	tab.Click(hook("show-heat"))
	tab.WaitText(hook("alternatives"), "(left out)")
	showData(tab)
	tab.WaitAttr(hook("heat"), "data-state", "complete")
}

func TestPinsAndBans(t *testing.T) {
	tab := arrive(t)
	clickCell(tab, 3, 3)
	tab.Click(hook("pin"))
	awaitValue(tab, "23/9")
	tab.WaitText(hook("what-if-cost"), "0.10101 (4.12%) worse")
	expectTexts(t, tab, hook("moves")+" td", "D3", "S2", "S3")

	tab.Click("#panel-plan")
	tab.Click(hook("assignment") + " tr:first-child [data-action=Forbid]")
	awaitValue(tab, "7/2")
	expectTexts(t, tab, hook("what-ifs")+" li", "S3 → D3", "Not S2 → D1")
	for _, kind := range []string{"result-csv", "export-tree"} {
		if _, file := tab.Download(func() { pick(tab, "export", kind) }); !strings.Contains(string(file), "1 pin and 1 ban") {
			t.Errorf("%s does not say what was in force: %.300s", kind, file)
		}
	}
	other := tab.Host.NewProfile()
	other.Visit(copyLink(tab))
	other.WaitText(hook("what-if-cost"), "worse than the 2.4545 with every route left free")
	other.Click(hook("lift"))
	awaitValue(other, "29/9")

	clickCell(other, 1, 4)
	other.Press("p", kb.ModifierAlt)
	other.WaitAttr(statusHook, "data-status", "infeasible")
	other.WaitText(hook("diagnosis"), "pin")
	other.Click(hook("lift-all"))
	awaitValue(other, "27/11")
}

func TestABaselineShowsWhatAnyChangeDoes(t *testing.T) {
	tab := arrive(t)
	tab.Click(hook("keep-baseline"))
	typeAt(tab, 2, 3, "50\r")
	awaitValue(tab, "23/9")
	tab.WaitAttr(hook("difference"), "data-exact", "10/99")
	awaitSaved(tab)
	tab.Reload()
	awaitTexts(tab, hook("moves")+" td", "D3", "S2", "S3")
	tab.Click(hook("forget-baseline"))
	tab.WaitGone(hook("difference"))
}

func TestHowManySourcesAndWhich(t *testing.T) {
	tab := openHarbours(t)
	showWhatIf(tab)
	awaitTexts(tab, hook("count-steps")+" td", "1", "61", "+21", "At most 1", "2", "40", "now", "", "3", "72", "+32", "")
	awaitTexts(tab, hook("source-prices")+" .number:is(td)", "+29", "+21", "+31")
	if dots := strings.Count(tab.Attr(hook("counts-chart")+" [data-role=best-dots]", "d"), "M"); dots != 3 {
		t.Errorf("the chart has %d dots", dots)
	}
	tab.CheckAccessibility()
	tab.Click(hook("count-steps") + " button")
	awaitValue(tab, "61")
}

func TestHeatMapAndSupplyGains(t *testing.T) {
	tab := arrive(t)
	showData(tab)
	tab.Click(hook("heat-map"))
	tab.WaitAttr(hook("heat"), "data-state", "complete")
	// The best plans through these routes have the values 27/11, 23/9 and 29/9.
	for cell, want := range map[string]string{cellAt(2, 1): "best", cellAt(3, 3): "+0.101", cellAt(1, 1): "+0.768", cellAt(1, 4): "none"} {
		tab.WaitAttr(cell, "data-regret", want)
	}
	typeAt(tab, 3, 3, "5\r")
	tab.WaitAttr(cellAt(3, 3), "data-regret", "+0.212")

	tab.OpenFile("tight.csv", []byte("cost,A,B,supply\nP,1,1,5\nQ,4,9,20\ndemand,3,4.5,\n"))
	awaitValue(tab, "5")
	showWhatIf(tab)
	awaitTexts(tab, hook("gain-steps")+" td", "+2.5", "3", "2", "Add")
	tab.Click(hook("gain-steps") + " button")
	awaitValue(tab, "2")
	chooseOption(tab, "gains-source", "Q")
	tab.WaitText(hook("gains-verdict"), "More supply at Q gains nothing")
}

func TestComparingTheCurrentPlan(t *testing.T) {
	tab := arrive(t)
	showWhatIf(tab)
	tab.Click(hook("current-plan"))
	tab.Paste("D1\tS3\nD2\tS1\nD3\tS3\nD4\tS2\n")
	tab.WaitAttr(hook("comparison"), "data-feasible", "true")
	expectTexts(t, tab, hook("comparison")+" dd", "3.5", "2.4545", "1.0455 (29.9%)")
	tab.WaitText(hook("moves"), "3 moves")

	tab.Press("a", kb.ModifierCtrl)
	tab.Type("1 1 2 3")
	tab.WaitText(hook("comparison"), "S1 ships 20, which is 10 more than its supply of 10")
	tab.Type(kb.Backspace + "9")
	tab.WaitText(hook("error"), "9")
}
