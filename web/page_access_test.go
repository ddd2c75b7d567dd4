//go:build !js

package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// longNames returns a problem of 6 × 40 whose names are as long as real ones get.
func longNames(t *testing.T) *engine.Problem {
	t.Helper()
	p := generate(t, sample.Depots, 6, 40)
	towns := strings.Fields("Northampton Wolverhampton Kingston-upon-Thames Middlesbrough Stratford-upon-Avon Peterborough Southend-on-Sea Newcastle-under-Lyme")
	kinds := []string{"Retail Park", "High Street", "Shopping Centre, Unit 12", "Railway Station", "Garden Centre"}
	p.Name, p.Sources, p.Destinations = "Spring deliveries to every shop in the Midlands and the South", nil, nil
	for _, town := range towns[:6] {
		p.Sources = append(p.Sources, town+" Distribution Centre")
	}
	for j := range 40 {
		p.Destinations = append(p.Destinations, towns[j%len(towns)]+" "+kinds[j/len(towns)])
	}
	return p
}

// tour brings up every view in turn, and calls look at each.
func tour(t *testing.T, tab *browsertest.Page, look func(view string)) {
	t.Helper()
	show := func(view, ready string) {
		tab.Wait(ready)
		look(view)
	}
	everyPanel := func(name string) {
		show(name+"-plan", hook("plan"))
		for _, table := range []string{"c", "sources", "destinations", "rules"} {
			showData(tab)
			tab.Click("#table-" + table)
			show(name+"-"+table, "#table-"+table+"[aria-selected=true]")
		}
		tab.Click("#panel-what-if")
		show(name+"-what-if", "#panel-what-if[aria-selected=true]")
		tab.Click("#panel-ranking")
		show(name+"-tree", hook("tree"))
	}
	awaitArrival(tab)
	show("arrival", hook("map-credit"))
	tab.Click(hook("door-choices"))
	show("choices", hook("choices"))
	openPaper(tab)
	chooseOption(tab, "method", "R")
	show("replay", hook("replay"))

	long := longNames(t)
	openProblem(t, tab, long)
	awaitStatus(tab, long, "optimal")
	for _, key := range []string{"max_sources", "closed", "capacities", "shared", "together"} {
		addRule(tab, key)
	}
	tab.Click("#table-c")
	tab.Click(cellAt(2, 1))
	tab.Click(hook("forbid"))
	tab.Click(hook("heat-map"))
	tab.Wait("[data-regret]")
	tab.Click("#panel-plan")
	everyPanel("long")

	large := generate(t, sample.Freight, 50, 1000)
	openProblem(t, tab, large)
	awaitStatus(tab, large, "solving")
	tab.Wait(gapHook)
	tab.Click(hook("stop"))
	awaitStatus(tab, large, "feasible")
	everyPanel("large")

	tab.OpenFiles(readingFiles(t, "map/depots.csv", "map/shops.csv")...)
	show("read", "body:has([data-status=optimal]) "+hook("change-reading"))
	tab.Click(hook("change-reading"))
	show("reading", hook("reading-view"))
	tab.OpenFiles(readingFiles(t, "form/answers.csv", "form/clubs.csv")...)
	show("infeasible", hook("cure"))
	tab.OpenFile("typo.csv", sampleFile(t, "typo.csv"))
	show("unread", ".faulty")
	tab.Click(hook("discard"))
	typeAt(tab, 1, 1, "1O\t"+kb.Delete)
	tab.Click("#menu-export")
	show("faults", "body:has([role=menu]) "+hook("error"))
	tab.Type(kb.Escape)

	for _, open := range []struct {
		view string
		do   func()
	}{
		{"bring", func() { pick(tab, "new", "new-paste") }},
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

// clippedHeadings lists the table's headings that do not fit their cells.
const clippedHeadings = `[...document.querySelectorAll("#cells th")].filter(th => th.scrollWidth > th.clientWidth ||
	th.offsetHeight > 1 + parseFloat(getComputedStyle(th).getPropertyValue(th.scope === "col" ? "--heading-height" : "--row-height"))).map(th => th.textContent)`

// With BULKPLAN_PICTURES set to a folder, this also saves a picture of each view, in both schemes at both widths.
func TestEveryViewIsAccessibleAndFitsTheScreen(t *testing.T) {
	pictures := os.Getenv("BULKPLAN_PICTURES")
	for scheme, size := range map[string][2]int64{"light": {1440, 900}, "dark": {390, 844}} {
		t.Run(scheme, func(t *testing.T) {
			tab := browsertest.Open(t)
			tab.SetColorScheme(scheme)
			tab.SetViewport(size[0], size[1])
			tour(t, tab, func(view string) {
				for _, fault := range tab.AccessibilityFaults() {
					t.Errorf("%s: %s", view, fault)
				}
				if browsertest.Eval[bool](tab, "document.documentElement.scrollWidth > document.documentElement.clientWidth") {
					t.Errorf("%s is wider than the screen", view)
				}
				if clipped := browsertest.Eval[[]string](tab, clippedHeadings); len(clipped) > 0 {
					t.Errorf("%s clips the headings %q", view, clipped)
				}
				if pictures != "" {
					savePictures(t, tab, filepath.Join(pictures, fmt.Sprint(view, "-", size[0])))
					tab.SetColorScheme(scheme)
				}
			})
		})
	}
}

func savePictures(t *testing.T, tab *browsertest.Page, path string) {
	t.Helper()
	for _, scheme := range []string{"light", "dark"} {
		tab.SetColorScheme(scheme)
		if err := os.WriteFile(path+"-"+scheme+".png", tab.Screenshot(), 0o600); err != nil {
			t.Fatal(err)
		}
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
	tab.Type(strings.Repeat(kb.ArrowDown, 3) + "\r")
	tab.WaitText(hook("plan"), "Leeds")

	tabTo(t, tab, "#panel-plan")
	tab.Type(kb.ArrowRight)
	tabTo(t, tab, "#menu-add-rule")
	tab.Type("\r")
	tab.Wait("[role=menuitem]:focus")
	tab.Type(kb.ArrowDown + "\r")
	tab.WaitText("#cell-status", "Fixed charge of Leeds")
	tabTo(t, tab, "#table-sources")
	tab.Type(kb.ArrowLeft)
	tab.Wait("#table-c[aria-selected=true]:focus")
	tabTo(t, tab, "#cell-editor")
	tab.Type(kb.ArrowRight)
	tab.Press("p", kb.ModifierAlt)
	tab.WaitText(hook("what-ifs"), "Manchester → York")
	tabTo(t, tab, hook("lift"))
	tab.Type("\r")
	tab.WaitGone(hook("what-ifs"))
	tab.WaitAttr(statusHook, "data-status", "optimal")

	tabTo(t, tab, "#panel-data")
	tab.Type(kb.ArrowRight + kb.ArrowRight)
	tabTo(t, tab, "#tree")
	tab.Type(kb.ArrowRight)
	tab.WaitText(hook("shown"), "Showing rank")
	tab.Type(kb.Home + " ")
	tab.Wait("#node-0[aria-expanded=false]")
}
