package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/workbook"
)

const (
	// localSite is where "make run" serves the page.
	localSite = "http://127.0.0.1:8427/"
	// longLink is the length past which mail and chat programs tend to cut a link.
	longLink = 2000
)

type convertCommand struct {
	problem problemFlags
	search  searchFlags
	output  outputFlags
	base    string
}

func (*convertCommand) help() string {
	return `Usage: bulkplan convert INPUT... --to json|csv|xlsx|lp|link [flags]

Writes the problem in another format. JSON, CSV, xlsx and links lose nothing. An
LP file, for HiGHS and its kind, holds a problem without product or divisor. Only
a link carries --top, --method and --time-limit.

Examples:
  bulkplan convert depots.xlsx --to json
  bulkplan convert depots.json --output depots.xlsx
  bulkplan convert depots.csv --to link --base https://example.org/bulkplan/
`
}

func (*convertCommand) operands() []string { return []string{"INPUT"} }

func (v *convertCommand) define(flags *pflag.FlagSet) {
	v.output.define(flags, "json", "csv", "xlsx", "lp", "link")
	flags.StringVar(&v.base, "base", localSite, "the `URL` of the page that a link opens")
	v.search.define(flags)
	v.problem.define(flags)
}

func (v *convertCommand) run(c console, operands []string) (exitCode, error) {
	if err := v.output.prepare(c, operands); err != nil {
		return exitBadInput, err
	}
	if v.output.to.word == "" {
		return exitUsage, usagef("--to is missing: choose json, csv, xlsx, lp or link")
	}
	v.problem.keepName = true
	found, err := v.problem.load(c, operands, v.search.limit.value)
	if err != nil {
		return exitBadInput, err
	}
	return exitOK, v.output.write(c, func(w io.Writer) error { return v.render(c, w, found) })
}

func (v *convertCommand) render(c console, w io.Writer, found *format.Import) error {
	switch v.output.to.word {
	case "json":
		return format.WriteJSON(w, found.Problem)
	case "csv":
		return format.WriteCSV(w, found.Problem)
	case "xlsx":
		return workbook.Write(w, found.Problem)
	case "lp":
		c.warn(format.LPWarnings(found.Problem)...)
		return format.WriteLP(w, found.Problem)
	}
	link, err := format.Link(v.base, found.Problem, v.search.over(found.View))
	if errors.Is(err, format.ErrLinkTooLong) {
		return fmt.Errorf("%w, which the page opens too: use --to json --output FILE.json", err)
	}
	if err != nil {
		return err
	}
	if len(link) > longLink {
		c.warn(fmt.Sprintf("The link has %d characters, and mail or chat may cut it. A file is safer.", len(link)))
	}
	_, err = fmt.Fprintln(w, link)
	return err
}
