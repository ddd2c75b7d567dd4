//go:build !js

package web_test

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

func TestPageAndSolverFitTheirBudget(t *testing.T) {
	const budget = 4_200_000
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

func TestStrayPercentSignsInTheAddress(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.Visit(host.URL + "#x=50%")
	tab.Run(`location.hash = "100%-sure"`)
	tab.WaitFor(`location.hash === "#100%25-sure"`)
	proveInPage(t, tab, generate(t, sample.Mixed, 3, 10))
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

func TestOtherSitesStorageIsLeftAlone(t *testing.T) {
	const item = `{"value": 1, "expiresAt": "2001-01-01T00:00:00Z"}`
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.BeforeLoad("localStorage.neighbour = " + browsertest.Quote(item))
	tab.Visit(host.URL)
	awaitArrival(tab)
	if got := browsertest.Eval[string](tab, `localStorage.neighbour ?? "nothing"`); got != item {
		t.Errorf("another site's item became %s", got)
	}
}

// Firefox throws on each of these when cookies are blocked.
func TestPageStartsWhereTheOriginIsBlocked(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.BeforeLoad(`const refuse = function () { throw new DOMException("denied", "SecurityError") };
		window.BroadcastChannel = refuse;
		for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) Object.defineProperty(window, name, {get: refuse});
		for (const name of ["serviceWorker", "locks"]) Object.defineProperty(navigator, name, {get: refuse})`)
	tab.Visit(host.URL)
	awaitArrival(tab)
}

// GitHub is retiring Node 20, on which the versions before these run.
func TestThePagesWorkflowUsesCurrentActions(t *testing.T) {
	manual, err := os.ReadFile("../docs/hosting.md")
	if err != nil {
		t.Fatal(err)
	}
	oldest := map[string]int{"checkout": 7, "setup-go": 6, "upload-pages-artifact": 5, "deploy-pages": 5}
	uses := regexp.MustCompile(`uses: actions/(\S+)@v(\d+)`).FindAllStringSubmatch(string(manual), -1)
	if len(uses) != len(oldest) {
		t.Errorf("the workflow uses %d actions, want %d", len(uses), len(oldest))
	}
	for _, use := range uses {
		if version, _ := strconv.Atoi(use[2]); oldest[use[1]] == 0 || version < oldest[use[1]] {
			t.Errorf("%s is unknown or out of date", use[0])
		}
	}
}

// From cold, Go compiles for minutes without a word.
func TestBuildingSaysWhatItIsDoing(t *testing.T) {
	source := browsertest.Source(t)
	commands, err := exec.Command("make", "--dry-run", "--no-print-directory", "-C", string(source), "run").Output()
	if err != nil || !bytes.HasPrefix(commands, []byte(`echo "Building`)) {
		t.Errorf("make run begins with %.80q, and gave the error %v", commands, err)
	}
	var steps []string
	if _, err := site.Assets(source, func(step string) { steps = append(steps, step) }); err != nil || len(steps) != 3 {
		t.Errorf("the builder told of %q, and gave the error %v", steps, err)
	}
}
