//go:build !js

package web_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/webdriver"
)

// visitor uses the site in a browser other than Chromium, by the hooks that stay compatible.
type visitor struct {
	*webdriver.Browser
	t    *testing.T
	host *browsertest.Host
}

func newVisitor(t *testing.T, start func(folder string) (*webdriver.Browser, error)) visitor {
	host := browsertest.NewHost(t)
	browser, err := start(t.TempDir())
	if errors.Is(err, webdriver.ErrNotFound) {
		browsertest.SkipUnlessCI(t, err)
	}
	v := visitor{browser, t, host}
	v.must(err)
	t.Cleanup(browser.Close)
	v.must(v.Visit(host.URL))
	v.must(v.Await(dataOf(statusHook, "status"), "optimal"))
	return v
}

func firefoxWith(preferences map[string]any) func(string) (*webdriver.Browser, error) {
	return func(folder string) (*webdriver.Browser, error) { return webdriver.Firefox(folder, preferences) }
}

func (v visitor) must(err error) {
	v.t.Helper()
	if err != nil {
		v.t.Fatal(err)
	}
}

func dataOf(selector, name string) string {
	return "document.querySelector(" + browsertest.Quote(selector) + ")?.dataset." + name
}

func (v visitor) openFiles(files map[string][]byte) {
	v.t.Helper()
	listing, err := json.Marshal(files)
	v.must(err)
	_, err = v.Eval(`(files => {
		const chosen = new DataTransfer(), input = document.querySelector("[data-testid=open-file]");
		for (const name in files) chosen.items.add(new File([Uint8Array.from(atob(files[name]), letter => letter.charCodeAt(0))], name));
		input.files = chosen.files;
		input.dispatchEvent(new Event("change", {bubbles: true}));
	})(` + string(listing) + ")")
	v.must(err)
}

func (v visitor) awaitValue(exact string) {
	v.t.Helper()
	v.must(v.Await(dataOf(statusHook, "status")+`+ " " +`+dataOf(objectiveHook, "exact"), "optimal "+exact))
}

func (v visitor) proveWorkbook(p *engine.Problem) {
	v.t.Helper()
	var file bytes.Buffer
	v.must(workbook.Write(&file, p))
	v.openFiles(map[string][]byte{"problem.xlsx": file.Bytes()})
	v.awaitValue(provenValues(v.t, p, 1)[0])
}

// journey solves two tables, a link, and then without a network a workbook.
func (v visitor) journey() {
	v.openFiles(map[string][]byte{
		"depots.csv": []byte("Depot,X,Y,Capacity\nWest,0,0,5\nEast,10,0,5\n"),
		"shops.csv":  []byte("Shop,X,Y,Demand\nA,1,0,3\nB,4,0,3\nC,2,0,2\n"),
	})
	v.awaitValue("25")
	v.must(v.Await(`!!document.querySelector("[data-testid=map]")`, "true"))
	v.must(v.Await(`(style => style.userSelect ?? style.webkitUserSelect)(getComputedStyle(document.querySelector(".surface")))`, "none"))

	linked := generate(v.t, sample.Plants, 8, 40)
	link, err := format.Link(v.host.URL, linked, format.View{})
	v.must(err)
	v.must(v.Visit(link))
	v.awaitValue(provenValues(v.t, linked, 1)[0])

	v.must(v.Await(`caches.keys().then(([name]) => caches.open(name)).then(cache => cache.keys())
		.then(kept => !!navigator.serviceWorker.controller && kept.some(({url}) => url.endsWith("workbook.wasm")))`, "true"))
	v.host.SetOffline(true)
	v.must(v.Visit(v.host.URL + "?offline"))
	v.must(v.Await(dataOf(statusHook, "status"), "optimal"))
	v.proveWorkbook(generate(v.t, sample.Depots, 3, 10))
}

func TestJourneyInFirefox(t *testing.T) { newVisitor(t, firefoxWith(nil)).journey() }

func TestFirefoxWithCookiesBlocked(t *testing.T) {
	const blockAll = 2
	v := newVisitor(t, firefoxWith(map[string]any{"network.cookie.cookieBehavior": blockAll}))
	v.must(v.Await(`new Promise(() => localStorage).catch(error => error.name)`, "SecurityError"))
	v.proveWorkbook(generate(t, sample.Depots, 3, 10))
}

// Chromium and Firefox would not show that one is missing.
func TestStylesHaveThePrefixesThatWebKitNeeds(t *testing.T) {
	styles := string(browsertest.Assets(t)["style.css"])
	needy := regexp.MustCompile(`[{;\s]((?:user-select|text-size-adjust|backdrop-filter|hyphens|box-decoration-break):[^;}]*)`)
	found := 0
	for rule := range strings.SplitSeq(styles, "}") {
		for _, match := range needy.FindAllStringSubmatch(rule, -1) {
			if found++; !strings.Contains(rule, "-webkit-"+match[1]) {
				t.Errorf("-webkit-%s is missing from %s}", match[1], rule)
			}
		}
	}
	if found == 0 {
		t.Error("no style keeps a drag from selecting text")
	}
}

func TestJourneyInWebKit(t *testing.T) {
	if os.Getenv("BULKPLAN_WEBKIT") == "" {
		t.Skip("make webkit runs this")
	}
	newVisitor(t, webdriver.WebKit).journey()
}
