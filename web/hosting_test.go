//go:build !js

package web_test

import (
	"bytes"
	"compress/gzip"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/bulkplan/bulkplan/engine/format/workbook"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

func TestPageAndSolverFitTheirBudget(t *testing.T) {
	const budget = 4_000_000
	total := 0
	for _, name := range []string{"page.wasm", "solver.wasm"} {
		program := browsertest.Assets(t)[name]
		var packed bytes.Buffer
		compressor := gzip.NewWriter(&packed)
		if _, err := compressor.Write(program); err != nil || compressor.Close() != nil || len(program) == 0 {
			t.Fatalf("%s has %d bytes, and gave the error %v", name, len(program), err)
		}
		t.Logf("%s: %d bytes, %d gzipped", name, len(program), packed.Len())
		total += packed.Len()
	}
	if total > budget {
		t.Errorf("together they are %d bytes gzipped, over the budget of %d", total, budget)
	}
}

func TestSiteWorksAtTheRootAndAtOddPaths(t *testing.T) {
	for path, file := range map[string]string{"/": "", "/東京 50%/": "index.html"} {
		host := browsertest.NewHostAt(t, path)
		tab := host.NewProfile()
		tab.Visit(host.URL + file)
		awaitArrival(tab)
		awaitOfflineCopy(tab)
	}
}

func TestPageCarriesItsPolicyAndAllowsZoom(t *testing.T) {
	tab := browsertest.Open(t)
	policy := tab.Attr("meta[http-equiv=Content-Security-Policy]", "content")
	if !strings.HasPrefix(policy, "default-src 'none';") || strings.Contains(policy, "'unsafe-") || strings.ContainsAny(policy, "*:") {
		t.Errorf("the policy is not strict: %s", policy)
	}
	if viewport := tab.Attr("meta[name=viewport]", "content"); strings.Contains(viewport, "maximum-scale") || strings.Contains(viewport, "user-scalable") {
		t.Errorf("the viewport limits zoom: %s", viewport)
	}
}

func TestHostWithoutTheWasmMediaType(t *testing.T) {
	host := browsertest.NewHost(t)
	host.Wrap(func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, ".wasm") {
				w.Header().Set("Content-Type", "application/octet-stream")
			}
			next.ServeHTTP(w, r)
		})
	})
	tab := host.NewProfile()
	tab.Visit(host.URL)
	awaitArrival(tab)
}

// publishWithout serves a site that lacks one of its assets.
func publishWithout(t *testing.T, asset string) *browsertest.Page {
	host, assets := browsertest.NewHost(t), maps.Clone(browsertest.Assets(t))
	delete(assets, asset)
	host.Publish(assets)
	tab := host.NewProfile()
	tab.AllowErrors("404")
	tab.Do(chromedp.Navigate(host.URL))
	return tab
}

func TestMissingPageProgramIsExplained(t *testing.T) {
	publishWithout(t, "page.wasm").WaitText(".loader", "could not start: the server answered 404 for page.wasm")
}

func TestMissingWorkerFilesAreExplained(t *testing.T) {
	for _, asset := range []string{"solver.wasm", "worker.js"} {
		publishWithout(t, asset).Wait("[data-testid=crash]")
	}
}

func TestStrayPercentSignsInTheAddress(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.Visit(host.URL + "#x=50%")
	tab.Run(`location.hash = "100%-sure"`)
	tab.WaitFor(`location.hash === "#100%25-sure"`)
	proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
}

func awaitOfflineCopy(tab *browsertest.Page) {
	tab.WaitFor(`navigator.serviceWorker.controller && caches.match(bulkplan.assetURL("workbook.wasm"))`)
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
	awaitOfflineCopy(tab)
}

func TestHostWithoutHTTPS(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.AllowErrors("another host: http://" + chromium.InsecureHost)
	tab.Visit(strings.Replace(host.URL, "127.0.0.1", chromium.InsecureHost, 1))
	if browsertest.Eval[bool](tab, `"serviceWorker" in navigator || "locks" in navigator`) {
		t.Fatal("the browser takes the host for a secure one")
	}
	awaitArrival(tab)
}

func TestNewVersionIsAnnounced(t *testing.T) {
	const (
		announcement = "[data-testid=update]"
		version      = `getComputedStyle(document.documentElement).getPropertyValue("--version")`
	)
	versioned := func(number string) site.Files {
		assets := maps.Clone(browsertest.Assets(t))
		assets["style.css"] = slices.Concat(assets["style.css"], []byte(":root { --version: "+number+" }"))
		return assets
	}
	tab := browsertest.Open(t)
	awaitOfflineCopy(tab)
	tab.Run(`caches.open("another site's")`)
	awaitArrival(tab)

	for _, number := range []string{"2", "3"} {
		if tab.Count(announcement) > 0 {
			t.Fatalf("a version was announced before %s was published", number)
		}
		tab.Host.Publish(versioned(number))
		// The user comes back to the tab. The check is repeated, as one made during the browser's own joins it.
		tab.WaitFor(`document.dispatchEvent(new Event("visibilitychange")) && document.querySelector("` + announcement + `")`)
		// The open page needs its own version's files, which the host no longer has.
		openWorkbook(t, tab)
		tab.Reload()
		if got := browsertest.Eval[string](tab, version); got != number {
			t.Fatalf("after a reload the version is %q, want %s", got, number)
		}
		awaitOfflineCopy(tab)
		proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
	}
	if caches := browsertest.Eval[[]string](tab, "caches.keys()"); len(caches) != 3 || !slices.Contains(caches, "another site's") {
		t.Errorf("want the last two versions' caches and the other site's, got %q", caches)
	}
}
