//go:build !js

package browsertest

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/site"
)

// Host is a static host on this machine, with an origin of its own.
type Host struct {
	// URL is the address of the site.
	URL string

	t        testing.TB
	origin   string
	mutex    sync.Mutex
	handler  http.Handler
	offline  bool
	requests []string
}

// NewHost serves the site under a sub-path.
func NewHost(t testing.TB) *Host {
	t.Helper()
	return NewHostAt(t, "/some/sub-path/")
}

// NewHostAt serves the site under a path that begins and ends with a slash.
func NewHostAt(t testing.TB, path string) *Host {
	t.Helper()
	sharedBrowser(t) // Without one there is no point in building.
	h := &Host{t: t}
	h.Publish(Assets(t))
	server := httptest.NewServer(http.StripPrefix(strings.TrimSuffix(path, "/"), http.HandlerFunc(h.serve)))
	t.Cleanup(server.Close)
	h.origin, h.URL = server.URL, server.URL+(&url.URL{Path: path}).EscapedPath()
	return h
}

// Publish replaces the site by one with other assets.
func (h *Host) Publish(assets site.Files) {
	h.t.Helper()
	files, err := site.Assemble(Source(h.t), assets)
	check(h.t, err)
	h.Wrap(func(http.Handler) http.Handler { return files })
}

// Wrap changes how the host answers.
func (h *Host) Wrap(wrap func(next http.Handler) http.Handler) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.handler = wrap(h.handler)
}

// SetOffline makes every request fail as it does without a network, or work again.
func (h *Host) SetOffline(offline bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.offline = offline
}

// Requests returns the paths asked for so far, relative to the site.
func (h *Host) Requests() []string {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return slices.Clone(h.requests)
}

func (h *Host) serve(w http.ResponseWriter, r *http.Request) {
	h.mutex.Lock()
	handler, offline := h.handler, h.offline
	h.requests = append(h.requests, r.URL.Path)
	h.mutex.Unlock()
	if offline {
		panic(http.ErrAbortHandler)
	}
	// Whatever works offline is then the service worker's doing.
	w.Header().Set("Cache-Control", "no-store")
	// The page carries its own policy, but a worker takes one only from a header.
	if strings.HasSuffix(r.URL.Path, "worker.js") {
		w.Header().Set("Content-Security-Policy", site.Policy)
	}
	handler.ServeHTTP(w, r)
}
