//go:build !js

package web_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// harbours has the best value 40: West serves Ash and Bray, and East serves Cork. Mill is too dear.
const harbours = `{"name": "Harbours", "sources": ["West", "East", "Mill"], "destinations": ["Ash", "Bray", "<b>Cork</b>"],
	"supply": [9, 9, 9], "demand": [2, 3, 4], "fixed": [10, 10, 30], "c": [[5, 6, 40], [30, 20, 9], [15, 8, 20]],
	"places": {"geographic": true, "sources": [[-3, 53.4], [-0.3, 53.7], [-1.9, 52.5]], "destinations": [[-2.7, 54.3], [-2.2, 53], [1.3, 52.6]]}}`

func openHarbours(t *testing.T) *browsertest.Page {
	t.Helper()
	tab := browsertest.Open(t)
	tab.SetViewport(1440, 900)
	tab.OpenFile("harbours.json", []byte(harbours))
	awaitValue(tab, "40")
	tab.WaitText(hook("map-credit"), "Natural Earth")
	return tab
}

func sourceMark(number int) string { return fmt.Sprintf(`#map circle[data-source="%d"]`, number) }

// awaitStrokes waits until the map's paths of a role have so many parts.
func awaitStrokes(tab *browsertest.Page, role string, want int) {
	tab.WaitFor(fmt.Sprintf(`[...document.querySelectorAll("#map [data-role=%s]")].map(e => e.getAttribute("d")).join().split("M").length === %d`, role, want+1))
}

func TestClosingAndOpeningSourcesOnTheMap(t *testing.T) {
	tab := openHarbours(t)
	expectTexts(t, tab, hook("parts")+" dd", "20", "20")
	tab.Wait(sourceMark(3) + "[data-role=unused-source]")

	tab.Click(sourceMark(2))
	tab.WaitText(hook("source-price"), "+21")
	tab.CheckAccessibility()
	tab.Click(hook("close-source"))
	awaitValue(tab, "61")
	tab.Wait(sourceMark(2) + "[data-role=unused-source]")
	tab.WaitText(hook("difference"), "21 (52.5%) worse than the baseline")
	awaitTexts(tab, hook("moves")+" td", "<b>Cork</b>", "East", "West")
	awaitStrokes(tab, "former-routes", 1)
	tab.WaitText(hook("source-price"), "−21")

	_, file := tab.Download(func() { pick(tab, "export", "result-map") })
	_, features := tab.Download(func() { pick(tab, "export", "result-geojson") })
	_, table := tab.Download(func() { pick(tab, "export", "result-csv") })
	for _, content := range [][]byte{file, features, table} {
		if !strings.Contains(string(content), "1 closed source") {
			t.Errorf("the closing is not named in %.400s", content)
		}
	}

	tab.Click(hook("free-source"))
	awaitValue(tab, "40")
	tab.WaitGone(hook("baseline"))
	tab.Click(`#map text[data-source="3"]`)
	tab.Click(hook("open-source"))
	awaitValue(tab, "71")
	tab.WaitText(hook("baseline"), "Now in use: Mill")
}

func TestPinningOnTheMapByKeyboard(t *testing.T) {
	tab := openHarbours(t)
	tabTo(t, tab, "#map")
	tab.Type(kb.ArrowUp)
	tab.WaitText(hook("place")+" h2", "West")
	tab.Type(kb.ArrowUp)
	awaitTexts(tab, hook("place-alternatives")+" td:not(.actions)", "West", "now", "Mill", "+32", "East", "+25")
	tab.Type("\r")
	tab.Wait(hook("place") + ":focus")
	tab.Type("\t\t\t\r")
	awaitValue(tab, "65")
	tab.WaitText(hook("what-ifs"), "East → Ash")
	tab.Wait("#map:focus")

	var reached []string
	for range 6 {
		tab.Type(kb.PageDown)
		reached = append(reached, tab.Text(hook("place")+" h2"))
	}
	if want := []string{"Bray", "<b>Cork</b>", "West", "East", "Mill", "Ash"}; !slices.Equal(reached, want) {
		t.Errorf("Page Down reaches %q", reached)
	}
	tab.Type(kb.Escape)
	tab.WaitGone(hook("place"))
}

