// Package share puts the open problem into a link.
package share

import (
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// longestSafeLink is about where mail and chat programs begin to cut links.
	longestSafeLink = 2000
	// noticeTime is how long a notice stays that only confirms.
	noticeTime = 8 * time.Second
)

// Sharer makes links.
type Sharer struct {
	doc     *document.Document
	search  *search.Search
	files   *export.Exporter
	browser host.Browser
	notices *notice.Board
	loop    task.Loop
	fading  task.Task
}

// New returns a sharer.
func New(doc *document.Document, s *search.Search, files *export.Exporter, browser host.Browser, notices *notice.Board, loop task.Loop) *Sharer {
	doc.Watch(func(document.Change) { notices.Dismiss(notice.Shared) })
	return &Sharer{doc: doc, search: s, files: files, browser: browser, notices: notices, loop: loop}
}

// CopyLink copies a link to the problem, its settings and the selected plan.
func (s *Sharer) CopyLink(base string) {
	const title = "There is no link yet"
	if s.notices.Failed(title, s.files.Obstacle(export.ProblemJSON)) {
		return
	}
	view := format.View{Top: s.search.Top(), Method: s.doc.Settings.Method, TimeLimit: s.doc.Settings.TimeLimit}
	if s.search.Shown != nil && !s.search.Stale {
		view.Plan, view.Top = s.search.Shown.Assignment, max(view.Top, s.search.Outcome.Options.Top)
	}
	link, err := format.Link(base, s.doc.Draft().Problem(), view)
	if s.notices.Failed(title, err) {
		return
	}
	_, s.doc.Fragment, _ = strings.Cut(link, "#")
	go func() {
		err := s.browser.Copy(link)
		s.loop(func() {
			n := s.linkNotice(link, err == nil)
			s.notices.Post(n)
			if s.fading.Abandon(); n.Tone == notice.Info {
				s.fading.After(s.loop, noticeTime, func() { s.notices.Dismiss(notice.Shared) })
			}
		})
	}()
}

func (s *Sharer) linkNotice(link string, copied bool) notice.Notice {
	n := notice.Notice{Topic: notice.Shared, Tone: notice.Info, Title: "Link copied",
		Text: "It holds the whole problem and the selected plan. Nothing was sent to any server."}
	if !copied {
		n.Tone, n.Title, n.Link = notice.Warning, "The browser would not copy the link: copy it from here", link
	}
	if len(link) > longestSafeLink {
		n.Tone = notice.Warning
		n.Text = "With " + figure.Grouped(strconv.Itoa(len(link))) + " characters it is too long for mail or chat, which may cut it. A file is safer."
		n.Actions = []notice.Action{{Label: "Save as JSON", Do: func() { s.files.Export(export.ProblemJSON) }}}
	}
	return n
}
