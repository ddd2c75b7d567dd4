package workbench

import (
	"bytes"
	"context"
	"errors"
	"path"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// longestSafeLink is about where mail and chat programs begin to cut links.
	longestSafeLink = 2000
	// noticeTime is how long a notice stays that only confirms.
	noticeTime = 8 * time.Second
)

// Export is a kind of file that the page writes.
type Export int

// The kinds of file.
const (
	ProblemJSON Export = iota
	ProblemCSV
	ProblemWorkbook
	ProblemLP
	ResultJSON
	ResultCSV
	ResultWorkbook
	TemplateWorkbook
)

var suffixes = [...]string{".json", ".csv", ".xlsx", ".lp", "-result.json", "-result.csv", "-result.xlsx", "-template.xlsx"}

var mediaTypes = map[string]string{
	".json": "application/json",
	".csv":  "text/csv",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".lp":   "text/plain",
	".svg":  "image/svg+xml",
}

var errUnfinished = errors.New("fill in the empty cells and mend the wrong ones first")

// Obstacle says why a kind of file cannot be written now, or is nil.
func (b *Bench) Obstacle(kind Export) error {
	switch rules := b.Draft().Rules; {
	case kind == TemplateWorkbook:
		return nil
	case b.Faults.Any():
		return errUnfinished
	case kind == ProblemLP && (rules.Product || rules.Ratio):
		return errors.New("only for cost alone, with no product or divisor")
	case kind >= ResultJSON && (b.Outcome == nil || b.Stale || b.Outcome.Refusal != nil):
		return errors.New("solve the problem first")
	}
	return nil
}

// Export offers a file for download.
func (b *Bench) Export(kind Export) {
	const title = "The file could not be written"
	if b.failed(title, b.Obstacle(kind)) {
		return
	}
	name := fileName(b.Draft().Name)
	var problem *engine.Problem
	var result *engine.Result
	switch {
	case kind == TemplateWorkbook:
		name = fileName("")
	case kind >= ResultJSON:
		problem, result = b.Outcome.Problem, b.Outcome.Result
	default:
		problem = b.Draft().Problem()
	}
	go func() {
		content, err := b.write(kind, problem, result)
		b.post(func() {
			if !b.failed(title, err) {
				b.download(name+suffixes[kind], content)
			}
		})
	}()
}

func (b *Bench) write(kind Export, p *engine.Problem, result *engine.Result) ([]byte, error) {
	ctx, workbooks := context.Background(), b.services.Workbooks
	var out bytes.Buffer
	var err error
	switch kind {
	case ProblemWorkbook:
		return workbooks.WriteProblem(ctx, p)
	case ResultWorkbook:
		return workbooks.WriteResult(ctx, p, result)
	case TemplateWorkbook:
		return workbooks.Template(ctx)
	case ProblemJSON:
		err = format.WriteJSON(&out, p)
	case ProblemCSV:
		err = format.WriteCSV(&out, p)
	case ProblemLP:
		err = format.WriteLP(&out, p)
	case ResultJSON:
		err = format.WriteResultJSON(&out, p, result)
	case ResultCSV:
		err = format.WriteResultCSV(&out, p, result)
	}
	return out.Bytes(), err
}

// ExportTree offers a drawing of the tree for download.
func (b *Bench) ExportTree(content []byte) { b.download(fileName(b.Draft().Name)+"-tree.svg", content) }

func (b *Bench) download(name string, content []byte) {
	b.failed("The file could not be saved", b.services.Browser.Download(name, mediaTypes[path.Ext(name)], content))
}

// fileName keeps a title's letters and digits, which every file system takes.
func fileName(title string) string {
	const longest = 60
	title = strings.NewReplacer("'", "", "’", "").Replace(strings.ToLower(title))
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	if len(name) == 0 {
		return "bulkplan"
	}
	return string(name[:min(len(name), longest)])
}

// CopyLink copies a link to the problem, its settings and the selected plan.
func (b *Bench) CopyLink(base string) {
	const title = "There is no link yet"
	if b.failed(title, b.Obstacle(ProblemJSON)) {
		return
	}
	view := format.View{Top: b.Top(), Method: b.Settings.Method, TimeLimit: b.Settings.TimeLimit}
	if b.Shown != nil && !b.Stale {
		view.Plan, view.Top = b.Shown.Assignment, max(view.Top, b.Outcome.Options.Top)
	}
	link, err := format.Link(base, b.Draft().Problem(), view)
	if b.failed(title, err) {
		return
	}
	_, b.Fragment, _ = strings.Cut(link, "#")
	go func() {
		err := b.services.Browser.Copy(link)
		b.post(func() {
			notice := b.linkNotice(link, err == nil)
			b.Notify(notice)
			if b.fading.abandon(); notice.Tone == Info {
				b.after(&b.fading, noticeTime, func() { b.Dismiss(Shared) })
			}
		})
	}()
}

func (b *Bench) linkNotice(link string, copied bool) Notice {
	notice := Notice{Topic: Shared, Tone: Info, Title: "Link copied",
		Text: "It holds the whole problem and the selected plan. Nothing was sent to any server."}
	if !copied {
		notice.Tone, notice.Title, notice.Link = Warning, "The browser would not copy the link: copy it from here", link
	}
	if len(link) > longestSafeLink {
		notice.Tone = Warning
		notice.Text = "With " + figure.Grouped(strconv.Itoa(len(link))) + " characters it is too long for mail or chat, which may cut it. A file is safer."
		notice.Actions = []Action{{"Save as JSON", func() { b.Export(ProblemJSON) }}}
	}
	return notice
}
