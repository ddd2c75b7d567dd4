//go:build !js

package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

// The other tests pass by the absence of faults, so the harness must be seen to catch them.
func TestHarnessCatchesFaults(t *testing.T) {
	page := browsertest.Open(t)
	for _, c := range []struct{ script, fault string }{
		{`console.error("on purpose")`, "on purpose"},
		{`void setTimeout(() => { throw new Error("thrown") })`, "thrown"},
		{`document.body.setAttribute("style", "color: red")`, "Content Security Policy"},
	} {
		page.Run(c.script)
		// Events arrive in order, so this round trip through a later task flushes them.
		page.Run(`new Promise(resolve => setTimeout(resolve, 1))`)
		if faults := page.Faults(); len(faults) != 1 || !strings.Contains(faults[0], c.fault) {
			t.Errorf("%s gave the faults %q", c.script, faults)
		}
		page.AllowErrors(c.fault)
	}

	page.Visit(browsertest.NewHost(t).URL)
	if faults := page.Faults(); len(faults) == 0 || !strings.Contains(faults[0], "another host") {
		t.Errorf("a visit to a second host gave the faults %q", faults)
	}
	page.AllowErrors("another host")

	page.Run(`document.body.append(document.createElement("button"))`)
	if faults := page.AccessibilityFaults(); !slices.ContainsFunc(faults, func(f string) bool { return strings.HasPrefix(f, "button-name") }) {
		t.Errorf("a button without a name gave the faults %q", faults)
	}
}

func TestHarnessActsAsAUser(t *testing.T) {
	host := browsertest.NewHost(t)
	host.Wrap(func(http.Handler) http.Handler {
		return site.Files{"index.html": []byte(`<link rel="icon" href="data:,"><textarea></textarea><a download="a.txt">save</a>`)}
	})
	page := host.NewProfile()
	page.Visit(host.URL)
	page.Run(`document.querySelector("a").href = URL.createObjectURL(new Blob(["saved"]));
		document.querySelector("textarea").ondrop = event => { event.preventDefault(); event.target.title = event.dataTransfer.files[0].name }`)
	page.Click("textarea")
	page.Type("東京 ")
	page.Paste("1\t2")
	page.Press("a", kb.ModifierCtrl)
	page.Press("c", kb.ModifierCtrl)
	if got := page.Clipboard(); got != "東京 1\t2" {
		t.Errorf("the clipboard holds %q", got)
	}
	if name, content := page.Download(func() { page.Click("a") }); name != "a.txt" || string(content) != "saved" {
		t.Errorf("the download is %s with %q", name, content)
	}
	page.DropFile("textarea", "dropped.csv", []byte("1"))
	page.WaitAttr("textarea", "title", "dropped.csv")

	page.Run(`localStorage.mark = "set"`)
	for want, other := range map[string]*browsertest.Page{"set": page.NewTab(), "": page.Host.NewProfile()} {
		other.Visit(page.Host.URL)
		if got := browsertest.Eval[string](other, `localStorage.mark ?? ""`); got != want {
			t.Errorf("another tab has the mark %q, want %q", got, want)
		}
	}
}
