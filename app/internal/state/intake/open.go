// Package intake brings data in: files, links and the clipboard.
package intake

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/app/internal/state/keeping"
	"github.com/bulkplan/bulkplan/app/internal/state/notice"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/app/internal/state/task"
	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// pastedName stands in for the file name of a table from the clipboard.
	pastedName = "notice.Pasted table"
	// largeText is the size in bytes past which reading takes longer than starting a worker.
	largeText = 1 << 20
)

// Intake brings data into the document.
type Intake struct {
	doc       *document.Document
	search    *search.Search
	keeper    *keeping.Keeper
	workbooks host.Workbooks
	notices   *notice.Board
	loop      task.Loop
	reading   task.Task
	// copied is the last text copied from the grid, whose decimal mark is known.
	copied string
}

// New returns an intake.
func New(doc *document.Document, s *search.Search, keeper *keeping.Keeper, workbooks host.Workbooks, notices *notice.Board, loop task.Loop) *Intake {
	in := &Intake{doc: doc, search: s, keeper: keeper, workbooks: workbooks, notices: notices, loop: loop}
	doc.Watch(in.follow)
	return in
}

func (in *Intake) follow(change document.Change) {
	switch change.Kind {
	case document.Opened:
		in.reading.Abandon()
		in.notices.Dismiss(notice.InputError, notice.Imported, notice.Pasted)
	case document.Edited:
		in.notices.Dismiss(notice.InputError, notice.Pasted)
	case document.Adjusted:
	}
}

// OpenFile opens a file of a given size. Content may block.
func (in *Intake) OpenFile(name string, size int, content func() ([]byte, error)) {
	if size > format.MaxBytes {
		in.refuse(name, fmt.Errorf("the file is larger than the limit of %d MB", format.MaxBytes>>20), nil)
		return
	}
	in.read(source{sync.OnceValues(content), format.ReadOptions{FileName: name}})
}

// OpenText opens a whole problem, or a link, from the clipboard.
func (in *Intake) OpenText(text string) {
	in.OpenFile(pastedName, len(text), func() ([]byte, error) { return []byte(text), nil })
}

// source is a file with the choices made for reading it.
type source struct {
	content func() ([]byte, error)
	options format.ReadOptions
}

func (in *Intake) read(from source) {
	in.doc.Opening = from.options.FileName
	in.reading.Start(in.loop, func(ctx context.Context, post func(func())) {
		if content, _ := from.content(); saved.IsRecord(content) {
			work, err := saved.Read(content)
			post(func() {
				if in.doc.Opening = ""; err != nil {
					in.refuse(from.options.FileName, err, nil)
				} else {
					in.keeper.Open(work)
				}
			})
			return
		}
		imported, err := in.parse(ctx, from)
		post(func() {
			in.doc.Opening = ""
			if err != nil {
				in.refuse(from.options.FileName, err, in.decimalChoices(from, format.DecimalAuto))
				return
			}
			in.openImport(imported)
			in.notices.Post(in.importNotice(from, imported))
		})
	})
}

// parse leaves workbooks to their worker, and so too any text that would hold
// the page for long, unless that worker cannot be had.
func (in *Intake) parse(ctx context.Context, from source) (*format.Import, error) {
	data, err := from.content()
	if err != nil {
		return nil, err
	}
	if workbook := format.IsWorkbook(data); workbook || len(data) > largeText {
		imported, err := in.workbooks.Read(ctx, data, from.options)
		if _, refused := errors.AsType[*format.Error](err); err == nil || refused || workbook || ctx.Err() != nil {
			return imported, err
		}
	}
	return format.Read(data, from.options)
}

func (in *Intake) refuse(name string, err error, decimalChoices []notice.Action) {
	n := notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "“" + name + "” could not be opened", Details: notice.Faults(err)}
	if refusal, ok := errors.AsType[*format.Error](err); ok && refusal.NeedsDecimal {
		n.Title, n.Actions = "Which decimal mark does “"+name+"” use?", decimalChoices
	}
	in.notices.Dismiss(notice.Imported)
	in.notices.Post(n)
}

