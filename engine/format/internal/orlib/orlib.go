// Package orlib reads generalized assignment problems in OR-Library's layout:
// the numbers of sources and destinations, the costs, the loads and the
// supplies, all separated by white space. A file of several problems starts
// with their count.
package orlib

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

// Matches reports whether text starts with two whole numbers, and is no bare table.
func Matches(text string) bool {
	words := scanner{text: text}
	_, first := words.size()
	_, second := words.size()
	return first == nil && second == nil && !isTable(text)
}

// isTable reports lines that all have as many words, but for a corner, and that
// either have tabs between them or do not add up to this layout.
func isTable(text string) bool {
	lines, width, short := 0, 0, false
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		words := len(strings.Fields(line))
		switch {
		case words == 0:
			continue
		case lines == 0:
			width = words
		case short || words != width && words != width-1:
			return false
		}
		lines, short = lines+1, words < width
	}
	if lines < 2 || width < 2 || width == 2 && (short || lines > 2 && !strings.Contains(text, "\t")) {
		return false
	}
	_, err := locate(text)
	return err != nil || width > 2 && strings.Contains(text, "\t")
}

// Read reads the problem that the options choose.
func Read(text string, options input.Options) (*input.Import, error) {
	chosen := options.Problem
	starts, err := locate(text)
	if err != nil {
		return nil, err
	}
	if err := input.CheckProblemNumber(chosen, len(starts)); err != nil {
		return nil, err
	}
	found := &input.Import{Layout: "OR-Library's layout", Problems: len(starts)}
	if chosen == 0 && len(starts) > 1 {
		found.Warnings = []string{fmt.Sprintf("The file holds %d problems, and the first was read.", len(starts))}
	}
	if !options.Maximize {
		found.Warnings = append(found.Warnings, input.WithFlag(
			"The costs are minimised. OR-Library's files gap1 to gap12 are usually maximised, and gapa to gapd minimised.", "--maximize"))
	}
	found.Problem, err = readProblem(&scanner{text: text, at: starts[max(chosen, 1)-1]})
	return found, err
}

// locate returns where each problem starts. A first line with a single number
// announces several; the other reading is tried too, as line breaks mean
// nothing in this layout.
func locate(text string) ([]int, error) {
	trimmed := strings.TrimSpace(text)
	firstLine := trimmed[:max(0, strings.IndexAny(trimmed, "\r\n"))]
	counted := firstLine != "" && !strings.ContainsAny(strings.TrimSpace(firstLine), " \t")
	starts, err := walk(text, counted)
	if err == nil {
		return starts, nil
	}
	if starts, otherErr := walk(text, !counted); otherErr == nil {
		return starts, nil
	}
	return nil, err
}

// walk checks that the file has just the numbers that its sizes call for,
// before any memory is taken for them.
func walk(text string, counted bool) (starts []int, err error) {
	words := scanner{text: text}
	problems := 1
	if counted {
		if problems, err = words.size(); err != nil {
			return nil, err
		}
	}
	for len(starts) < problems {
		starts = append(starts, words.at)
		sources, destinations, err := words.sizes()
		if err != nil {
			return nil, err
		}
		needed := 2*sources*destinations + sources
		for have := range needed {
			if words.next() == "" {
				return nil, input.Errorf("the file ends too early: in OR-Library's layout, problem %d with %d sources and %d destinations needs %d numbers, but has %d",
					len(starts), sources, destinations, needed, have)
			}
		}
	}
	if extra := words.next(); extra != "" {
		return nil, words.errorAt(extra, "stands after the last supply: the sizes at the start of the file do not match its numbers")
	}
	return starts, nil
}

func readProblem(words *scanner) (*engine.Problem, error) {
	sources, destinations, err := words.sizes()
	if err != nil {
		return nil, err
	}
	p := &engine.Problem{
		C:      input.NewMatrix[engine.Number](sources, destinations),
		Load:   input.NewMatrix[engine.Number](sources, destinations),
		Supply: make([]engine.Number, sources),
	}
	var faults input.Faults
	read := func(key string, row, column int) engine.Number {
		word := words.next()
		number, err := cell.Exact(word)
		if err != nil {
			faults.Add(func() input.Fault {
				cause := engine.InputError{Key: key, Row: row, Column: column, Reason: input.Quote(word) + " " + err.Error()}
				return input.Fault{Row: row, Column: column, Text: word, Message: fmt.Sprintf("line %d: %s", words.line(), cause.Error())}
			})
		}
		return number
	}
	for _, matrix := range input.Matrices(p) {
		for i, row := range matrix.Cells {
			for j := range row {
				row[j] = read(matrix.Key, i+1, j+1)
			}
		}
	}
	for i := range p.Supply {
		p.Supply[i] = read("supply", i+1, 0)
	}
	return p, faults.Err()
}

// scanner yields the words of a text.
type scanner struct {
	text string
	at   int
	// breaks counts the line ends before counted.
	breaks, counted int
}

// next returns "" at the end.
func (s *scanner) next() string {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
	start := s.at
	for s.at < len(s.text) && s.text[s.at] > ' ' {
		s.at++
	}
	return s.text[start:s.at]
}

// line returns the line of the latest word.
func (s *scanner) line() int {
	lines, _ := input.Position(s.text[s.counted:], s.at-s.counted)
	s.breaks, s.counted = s.breaks+lines-1, s.at
	return s.breaks + 1
}

func (s *scanner) errorAt(word, reason string) error {
	var faults input.Faults
	faults.Add(func() input.Fault {
		return input.Fault{Row: s.line(), Text: word, Message: fmt.Sprintf("line %d: %s %s", s.line(), input.Quote(word), reason)}
	})
	return faults.Err()
}

func (s *scanner) size() (int, error) {
	word := s.next()
	if word == "" {
		return 0, input.Errorf("the file ends too early: it has fewer problems than its first number says")
	}
	size, err := strconv.Atoi(word)
	if err != nil || size < 1 {
		return 0, s.errorAt(word, "is not a size: OR-Library's layout has a positive whole number here")
	}
	return size, nil
}

func (s *scanner) sizes() (sources, destinations int, err error) {
	if sources, err = s.size(); err != nil {
		return 0, 0, err
	}
	if destinations, err = s.size(); err != nil {
		return 0, 0, err
	}
	return sources, destinations, input.CheckRoutes(sources, destinations)
}
