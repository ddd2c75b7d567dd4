// Bulkplan solves single-source transportation problems exactly. Run it with
// --help, or see docs/cli.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/pflag"
	"golang.org/x/term"
)

// exitCode is the status that the program ends with.
type exitCode int

const (
	exitOK exitCode = iota
	exitBadInput
	exitUsage
	exitInfeasible
	exitNoPlan
)

const overview = `Bulkplan gives every destination one source, within the supplies, at the least
cost, and proves that no plan is better.

Usage:
  bulkplan solve INPUT...               Find the best plan, or the K best
  bulkplan read INPUT...                Show how the tables are understood
  bulkplan explain INPUT...             Price routes, sources, or today's plan
  bulkplan check INPUT... RESULT.json   Check a result, without the search code
  bulkplan convert INPUT... --to FORMAT Write json, csv, xlsx, lp or a link
  bulkplan --version

INPUT is a file (CSV, TSV, .xlsx, JSON or OR-Library's layout), a share link, or
- for standard input. Several files of tables are one problem. Costs come from
places with coordinates, from people's choices, or from a table like this:

  cost,   Ash, Bray, Cork, Supply
  North,  4,   7,    x,    20
  South,  6,   3,    5,    25
  Demand, 12,  11,   10

Exit status: 0 a plan, 1 bad input or a failed check, 2 bad usage, 3 infeasible,
4 stopped without a plan.

Run "bulkplan COMMAND --help" for a command's flags.
`

// console is the program's surroundings, which tests replace.
type console struct {
	in       io.Reader
	out, err io.Writer
	// Each of these reports that the stream is a terminal.
	inTerminal, outTerminal, errTerminal bool
	// color reports that out understands ANSI colours.
	color bool
	// interruptible returns a context that Ctrl-C cancels, until stop is called.
	interruptible func() (ctx context.Context, stop func())
}

func main() {
	isTerminal := func(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
	c := console{
		in: os.Stdin, out: os.Stdout, err: os.Stderr,
		inTerminal: isTerminal(os.Stdin), outTerminal: isTerminal(os.Stdout), errTerminal: isTerminal(os.Stderr),
		interruptible: untilInterrupt,
	}
	kind := os.Getenv("TERM")
	c.color = c.outTerminal && os.Getenv("NO_COLOR") == "" && (kind != "" && kind != "dumb" || os.Getenv("WT_SESSION") != "")
	os.Exit(int(c.run(os.Args[1:])))
}

func untilInterrupt() (context.Context, func()) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C ends the program at once.
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// command is a word after "bulkplan".
type command interface {
	// help returns the text above the flags.
	help() string
	// operands names the arguments that are not flags. The first may be repeated.
	operands() []string
	define(flags *pflag.FlagSet)
	run(c console, operands []string) (exitCode, error)
}

func commands() map[string]command {
	return map[string]command{
		"solve": &solveCommand{}, "read": &readCommand{}, "explain": &explainCommand{}, "check": &checkCommand{}, "convert": &convertCommand{},
	}
}

// usageError is a fault of the command line rather than of the input.
type usageError struct{ error }

func usagef(message string, args ...any) error { return usageError{fmt.Errorf(message, args...)} }

func (c console) run(args []string) exitCode {
	if len(args) == 0 {
		fmt.Fprint(c.err, overview)
		return exitUsage
	}
	name, rest := args[0], args[1:]
	switch {
	case name == "--version" || name == "version":
		fmt.Fprintln(c.out, "bulkplan", currentVersion())
		return exitOK
	case name == "help" && len(rest) > 0:
		name, rest = rest[0], []string{"--help"}
	case name == "help" || name == "--help" || name == "-h":
		fmt.Fprint(c.out, overview)
		return exitOK
	}
	chosen, known := commands()[name]
	if !known {
		c.complain(fmt.Sprintf("there is no command %q%s\nRun \"bulkplan --help\" for the commands.", name, suggestCommand(name)))
		return exitUsage
	}
	code, err := c.runCommand(chosen, rest)
	if _, misused := errors.AsType[usageError](err); misused {
		c.complain(fmt.Sprintf("%v\nRun \"bulkplan %s --help\" for usage.", err, name))
		return exitUsage
	}
	if err != nil {
		c.complain(err.Error())
		return max(code, exitBadInput)
	}
	return code
}

func (c console) runCommand(chosen command, args []string) (exitCode, error) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	chosen.define(flags)
	err := flags.Parse(args)
	wanted := chosen.operands()
	switch unknown, isUnknown := errors.AsType[*pflag.NotExistError](err); {
	case errors.Is(err, pflag.ErrHelp):
		_, err = fmt.Fprintf(c.out, "%s\nFlags:\n%s", chosen.help(), flags.FlagUsagesWrapped(lineWidth))
		return exitOK, err
	case isUnknown:
		var names []string
		flags.VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		return exitUsage, usagef("%v%s", err, suggest("--"+unknown.GetSpecifiedName()+unknown.GetSpecifiedShortnames(), names))
	case err != nil:
		return exitUsage, usageError{err}
	case flags.NArg() < len(wanted):
		return exitUsage, usagef("%s is missing", wanted[flags.NArg()])
	}
	return chosen.run(c, flags.Args())
}

func suggestCommand(word string) string {
	if _, err := os.Stat(word); err == nil {
		return fmt.Sprintf(": did you mean \"bulkplan solve %s\"?", word)
	}
	return suggest(word, []string{"solve", "read", "explain", "check", "convert", "--help", "--version"})
}

// suggest returns the end of a message that offers the nearest known word, if one is near.
func suggest(word string, known []string) string {
	suggestion, least := "", 3
	for _, candidate := range known {
		if distance := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate)); distance < min(least, len(word)) {
			suggestion, least = fmt.Sprintf(": did you mean %q?", candidate), distance
		}
	}
	return suggestion
}

func (c console) complain(message string) { fmt.Fprintln(c.err, "bulkplan:", printableLines(message)) }

func (c console) warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(c.err, "warning:", printable(warning))
	}
}