func TestPanningAndZoomingTheMap(t *testing.T) {
	tab := openHarbours(t)
	at := func(number int) string {
		return fmt.Sprintf(`(r => r.x + r.width / 2)(document.querySelector(%s).getBoundingClientRect())`, browsertest.Quote(sourceMark(number)))
	}
	awaitNear := func(expression string, want float64) {
		tab.WaitFor(fmt.Sprintf("Math.abs(%s - %g) < 1.5", expression, want))
	}
	west, apart := browsertest.Eval[float64](tab, at(1)), browsertest.Eval[float64](tab, at(2)+"-"+at(1))
	x, y := tab.Center("#map")
	dragMouse(tab, x, y, x+60, y+20)
	awaitNear(at(1), west+60)
	if tab.Count(hook("place")) > 0 || browsertest.Eval[string](tab, "getSelection().toString()") != "" {
		t.Error("a drag selected something")
	}
	// This goes past what was drawn around the window.
	for range 3 {
		tab.Press(kb.ArrowLeft, kb.ModifierShift)
	}
	awaitNear(at(1), west+300)
	tab.Click(hook("map-fit"))
	tab.Click(hook("map-zoom-out"))
	awaitNear(at(2)+"-"+at(1), apart/1.5)

	// Another plan of the same places leaves the view as it is.
	tab.Click(sourceMark(2))
	tab.Click(hook("close-source"))
	awaitValue(tab, "61")
	awaitNear(at(2)+"-"+at(1), apart/1.5)
}

func TestOutlinesWorkOfflineOnceUsed(t *testing.T) {
	tab := openHarbours(t)
	tab.WaitFor(`navigator.serviceWorker.controller !== null`)
	tab.WaitFor(`caches.keys().then(names => Promise.all(names.map(n => caches.open(n).then(c => c.keys())))).then(all => all.flat().some(r => r.url.endsWith("outlines.bin")))`)
	awaitSaved(tab)
	tab.Host.SetOffline(true)
	tab.Reload()
	awaitValue(tab, "40")
	tab.WaitFor(`document.querySelector("#map [data-role=land]")?.getAttribute("d")?.length > 1000`)
}

// scatter puts a problem's places in central Europe, and prices its routes by their lengths.
func scatter(p *engine.Problem) {
	random := rand.New(rand.NewPCG(1, 1))
	places := func(count int) []engine.Place {
		all := make([]engine.Place, count)
		for k := range all {
			all[k].X, _ = engine.ParseNumber(fmt.Sprintf("%.3f", 5+12*random.Float64()))
			all[k].Y, _ = engine.ParseNumber(fmt.Sprintf("%.3f", 47+6*random.Float64()))
		}
		return all
	}
	p.Places = &engine.Places{Geographic: true, Sources: places(len(p.Supply)), Destinations: places(len(p.Demand))}
	p.Pricing = &engine.Pricing{Basis: engine.Distance, Rate: engine.Int(1), Longest: engine.Unlimited()}
	if err := p.Reprice(); err != nil {
		panic(err)
	}
}

// BenchmarkMap pans to and fro by 800 pixels, so that some of the pans need a new drawing.
func BenchmarkMap(b *testing.B) {
	p := &engine.Problem{Name: "Europe", Supply: slices.Repeat(engine.Ints(30), 50), Demand: slices.Repeat(engine.Ints(1), 1000)}
	scatter(p)
	tab := browsertest.Open(b)
	tab.SetViewport(1440, 900)
	openProblem(b, tab, p)
	awaitStatus(tab, p, "optimal")
	tab.WaitText(hook("map-credit"), "Natural Earth")
	tab.Run(timeKeys + `; document.querySelector("#map").focus()`)
	left, right := slices.Repeat([]string{kb.ArrowLeft}, 5), slices.Repeat([]string{kb.ArrowRight}, 5)
	b.Run("panning", func(b *testing.B) {
		benchmarkKeys(b, tab, []kb.Modifier{kb.ModifierShift}, slices.Concat(left, right, right, left)...)
	})
	b.Run("zooming", func(b *testing.B) { benchmarkKeys(b, tab, nil, "=", "=", "=", "-", "-", "-") })
}
