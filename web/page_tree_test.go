//go:build !js

package web_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// treeNode selects the middle of a node by its heading.
func treeNode(heading string) string {
	return `[role=treeitem][data-heading="` + heading + `"] [data-role=value]`
}

func rankedValues(tab *browsertest.Page) []string {
	return browsertest.Eval[[]string](tab, `[...document.querySelectorAll("[data-rank]")].map(e => e.dataset.exact)`)
}

func rankHundred(tab *browsertest.Page) {
	for _, last := range []string{"10", "20", "50"} {
		tab.Wait(`[data-rank="` + last + `"]`)
		tab.Click(hook("more"))
	}
	tab.WaitText(".ranks .pager", "of 100")
}

func TestSelectingInTheTreeShowsThePlanEverywhere(t *testing.T) {
	tab := arrive(t)
	tab.Click("#panel-ranking")
	tab.WaitText(hook("ranked-note"), "no other plans")
	if got, want := rankedValues(tab), []string{"27/11", "23/9", "29/9", "7/2", "27/7", "35/6"}; !slices.Equal(got, want) {
		t.Errorf("the ranked values are %q", got)
	}
	tab.WaitText(`[data-rank="2"]`, "Moves D3 to S3")

	tab.Click(treeNode("Rank 4"))
	awaitValue(tab, "7/2")
	tab.Wait(`[data-rank="4"][aria-pressed=true]`)
	tab.WaitText(hook("node"), "without S2 → D1")

	tab.Type(kb.Home + kb.ArrowRight)
	awaitValue(tab, "29/9")
	tab.Click("[role=treeitem][aria-selected=true] [data-role=handle]")
	tab.WaitGone(treeNode("Rank 6"))
	tab.Click(`[data-rank="6"]`)
	tab.Wait(`[role=treeitem][aria-selected=true][data-heading="Rank 6"]`)
	tab.Click("#panel-plan")
	awaitTexts(tab, hook("assignment")+" td:nth-child(2)", "S1moved", "S3moved", "S3moved", "S2moved")
	showData(tab)
	tab.Wait(cellAt(1, 1) + ".chosen")
}

func TestExploringALargerTree(t *testing.T) {
	tab := arrive(t)
	p := generate(t, sample.Small, 5, 40)
	openRandom(tab, "Small", 5, 40)
	awaitProof(t, tab, p)
	tab.Click("#panel-ranking")
	rankHundred(tab)
	if got, want := rankedValues(tab), provenValues(t, p, 50); !slices.Equal(got, want) {
		t.Errorf("the ranked values are %q, want %q", got, want)
	}

	tab.Click(hook("all-nodes"))
	tab.WaitFor(`document.querySelector("#tree").dataset.items > 1000`)
	if drawn := tab.Count("[role=treeitem]"); drawn > 200 {
		t.Errorf("%d nodes are drawn", drawn)
	}
	x, y := tab.Center("#tree")
	moveCamera(tab, func() { dragMouse(tab, x, y, x+40, y+30) })
	moveCamera(tab, func() { tab.Click(hook("fit")) })
	// From this far out, only the selected node is drawn in detail.
	tab.WaitFor(`document.querySelectorAll("[role=treeitem]").length === 1`)
}

// moveCamera waits until a move has changed the view of the tree.
func moveCamera(tab *browsertest.Page, move func()) {
	const camera = "[data-role=camera]"
	before := tab.Attr(camera, "transform")
	move()
	tab.WaitGone(camera + `[transform="` + before + `"]`)
}

