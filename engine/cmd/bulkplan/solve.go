package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

type solveCommand struct {
	problem     problemFlags
	search      searchFlags
	output      outputFlags
	workers     count
	json, trace bool
}

func (*solveCommand) help() string {
	return `Usage: bulkplan solve INPUT... [flags]

Finds the best plan and proves it, or says why there is none. Ctrl-C stops the
search and prints the best so far. INPUT is a file, a share link, or - for
standard input.

Examples:
  bulkplan solve depots.xlsx
  bulkplan solve depots.csv --top 5 --time-limit 10s --output plans.xlsx
  bulkplan solve depots.csv --pin "North:Ash" --ban "South:Cork" --json
`
}

func (*solveCommand) operands() []string { return []string{"INPUT"} }

func (s *solveCommand) define(flags *pflag.FlagSet) {
	s.search.define(flags)
	workersFlag(flags, &s.workers)
	flags.BoolVar(&s.trace, "trace", false, "with the ranking method, show every node and Dinkelbach step")
	flags.BoolVar(&s.json, "json", false, "write result JSON; the same as --to json")
	s.output.define(flags, "text", "json", "csv", "xlsx", "svg", "geojson")
	s.problem.define(flags)
}

func (s *solveCommand) run(c console, operands []string) (exitCode, error) {
	if s.json {
		if s.output.to.word != "" && s.output.to.word != "json" {
			return exitUsage, usagef("--json and --to %s ask for different formats", s.output.to.word)
		}
		s.output.to.word = "json"
	}
	if err := s.output.prepare(c, operands); err != nil {
		return exitBadInput, err
	}
	found, err := s.problem.load(c, operands, s.search.limit.value)
	if err != nil {
		return exitBadInput, err
	}
	p, view := found.Problem, s.search.over(found.View)
	if s.trace && (view.Method != engine.Ranking || s.output.to.word != "" && s.output.to.word != "text") {
		return exitUsage, usagef("--trace needs --method ranking, and output as text")
	}
	if err := c.canMap(s.output.to.word, p); err != nil {
		return exitBadInput, err
	}
	ctx, stop := c.interruptible()
	defer stop()
	result, err := c.solve(ctx, p, engine.Options{Top: view.Top, Method: view.Method, TimeLimit: s.problem.remaining(view.TimeLimit), Workers: s.workers.value})
	if err != nil {
		return exitBadInput, err
	}
	err = s.output.write(c, func(w io.Writer) error { return s.render(w, p, result, view) })
	if err != nil {
		return exitBadInput, err
	}
	return exitCodeOf(result.Status), nil
}

// solve is [engine.Solve] with progress and warnings on standard error.
func (c console) solve(ctx context.Context, p *engine.Problem, options engine.Options) (*engine.Result, error) {
	status := c.newStatusLine()
	if c.errTerminal {
		options.Progress = status.showSearch
	}
	result, err := engine.Solve(ctx, p, options)
	status.clear()
	if err == nil && len(result.Plans) > 0 {
		c.warn(format.StandInWarnings(p, result.Plans[0].Assignment)...)
	}
	return result, err
}

func (s *solveCommand) render(w io.Writer, p *engine.Problem, result *engine.Result, view format.View) error {
	switch s.output.to.word {
	case "json":
		return format.WriteResultJSON(w, p, result)
	case "csv":
		return format.WriteResultCSV(w, p, result)
	case "xlsx", "svg", "geojson":
		return handOn(w, s.output.to.word, p, result, view.Plan)
	}
	r := report{problem: p}
	r.heading()
	r.result(result, view.Top)
	if view.Plan != nil && len(result.Plans) > 0 {
		r.selectedPlan(result, view.Plan)
	}
	if result.Trace != nil && len(result.Trace.Nodes) > 0 {
		r.trace(result.Trace, s.trace)
	}
	_, err := io.WriteString(w, r.String())
	return err
}

func exitCodeOf(status engine.Status) exitCode {
	switch status {
	case engine.Infeasible:
		return exitInfeasible
	case engine.Unknown:
		return exitNoPlan
	default:
		return exitOK
	}
}
