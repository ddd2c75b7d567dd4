//go:build !js

package web_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

const (
	failureHook = "[data-testid=failure]"
	rescueHook  = "[data-testid=rescue]"
)

// without makes a host lose one of its files.
func without(name string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, "/"+name) {
				http.NotFound(w, r)
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}

func visitWithout(t *testing.T, asset string) *browsertest.Page {
	host := browsertest.NewHost(t)
	host.Wrap(without(asset))
	tab := host.NewProfile()
	tab.AllowErrors(asset)
	tab.Do(chromedp.Navigate(host.URL))
	return tab
}

func TestLoaderSaysWhatThisIsAndCountsTheDownload(t *testing.T) {
	host, release := browsertest.NewHost(t), make(chan struct{})
	program := browsertest.Assets(t)[site.PageProgram]
	host.Wrap(func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if !strings.HasSuffix(r.URL.Path, site.PageProgram) {
				next.ServeHTTP(w, r)
				return
			}
			_, _ = w.Write(program[:len(program)-1000])
			_ = http.NewResponseController(w).Flush()
			select {
			case <-release:
				_, _ = w.Write(program[len(program)-1000:])
			case <-r.Context().Done():
			}
		})
	})
	tab := host.NewProfile()
	tab.Do(chromedp.Navigate(host.URL))
	tab.WaitText(".loader", "shops to depots")
	tab.WaitFor(`(bar => bar.max - bar.value === 1000)(document.querySelector("progress"))`)
	tab.CheckAccessibility()
	close(release)
	awaitArrival(tab)
}

func TestFailedDownloadsAreExplained(t *testing.T) {
	for _, asset := range []string{site.PageProgram, "wasm_exec.js", "style.css"} {
		tab := visitWithout(t, asset)
		tab.WaitText(failureHook+" [role=alert]", asset)
		if tab.Count(rescueHook+":not([hidden])") > 0 {
			t.Error("work is offered where there is none")
		}
		tab.Host.Publish(browsertest.Assets(t))
		tab.Click("[data-testid=reload]")
		awaitArrival(tab)
	}
	visitWithout(t, "page.js").WaitText(".loader", "a download has failed")
	for _, asset := range []string{site.SolverProgram, "worker.js"} {
		visitWithout(t, asset).Wait("[data-testid=crash]")
	}
}

// WebKit runs deferred scripts without waiting for the styles. Chromium does so for these.
func TestLateStylesAreNoFailure(t *testing.T) {
	host := browsertest.NewHost(t)
	programAsked, release := context.WithCancel(t.Context())
	defer release()
	host.Wrap(func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			switch path.Base(r.URL.Path) {
			case "/":
				page := httptest.NewRecorder()
				next.ServeHTTP(page, r)
				script := regexp.MustCompile(`(?s)<script defer( src="[^"]*page.js"></script>)(.*)(</body>)`)
				_, _ = w.Write(script.ReplaceAll(page.Body.Bytes(), []byte("$2<script async$1$3")))
				return
			case site.PageProgram:
				release()
			case "style.css":
				<-programAsked.Done()
			}
			next.ServeHTTP(w, r)
		})
	})
	tab := host.NewProfile()
	tab.Visit(host.URL)
	awaitArrival(tab)
}

func TestSavedWorkIsOfferedWhenThePageCannotStart(t *testing.T) {
	tab := visitWithout(t, site.PageProgram)
	const latest = `{"version":1,"name":"b","saved":20}` + "\nlatest"
	tab.Run(`Object.assign(localStorage, {"bulkplan.work.a": '{"saved":10}', "bulkplan.work.b": ` + browsertest.Quote(latest) +
		`, "bulkplan.work.c": "damaged", other: '{"saved":30}'})`)
	tab.Do(chromedp.Reload())
	if _, content := tab.Download(func() { tab.Click(rescueHook) }); string(content) != latest {
		t.Errorf("the file holds %q", content)
	}
}

func TestDeathOfThePageIsExplainedAndLosesNothing(t *testing.T) {
	for cause, sabotage := range map[string]string{
		// Go turns an exception in a call into a panic. One in a getter passes through it.
		"panic: ": `Node.prototype.appendChild = Node.prototype.replaceChild = Element.prototype.setAttribute = () => { throw new Error("on purpose") }`,
		"Error: ": `Object.defineProperty(Element.prototype, "setAttribute", {get() { throw new Error("on purpose") }})`,
	} {
		tab := browsertest.Open(t)
		tab.AllowErrors("on purpose")
		p := generate(t, sample.Mixed, 3, 10)
		proveInPage(t, tab, p)
		tab.WaitFor(`Object.values(localStorage).some(record => record.includes("` + p.Name + `"))`)
		tab.Run(sabotage + `; document.querySelector("[data-testid=solve]").click()`)
		tab.WaitText(failureHook+" [role=alert]", cause)
		tab.WaitText(failureHook+" [role=alert]", "on purpose")
		if _, content := tab.Download(func() { tab.Click(rescueHook) }); !strings.Contains(string(content), p.Name) {
			t.Errorf("the file holds %.200q", content)
		}
		tab.Click("[data-testid=reload]")
		awaitProof(t, tab, p)
	}
}
