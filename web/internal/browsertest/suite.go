//go:build !js

// Package browsertest drives the built site in Chromium, as a user would.
//
//	page := browsertest.Open(t)
//	page.OpenFile("depots.csv", content)
//	page.WaitAttr("[data-testid=status]", "data-status", "optimal")
//
// Every step waits for its element, and ends the test if it fails. A test also
// fails on a console error, a breach of the Content-Security-Policy or a request
// to another host. Tests share the clipboard, so they must not run in parallel.
package browsertest

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/chromium"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

// What the tests of one run share, each made on first use.
var (
	findSource = sync.OnceValues(checkout.Find)

	buildAssets = sync.OnceValues(func() (site.Files, error) {
		source, err := findSource()
		if err != nil {
			return nil, err
		}
		if err := dependOnSources(source); err != nil {
			return nil, err
		}
		return site.Assets(source, func(string) {})
	})

	stopBrowser  = func() {}
	startBrowser = sync.OnceValues(func() (context.Context, error) {
		browser, stop, err := chromium.Start()
		if err == nil {
			stopBrowser = stop
		}
		return browser, err
	})
)

// Main runs a package's tests and then closes the browser. Call it from TestMain.
func Main(m *testing.M) {
	m.Run()
	stopBrowser()
}

// Source returns the checkout under test.
func Source(t testing.TB) checkout.Dir {
	t.Helper()
	source, err := findSource()
	check(t, err)
	return source
}

// Assets returns the site's compiled files, which all tests share and none may change.
func Assets(t testing.TB) site.Files {
	t.Helper()
	assets, err := buildAssets()
	check(t, err)
	return assets
}

func sharedBrowser(t testing.TB) context.Context {
	t.Helper()
	browser, err := startBrowser()
	if errors.Is(err, chromium.ErrNotFound) {
		SkipUnlessCI(t, err)
	}
	check(t, err)
	return browser
}

// SkipUnlessCI skips a test loudly for want of a tool, and under CI=true fails it.
func SkipUnlessCI(t testing.TB, missing error) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal(missing)
	}
	fmt.Fprintf(os.Stderr, "SKIPPED %s: %v\n", t.Name(), missing)
	t.SkipNow()
}

// dependOnSources looks at every folder that goes into the programs. Another
// process compiles them, so `go test` would otherwise reuse a stale result.
func dependOnSources(source checkout.Dir) error {
	var errs []error
	for _, folder := range []string{"app", "engine", "wasm"} {
		errs = append(errs, filepath.WalkDir(source.Path(folder), func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
	return errors.Join(errs...)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
