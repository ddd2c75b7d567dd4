//go:build !js

package web_test

import (
	"errors"
	"os"
	"slices"
	"testing"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/browsertest"
	"github.com/bulkplan/bulkplan/web/internal/trial"
	"github.com/bulkplan/bulkplan/web/internal/webdriver"
)

// BenchmarkBrowsers reports the best of five runs of one search on one worker, which takes the same steps in every browser.
func BenchmarkBrowsers(b *testing.B) {
	host := browsertest.NewHost(b)
	assets, err := trial.WithDriver(browsertest.Source(b), browsertest.Assets(b))
	if err != nil {
		b.Fatal(err)
	}
	host.Publish(assets)
	p, err := sample.New(sample.Freight, 10, 100, 3)
	if err != nil {
		b.Fatal(err)
	}
	measure := func(name string, runner trial.Runner) {
		var times []float64
		for range 5 {
			outcome, err := runner.Run(trial.Request{Problem: p, Workers: 1})
			if err != nil {
				b.Fatal(name, err)
			}
			times = append(times, outcome.Last().At.Seconds()*1000)
		}
		b.ReportMetric(slices.Min(times), "ms-"+name)
	}
	tab := host.NewProfile()
	tab.Visit(host.URL)
	measure("chromium", trial.InTab(tab.Context()))

	others := map[string]func(string) (*webdriver.Browser, error){"firefox": firefoxWith(nil)}
	if os.Getenv("BULKPLAN_WEBKIT") != "" {
		others["webkit"] = webdriver.WebKit
	}
	for name, start := range others {
		browser, err := start(b.TempDir())
		if err != nil {
			b.Fatal(err)
		}
		b.Cleanup(browser.Close)
		if err := errors.Join(browser.Visit(host.URL), browser.Await(`"runTrial" in window`, "true")); err != nil {
			b.Fatal(err)
		}
		measure(name, trial.ByScript(browser.Eval))
	}
	b.ReportMetric(0, "ns/op")
}
