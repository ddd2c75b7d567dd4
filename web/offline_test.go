//go:build !js

package web_test

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format/workbook"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

func awaitOfflineCopy(tab *browsertest.Page) {
	tab.WaitFor(`navigator.serviceWorker.controller && 
		Promise.all(["workbook.wasm", "outlines.bin"].map(name => caches.match(bulkplan.assetURL(name)))).then(kept => kept.every(Boolean))`)
}

func openWorkbook(t *testing.T, tab *browsertest.Page) {
	t.Helper()
	p := generate(t, sample.Depots, 3, 10)
	var file bytes.Buffer
	if err := workbook.Write(&file, p); err != nil {
		t.Fatal(err)
	}
	tab.OpenFile("depots.xlsx", file.Bytes())
	awaitProof(t, tab, p)
}

func TestWorksOfflineAfterOneVisit(t *testing.T) {
	tab := browsertest.Open(t)
	awaitOfflineCopy(tab)
	tab.Host.SetOffline(true)
	for _, address := range []string{"?a=1", "index.html", ""} {
		tab.Visit(tab.Host.URL + address)
		awaitArrival(tab)
	}
	proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
	openWorkbook(t, tab)
}

func TestWorkbookCodeLoadsOnFirstUse(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	// Otherwise the service worker stores the file once the page is running.
	tab.BeforeLoad(`Object.defineProperty(navigator, "connection", {value: {saveData: true}})`)
	tab.Visit(host.URL)
	awaitArrival(tab)
	tab.WaitFor("navigator.serviceWorker.controller")
	if slices.ContainsFunc(host.Requests(), func(path string) bool { return strings.HasSuffix(path, "workbook.wasm") }) {
		t.Error("the workbook code was fetched before it was needed")
	}
	openWorkbook(t, tab)
	tab.WaitFor(`caches.match(bulkplan.assetURL("workbook.wasm"))`)
}

func TestOfflineUseComesBackAfterTheCacheIsEmptied(t *testing.T) {
	tab := browsertest.Open(t)
	awaitOfflineCopy(tab)
	tab.Run(`caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))`)
	tab.Reload()
	awaitOfflineCopy(tab)
	tab.Host.SetOffline(true)
	tab.Reload()
	openWorkbook(t, tab)
}

func TestIndexPageIsNotKeptInPlaceOfAMissingFile(t *testing.T) {
	host := browsertest.NewHost(t)
	var missing atomic.Bool
	missing.Store(true)
	host.Wrap(func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if missing.Load() && strings.HasSuffix(r.URL.Path, site.WorkbookProgram) {
				r.URL.Path = "/"
				w.Header().Set("Cache-Control", "max-age=31536000")
			}
			next.ServeHTTP(w, r)
		})
	})
	tab := host.NewProfile()
	tab.Visit(host.URL)
	tab.WaitFor("navigator.serviceWorker.controller")
	tab.WaitFor(`bulkplan.compile("workbook.wasm").catch(error => error.message).then(text => text.includes("a web page in place of"))`)

	missing.Store(false)
	openWorkbook(t, tab)
	awaitOfflineCopy(tab)
	host.SetOffline(true)
	tab.Reload()
	openWorkbook(t, tab)
}

const announcement = "[data-testid=update]"

// versioned returns the assets of another version, whose number a page can read as --version.
func versioned(t *testing.T, number string) site.Files {
	assets := maps.Clone(browsertest.Assets(t))
	assets["style.css"] = slices.Concat(assets["style.css"], []byte(":root { --version: "+number+" }"))
	return assets
}

func TestNewVersionIsAnnounced(t *testing.T) {
	tab := browsertest.Open(t)
	awaitOfflineCopy(tab)
	tab.Run(`caches.open("another site's")`)
	awaitArrival(tab)

	for _, number := range []string{"2", "3"} {
		if tab.Count(announcement) > 0 {
			t.Fatalf("a version was announced before %s was published", number)
		}
		tab.Host.Publish(versioned(t, number))
		// The user comes back to the tab. The check is repeated, as one made during the browser's own joins it.
		tab.WaitFor(`document.dispatchEvent(new Event("visibilitychange")) && document.querySelector("` + announcement + `")`)
		tab.Reload()
		if got := browsertest.Eval[string](tab, `getComputedStyle(document.documentElement).getPropertyValue("--version")`); got != number {
			t.Fatalf("after a reload the version is %q, want %s", got, number)
		}
		awaitOfflineCopy(tab)
		proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
	}
	if caches := browsertest.Eval[[]string](tab, "caches.keys()"); len(caches) != 3 || !slices.Contains(caches, "another site's") {
		t.Errorf("want the last two versions' caches and the other site's, got %q", caches)
	}
}

func TestOpenTabKeepsItsVersionThroughLaterOnes(t *testing.T) {
	tab := browsertest.Open(t)
	awaitOfflineCopy(tab)
	// An update ends as "activated", or as "redundant" if it cannot be installed.
	awaitUpdate := func(state string) {
		tab.WaitFor(`navigator.serviceWorker.ready.then(registration => registration.update()).then(({installing: next}) => next &&
			new Promise(resolve => next.onstatechange = () => /activated|redundant/.test(next.state) && resolve(next.state === "` + state + `")))`)
	}
	tab.Host.Publish(versioned(t, "2"))
	tab.Host.Wrap(without(site.SolverProgram))
	awaitUpdate("redundant")
	for _, number := range []string{"3", "4"} {
		tab.Host.Publish(versioned(t, number))
		awaitUpdate("activated")
	}
	// The host no longer has this tab's files.
	openWorkbook(t, tab)
}
