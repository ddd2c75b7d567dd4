//go:build !js

package browsertest

import (
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
)

// faultLog collects what no page of ours should cause.
type faultLog struct {
	origin  string
	mutex   sync.Mutex
	faults  []string
	allowed []string
}

// AllowErrors lets the test pass despite errors that contain the text.
func (p *Page) AllowErrors(text string) {
	p.faults.mutex.Lock()
	defer p.faults.mutex.Unlock()
	p.faults.allowed = append(p.faults.allowed, text)
}

// Faults returns the errors so far that would fail the test.
func (p *Page) Faults() []string { return p.faults.unexpected() }

func (l *faultLog) unexpected() []string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return slices.DeleteFunc(slices.Clone(l.faults), func(fault string) bool {
		return slices.ContainsFunc(l.allowed, func(text string) bool { return strings.Contains(fault, text) })
	})
}

func (l *faultLog) observe(event any) {
	if fault := l.describe(event); fault != "" {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.faults = append(l.faults, fault)
	}
}

func (l *faultLog) describe(event any) string {
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		if exception := event.ExceptionDetails.Exception; exception != nil {
			return "exception: " + exception.Description
		}
		return "exception: " + event.ExceptionDetails.Text
	case *runtime.EventConsoleAPICalled:
		var text strings.Builder
		for _, argument := range event.Args {
			text.WriteString(string(argument.Value) + argument.Description)
		}
		if event.Type == "error" || isGoPanic(text.String()) {
			return "console: " + text.String()
		}
	case *log.EventEntryAdded:
		// Failed requests, breaches of the policy and the workers' consoles arrive here.
		if event.Entry.Level == "error" || isGoPanic(event.Entry.Text) {
			return "log: " + event.Entry.Text + " " + event.Entry.URL
		}
	case *network.EventRequestWillBeSent:
		if url := event.Request.URL; strings.HasPrefix(url, "http") && !strings.HasPrefix(url, l.origin+"/") {
			return "request to another host: " + url
		}
	}
	return ""
}

// isGoPanic spots the death of a Go program, which it writes as ordinary output.
func isGoPanic(text string) bool {
	return strings.Contains(text, "panic: ") || strings.Contains(text, "fatal error: ")
}
