package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// choice is a flag that takes one of a few words. It is empty until set.
type choice struct {
	word  string
	among []string
}

func choiceFlag(flags *pflag.FlagSet, c *choice, name, usage string, among ...string) {
	c.among = among
	flags.Var(c, name, usage)
}

func (c *choice) String() string { return c.word }
func (c *choice) Type() string   { return strings.Join(c.among, "|") }

func (c *choice) Set(word string) error {
	if c.word = strings.ToLower(word); !slices.Contains(c.among, c.word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.among, ", "))
	}
	return nil
}

// count is a flag that takes a whole number in a range. It is 0 until set.
type count struct{ value, least, most int }

func countFlag(flags *pflag.FlagSet, c *count, name, usage string, least, most int) {
	c.least, c.most = least, most
	flags.Var(c, name, usage)
}

func (c *count) String() string { return strconv.Itoa(c.value) }
func (c *count) Type() string   { return "N" }

func (c *count) Set(digits string) (err error) {
	if c.value, err = strconv.Atoi(digits); err != nil || c.value < c.least || c.value > c.most {
		return fmt.Errorf("give a whole number from %d to %d", c.least, c.most)
	}
	return nil
}

// timeLimit is a flag that takes a duration, or a bare number of seconds.
type timeLimit struct {
	value time.Duration
	given bool
}

func (t *timeLimit) String() string { return "" }
func (t *timeLimit) Type() string   { return "TIME" }

func (t *timeLimit) Set(text string) (err error) {
	if t.value, err = time.ParseDuration(text); err != nil && strings.Trim(text, "0123456789.") == "" {
		t.value, err = time.ParseDuration(text + "s")
	}
	if t.given = true; err != nil || t.value < 0 {
		return errors.New("give a time such as 500ms, 10s or 2m")
	}
	return nil
}

// searchFlags are the options that a share link carries too.
type searchFlags struct {
	top    count
	method choice
	limit  timeLimit
}

func (s *searchFlags) define(flags *pflag.FlagSet) {
	countFlag(flags, &s.top, "top", "rank the `K` best plans (default 1)", 1, engine.MaxTop)
	choiceFlag(flags, &s.method, "method", "branch and bound (the default), or Arora and Ahuja's ranking, for small problems", "fast", "ranking")
	flags.Var(&s.limit, "time-limit", "stop after this long, such as 10s or 2m, with the best so far (default: no limit)")
}

// over returns a link's view with what the flags say instead.
func (s *searchFlags) over(view format.View) format.View {
	if s.top.value > 0 {
		view.Top = s.top.value
	}
	switch s.method.word {
	case "fast":
		view.Method = engine.Fast
	case "ranking":
		view.Method = engine.Ranking
	}
	if s.limit.given {
		view.TimeLimit = s.limit.value
	}
	return view
}

func workersFlag(flags *pflag.FlagSet, workers *count) {
	const most = 1024
	countFlag(flags, workers, "workers", "search on N cores (default: all); 1 gives the same plan every time", 0, most)
}