func (in *Intake) openImport(imported *format.Import) {
	settings, view := document.DefaultSettings, imported.View
	if view.Top > 0 || view.Method != settings.Method || view.TimeLimit > 0 {
		settings = document.Settings{Top: view.Top, Method: view.Method, TimeLimit: view.TimeLimit}
	}
	in.keeper.Open(document.Work{Draft: draft.FromProblem(imported.Problem), Settings: settings, Shown: view.Plan})
}

// again returns a button that reads a file in another way, in place of an untouched first reading.
func (in *Intake) again(label string, from source, replace bool) notice.Action {
	return notice.Action{Label: label, Do: func() {
		if replace {
			in.keeper.DropIfUntouched()
		}
		in.read(from)
	}}
}

var decimalLabels = map[format.DecimalMark]string{
	format.DecimalPoint: "Read with a decimal point: 1,234.5",
	format.DecimalComma: "Read with a decimal comma: 1.234,5",
}

// decimalChoices offers the marks other than the one in use.
func (in *Intake) decimalChoices(from source, inUse format.DecimalMark) (choices []notice.Action) {
	for _, mark := range []format.DecimalMark{format.DecimalPoint, format.DecimalComma} {
		if from.options.Decimal = mark; mark != inUse {
			choices = append(choices, in.again(decimalLabels[mark], from, inUse != format.DecimalAuto))
		}
	}
	return choices
}

// importNotice says what was understood.
func (in *Intake) importNotice(from source, imported *format.Import) notice.Notice {
	d := in.doc.Draft()
	var captions []string
	for _, m := range d.InUse(engine.PerRoute) {
		captions = append(captions, d.Caption(m)+" ("+m.Field+")")
	}
	sources, destinations := d.Size()
	n := notice.Notice{Topic: notice.Imported, Tone: notice.Info, Details: imported.Warnings,
		Title: "Opened “" + from.options.FileName + "”: " + figure.Count(sources, "source") + " × " + figure.Count(destinations, "destination"),
		Text:  "Read as " + imported.Layout + ", with " + strings.Join(captions, ", ") + "."}
	if forbidden := countForbidden(d); forbidden > 0 {
		n.Text += " It has " + figure.Count(forbidden, "forbidden route") + "."
	}
	if len(imported.Warnings) > 0 {
		n.Tone = notice.Warning
	}
	if imported.DecimalGuessed != format.DecimalAuto {
		n.Actions = in.decimalChoices(from, imported.DecimalGuessed)
	}
	if imported.Problems > 1 {
		shown := max(1, from.options.Problem)
		n.Text += fmt.Sprintf(" This is problem %d of %d.", shown, imported.Problems)
		from.options.Problem = shown%imported.Problems + 1
		n.Actions = append(n.Actions, in.again(fmt.Sprintf("Open problem %d", from.options.Problem), from, true))
	}
	return n
}

func countForbidden(d *draft.Draft) (count int) {
	for _, row := range d.Forbidden {
		for _, forbidden := range row {
			if forbidden {
				count++
			}
		}
	}
	return count
}

// OpenLink opens the link in an address's fragment. If that is the work already
// open, as after a reload, the work stays and only the link's plan is selected.
func (in *Intake) OpenLink(fragment string) {
	imported, err := format.ReadLink("#" + fragment)
	if err != nil {
		in.notices.Post(notice.Notice{Topic: notice.InputError, Tone: notice.Failure, Title: "The link could not be opened", Details: notice.Faults(err),
			Text: "What you see below is not the linked problem."})
	} else if d := draft.FromProblem(imported.Problem); in.isOpen(d, imported.View) {
		if in.search.Want(imported.View.Plan); imported.View.Top > in.search.Top() {
			in.doc.Settings.Top = imported.View.Top
		}
		in.search.Solve()
	} else {
		in.openImport(imported)
	}
	in.doc.Fragment = fragment
}

// ForgetLink notes that the address no longer holds a link.
func (in *Intake) ForgetLink() { in.doc.Fragment = "" }

func (in *Intake) isOpen(d *draft.Draft, view format.View) bool {
	if in.doc.Openings == 0 || in.doc.Faults.Any() || view.Method != in.doc.Settings.Method || view.TimeLimit != in.doc.Settings.TimeLimit {
		return false
	}
	// The open draft may hold more than a link does, so it is compared as a link would carry it.
	open := draft.FromProblem(in.doc.Draft().Problem())
	return open.SameWords(d) && open.SamePlans(d)
}
