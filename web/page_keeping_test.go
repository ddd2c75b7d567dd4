//go:build !js

package web_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func copyLink(tab *browsertest.Page) string {
	tab.Click(hook("copy-link"))
	tab.WaitText(hook("shared"), "Link copied")
	return tab.Clipboard()
}

func TestALinkOpensInAFreshProfile(t *testing.T) {
	tab := arrive(t)
	typeAt(tab, 2, 1, "3\r")
	awaitValue(tab, "26/11")
	chooseOption(tab, "time-limit", "5")
	tab.Click("#panel-ranking")
	tab.Click(`[data-rank="2"]`)
	awaitValue(tab, "22/9")
	link := copyLink(tab)
	tab.WaitFor("location.href === " + browsertest.Quote(link))
	if shared, err := format.ReadLink(link); err != nil || !slices.Equal(shared.View.Plan, []int{1, 0, 2, 2}) {
		t.Errorf("outside the page the link reads as %+v, with the error %v", shared, err)
	}

	other := tab.Host.NewProfile()
	other.Visit(link)
	awaitValue(other, "22/9")
	other.WaitText(hook("time-limit")+" :checked", "5 min")

	// Once the work has moved on, a reload must not bring the link back.
	typeAt(other, 2, 1, "2\r")
	other.WaitFor(`location.hash === ""`)
	other.Reload()
	awaitValue(other, "25/11")

	other.Run("location.href = " + browsertest.Quote(link[:len(link)-20]))
	other.WaitText(hook("error"), "The link could not be opened")
	awaitValue(other, "25/11")
	other.Run("location.href = " + browsertest.Quote(link))
	awaitValue(other, "22/9")
	other.Click(hook("saved-work"))
	other.Click(hook("saved-list") + " li:nth-child(2) .entry")
	awaitValue(other, "25/11")
}

func TestALongLinkOffersAFile(t *testing.T) {
	tab := arrive(t)
	p := generate(t, sample.Mixed, 10, 100)
	openProblem(t, tab, p)
	tab.WaitText(hook("size"), "100 destinations")
	copyLink(tab)
	tab.WaitText(hook("shared"), "too long for mail or chat")
	_, file := tab.Download(func() { tab.Click(hook("shared") + " .action") })
	if read, err := format.Read(file, format.ReadOptions{}); err != nil || read.Problem.Name != p.Name {
		t.Errorf("the file reads as %+v, with the error %v", read, err)
	}
}

func TestAProblemTooLargeForALinkIsOfferedAsAFile(t *testing.T) {
	tab := arrive(t)
	noise := make([]byte, format.MaxLink)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	tab.OpenFile("large.json", fmt.Appendf(nil, `{"supply": [1], "demand": [1], "c": [[7]], "labels": {"f": "%x"}}`, noise))
	awaitValue(tab, "7")
	tab.Click(hook("copy-link"))
	tab.WaitText(hook("shared"), "too large for a link")
	if _, file := tab.Download(func() { tab.Click(hook("shared") + " .action") }); len(file) < 2*len(noise) || browsertest.Eval[string](tab, "location.hash") != "" {
		t.Errorf("the file has %d bytes, or the address a link", len(file))
	}
}

func TestWorkSurvivesAReloadAnExampleAndASecondTab(t *testing.T) {
	tab := arrive(t)
	// The reload comes before the cell is left, and before any pause in the typing.
	typeAt(tab, 2, 1, "3")
	tab.Reload()
	awaitValue(tab, "26/11")

	second := tab.NewTab()
	second.Visit(tab.Host.URL)
	awaitValue(second, "26/11")
	typeAt(second, 2, 1, "2\r")
	awaitValue(second, "25/11")
	awaitSaved(second)
	tab.WaitFor(`Object.values(localStorage).some(record => record.includes("\n2 4 5 2\n"))`)
	typeAt(tab, 2, 1, "1\r")
	tab.WaitText(hook("trouble"), "Both versions are kept")
	pick(second, "examples", "example-4")
	second.WaitText(hook("plan"), "Leeds")

	tab.Reload()
	awaitValue(tab, "24/11")
	second.Click(hook("saved-work"))
	second.WaitFor(`document.querySelectorAll(".saved li").length === 3`)
	second.WaitText(hook("saved-list")+" li:last-child", "best 2.2727")
	second.Click(hook("saved-list") + " li:last-child .entry")
	awaitValue(second, "25/11")
}

func TestAFullStorageIsReported(t *testing.T) {
	tab := arrive(t)
	// The best plan would make room as it gives way.
	tab.Run(`Object.keys(localStorage).filter(key => key.startsWith("bulkplan.best.")).forEach(key => localStorage.removeItem(key))`)
	tab.Run(`for (let size = 1 << 22, k = 0; size >= 1; k++) try { localStorage.setItem(k, "x".repeat(size)) } catch { size >>= 1 }`)
	typeAt(tab, 2, 1, "3.000000000000000000000000000000000000000000000000000000000000001\r")
	tab.WaitText(hook("storage"), "not being saved")
	tab.Run(`localStorage.clear()`)
	typeAt(tab, 2, 1, "3\r")
	tab.WaitGone(hook("storage"))
	awaitSaved(tab)
}

func TestAnUnfinishedTableIsSavedAsAFileWhenTheStorageIsFull(t *testing.T) {
	tab := arrive(t)
	const asks = `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	if browsertest.Eval[bool](tab, asks) {
		t.Error("the page asks before leaving, with nothing to lose")
	}
	tab.Run(`Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError") }`)
	typeAt(tab, 2, 1, "1O\r")
	name, file := tab.Download(func() { tab.Click(hook("storage") + " .action") })
	if !browsertest.Eval[bool](tab, asks) {
		t.Error("a reload would lose the work unasked")
	}
	other := tab.Host.NewProfile()
	other.Visit(tab.Host.URL)
	other.OpenFile(name, file)
	other.WaitText(hook("error"), "1O")
	typeAt(other, 2, 1, "3\r")
	awaitValue(other, "26/11")
}

