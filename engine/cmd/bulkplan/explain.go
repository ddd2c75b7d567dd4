package main

import (
	"context"
	"errors"
	"io"
	"math/big"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

type explainCommand struct {
	problem         problemFlags
	limit           timeLimit
	workers         count
	price           choice
	source, current string
	json            bool
}

func (*explainCommand) help() string {
	return `Usage: bulkplan explain INPUT... [flags]

Solves the problem, and shows how much worse the best plan is through each route,
with each source closed and open, and with each number of sources in use.
With --source or --current it answers those questions instead. If there is no
plan, it says why. Ctrl-C prints what is known so far.

Examples:
  bulkplan explain depots.csv
  bulkplan explain depots.csv --price sources
  bulkplan explain depots.csv --source North
  bulkplan explain depots.csv --current today.csv
  bulkplan explain depots.csv --current "1 2 2"
`
}

func (*explainCommand) operands() []string { return []string{"INPUT"} }

func (e *explainCommand) define(flags *pflag.FlagSet) {
	choiceFlag(flags, &e.price, "price", "price only these (default: both)", "routes", "sources")
	flags.StringVar(&e.source, "source", "", "show what more supply would gain at `SOURCE`, a name or a number from 1")
	flags.StringVar(&e.current, "current", "", "compare the `PLAN` in use with the best: a file, -, or the source of each destination")
	flags.Var(&e.limit, "time-limit", "stop after this long in all, such as 10s or 2m (default: no limit)")
	workersFlag(flags, &e.workers)
	flags.BoolVar(&e.json, "json", false, "write JSON")
	e.problem.define(flags)
}

// explanation holds the answers to the questions that were asked. The rest is nil.
type explanation struct {
	problem *engine.Problem
	result  *engine.Result
	prices
	source     int
	gains      *engine.SupplyCurve
	current    *engine.Plan
	violations []string
}

func (e *explainCommand) run(c console, operands []string) (exitCode, error) {
	x, err := e.readQuestions(c, operands)
	if err != nil {
		return exitBadInput, err
	}
	ctx, stop := c.interruptible()
	defer stop()
	if e.limit.value > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, e.problem.remaining(e.limit.value))
		defer cancel()
	}
	if x.result, err = c.solve(ctx, x.problem, engine.Options{Workers: e.workers.value}); err != nil {
		return exitBadInput, err
	}
	if err = e.compare(ctx, c, x); err != nil {
		return exitBadInput, err
	}
	if e.json {
		err = x.writeJSON(c.out)
	} else {
		_, err = io.WriteString(c.out, x.text(c.color))
	}
	if err != nil {
		return exitBadInput, err
	}
	return exitCodeOf(x.result.Status), nil
}

// compare answers the questions that need a proven best plan.
func (e *explainCommand) compare(ctx context.Context, c console, x *explanation) (err error) {
	wantsPrices := e.price.word != "" || e.source == "" && e.current == ""
	if x.result.Status != engine.Optimal {
		if x.result.Status == engine.Feasible && (wantsPrices || e.source != "") {
			c.warn("The search stopped before it had proven the best plan, so there is nothing to compare with. Allow more time.")
		}
		return nil
	}
	best, status := x.result.Plans[0], c.newStatusLine()
	defer status.clear()
	if e.source != "" {
		status.show(time.Second, "finding what more supply would gain")
		x.gains, err = engine.SupplyGains(ctx, x.problem, best.Assignment, x.source, 0)
	}
	if err == nil && wantsPrices {
		x.prices, err = findPrices(ctx, x.problem, best, e.price.word, status)
	}
	return err
}

// readQuestions finds every fault of the input before the search starts.
func (e *explainCommand) readQuestions(c console, operands []string) (*explanation, error) {
	if slices.Contains(operands, standardStream) && e.current == standardStream {
		return nil, usagef("only one of INPUT and --current can be standard input")
	}
	found, err := e.problem.load(c, operands, e.limit.value)
	if err != nil {
		return nil, err
	}
	x := &explanation{problem: found.Problem}
	if e.source != "" {
		if x.source, err = findSource(x.problem, e.source); err != nil {
			return nil, usagef("--source: %v", err)
		}
	}
	if e.current == "" {
		return x, nil
	}
	assignment, err := e.readCurrent(c, x.problem)
	if err != nil {
		return nil, err
	}
	plan, violations, err := engine.Check(x.problem, assignment)
	x.current, x.violations = &plan, violations
	return x, err
}

func (e *explainCommand) readCurrent(c console, p *engine.Problem) ([]int, error) {
	data, source := []byte(e.current), "--current (which names no file)"
	if e.current == standardStream || exists(e.current) {
		var err error
		if data, err = c.readFile(e.current); err != nil {
			return nil, err
		}
		source = displayName(e.current)
	}
	if format.IsWorkbook(data) {
		return nil, errors.New(source + ": save the sheet with the plan as CSV")
	}
	assignment, err := format.ReadAssignment(data, p)
	if err != nil {
		return nil, inFile(source, err)
	}
	return assignment, nil
}

// savingOf returns how much better the best plan is, or nil if the current one has no value.
func savingOf(p *engine.Problem, current, best engine.Plan) *big.Rat {
	switch {
	case current.Value == nil:
		return nil
	case p.Maximize:
		return new(big.Rat).Sub(best.Value, current.Value)
	}
	return new(big.Rat).Sub(current.Value, best.Value)
}
