// Package export offers the problem and its result as files.
package export

import (
	"bytes"
	"context"
	"errors"
	"io"
	"path"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/outlines"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/app/internal/state/whatif"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/planmap"
)

// Exporter writes files of the open problem and its result.
type Exporter struct {
	doc       *document.Document
	search    *search.Search
	questions *whatif.Questions
	outlines  *outlines.Loader
	workbooks host.FullWorkbooks
	browser   host.FullBrowser
	notices   *notice.Board
	loop      task.Loop
}

// New returns an exporter.
func New(doc *document.Document, s *search.Search, questions *whatif.Questions, loader *outlines.Loader, services host.FullServices, notices *notice.Board, loop task.Loop) *Exporter {
	return &Exporter{doc, s, questions, loader, services.Workbooks, services.Browser, notices, loop}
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
	ResultMap
	ResultGeoJSON
	TemplateWorkbook
)

var suffixes = [...]string{".json", ".csv", ".xlsx", ".lp", "-result.json", "-result.csv", "-result.xlsx", "-map.svg", "-plan.geojson", "-template.xlsx"}

var mediaTypes = map[string]string{
	".json":    "application/json",
	".csv":     "text/csv",
	".xlsx":    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".lp":      "text/plain",
	".geojson": "application/geo+json",
	".svg":     "image/svg+xml",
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
	case kind >= ResultMap && e.search.Outcome.Problem.Places == nil:
		return errors.New("only with coordinates")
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
	var what subject
	switch {
	case kind == TemplateWorkbook:
		name = FileName("")
	case kind >= ResultJSON:
		what = e.shown()
	default:
		what.problem = e.doc.Draft().Problem()
	}
	go func() {
		content, err := e.write(kind, what)
		e.loop(func() {
			if !e.notices.Failed(title, err) {
				e.download(name+suffixes[kind], content)
				e.warn(kind, what.problem)
			}
		})
	}()
}

// warn says what other programs may make of a file.
func (e *Exporter) warn(kind Kind, p *engine.Problem) {
	var doubts []string
	switch {
	case kind == ProblemLP:
		doubts = format.LPWarnings(p)
	case kind == ResultGeoJSON && !p.Places.Geographic:
		doubts = []string{"It holds x and y as they are. Tell the program that opens it their coordinate system"}
	}
	for k, doubt := range doubts {
		doubts[k] = figure.Sentence(doubt)
	}
	if doubts != nil {
		e.notices.Post(notice.Notice{Topic: notice.Trouble, Tone: notice.Warning, Title: "Other programs may misread this file", Details: doubts})
	}
}

// subject is what a file is written of. All but the problem may be nil.
type subject struct {
	problem          *engine.Problem
	result           *engine.Result
	plan             *engine.Plan
	chosen, baseline []int
}

func (e *Exporter) shown() subject {
	o := e.search.Outcome
	what := subject{problem: o.Problem, result: o.Result, plan: e.search.Shown}
	if what.plan != nil {
		what.chosen = what.plan.Assignment
	}
	if change := e.questions.Change(search.Display{Problem: o.Problem, Plan: what.plan}); change != nil && len(change.Moves) > 0 {
		what.baseline = change.Assignment
	}
	return what
}

func (e *Exporter) writeMap(ctx context.Context, out io.Writer, kind Kind, what subject) error {
	m, err := planmap.New(what.problem, what.plan, what.baseline)
	if err != nil {
		return err
	}
	if kind == ResultGeoJSON {
		return m.WriteGeoJSON(out, what.result)
	}
	var ground *planmap.Outlines
	if what.problem.Places.Geographic {
		ground, _ = e.outlines.Get(ctx) // without them, the file is the map that the page shows
	}
	return m.WriteSVG(out, what.result, ground)
}

func (e *Exporter) write(kind Kind, what subject) ([]byte, error) {
	ctx, workbooks, p, result := context.Background(), e.workbooks, what.problem, what.result
	var out bytes.Buffer
	var err error
	switch kind {
	case ProblemWorkbook:
		return workbooks.WriteProblem(ctx, p)
	case ResultWorkbook:
		return workbooks.WriteResult(ctx, p, result, what.chosen)
	case TemplateWorkbook:
		return workbooks.Template(ctx)
	case ResultMap, ResultGeoJSON:
		err = e.writeMap(ctx, &out, kind, what)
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
