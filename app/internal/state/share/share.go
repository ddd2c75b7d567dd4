// Package share hands the open work on: as a link, or as a file that opens here again.
package share

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/export"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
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

// Sharer makes links and files.
type Sharer struct {
	doc     *document.Document
	search  *search.Search
	files   *export.Exporter
	keeper  *keeping.Keeper
	browser host.FullBrowser
	notices *notice.Board
	loop    task.Loop
	fading  task.Task
}

// New returns a sharer.
func New(doc *document.Document, s *search.Search, files *export.Exporter, keeper *keeping.Keeper, browser host.FullBrowser, notices *notice.Board, loop task.Loop) *Sharer {
	doc.Watch(func(document.Change) { notices.Dismiss(notice.Shared) })
	return &Sharer{doc: doc, search: s, files: files, keeper: keeper, browser: browser, notices: notices, loop: loop}
}

// SaveFile offers the work as a file: instance JSON or, while the table is unfinished, as the browser keeps it.
func (s *Sharer) SaveFile() {
	if !s.doc.Faults.Any() && s.doc.Draft().Problem().Validate() == nil {
		s.files.Export(export.ProblemJSON)
		return
	}
	s.notices.Failed("The file could not be saved", s.browser.Download(export.FileName(s.doc.Draft().Name)+saved.Extension, "text/plain", s.keeper.Record()))
}

func (s *Sharer) offerFile() []notice.Action {
	return []notice.Action{{Label: "Save as a file", Do: s.SaveFile}}
}

// CopyLink copies a link to the problem, its settings and the selected plan.
func (s *Sharer) CopyLink(base string) {
	const title = "There is no link yet"
	if obstacle := s.files.Obstacle(export.ProblemJSON); obstacle != nil {
		s.notices.Post(notice.Notice{Topic: notice.Shared, Tone: notice.Warning, Title: title,
			Text: figure.Sentence(obstacle.Error()) + " A file can hold the table as it is.", Actions: s.offerFile()})
		return
	}
	view := format.View{Top: s.search.Top(), Method: s.doc.Settings.Method, TimeLimit: s.doc.Settings.TimeLimit}
	if s.search.Shown != nil && !s.search.Stale {
		view.Plan, view.Top = s.search.Shown.Assignment, max(view.Top, s.search.Outcome.Options.Top)
	} else if best := s.search.Best(); best != nil {
		view.Plan = best.Assignment
	}
	link, err := format.Link(base, s.doc.Draft().Problem(), view)
	if errors.Is(err, format.ErrLinkTooLong) {
		s.fading.Abandon()
		s.notices.Post(notice.Notice{Topic: notice.Shared, Tone: notice.Warning, Title: "This problem is too large for a link",
			Text: "Browsers would not open one so long. Send it as a file instead.", Actions: s.offerFile()})
		return
	}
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
		n.Actions = s.offerFile()
	}
	return n
}
