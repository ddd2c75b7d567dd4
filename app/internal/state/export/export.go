// Package export offers the problem and its result as files.
package export

import (
	"bytes"
	"context"
	"errors"
	"path"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// Exporter writes files of the open problem and its result.
type Exporter struct {
	doc       *document.Document
	search    *search.Search
	workbooks host.Workbooks
	browser   host.Browser
	notices   *notice.Board
	loop      task.Loop
}

// New returns an exporter.
func New(doc *document.Document, s *search.Search, services host.Services, notices *notice.Board, loop task.Loop) *Exporter {
	return &Exporter{doc, s, services.Workbooks, services.Browser, notices, loop}
}

// Kind is a kind of file that the page writes.
type Kind int

// The kinds of file.
const (
	ProblemJSON Kind = iota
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
func (e *Exporter) Obstacle(kind Kind) error {
	switch d := e.doc.Draft(); {
	case kind == TemplateWorkbook:
		return nil
	case e.doc.Faults.Any():
		return errUnfinished
	case kind == ProblemLP && (d.Uses(draft.D) || d.Uses(draft.F)):
		return errors.New("only for cost alone, with no product or divisor")
	case kind >= ResultJSON && (e.search.Outcome == nil || e.search.Stale || e.search.Outcome.Refusal != nil):
		return errors.New("solve the problem first")
	}
	return nil
}

// Export offers a file for download.
func (e *Exporter) Export(kind Kind) {
	const title = "The file could not be written"
	if e.notices.Failed(title, e.Obstacle(kind)) {
		return
	}
	name := FileName(e.doc.Draft().Name)
	var problem *engine.Problem
	var result *engine.Result
	switch {
	case kind == TemplateWorkbook:
		name = FileName("")
	case kind >= ResultJSON:
		problem, result = e.search.Outcome.Problem, e.search.Outcome.Result
	default:
		problem = e.doc.Draft().Problem()
	}
	go func() {
		content, err := e.write(kind, problem, result)
		e.loop(func() {
			if !e.notices.Failed(title, err) {
				e.download(name+suffixes[kind], content)
			}
		})
	}()
}

func (e *Exporter) write(kind Kind, p *engine.Problem, result *engine.Result) ([]byte, error) {
	ctx, workbooks := context.Background(), e.workbooks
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
func (e *Exporter) ExportTree(content []byte) {
	e.download(FileName(e.doc.Draft().Name)+"-tree.svg", content)
}

func (e *Exporter) download(name string, content []byte) {
	e.notices.Failed("The file could not be saved", e.browser.Download(name, mediaTypes[path.Ext(name)], content))
}

// FileName keeps a title's letters and digits, which every file system takes.
func FileName(title string) string {
	const longest = 60
	title = strings.NewReplacer("'", "", "’", "").Replace(strings.ToLower(title))
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	if len(name) == 0 {
		return "bulkplan"
	}
	return string(name[:min(len(name), longest)])
}
