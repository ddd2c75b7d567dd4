// Package hosttest stands in for the browser in native tests.
package hosttest

import (
	"errors"
	"maps"
	"slices"

	"github.com/bulkplan/bulkplan/app/internal/ui"
)

// Browser keeps everything in memory.
type Browser struct {
	Items map[string]string
	// Full makes Store fail.
	Full      bool
	Clipboard string
	Downloads map[string][]byte
	// Rescue is the file that a crash would offer.
	Rescue []byte
}

// NewBrowser returns a browser with nothing stored.
func NewBrowser() *Browser {
	return &Browser{Items: map[string]string{}, Downloads: map[string][]byte{}}
}

// Load implements host.Storage.
func (b *Browser) Load(key string) (string, error) { return b.Items[key], nil }

// Store implements host.Storage.
func (b *Browser) Store(key, value string) error {
	if b.Full {
		return errors.New("the quota is exceeded")
	}
	b.Items[key] = value
	return nil
}

// Remove implements host.Storage.
func (b *Browser) Remove(key string) error {
	delete(b.Items, key)
	return nil
}

// Keys implements host.Storage.
func (b *Browser) Keys() ([]string, error) { return slices.Collect(maps.Keys(b.Items)), nil }

// Copy implements host.FullBrowser.
func (b *Browser) Copy(text string) error {
	b.Clipboard = text
	return nil
}

// Download implements host.FullBrowser.
func (b *Browser) Download(name, _ string, content []byte) error {
	b.Downloads[name] = content
	return nil
}

// Persist implements host.FullBrowser.
func (b *Browser) Persist() bool { return true }

// KeepForRescue implements host.FullBrowser.
func (b *Browser) KeepForRescue(_ string, content []byte) { b.Rescue = content }

// SetAddress implements host.FullBrowser. There is no address outside a browser.
func (b *Browser) SetAddress(string, string, bool) error { return errors.ErrUnsupported }

// Decode implements host.FullBrowser. The code tables are the browser's.
func (b *Browser) Decode([]byte, string) ([]byte, error) { return nil, errors.ErrUnsupported }

// ReadFile implements host.FullBrowser. There are no DOM files outside a browser.
func (b *Browser) ReadFile(ui.Value) ([]byte, error) { return nil, errors.ErrUnsupported }
