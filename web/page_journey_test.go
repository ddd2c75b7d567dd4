//go:build !js

package web_test

import (
	"math"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// countClicks counts in window.clicks. A choice from a drop-down list takes two.
const countClicks = `window.clicks = 0;
	addEventListener("pointerdown", () => clicks++, true);
	addEventListener("change", ({target}) => clicks += 2 * target.matches("select"), true)`

// setOut arrives, and drops files.
func setOut(t *testing.T, paths ...string) *browsertest.Page {
	t.Helper()
	tab := browsertest.Open(t)
	tab.SetViewport(1440, 900)
	awaitArrival(tab)
	tab.DropFiles(hook("bring"), readingFiles(t, paths...)...)
	tab.Run(countClicks)
	return tab
}

// handOn copies the link, and opens it in another profile.
func handOn(t *testing.T, tab *browsertest.Page, value string) *browsertest.Page {
	t.Helper()
	link := copyLink(tab)
	if clicks := browsertest.Eval[int](tab, "window.clicks ?? 0"); clicks > 5 {
		t.Errorf("the journey took %d clicks", clicks)
	} else {
		t.Log(clicks, "clicks")
	}
	other := tab.Host.NewProfile()
	other.Visit(link)
	awaitValue(other, value)
	return other
}

func TestJourneyOfTwoFilesWithCoordinatesAndAFixedCharge(t *testing.T) {
	tab := setOut(t, "map/depots.csv", "map/shops.csv")
	tab.WaitText(hook("reading"), "fixed charge")
	tab.WaitAttr(statusHook, "data-status", "optimal")
	if value, _ := shownValue(t, tab).Float64(); math.Abs(value-3307.98) > 0.7 {
		t.Errorf("the value is %g", value)
	}
	tab.WaitText(hook("map"), "Derby")
	other := handOn(t, tab, tab.Attr(objectiveHook, "data-exact"))
	other.WaitText(hook("map"), "Derby")
	other.WaitText(hook("plan"), "Otley")
}

func TestJourneyOfAnOversubscribedForm(t *testing.T) {
	tab := setOut(t, "form/answers.csv", "form/clubs.csv")
	tab.WaitAttr(statusHook, "data-status", "infeasible")
	tab.Click(hook("cure-leave-out"))
	awaitValue(tab, "5")
	leftOut := tab.Text(hook("left-out"))
	other := handOn(t, tab, "5")
	other.Wait(hook("choices"))
	other.WaitText(hook("left-out"), leftOut)
}

func TestJourneyOfThePapersExampleThroughTheTree(t *testing.T) {
	tab := arrive(t)
	tab.Click("#panel-ranking")
	tab.Click(treeNode("Rank 2"))
	awaitValue(tab, "23/9")
	other := handOn(t, tab, "23/9")
	other.Click("#panel-ranking")
	other.Wait(`[data-rank="2"][aria-pressed=true]`)
	other.Wait(`[data-heading="Rank 2"][aria-selected=true]`)
}

// Each is wholly on the first screen but the map, of which a good part must be.
func TestTheFirstScreenHoldsTheAnswer(t *testing.T) {
	tab := browsertest.Open(t)
	awaitArrival(tab)
	for _, size := range [][2]int64{{1440, 900}, {390, 844}} {
		tab.SetViewport(size[0], size[1])
		for _, id := range []string{"bring", "door-choices", "door-paper", "status", "objective", "map"} {
			tab.WaitFor(`(box => box.height > 0 && box.top + Math.min(box.height, 280) <= innerHeight)(document.querySelector("` + hook(id) + `").getBoundingClientRect())`)
		}
	}
	tab.Click(hook("door-choices"))
	tab.Wait(hook("choices"))
}
