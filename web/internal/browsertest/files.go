//go:build !js

package browsertest

import (
	"context"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// File is a file of the user's.
type File struct {
	Name    string
	Content []byte
}

// OpenFile chooses a file in the page's Open control.
func (p *Page) OpenFile(name string, content []byte) {
	p.t.Helper()
	p.OpenFiles(File{name, content})
}

// OpenFiles chooses several files at once.
func (p *Page) OpenFiles(files ...File) {
	p.t.Helper()
	p.Do(chromedp.SetUploadFiles(chromedp.CSS("[data-testid=open-file]"), p.writeFiles(files)))
}

// DropFile drags a file onto an element.
func (p *Page) DropFile(selector, name string, content []byte) {
	p.t.Helper()
	p.DropFiles(selector, File{name, content})
}

// DropFiles drags several files at once.
func (p *Page) DropFiles(selector string, files ...File) {
	p.t.Helper()
	x, y := p.Center(selector)
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: p.writeFiles(files), DragOperationsMask: 1}
	for _, stage := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		p.Do(command(input.DispatchDragEvent, input.DispatchDragEventParams{Type: stage, X: x, Y: y, Data: data}))
	}
}

func (p *Page) writeFiles(files []File) (paths []string) {
	p.t.Helper()
	for _, file := range files {
		paths = append(paths, filepath.Join(p.t.TempDir(), file.Name))
		check(p.t, os.WriteFile(paths[len(paths)-1], file.Content, 0o600))
	}
	return paths
}

// Download returns the file that the page offers when trigger runs.
func (p *Page) Download(trigger func()) (name string, content []byte) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	folder := p.t.TempDir()
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         "allowAndName",
		BrowserContextID: chromedp.FromContext(ctx).BrowserContextID,
		DownloadPath:     folder,
		EventsEnabled:    new(true),
	})
	check(p.t, err)
	begun, progress := chromedp.BrowserEvents(ctx, browser.DownloadWillBegin), chromedp.BrowserEvents(ctx, browser.DownloadProgress)
	trigger()
	for event, err := range begun {
		check(p.t, err)
		name = event.SuggestedFilename
		break
	}
	for event, err := range progress {
		check(p.t, err)
		if event.State != "inProgress" {
			content, err = os.ReadFile(filepath.Join(folder, event.GUID))
			check(p.t, err)
			return name, content
		}
	}
	p.t.Fatal("no download arrived")
	return "", nil
}
