//go:build !js

package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/http/httptest"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"

	"github.com/bulkplan/bulkplan/engine/sample"
	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/highs"
	"github.com/bulkplan/bulkplan/web/internal/site"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

// bench holds the three solvers that are compared.
type bench struct {
	settings
	machine string

	tab             context.Context
	url             string
	browser, native trial.Runner
	highs           highs.Solver
	cleanups        []func()

	disagreements []string
}

func (b *bench) open() error {
	source, err := checkout.Find()
	if err != nil {
		return err
	}
	if err := b.serve(source); err != nil {
		return err
	}
	if err := b.compileNative(source); err != nil {
		return err
	}
	return b.startBrowser()
}

func (b *bench) close() {
	for _, cleanup := range slices.Backward(b.cleanups) {
		cleanup()
	}
}

func (b *bench) serve(source checkout.Dir) error {
	assets, err := site.Assets(source, func(string) {})
	if err != nil {
		return err
	}
	if assets, err = trial.WithDriver(source, assets); err != nil {
		return err
	}
	files, err := site.Assemble(source, assets)
	if err != nil {
		return err
	}
	baseline, err := highs.Files(source)
	if err != nil {
		return err
	}
	maps.Copy(files, baseline)
	// It would fill its cache while the first searches are timed.
	delete(files, "service-worker.js")
	server := httptest.NewServer(files)
	b.url, b.cleanups = server.URL, append(b.cleanups, server.Close)
	return nil
}

func (b *bench) compileNative(source checkout.Dir) error {
	folder, err := os.MkdirTemp("", "bulkplan-bench-")
	if err != nil {
		return err
	}
	b.cleanups = append(b.cleanups, func() { os.RemoveAll(folder) })
	b.native, err = trial.Natively(source, folder)
	return err
}

func (b *bench) startBrowser() error {
	tab, stop, err := chromium.Start()
	if err != nil {
		return err
	}
	b.tab, b.cleanups = tab, append(b.cleanups, stop)
	b.browser, b.highs = trial.InTab(tab), chromium.Awaiter(tab)
	version, err := chromedp.CallBrowser(tab, browser.GetVersion, cdp.Empty{})
	if err != nil {
		return err
	}
	b.machine = fmt.Sprintf("%s, %s on %s/%s, %d cores.", version.Product, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	return b.restart()
}

// restart loads the page afresh, with new workers. Both solvers then run for a
// moment, as the browser optimizes WebAssembly only once it has been used.
func (b *bench) restart() error {
	if err := chromedp.Do(b.tab, chromedp.Navigate(b.url), chromedp.Poll[chromedp.Void]("window.runTrial")); err != nil {
		return err
	}
	for _, family := range families {
		// No run has the seed 0.
		p, err := sample.New(family, 10, 100, 0)
		if err != nil {
			return err
		}
		if _, err := b.browser.Run(trial.Request{Problem: p, Top: 100, Workers: b.workers, Limit: time.Second / 2}); err != nil {
			return err
		}
		if !b.noHiGHS && family == sample.Conflict {
			if _, err := b.highs.Solve(p, 2500*time.Millisecond); err != nil {
				return err
			}
		}
	}
	return nil
}

// contest holds each solver's outcome on one instance, or nil if it did not run.
type contest struct{ browser, native, highs *trial.Outcome }

// compete runs a request in the browser, natively, and if asked on HiGHS, and checks that they agree.
func (b *bench) compete(in instance, request trial.Request, withHiGHS bool) (c contest, err error) {
	if c.browser, err = b.try(b.browser, in, request); err != nil {
		return c, err
	}
	if !b.noNative {
		if c.native, err = b.try(b.native, in, request); err != nil {
			return c, err
		}
	}
	if withHiGHS && !b.noHiGHS {
		outcome, err := b.highs.Solve(in.problem, b.highsLimit)
		if err != nil {
			return c, fmt.Errorf("%s: %w", in.name, err)
		}
		c.highs = &outcome
	}
	b.compare(in, map[string]*trial.Outcome{"the browser": c.browser, "the native run": c.native, "HiGHS": c.highs})
	return c, nil
}

// try runs a request on an instance, with the flags' workers and limit unless it has its own.
func (b *bench) try(runner trial.Runner, in instance, request trial.Request) (*trial.Outcome, error) {
	request.Problem = in.problem
	request.Workers, request.Limit = cmp.Or(request.Workers, b.workers), cmp.Or(request.Limit, b.limit)
	outcome, err := runner.Run(request)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	return &outcome, nil
}

func (b *bench) compare(in instance, outcomes map[string]*trial.Outcome) {
	for _, found := range disagreements(outcomes, in.problem.Maximize) {
		fmt.Fprintf(os.Stderr, "DISAGREEMENT on %s: %s\n", in.name, found)
		b.disagreements = append(b.disagreements, in.name+": "+found)
	}
}
