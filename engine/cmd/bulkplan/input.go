package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

const standardStream = "-"

// intake is what the INPUTs gave. Its reading is nil for a whole problem, as in JSON, that no flag changes.
type intake struct {
	reading *format.Reading
	*format.Import
}

// load reads the INPUTs, passes on their warnings, and applies the flags to the
// problem. The limit is for finding the fewest destinations to leave out.
func (f *problemFlags) load(c console, operands []string, limit time.Duration) (*format.Import, error) {
	found, err := f.read(c, operands)
	if err != nil {
		return nil, err
	}
	c.warn(found.Warnings...)
	if found.Problems > 1 && f.problem.value == 0 {
		fmt.Fprintf(c.err, "Choose one with --problem, from 1 to %d.\n", found.Problems)
	}
	return found.Import, f.apply(c, found, limit)
}

// read returns the reading of tables even if they make no problem.
func (f *problemFlags) read(c console, operands []string) (found intake, err error) {
	if k := slices.Index(operands, standardStream); k >= 0 && slices.Contains(operands[k+1:], standardStream) {
		return found, usagef("standard input can be read only once")
	}
	options := format.ReadOptions{
		Problem:  f.problem.value,
		Maximize: f.maximize,
		Decimal:  map[string]format.DecimalMark{"point": format.DecimalPoint, "comma": format.DecimalComma}[f.decimal.word],
	}
	var sheets []*format.Sheet
	var sources []string
	for _, operand := range operands {
		data, source, err := f.fetch(c, operand, len(operands) > 1)
		if err != nil {
			return found, err
		}
		// The first file in the alphabet names the problem, so that their order does not matter.
		if source == operand && !f.keepName && (options.FileName == "" || operand < options.FileName) {
			options.FileName = operand
		}
		readSheets := format.ReadSheets
		if format.IsWorkbook(data) {
			readSheets = workbook.ReadSheets
		}
		more, err := readSheets(data, source)
		switch {
		case err != nil:
			return found, inFile(source, err)
		case more == nil && len(operands) > 1:
			return found, usagef("%s holds no tables, but a whole problem or a result: only tables can be given together", source)
		case more == nil:
			found, err = f.readWhole(data, options)
			return found, inFile(source, err)
		}
		sheets, sources = append(sheets, more...), append(sources, source)
	}
	found.reading = format.Propose(sheets, options, f.overrides())
	found.Import, err = format.Build(found.reading)
	return found, inFile(strings.Join(sources, ", "), err)
}

// readWhole reads JSON, a link or OR-Library's layout. Flags for tables apply to it as Bulkplan would write them.
func (f *problemFlags) readWhole(data []byte, options format.ReadOptions) (intake, error) {
	whole, err := format.Read(data, options)
	if err != nil || reflect.DeepEqual(f.reading, format.Overrides{}) {
		return intake{Import: whole}, err
	}
	reading := format.Propose(format.SheetsOf(whole.Problem), format.ReadOptions{}, f.overrides())
	changed, err := format.Build(reading)
	if err != nil {
		return intake{reading: reading}, err
	}
	if whole.Problem, whole.Warnings = changed.Problem, append(whole.Warnings, changed.Warnings...); f.reading.Transpose {
		whole.View.Plan = nil
	}
	return intake{reading, whole}, nil
}

// fetch returns the content of an INPUT, and what to call it.
func (f *problemFlags) fetch(c console, operand string, several bool) (data []byte, source string, err error) {
	if !exists(operand) && format.IsLink(operand) {
		return []byte(operand), "the link", nil
	}
	data, err = c.readFile(operand)
	source = displayName(operand)
	// Among several files, one that is plainly UTF-8 is not the one meant.
	isUTF8 := several && utf8.Valid(data) && utf8.RuneCount(data) < len(data)
	if err != nil || f.encoding.Encoding == nil || format.IsWorkbook(data) || isUTF8 {
		return data, source, err
	}
	if data, _, err = transform.Bytes(unicode.BOMOverride(f.encoding.NewDecoder()), data); err != nil {
		return nil, source, inFile(source, err)
	}
	if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
		c.warn(fmt.Sprintf("Line %d of %s has bytes that are not %s. [--encoding NAME]", 1+bytes.Count(data[:at], []byte("\n")), source, f.encoding.name))
	}
	return data, source, nil
}

const decimalAdvice = "Name the decimal mark with --decimal point (1,234.5) or --decimal comma (1.234,5)."

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func displayName(operand string) string {
	if operand == standardStream {
		return "standard input"
	}
	return operand
}

// inFile says where a reader's faults are: on one line, or else as a list.
func inFile(source string, err error) error {
	if err == nil {
		return nil
	}
	refusal, listed := errors.AsType[*format.Error](err)
	if !listed {
		return fmt.Errorf("%s: %w", source, err)
	}
	message := source + ": " + refusal.Error()
	if len(refusal.Faults) > 1 {
		message = fmt.Sprintf("%s has %d faults:\n  %s", source, len(refusal.Faults)+refusal.Omitted, strings.ReplaceAll(refusal.Error(), "\n", "\n  "))
	}
	if refusal.NeedsDecimal {
		message += "\n" + decimalAdvice
	}
	return errors.New(message)
}

// readFile never reads much past the readers' limit, which they then report.
func (c console) readFile(operand string) ([]byte, error) {
	from := c.in
	if operand != standardStream {
		file, err := os.Open(operand)
		if err != nil {
			return nil, fileError("read", operand, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Size() > format.MaxBytes {
			return nil, fmt.Errorf("%s: the file is larger than the limit of %d MB", operand, format.MaxBytes>>20)
		}
		from = file
	} else if c.inTerminal {
		fmt.Fprintln(c.err, "Reading standard input: paste the data, and end with Ctrl-D (on Windows, Ctrl-Z and Enter).")
	}
	data, err := io.ReadAll(io.LimitReader(from, format.MaxBytes+1))
	if err != nil {
		return nil, fileError("read", displayName(operand), err)
	}
	return data, nil
}

// fileError leaves out the name of the system call.
func fileError(verb, path string, err error) error {
	if cause, found := errors.AsType[*fs.PathError](err); found {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %.200s: %w", verb, path, err)
}