func TestBackAndForwardMoveBetweenProblems(t *testing.T) {
	tab := arrive(t)
	typeAt(tab, 2, 1, "3\r")
	tab.OpenFile("seven.json", []byte(`{"supply": [1], "demand": [1], "c": [[7]]}`))
	awaitValue(tab, "7")
	tab.Run("history.back()")
	awaitValue(tab, "26/11")
	tab.Reload()
	tab.Run("history.back()")
	tab.Wait(hook("map"))
	tab.Run("history.go(2)")
	awaitValue(tab, "7")
}

func TestARefusedAddressDoesNotStopThePage(t *testing.T) {
	tab := arrive(t)
	tab.Run(`history.replaceState = history.pushState = () => { throw new DOMException("too long", "SecurityError") }`)
	copyLink(tab)
	typeAt(tab, 2, 1, "3\r")
	awaitValue(tab, "26/11")
}

func TestTheStorageIsPromisedOnlyIfTheBrowserDoes(t *testing.T) {
	for granted, want := range map[string]string{"false": "may clear it", "true": "has agreed to keep it"} {
		tab := arrive(t)
		tab.Run(`navigator.storage.persist = async () => (window.asked = true, ` + granted + `)`)
		typeAt(tab, 2, 1, "3\r")
		tab.WaitFor("window.asked")
		tab.Click(hook("saved-work"))
		tab.WaitText(hook("storage-promise"), want)
	}
}

func TestALinkOfTheFirstReleaseOpensWhole(t *testing.T) {
	stored := strings.TrimSpace(string(sampleFile(t, "../v1/link.txt")))
	want, err := format.ReadLink(stored)
	if err != nil {
		t.Fatal(err)
	}
	tab := browsertest.NewHost(t).NewProfile()
	_, fragment, _ := strings.Cut(stored, "#")
	tab.Visit(tab.Host.URL + "#" + fragment)
	awaitStatus(tab, want.Problem, "optimal")
	tab.Click(hook("step-last"))
	awaitValue(tab, "233333333333333333/100000000000000000")
	if got, err := format.ReadLink(copyLink(tab)); err != nil || !reflect.DeepEqual(got.Problem, want.Problem) || !reflect.DeepEqual(got.View, want.View) {
		t.Errorf("the page hands it on as %+v, with the error %v", got, err)
	}
}

func TestWorkSavedByTheFirstReleaseOpens(t *testing.T) {
	record, err := os.ReadFile("../app/internal/saved/testdata/version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	tab := browsertest.NewHost(t).NewProfile()
	tab.BeforeLoad(`localStorage["bulkplan.work.old"] = ` + browsertest.Quote(strings.TrimSuffix(string(record), "\n")))
	tab.Visit(tab.Host.URL)
	tab.WaitAttr(statusHook, "data-instance", "Depots & 東京")
	awaitRow(tab, 1, "Leeds", "-1.5", "1O kg", "10")
	tab.Wait(cellAt(2, 1) + ".forbidden")
	tab.Wait(cellAt(1, 2) + ".pinned")
	addRule(tab, "f")
	awaitRow(tab, 1, "Leeds", "1", "1", "10")
}

func TestABlockedStorageIsReportedAndLosesNothingMeanwhile(t *testing.T) {
	host := browsertest.NewHost(t)
	tab := host.NewProfile()
	tab.BeforeLoad(`Object.defineProperty(window, "localStorage", { configurable: true, get() { throw new DOMException("denied", "SecurityError") } })`)
	tab.Visit(host.URL)
	tab.WaitText(hook("storage"), "full or blocked")
	openPaper(tab)
	typeAt(tab, 2, 1, "3\r")
	pick(tab, "examples", "example-4")
	tab.Click(hook("saved-work"))
	tab.Click(hook("saved-list") + " li:last-child .entry")
	awaitValue(tab, "26/11")
}

func TestNamesStayText(t *testing.T) {
	const markup, place = `<script>alert("&")</script>`, "東京"
	tab := arrive(t)
	typeAt(tab, 2, 0, markup+"\r")
	typeAt(tab, 0, 1, place+"\r")
	tab.Click(hook("name"))
	tab.Type("<img src=x>")
	awaitSaved(tab)
	other := tab.Host.NewProfile()
	other.Visit(copyLink(tab))
	awaitValue(other, "27/11")
	other.WaitText(hook("plan"), markup)
	showData(other)
	other.WaitText(cellAt(2, 0), markup)
	other.Click("#panel-ranking")
	other.WaitText(hook("tree"), markup+" → "+place)
	if count := other.Count("body script, main img"); count != 0 {
		t.Errorf("%d names became elements", count)
	}

	name, picture := other.Download(func() { pick(other, "export", "export-tree") })
	text := browsertest.Eval[string](other, `(file => file.querySelector("parsererror, script, img") ? "" : file.documentElement.textContent)(
		new DOMParser().parseFromString(`+browsertest.Quote(withoutStyle(string(picture)))+`, "image/svg+xml"))`)
	if !strings.HasSuffix(name, "-tree.svg") || !strings.Contains(text, markup+" → "+place) {
		t.Errorf("%s has the text %q", name, text)
	}
}

// withoutStyle drops a picture's stylesheet, which the page's policy would not let it parse.
func withoutStyle(picture string) string {
	before, rest, _ := strings.Cut(picture, "<style>")
	_, after, _ := strings.Cut(rest, "</style>")
	return before + after
}
