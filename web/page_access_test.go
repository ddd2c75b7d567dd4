//go:build !js

package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// tour brings up every view in turn, and calls look at each.
func tour(t *testing.T, tab *browsertest.Page, look func(view string)) {
	t.Helper()
	show := func(view, ready string) {
		tab.Wait(ready)
		look(view)
	}
	look("arrival")
	chooseOption(tab, "method", "R")
	show("replay", hook("replay"))

	pick(tab, "examples", "example-4")
	tab.WaitAttr(statusHook+"[data-instance^=Tasks]", "data-status", "optimal")
	tab.Click(`[data-rank="2"]`)
	show("tree", hook("shown"))
	clickCell(tab, 3, 1)
	tab.Click(hook("pin"))
	clickCell(tab, 3, 2)
	tab.Click(hook("ban"))
	tab.Wait(hook("what-ifs") + ":has(.ban) " + hook("moves"))
	tab.Click("#panel-what-if")
	tab.Click(hook("show-heat"))
	tab.Wait(hook("gains-verdict"))
	show("what-if", hook("heat")+"[data-state=complete]")
	tab.Click("#panel-what-if")
	tab.Click(hook("current-plan"))
	tab.Type("1 1 2 3 2 3 3")
	show("compare", hook("comparison"))

	openSample(t, tab, "packing.csv")
	show("infeasible", hook("cure"))
	tab.Click("#panel-plan")
	typeAt(tab, 1, 1, "1O\t"+kb.Delete)
	tab.OpenFile("typo.csv", sampleFile(t, "typo.csv"))
	tab.Click("#menu-export")
	show("faults", "body:has([role=menu]) .notices "+hook("error"))
	tab.Type(kb.Escape)

	for _, open := range []struct {
		view string
		do   func()
	}{
		{"random", func() { pick(tab, "examples", "example-random") }},
		{"saved", func() { tab.Click(hook("saved-work")) }},
		{"help", func() { tab.Click(hook("help")) }},
	} {
		open.do()
		show(open.view, "dialog[open]")
		tab.Type(kb.Escape)
		tab.WaitGone("dialog h2")
	}
}

func TestEveryViewIsAccessibleAndFitsTheScreen(t *testing.T) {
	for scheme, width := range map[string]int64{"light": 1440, "dark": 390} {
		t.Run(scheme, func(t *testing.T) {
			tab := arrive(t)
			tab.SetColorScheme(scheme)
			tab.SetViewport(width, 900)
			tour(t, tab, func(view string) {
				for _, fault := range tab.AccessibilityFaults() {
					t.Errorf("%s: %s", view, fault)
				}
				if browsertest.Eval[bool](tab, "document.documentElement.scrollWidth > document.documentElement.clientWidth") {
					t.Errorf("%s is wider than the screen", view)
				}
			})
		})
	}
}

// tabTo presses Tab until an element has the focus.
func tabTo(t *testing.T, tab *browsertest.Page, selector string) {
	t.Helper()
	tab.Wait(selector)
	for range 80 {
		if tab.Count(selector+":focus") > 0 {
			return
		}
		if tab.Count("#cell-editor:focus") > 0 {
			tab.Type(kb.Escape)
		}
		tab.Type("\t")
	}
	t.Fatalf("Tab never reaches %s", selector)
}

func TestWorkingByKeyboardAlone(t *testing.T) {
	tab := arrive(t)
	tabTo(t, tab, "#menu-examples")
	tab.Type("\r")
	tab.Wait(hook("example-1") + ":focus")
	tab.Type(kb.ArrowDown + "\r")
	tab.WaitText(hook("assignment"), "Leeds")

	tabTo(t, tab, hook("ratio"))
	tab.Type(" ")
	tab.Wait("#matrix-f")
	tabTo(t, tab, "#matrix-c")
	tab.Type(kb.ArrowRight)
	tab.Wait("#matrix-f[aria-selected=true]:focus")
	tabTo(t, tab, "#cell-editor")
	tab.Type(kb.ArrowDown)
	tab.Press("p", kb.ModifierAlt)
	tab.WaitText(hook("what-ifs"), "Manchester → York")
	tabTo(t, tab, hook("lift"))
	tab.Type("\r")
	tab.WaitGone(hook("what-ifs"))
	tab.WaitAttr(statusHook, "data-status", "optimal")

	tabTo(t, tab, "#panel-plan")
	tab.Type(kb.ArrowRight)
	tabTo(t, tab, "#tree")
	tab.Type(kb.ArrowRight)
	tab.WaitText(hook("shown"), "Showing rank")
	tab.Type(kb.Home + " ")
	tab.Wait("#node-0[aria-expanded=false]")
}

func TestThePrintedPageIsAReport(t *testing.T) {
	tab := arrive(t)
	tab.Click("#panel-ranking")
	tab.Wait(hook("tree"))
	if _, err := chromedp.Call(tab.Context(), emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		t.Fatal(err)
	}
	printed := browsertest.Eval[string](tab, "document.body.innerText")
	for text, want := range map[string]bool{"27/11": true, "D1, D3": true, "The best plans": true, "Copy link": false, "Time limit": false, "Heat map": false} {
		if strings.Contains(printed, text) != want {
			t.Errorf("that the printed page has %q is %t", text, !want)
		}
	}
}
