//go:build !js

package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http/httptest"
	"slices"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/site"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

func (b *bench) startBrowser() (err error) {
	if b.tab != nil {
		return nil
	}
	if b.assets, err = site.Assets(b.source, func(string) {}); err != nil {
		return err
	}
	tab, stop, err := chromium.Start()
	if err != nil {
		return err
	}
	b.tab, b.cleanups = tab, append(b.cleanups, stop)
	version, err := chromedp.CallBrowser(tab, browser.GetVersion, cdp.Empty{})
	if err != nil {
		return err
	}
	b.browserVersion = version.Product
	return chromedp.Do(tab, chromedp.EmulateViewport(1440, 900))
}

// visit serves a site from an origin of its own, and waits in it until an expression holds.
func (b *bench) visit(assets site.Files, ready string) error {
	files, err := site.Assemble(b.source, assets)
	if err != nil {
		return err
	}
	// It would fill its cache while the first searches are timed.
	delete(files, "service-worker.js")
	server := httptest.NewServer(files)
	b.driverLoaded, b.cleanups = false, append(b.cleanups, server.Close)
	return chromedp.Do(b.tab, chromedp.Navigate(server.URL), chromedp.Poll[chromedp.Void](ready))
}

// inBrowser is a [trial.Runner].
func (b *bench) inBrowser(request []byte) ([]byte, error) {
	if !b.driverLoaded {
		if err := b.loadDriver(); err != nil {
			return nil, err
		}
	}
	return trial.InTab(b.tab)(request)
}

// loadDriver starts afresh, with new workers. They then run for a moment, as the
// browser optimizes WebAssembly only once it has been used.
func (b *bench) loadDriver() error {
	if err := b.startBrowser(); err != nil {
		return err
	}
	assets, err := trial.WithDriver(b.source, b.assets)
	if err != nil {
		return err
	}
	if err := b.visit(assets, "!!window.runTrial"); err != nil {
		return err
	}
	for _, family := range slices.Concat(families, []sample.Family{sample.Sites, sample.Fleet, sample.Classes}) {
		// No run has the seed 0.
		p, err := sample.New(family, 10, 100, 0)
		if err != nil {
			return err
		}
		if _, err := trial.InTab(b.tab).Run(trial.Request{Problem: p, Top: 100, Workers: b.workers, Limit: time.Second / 2}); err != nil {
			return err
		}
	}
	b.driverLoaded = true
	return nil
}

// timeOpening chooses a file in the page, and promises what is on screen once the frame that says "optimal" is painted.
const timeOpening = `((name, text, limit) => new Promise(resolve => {
	const hook = id => document.querySelector("[data-testid=" + id + "]");
	const files = new DataTransfer();
	files.items.add(new File([text], name + ".json"));
	const report = () => resolve(JSON.stringify({
		milliseconds: performance.now() - started, status: hook("status").dataset.status, exact: hook("objective")?.dataset.exact,
	}));
	const observer = new MutationObserver(() => {
		const {status, instance} = hook("status")?.dataset ?? {};
		if (instance !== name || status !== "optimal") return;
		observer.disconnect();
		const channel = new MessageChannel();
		channel.port1.onmessage = report;
		requestAnimationFrame(() => channel.port2.postMessage(0));
	});
	observer.observe(document.body, {subtree: true, attributes: true, childList: true});
	setTimeout(report, limit);
	const started = performance.now();
	hook("open-file").files = files.files;
	hook("open-file").dispatchEvent(new Event("change", {bubbles: true}));
}))(...%s)`

// openInPage times the real page. Each file is the first that a user opens, a few seconds after arriving.
func (b *bench) openInPage(instances []instance) error {
	printHeader("Instance", "On screen", "Faster peer", "Peer ÷ on screen")
	var lead leads
	defer lead.printSummary()
	for _, in := range instances {
		shown, err := b.open(in)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		peers, err := b.holdAgainstPeers(in, map[string]*trial.Outcome{"the page": shown})
		if err != nil {
			return err
		}
		printRow(in.name, proofTime(shown), peers.fasterTime(), lead.add(peers, shown))
	}
	return nil
}

func (b *bench) open(in instance) (*trial.Outcome, error) {
	const lookingAround = 4 * time.Second
	if err := b.startBrowser(); err != nil {
		return nil, err
	}
	if err := b.visit(b.assets, `!!document.querySelector("[data-status=optimal]")`); err != nil {
		return nil, err
	}
	time.Sleep(lookingAround)
	file, err := in.file()
	if err != nil {
		return nil, err
	}
	arguments, err := json.Marshal([]any{in.problem.Name, string(file), b.limit.Milliseconds()})
	if err != nil {
		return nil, err
	}
	text, err := chromium.Awaiter(b.tab)(fmt.Sprintf(timeOpening, arguments))
	if err != nil {
		return nil, err
	}
	var shown struct {
		Milliseconds  float64
		Status, Exact string
	}
	if err := json.Unmarshal([]byte(text), &shown); err != nil {
		return nil, err
	}
	exact, planned := new(big.Rat).SetString(shown.Exact)
	if shown.Status != "optimal" || !planned {
		return nil, fmt.Errorf("after %v the page shows %s", b.limit, text)
	}
	value, _ := exact.Float64()
	end := trial.Report{At: time.Duration(shown.Milliseconds * float64(time.Millisecond)), Planned: true, Value: value, Bound: value}
	return &trial.Outcome{Status: shown.Status, Exact: []string{shown.Exact}, Reports: []trial.Report{end}}, nil
}
