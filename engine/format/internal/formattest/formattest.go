// Package formattest holds what the tests of the readers and writers share.
package formattest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
)

// awkwardNames could each be taken for something else.
var awkwardNames = []string{
	"", "P", "p", "Köln", "東京", "<script>", "=1+1", "+49", "-", "-5", "@home", "'quoted", "'=1", "''", "'s-Hertogenbosch",
	" padded ", " ", "\u200b", "a,b", "a;b", "a\tb", "a|b", "two\nlines", "\r", `say "hi"`, `"`, `="007"`, "1", "2", "3", "007", "1,234", "1.5",
	"x", "M", "inf", "NaN", "#REF!", "# note", "c", "d", "e", "f", "load", "C", "D", "cost", "Supply", "demand", "'Demand", "Total", "Total supply",
	"source", "destination", "Depot", "to", "name", "notes", "pin", "ban", "label", "maximize", "format", "unnamed", "yes", "S1", "D2", "P #1", "_x0041_",
}

var awkwardNumbers = []string{"0", "1", "2", "3", "0.1", "1.234", "1234", "999999999999.5", "0.33333333333333331", "123456789012345678901234567890.5", "1e100", "1e-100"}

// RandomProblem returns a small valid problem that mixes every feature with
// awkward names and numbers. It is in the form that readers give.
func RandomProblem(seed uint64) *engine.Problem {
	r := rand.New(rand.NewPCG(seed, 0))
	sources, destinations := 1+r.IntN(4), 1+r.IntN(4)
	often := func() bool { return r.IntN(2) == 0 }
	name := func() string { return awkwardNames[r.IntN(len(awkwardNames))] }
	pool := awkwardNumbers[:[]int{4, len(awkwardNumbers)}[r.IntN(2)]]
	numbers := func(count int, signs ...string) []engine.Number {
		return repeat(count, func() engine.Number { return Number(signs[r.IntN(len(signs))] + pool[r.IntN(len(pool))]) })
	}
	matrix := func(signs ...string) [][]engine.Number {
		return repeat(sources, func() []engine.Number { return numbers(destinations, signs...) })
	}
	names := func(count int) []string {
		list := repeat(count, name)
		if r.IntN(4) == 0 {
			for k := range list {
				list[k] = strconv.Itoa(k + 1)
			}
		}
		if strings.Join(list, "") == "" || r.IntN(4) == 0 {
			return nil
		}
		// Beside a place without a name, one that spells its own default cannot be told from another such.
		for k := range list {
			if list[k] == "S1" && k == 0 || list[k] == "D2" && k == 1 {
				list[k] = "Q"
			}
		}
		return list
	}
	route := func() engine.Route { return engine.Route{Source: r.IntN(sources), Destination: r.IntN(destinations)} }
	p := &engine.Problem{
		Name: name(), Sources: names(sources), Destinations: names(destinations),
		Supply: numbers(sources, ""), Demand: numbers(destinations, ""), C: matrix("", "-"),
		UseEverySource: often(), Pin: repeat(r.IntN(3), route), Ban: repeat(r.IntN(3), route),
	}
	if p.Maximize = often(); !p.Maximize && often() {
		p.D, p.E = matrix(""), matrix("")
	}
	if often() {
		p.F = matrix("")
	}
	if often() {
		if p.Load = matrix(""); often() {
			p.Demand = nil
		}
	}
	if label := name(); label != "" && often() {
		p.Labels = map[string]string{input.LabelKeys[r.IntN(len(input.LabelKeys))]: label}
	}
	for _, forbidden := range repeat(r.IntN(4), route) {
		if p.Forbidden == nil {
			p.Forbidden = input.NewMatrix[bool](sources, destinations)
		}
		p.Forbidden[forbidden.Source][forbidden.Destination], p.C[forbidden.Source][forbidden.Destination] = true, engine.Number{}
	}
	return p
}

func repeat[T any](count int, next func() T) (list []T) {
	for range count {
		list = append(list, next())
	}
	return list
}

// Number returns a number that is known to be well formed.
func Number(text string) engine.Number {
	number, err := engine.ParseNumber(text)
	if err != nil {
		panic(err)
	}
	return number
}

// Describe writes a problem's table on one line: names, matrices, supplies and demands.
func Describe(p *engine.Problem) string {
	parts := []string{strings.Join(p.Sources, ","), strings.Join(p.Destinations, ",")}
	for _, matrix := range input.Matrices(p) {
		var rows []string
		for i, row := range matrix.Cells {
			cells := make([]string, len(row))
			for j, number := range row {
				if cells[j] = number.String(); input.Forbids(p, i, j) {
					cells[j] = "x"
				}
			}
			rows = append(rows, strings.Join(cells, " "))
		}
		parts = append(parts, matrix.Key+": "+strings.Join(rows, " / "))
	}
	return strings.Join(append(parts, fmt.Sprint(p.Supply, p.Demand)), " | ")
}

// Same fails the test unless a reader gave just the wanted problem.
func Same(t testing.TB, found *input.Import, err error, want *engine.Problem) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v\nwant %s", err, jsonfile.Write(want))
	}
	if !reflect.DeepEqual(found.Problem, want) {
		t.Fatalf("got %s\nwant %s", jsonfile.Write(found.Problem), jsonfile.Write(want))
	}
}

// Refused fails the test unless err is a reader's error that says all the parts.
func Refused(t testing.TB, err error, parts ...string) input.Error {
	t.Helper()
	refusal, ok := errors.AsType[*input.Error](err)
	if !ok || len(refusal.Faults) == 0 {
		t.Fatalf("got the error %#v, want a list of faults with %q", err, parts)
	}
	Mentions(t, refusal.Error(), parts...)
	return *refusal
}

// Mentions fails the test unless text has all the parts.
func Mentions(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

// File returns a file's content.
func File(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Missing skips a test that needs another program, or fails it in CI.
func Missing(t testing.TB, program string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", program)
	}
	fmt.Fprintf(os.Stderr, "SKIPPED %s: %s is not installed\n", t.Name(), program)
	t.Skip(program + " is not installed")
}