func TestASolvedNodeAndTheZoomOutlastMore(t *testing.T) {
	tab := arrive(t)
	pick(tab, "examples", "example-7")
	tab.WaitAttr(statusHook+`[data-instance^=Fuel]`, "data-status", "optimal")
	tab.Click("#panel-ranking")
	moveCamera(tab, func() { tab.Click(hook("zoom-in")) })
	moveCamera(tab, func() { tab.Click(hook("fit")) })
	// Some open nodes turn out to hold no plan.
	for tab.Count(treeNode("Solved")) == 0 {
		node := "#" + tab.Attr(`[role=treeitem][data-state=open]`, "id")
		tab.Click(node + " [data-role=value]")
		tab.Wait(node + ":not([data-state=open])")
	}
	tab.WaitText(hook("shown"), "another plan")
	if node, shown := tab.Text(treeNode("Solved")), tab.Text(objectiveHook+" strong"); node != shown {
		t.Errorf("the node has the value %s, and the plan shown %s", node, shown)
	}

	const scale = `document.querySelector("[data-role=camera]").transform.baseVal[0].matrix.d`
	moveCamera(tab, func() { tab.Click(hook("zoom-in")) })
	zoom, solved := browsertest.Eval[float64](tab, scale), tab.Text(treeNode("Solved"))
	tab.Click(hook("more"))
	tab.Wait(`[data-rank="11"]`)
	tab.WaitText("[role=treeitem][aria-selected=true] [data-role=value]", solved)
	if now := browsertest.Eval[float64](tab, scale); now != zoom {
		t.Errorf("More took the zoom from %v to %v", zoom, now)
	}
}

func TestSteppingThroughThePapersExample(t *testing.T) {
	tab := arrive(t)
	tab.SetViewport(1440, 900)
	chooseOption(tab, "method", "R")
	tab.WaitText(hook("terms"), "A plan's value, (C + D·E) / F")
	awaitValue(tab, "27/11")
	tab.WaitFor(`["#tree", "[data-testid=step-forward]", "[data-testid=narration]"].every(s => (r => r.top >= 0 && r.bottom <= innerHeight)(document.querySelector(s).getBoundingClientRect()))`)
	narration := func(step int) string {
		tab.WaitAttr(hook("replay"), "data-step", strconv.Itoa(step))
		return strings.ReplaceAll(tab.Text(hook("narration")), "\u00a0", " ")
	}
	for k, want := range []string{"λ = 0, the minimum of Σ(c + d·e) − λ·F is 16, at plan 1 3 3 2", "λ = 8/3", "λ = 2,", "Plan 2 1 2 3 has Q = 2 and P = 27/11"} {
		if got := narration(k + 1); !strings.Contains(got, want) || tab.Count("[role=treeitem]") != 1 {
			t.Fatalf("step %d reads %q", k+1, got)
		}
		tab.Click(hook("step-forward"))
	}
	narration(5)
	tab.Wait("#node-1[aria-selected=true]")
	for _, want := range []string{"Q = 20/9", "share a level", "Q = 5/2 = 2.5 and P = 7/2"} {
		tab.Click(hook("step-visit"))
		tab.WaitText(hook("narration"), want)
	}
	awaitValue(tab, "7/2")
	tab.WaitText(hook("narration"), "so the search stops")
	if dots := strings.Count(tab.Attr(hook("level-chart")+" [data-role=best-dots]", "d"), "M"); dots != 4 {
		t.Errorf("the chart shows %d plans", dots)
	}
	last, _ := strconv.Atoi(tab.Attr(hook("replay"), "data-step"))
	tab.Click(hook("step-back"))
	narration(last - 1)
	tab.Click(hook("step-last"))
	tab.WaitText(hook("narration"), "Theorem 2")

	p := generate(t, sample.Small, 5, 20)
	openProblem(t, tab, p)
	awaitStatus(tab, p, "optimal")
	proven := tab.Attr(objectiveHook, "data-exact")
	chooseOption(tab, "method", "R")
	tab.Click(hook("step-last"))
	tab.WaitText(hook("narration"), "Theorem 4")
	tab.Click(hook("use-fast"))
	tab.WaitGone(hook("replay"))
	tab.Click(`[data-rank="1"]`)
	awaitValue(tab, proven)
}
