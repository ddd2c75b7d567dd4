package intake

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/bulkplan/bulkplan/app/internal/saved"
	"github.com/bulkplan/bulkplan/app/internal/state/document"
	"github.com/bulkplan/bulkplan/engine/format"
)

const (
	// pastedName stands in for the file name of a table from the clipboard.
	pastedName = "Pasted table"
	// largeText is the size in bytes past which reading takes longer than starting a worker.
	largeText = 1 << 20
)

// File is a file that the user has chosen.
type File struct {
	Name string
	Size int
	// Content may block.
	Content func() ([]byte, error)
}

// OpenText brings in a table, a whole problem or a link from the clipboard.
func (in *Intake) OpenText(text string) {
	name := pastedName
	for count := 2; in.Tables != nil && in.Tables.contents[name] != nil; count++ {
		name = pastedName + " " + strconv.Itoa(count)
	}
	in.Open(File{name, len(text), func() ([]byte, error) { return []byte(text), nil }})
}

// Open brings in files, which are one problem or part of one.
func (in *Intake) Open(files ...File) {
	in.doc.Opening, in.changing = files[0].Name, nil
	in.reading.Start(in.loop, func(ctx context.Context, post func(func())) {
		t := &Tables{Options: format.ReadOptions{FileName: files[0].Name}, contents: map[string][]byte{}}
		if isPasted(files[0].Name) {
			t.Options.FileName = pastedName
		}
		for _, file := range files {
			work, err := in.load(ctx, t, file, len(files) > 1)
			if err == nil && work.Draft == nil {
				continue
			}
			post(func() {
				if in.doc.Opening = ""; err != nil {
					in.refuse("“"+file.Name+"” could not be opened", err)
				} else {
					in.keeper.Open(work)
				}
			})
			return
		}
		in.interpret(ctx, t)
		post(func() { in.receive(t) })
	})
}

// load adds a file to some tables, unless it holds saved work, which it returns.
func (in *Intake) load(ctx context.Context, t *Tables, file File, oneOfSeveral bool) (document.Work, error) {
	if file.Size > format.MaxBytes {
		return document.Work{}, fmt.Errorf("the file is larger than the limit of %d MB", format.MaxBytes>>20)
	}
	content, err := file.Content()
	if err != nil {
		return document.Work{}, err
	}
	var sheets []*format.Sheet
	switch {
	case format.IsWorkbook(content):
		sheets, err = in.workbooks.Sheets(ctx, content, file.Name)
	case !saved.IsRecord(content):
		sheets, err = format.ReadSheets(content, file.Name)
	case !oneOfSeveral:
		return saved.Read(content)
	}
	if err == nil && sheets == nil && oneOfSeveral {
		err = errors.New("it holds a whole problem, so it must be opened on its own")
	}
	t.Sheets, t.contents[file.Name] = append(t.Sheets, sheets...), content
	return document.Work{}, err
}

// interpret reads some tables. It leaves what would hold the page for long to a worker, unless that cannot be had.
func (in *Intake) interpret(ctx context.Context, t *Tables) {
	// Without sheets there is just one file.
	size, whole := 0, []byte(nil)
	for _, whole = range t.contents {
		size += len(whole)
	}
	wholeWorkbook := t.Sheets == nil && format.IsWorkbook(whole)
	var err error
	switch {
	case size <= largeText && !wholeWorkbook:
	case t.Sheets == nil:
		t.Import, err = in.workbooks.Read(ctx, whole, t.Options)
	default:
		t.Reading, t.Import, err = in.workbooks.Build(ctx, t.Sheets, t.Options, t.Overrides)
	}
	_, refused := errors.AsType[*format.Error](err)
	switch {
	case wholeWorkbook, size > largeText && (err == nil || refused || ctx.Err() != nil):
	case t.Sheets == nil:
		t.Import, err = format.Read(whole, t.Options)
	default:
		t.Reading = format.Propose(t.Sheets, t.Options, t.Overrides)
		t.Import, err = format.Build(t.Reading)
	}
	if t.Refusal, refused = errors.AsType[*format.Error](err); err != nil && !refused {
		t.Refusal = &format.Error{Faults: []format.Fault{{Message: err.Error()}}}
	}
}

// reread reads changed tables, and puts what they make into the document.
func (in *Intake) reread(t *Tables) {
	in.doc.Opening = t.Options.FileName
	in.reading.Start(in.loop, func(ctx context.Context, post func(func())) {
		in.interpret(ctx, t)
		post(func() { in.place(t) })
	})
}
