//go:build !js

// Package chromium starts a headless Chromium for tests and the benchmark.
package chromium

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"github.com/chromedp/chromedp"
)

// InsecureHost is a name for this machine that the browser treats as any host without HTTPS.
const InsecureHost = "insecure.test"

// ErrNotFound means that there is no browser to start.
var ErrNotFound = errors.New("no Chromium was found: install it, or set CHROME to its path")

// Start launches $CHROME, or else a Chromium on PATH. The browser can reach no
// host but this machine.
func Start() (browser context.Context, stop func(), err error) {
	path, err := find()
	if err != nil {
		return nil, nil, err
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		// Every new window would start a process just to draw parts of its unseen toolbar.
		chromedp.Flag("disable-features", "Translate,InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup"),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP "+InsecureHost+" 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)...)
	// chromedp logs every event that is newer than its own list of them.
	browser, cancel := chromedp.NewContext(allocator, chromedp.WithErrorf(func(string, ...any) {}))
	stop = func() {
		cancel()
		release()
	}
	if err := chromedp.Do(browser); err != nil {
		stop()
		return nil, nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return browser, stop, nil
}

// Awaiter returns a function that evaluates a script in a tab, and waits for the text that it promises.
func Awaiter(tab context.Context) func(script string) (string, error) {
	return func(script string) (string, error) {
		return chromedp.Run(tab, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
	}
}

func find() (string, error) {
	if path := os.Getenv("CHROME"); path != "" {
		return path, nil
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", ErrNotFound
}
