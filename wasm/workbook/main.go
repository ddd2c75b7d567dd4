//go:build js && wasm

// Command workbook is the program of the worker that reads and writes xlsx
// files, and reads any other file that is too large for the page's thread. It
// is as large as the rest of the site, so it starts on first use.
package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
	"github.com/bulkplan/bulkplan/wasm/internal/protocol"
	"github.com/bulkplan/bulkplan/wasm/internal/webworker"
	"github.com/bulkplan/bulkplan/wasm/internal/workbookcall"
	"github.com/bulkplan/bulkplan/wasm/internal/worker"
)

func main() { webworker.Serve(handle) }

func handle(_ *worker.Call, message protocol.Message) ([]byte, error) {
	request, err := protocol.Decode[workbookcall.Request](message.Body)
	if err != nil {
		return nil, err
	}
	var answer workbookcall.Answer
	var file bytes.Buffer
	switch message.Kind {
	case protocol.ReadWorkbook:
		answer, err = read(request)
	case protocol.WriteWorkbook:
		err = workbook.Write(&file, request.Problem)
	case protocol.WriteResultWorkbook:
		err = workbook.WritePlan(&file, request.Problem, request.Result, request.Chosen)
	case protocol.WriteTemplateWorkbook:
		err = workbook.WriteTemplate(&file)
	default:
		err = fmt.Errorf("the workbook worker has no call %d", message.Kind)
	}
	if errors.As(err, &answer.Refusal) {
		err = nil
	}
	answer.File = file.Bytes()
	return protocol.Encode(answer), err
}

// read takes the next step with what it is given: from a workbook to its sheets, or from sheets or another file to a problem.
func read(request workbookcall.Request) (answer workbookcall.Answer, err error) {
	switch {
	case request.Sheets != nil:
		answer.Reading = format.Propose(request.Sheets, request.Options, request.Overrides)
		answer.Import, err = format.Build(answer.Reading)
		answer.Reading.Sheets = nil
	case format.IsWorkbook(request.File):
		answer.Sheets, err = workbook.ReadSheets(request.File, request.Options.FileName)
	default:
		answer.Import, err = format.Read(request.File, request.Options)
	}
	return answer, err
}
