//go:build js && wasm

package main

import (
	"context"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/wasm/internal/pool"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
	"github.com/bulkplan/bulkplan/wasm/internal/workbookcall"
)

// workbooks is the Workbooks of app.FullServices.
type workbooks struct{ workers *pool.Pool }

func (w workbooks) Read(ctx context.Context, file []byte, options format.ReadOptions) (*format.Import, error) {
	answer, err := w.call(ctx, protocol.ReadWorkbook, workbookcall.Request{File: file, Options: options})
	return answer.Import, err
}

func (w workbooks) Sheets(ctx context.Context, file []byte, name string) ([]*format.Sheet, error) {
	answer, err := w.call(ctx, protocol.ReadWorkbook, workbookcall.Request{File: file, Options: format.ReadOptions{FileName: name}})
	return answer.Sheets, err
}

func (w workbooks) Build(ctx context.Context, sheets []*format.Sheet, options format.ReadOptions, overrides format.Overrides) (*format.Reading, *format.Import, error) {
	answer, err := w.call(ctx, protocol.ReadWorkbook, workbookcall.Request{Sheets: sheets, Options: options, Overrides: overrides})
	if answer.Reading != nil {
		answer.Reading.Sheets = sheets
	}
	return answer.Reading, answer.Import, err
}

func (w workbooks) WriteProblem(ctx context.Context, p *engine.Problem) ([]byte, error) {
	answer, err := w.call(ctx, protocol.WriteWorkbook, workbookcall.Request{Problem: p})
	return answer.File, err
}

func (w workbooks) WriteResult(ctx context.Context, p *engine.Problem, result *engine.Result, chosen []int) ([]byte, error) {
	answer, err := w.call(ctx, protocol.WriteResultWorkbook, workbookcall.Request{Problem: p, Result: result, Chosen: chosen})
	return answer.File, err
}

func (w workbooks) Template(ctx context.Context) ([]byte, error) {
	answer, err := w.call(ctx, protocol.WriteTemplateWorkbook, workbookcall.Request{})
	return answer.File, err
}

func (w workbooks) call(ctx context.Context, kind protocol.Kind, request workbookcall.Request) (workbookcall.Answer, error) {
	answer, err := pool.Call[workbookcall.Answer](ctx, w.workers, kind, protocol.Encode(request), nil)
	if answer.Refusal != nil {
		return answer, answer.Refusal
	}
	return answer, err
}
