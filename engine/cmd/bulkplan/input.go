package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

const standardStream = "-"

// load reads INPUT, passes on its warnings, and applies the flags to the problem.
func (f *problemFlags) load(c console, operand string) (*format.Import, error) {
	options := format.ReadOptions{
		Problem:  f.problem.value,
		Maximize: f.maximize,
		Decimal:  map[string]format.DecimalMark{"point": format.DecimalPoint, "comma": format.DecimalComma}[f.decimal.word],
	}
	data, source := []byte(operand), "the link"
	if exists(operand) || !format.IsLink(operand) {
		var err error
		if data, err = c.readFile(operand); err != nil {
			return nil, err
		}
		if source = displayName(operand); operand != standardStream && !f.keepName {
			options.FileName = operand
		}
	}
	read := format.Read
	if format.IsWorkbook(data) {
		read = workbook.Read
	}
	found, err := read(data, options)
	if err != nil {
		return nil, inFile(source, err)
	}
	c.warn(found.Warnings...)
	if found.DecimalGuessed != format.DecimalAuto {
		fmt.Fprintln(c.err, decimalAdvice)
	}
	if found.Problems > 1 && options.Problem == 0 {
		fmt.Fprintf(c.err, "Choose one with --problem, from 1 to %d.\n", found.Problems)
	}
	return found, f.apply(found.Problem)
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

func (f *problemFlags) apply(p *engine.Problem) (err error) {
	p.UseEverySource = p.UseEverySource || f.useEverySource
	if p.Pin, err = addRoutes(p, p.Pin, "--pin", f.pins); err != nil {
		return err
	}
	p.Ban, err = addRoutes(p, p.Ban, "--ban", f.bans)
	return err
}

func addRoutes(p *engine.Problem, routes []engine.Route, flag string, texts []string) ([]engine.Route, error) {
	for _, text := range texts {
		route, err := parseRoute(p, text)
		if err != nil {
			return nil, usagef("%s %q: %v", flag, text, err)
		}
		if !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	return routes, nil
}

// parseRoute tries each colon in turn, since names may have some too, and then each comma.
func parseRoute(p *engine.Problem, text string) (engine.Route, error) {
	var failure error
	for _, separator := range ":," {
		for at, r := range text {
			if r != separator {
				continue
			}
			source, sourceErr := findSource(p, text[:at])
			destination, destinationErr := findDestination(p, text[at+1:])
			if sourceErr == nil && destinationErr == nil {
				return engine.Route{Source: source, Destination: destination}, nil
			}
			if failure == nil {
				failure = errors.Join(sourceErr, destinationErr)
			}
		}
	}
	if failure == nil {
		failure = errors.New("write a route as SOURCE:DESTINATION")
	}
	return engine.Route{}, failure
}

func findSource(p *engine.Problem, text string) (int, error) {
	return findName("source", sourceNames(p), text)
}

func findDestination(p *engine.Problem, text string) (int, error) {
	return findName("destination", destinationNames(p), text)
}

// findName takes a name, in any letter case, or a number from 1. Where names are
// numbers themselves, a position is written #3.
func findName(noun string, names []string, text string) (int, error) {
	text = strings.TrimSpace(text)
	for _, same := range []func(string) bool{
		func(name string) bool { return name == text },
		func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), text) },
	} {
		if index := slices.IndexFunc(names, same); index >= 0 && slices.ContainsFunc(names[index+1:], same) {
			return 0, fmt.Errorf("more than one %s is called %q: give its number", noun, text)
		} else if index >= 0 {
			return index, nil
		}
	}
	isNumber := func(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }
	digits, marked := strings.CutPrefix(text, "#")
	number, err := strconv.Atoi(digits)
	switch {
	case err != nil:
		return 0, fmt.Errorf("no %s is called %q%s", noun, text, suggest(text, names))
	case !marked && slices.ContainsFunc(names, isNumber):
		return 0, fmt.Errorf("no %s is called %q; as some names are numbers, write #%s for a position", noun, text, text)
	case number < 1 || number > len(names):
		return 0, fmt.Errorf("there is no %s %d: they run from 1 to %d", noun, number, len(names))
	}
	return number - 1, nil
}

func sourceNames(p *engine.Problem) []string {
	sources, _ := p.Size()
	return allNames(sources, p.SourceName)
}

func destinationNames(p *engine.Problem) []string {
	_, destinations := p.Size()
	return allNames(destinations, p.DestinationName)
}

func allNames(count int, name func(int) string) []string {
	names := make([]string, count)
	for index := range names {
		names[index] = name(index)
	}
	return names
}
