//go:build !js

// Package webdriver drives Firefox and WebKit as far as a short journey needs:
// it goes to an address, and runs a script.
package webdriver

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

// ErrNotFound means that the browser is not installed.
var ErrNotFound = errors.New("the browser was not found")

// patience is how long a browser may take to start, or a command to be answered.
const patience = 90 * time.Second

// command is a WebDriver command, by its name in Firefox's Marionette and by its path over HTTP.
type command struct{ name, path string }

var (
	navigate      = command{"WebDriver:Navigate", "/url"}
	executeScript = command{"WebDriver:ExecuteScript", "/execute/sync"}
)

// Browser is a running browser with one tab and a fresh profile.
type Browser struct {
	// send returns the command's answer, an object that holds its "value".
	send func(c command, parameters map[string]any) (json.RawMessage, error)
	// Close ends the browser.
	Close func()
}

// Visit loads an address.
func (b *Browser) Visit(url string) error {
	_, err := b.send(navigate, map[string]any{"url": url})
	return err
}

// Eval returns the value of a JavaScript expression as text, awaited if it is a promise.
func (b *Browser) Eval(expression string) (string, error) {
	answer, err := b.send(executeScript, map[string]any{"script": "return Promise.resolve(" + expression + ").then(String)", "args": []any{}})
	if err != nil {
		return "", err
	}
	var result struct{ Value string }
	err = json.Unmarshal(answer, &result)
	return result.Value, err
}

// Await evaluates an expression until it has a value.
func (b *Browser) Await(expression, want string) error {
	err := retry(func() error {
		got, err := b.Eval(expression)
		if err == nil && got != want {
			err = fmt.Errorf("%s is %q, want %q", expression, got, want)
		}
		return err
	})
	if err != nil {
		text, _ := b.Eval("document.body.innerText")
		return fmt.Errorf("%w; the page reads %.600q", err, text)
	}
	return nil
}

// retry returns the last error of a step that never succeeds.
func retry(step func() error) error {
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		if err := step(); err == nil || time.Now().After(deadline) {
			return err
		}
	}
}
