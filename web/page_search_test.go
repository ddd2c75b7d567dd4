//go:build !js

package web_test

import (
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

// shownValue returns the value of the plan on the screen.
func shownValue(t *testing.T, tab *browsertest.Page) *big.Rat {
	t.Helper()
	value, ok := new(big.Rat).SetString(tab.Attr(objectiveHook, "data-exact"))
	if !ok {
		t.Fatal("no value is shown")
	}
	return value
}

func TestAnEditDuringASearchSolvesTheNewData(t *testing.T) {
	tab := browsertest.Open(t)
	startLongSearch(t, tab)
	typeAt(tab, 1, 1, "-900000000\r")
	tab.Wait(objectiveHook + `[data-exact^="-"]`)
	tab.WaitGone(".stale")
}

func TestAReloadDuringASearchKeepsTheBestPlan(t *testing.T) {
	tab := browsertest.Open(t)
	startLongSearch(t, tab)
	before := shownValue(t, tab)
	// Without workers, nothing but the kept plan can be shown.
	tab.BeforeLoad(`window.Worker = class extends EventTarget { postMessage() {} terminate() {} }`)
	tab.Reload()
	if after := shownValue(t, tab); after.Cmp(before) > 0 {
		t.Errorf("the value was %s, and after the reload is %s", before, after)
	}
}

func TestATimeLimitRaisedDuringASearchCounts(t *testing.T) {
	const limit = 6 * time.Second
	tab := browsertest.Open(t)
	p := generate(t, sample.Freight, 50, 1000)
	link, err := format.Link(tab.Host.URL, p, format.View{TimeLimit: limit})
	if err != nil {
		t.Fatal(err)
	}
	tab.Run("location.href = " + browsertest.Quote(link))
	awaitStatus(tab, p, "solving")
	choose(tab, "#time-limit", "30 min")
	time.Sleep(limit + time.Second)
	if status := tab.Attr(statusHook, "data-status"); status != "solving" {
		t.Errorf("past the old limit the status is %s", status)
	}
	choose(tab, "#time-limit", "10 s")
	awaitStatus(tab, p, "feasible")
}

func TestALinksPlanStartsTheSearch(t *testing.T) {
	p := generate(t, sample.Mixed, 10, 100)
	best, err := engine.Solve(t.Context(), p, engine.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	tab := browsertest.NewHost(t).NewProfile()
	link, err := format.Link(tab.Host.URL, p, format.View{TimeLimit: time.Millisecond, Plan: best.Plans[0].Assignment})
	if err != nil {
		t.Fatal(err)
	}
	tab.Visit(link)
	awaitStatus(tab, p, "feasible")
	want := best.Plans[0].Value.RatString()
	_, table := tab.Download(func() { pick(tab, "export", "result-csv") })
	if got := shownValue(t, tab).RatString(); got != want || tab.Count(hook("shown")) > 0 || !strings.Contains(string(table), want) {
		t.Errorf("the page shows %s, want %s as its best and in %.300s", got, want, table)
	}
}
