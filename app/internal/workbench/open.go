package workbench

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/bulkplan/bulkplan/app/internal/draft"
	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// pastedName stands in for the file name of a table from the clipboard.
	pastedName = "Pasted table"
	// largeText is the size in bytes past which reading takes longer than starting a worker.
	largeText = 1 << 20
)

// OpenFile opens a file of a given size. Content may block.
func (b *Bench) OpenFile(name string, size int, content func() ([]byte, error)) {
	if size > format.MaxBytes {
		b.refuse(name, fmt.Errorf("the file is larger than the limit of %d MB", format.MaxBytes>>20), nil)
		return
	}
	b.read(source{sync.OnceValues(content), format.ReadOptions{FileName: name}})
}

// OpenText opens a whole problem, or a link, from the clipboard.
func (b *Bench) OpenText(text string) {
	b.OpenFile(pastedName, len(text), func() ([]byte, error) { return []byte(text), nil })
}

// source is a file with the choices made for reading it.
type source struct {
	content func() ([]byte, error)
	options format.ReadOptions
}

func (b *Bench) read(from source) {
	b.Opening = from.options.FileName
	b.start(&b.reading, func(ctx context.Context, post func(func())) {
		imported, err := b.parse(ctx, from)
		post(func() {
			b.Opening = ""
			if err != nil {
				b.refuse(from.options.FileName, err, b.decimalChoices(from, format.DecimalAuto))
				return
			}
			b.openImport(imported)
			b.Notify(b.importNotice(from, imported))
		})
	})
}

// parse leaves workbooks to their worker, and so too any text that would hold
// the page for long, unless that worker cannot be had.
func (b *Bench) parse(ctx context.Context, from source) (*format.Import, error) {
	data, err := from.content()
	if err != nil {
		return nil, err
	}
	if workbook := format.IsWorkbook(data); workbook || len(data) > largeText {
		imported, err := b.services.Workbooks.Read(ctx, data, from.options)
		if _, refused := errors.AsType[*format.Error](err); err == nil || refused || workbook || ctx.Err() != nil {
			return imported, err
		}
	}
	return format.Read(data, from.options)
}

func (b *Bench) refuse(name string, err error, decimalChoices []Action) {
	notice := Notice{Topic: InputError, Tone: Failure, Title: "“" + name + "” could not be opened", Details: faultsOf(err)}
	if refusal, ok := errors.AsType[*format.Error](err); ok && refusal.NeedsDecimal {
		notice.Title, notice.Actions = "Which decimal mark does “"+name+"” use?", decimalChoices
	}
	b.Dismiss(Imported)
	b.Notify(notice)
}

func (b *Bench) openImport(imported *format.Import) {
	settings, view := defaultSettings, imported.View
	if view.Top > 0 || view.Method != settings.Method || view.TimeLimit > 0 {
		settings = saved.Settings{Top: view.Top, Method: view.Method, TimeLimit: view.TimeLimit}
	}
	b.open(draft.FromProblem(imported.Problem), settings)
	b.wanted = view.Plan
}

// again returns a button that reads a file in another way, in place of an untouched first reading.
func (b *Bench) again(label string, from source, replace bool) Action {
	return Action{label, func() {
		b.disposable = b.disposable || replace && b.slot.Untouched() && !b.Unsaved
		b.read(from)
	}}
}

var decimalLabels = map[format.DecimalMark]string{
	format.DecimalPoint: "Read with a decimal point: 1,234.5",
	format.DecimalComma: "Read with a decimal comma: 1.234,5",
}

// decimalChoices offers the marks other than the one in use.
func (b *Bench) decimalChoices(from source, inUse format.DecimalMark) (choices []Action) {
	for _, mark := range []format.DecimalMark{format.DecimalPoint, format.DecimalComma} {
		if from.options.Decimal = mark; mark != inUse {
			choices = append(choices, b.again(decimalLabels[mark], from, inUse != format.DecimalAuto))
		}
	}
	return choices
}

// importNotice says what was understood.
func (b *Bench) importNotice(from source, imported *format.Import) Notice {
	d := b.Draft()
	var captions []string
	for _, m := range d.InUse() {
		captions = append(captions, d.Caption(m)+" ("+m.Key()+")")
	}
	sources, destinations := d.Size()
	notice := Notice{Topic: Imported, Tone: Info, Details: imported.Warnings,
		Title: "Opened “" + from.options.FileName + "”: " + figure.Count(sources, "source") + " × " + figure.Count(destinations, "destination"),
		Text:  "Read as " + imported.Layout + ", with " + strings.Join(captions, ", ") + "."}
	if forbidden := countForbidden(d); forbidden > 0 {
		notice.Text += " It has " + figure.Count(forbidden, "forbidden route") + "."
	}
	if len(imported.Warnings) > 0 {
		notice.Tone = Warning
	}
	if imported.DecimalGuessed != format.DecimalAuto {
		notice.Actions = b.decimalChoices(from, imported.DecimalGuessed)
	}
	if imported.Problems > 1 {
		shown := max(1, from.options.Problem)
		notice.Text += fmt.Sprintf(" This is problem %d of %d.", shown, imported.Problems)
		from.options.Problem = shown%imported.Problems + 1
		notice.Actions = append(notice.Actions, b.again(fmt.Sprintf("Open problem %d", from.options.Problem), from, true))
	}
	return notice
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
func (b *Bench) OpenLink(fragment string) {
	imported, err := format.ReadLink("#" + fragment)
	if err != nil {
		b.Notify(Notice{Topic: InputError, Tone: Failure, Title: "The link could not be opened", Details: faultsOf(err),
			Text: "What you see below is not the linked problem."})
	} else if d := draft.FromProblem(imported.Problem); b.isOpen(d, imported.View) {
		if b.wanted = imported.View.Plan; imported.View.Top > b.Top() {
			b.Settings.Top = imported.View.Top
		}
		b.Solve()
	} else {
		b.openImport(imported)
	}
	b.Fragment = fragment
}

// ForgetLink notes that the address no longer holds a link.
func (b *Bench) ForgetLink() { b.Fragment = "" }

func (b *Bench) isOpen(d *draft.Draft, view format.View) bool {
	if b.Faults.Any() || view.Method != b.Settings.Method || view.TimeLimit != b.Settings.TimeLimit {
		return false
	}
	// The open draft may hold more than a link does, so it is compared as a link would carry it.
	open := draft.FromProblem(b.Draft().Problem())
	return open.SameWords(d) && open.SamePlans(d)
}
