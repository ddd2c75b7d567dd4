package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	samples = "../../format/testdata/samples/"
	paper   = samples + "paper.json"
	depots  = "cost,Ash,Bray,Cork,Supply\nNorth,4,7,x,20\nSouth,6,3,5,25\nEast,9,9,6,11\nDemand,12,11,10\n"
)

// outcome is what one run of the program did.
type outcome struct {
	t        *testing.T
	code     exitCode
	out, err string
}

func runOn(t *testing.T, c console, stdin string, args ...string) outcome {
	t.Helper()
	var out, err strings.Builder
	c.in, c.out = strings.NewReader(stdin), &out
	if c.err == nil {
		c.err = &err
	}
	if c.interruptible == nil {
		c.interruptible = func() (context.Context, func()) { return context.WithCancel(t.Context()) }
	}
	code := c.run(args)
	return outcome{t, code, out.String(), err.String()}
}

func run(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	return runOn(t, console{}, stdin, args...)
}

func (o outcome) exits(code exitCode) outcome {
	o.t.Helper()
	if o.code != code {
		o.t.Fatalf("the exit status is %d, not %d:\n%s%s", o.code, code, o.out, o.err)
	}
	return o
}

func mentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func (o outcome) prints(parts ...string) outcome {
	o.t.Helper()
	mentions(o.t, o.out, parts...)
	return o
}

func (o outcome) complains(parts ...string) outcome {
	o.t.Helper()
	mentions(o.t, o.err, parts...)
	return o
}

func decode[T any](o outcome) (value T) {
	o.t.Helper()
	if err := json.Unmarshal([]byte(o.out), &value); err != nil {
		o.t.Fatalf("%v in:\n%s%s", err, o.out, o.err)
	}
	return value
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestHelpAndVersion(t *testing.T) {
	run(t, "").exits(exitUsage).complains("Usage:")
	run(t, "", "--help").exits(exitOK).prints("bulkplan solve INPUT", "Exit status")
	run(t, "", "--version").exits(exitOK).prints("bulkplan ")
	for name := range commands() {
		run(t, "", name, "-h").exits(exitOK).prints("Usage: bulkplan "+name, "--maximize")
		run(t, "", "help", name).exits(exitOK).prints("Usage: bulkplan " + name)
	}
}

func TestTheTableInTheHelpIsAProblem(t *testing.T) {
	_, rest, _ := strings.Cut(overview, "like this:")
	table, _, _ := strings.Cut(rest, "Exit status")
	run(t, table, "solve", "-").exits(exitOK).prints("Optimal: 12,")
}

func TestBadUsage(t *testing.T) {
	for args, want := range map[string]string{
		"slove":                        `did you mean "solve"?`,
		"PAPER":                        `did you mean "bulkplan solve`,
		"solve":                        "INPUT is missing",
		"solve PAPER PAPER":            "only tables can be given together",
		"solve PAPER --jsno":           `did you mean "--json"?`,
		"solve PAPER -top 3":           `did you mean "--top"?`,
		"solve PAPER --top":            "needs an argument",
		"solve PAPER --top 0":          "from 1 to 100000",
		"solve PAPER --workers -1":     "from 0 to",
		"solve PAPER --method simplex": "fast, ranking",
		"solve PAPER --time-limit -1s": "such as 500ms",
		"solve PAPER --time-limit ten": "such as 500ms",
		"solve PAPER --json --to csv":  "different formats",
		"solve PAPER --trace":          "needs --method ranking",
		"solve PAPER --pin S1":         "SOURCE:DESTINATION",
		"solve PAPER --ban 4:1":        "there is no source 4",
		"solve PAPER --output PAPER":   "overwrite the input",
		"check PAPER":                  "RESULT.json is missing",
		"check - -":                    "only one",
		"convert PAPER":                "--to is missing",
		"convert PAPER --to pdf":       "json, csv, xlsx, lp, link",
		"explain PAPER --source S11":   `did you mean "S1"?`,
	} {
		t.Run(args, func(t *testing.T) {
			if o := run(t, "", strings.Fields(strings.ReplaceAll(args, "PAPER", paper))...).exits(exitUsage).complains(want); o.out != "" {
				t.Errorf("standard output has %q", o.out)
			}
		})
	}
}

func TestBadInput(t *testing.T) {
	run(t, "", "solve", samples+"typo.csv").exits(exitBadInput).complains("typo.csv", "row P, column B", `"1O"`)
	run(t, "", "solve", "absent.csv").exits(exitBadInput).complains("cannot read absent.csv")
	run(t, "", "solve", samples).exits(exitBadInput).complains("cannot read")
	run(t, "", "solve", "-").exits(exitBadInput).complains("standard input", "empty")
	run(t, "", "solve", "https://example.org/#v1.AAAAAAAAAAAA").exits(exitBadInput).complains("incomplete or damaged")
	run(t, "", "solve", paper, "--maximize").exits(exitBadInput).complains("cannot be combined")
	run(t, "", "solve", paper, "--output", "absent/plan.csv").exits(exitBadInput).complains("cannot write")
	run(t, `{"supply": [1], "demand": [1], "c": [[1]], "f": [[0]]}`, "solve", "-").exits(exitBadInput).complains("is 0 for the plan S1 → D1")
	run(t, strings.NewReplacer("4", "?", "5,", "!,").Replace(depots), "solve", "-").exits(exitBadInput).complains("has 2 faults", `"?"`, `"!"`)
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	hostile := strings.NewReplacer("North", "\x1b[2J\u202e", "Ash", "\"a\u009b\rb\"").Replace(depots)
	for _, args := range []string{"solve - --top 2", "solve - --json", "solve - --to csv", "solve - --method ranking --trace", "explain -", "explain - --json --current 1,1,1", "convert - --to csv", "convert - --to lp", "solve - --pin 1:1 --pin 1:2"} {
		o := runOn(t, console{outTerminal: true}, hostile, strings.Fields(args)...)
		if o.out == "" || strings.ContainsAny(o.out+o.err, "\x1b\u202e\u009b\r") {
			t.Errorf("%s wrote %q and %q", args, o.out, o.err)
		}
	}
}
