package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
)

// problemFlags say how the INPUTs are read, and what is added to them.
type problemFlags struct {
	reading  format.Overrides
	problem  count
	decimal  choice
	encoding struct {
		encoding.Encoding
		name string
	}

	maximize, useEverySource bool
	pins, bans, open, closed []string
	maxSources, maxUnserved  most

	// keepName leaves a problem without a name so, rather than naming it after its file.
	keepName bool
	// spent is how long it took to find the fewest destinations to leave out.
	spent time.Duration
}

// most is a limit that may be 0.
type most struct {
	value         int
	given, fewest bool
}

func (m *most) set(text string) (err error) {
	m.value, err = strconv.Atoi(text)
	if m.given, m.fewest = true, false; err != nil || m.value < 0 {
		return errors.New("give a whole number from 0")
	}
	return nil
}

func (f *problemFlags) define(flags *pflag.FlagSet) {
	flags.BoolVar(&f.maximize, "maximize", false, "seek the greatest value")
	flags.BoolVar(&f.useEverySource, "use-every-source", false, "require every source to ship something")
	flags.StringArrayVar(&f.pins, "pin", nil, "require a `ROUTE`, written SOURCE:DESTINATION by names or numbers from 1; may be repeated")
	flags.StringArrayVar(&f.bans, "ban", nil, "rule out a `ROUTE`; may be repeated")
	flags.StringArrayVar(&f.open, "open", nil, "require a `SOURCE` to be in use; may be repeated")
	flags.StringArrayVar(&f.closed, "close", nil, "rule out a `SOURCE`; may be repeated")
	flags.Func("max-sources", "use at most `N` sources", f.maxSources.set)
	flags.Func("max-unserved", "leave out at most so many destinations: `N|fewest`, the least that allows a plan", f.setMaxUnserved)
	flags.BoolVar(&f.reading.MayClose, "may-close", false, "let a table's minimum bind only the sources in use")

	flags.Func("as", "say what a column or row is, as `HEADING=ROLE`; may be repeated. The roles are "+roleNames(), f.addRole)
	flags.Func("value", "say what a word among the costs means, as `TEXT=NUMBER`, or TEXT=x to forbid; may be repeated", f.addValue)
	flags.Func("costs", "how a route's cost arises, as a `WAY`: total (its cell), per-unit (its cell × its load), distance (its length) or distance-demand (its length × its load)", f.setCosts)
	flags.Func("rate", "multiply lengths by `R`", setAmount(&f.reading.Rate))
	flags.Func("longest", "forbid routes that are longer than `LENGTH`", setAmount(&f.reading.Longest))
	flags.Func("choice-costs", "the `COSTS` of a first, second, … choice, such as 1,4,9 (default: the rank)", f.setChoiceCosts)
	flags.BoolVar(&f.reading.Transpose, "transpose", false, "swap sources and destinations")
	flags.Func("encoding", "the encoding of a text file, by its web `NAME`, such as windows-1251 or shift_jis", f.setEncoding)
	choiceFlag(flags, &f.decimal, "decimal", "the decimal mark, where a table's 1,234 could be read either way", "point", "comma")
	countFlag(flags, &f.problem, "problem", "read the N-th problem of a file that holds several", 1, math.MaxInt32)
}

// overrides adds the limit on sources, which changes what a table's minimum means.
func (f *problemFlags) overrides() format.Overrides {
	overrides := f.reading
	if f.maxSources.given {
		overrides.MaxSources = &f.maxSources.value
	}
	return overrides
}

func (f *problemFlags) setMaxUnserved(text string) error {
	if strings.EqualFold(text, "fewest") {
		f.maxUnserved = most{fewest: true}
	} else if f.maxUnserved.set(text) != nil {
		return errors.New("give a whole number from 0, or fewest")
	}
	return nil
}

func roleNames() string {
	var names []string
	for _, info := range format.Roles() {
		names = append(names, string(info.Role))
	}
	return strings.Join(names, ", ")
}

// cutAssignment cuts at the last "=", since a heading may have one too.
func cutAssignment(text string) (left, right string, found bool) {
	at := strings.LastIndex(text, "=")
	return strings.TrimSpace(text[:max(at, 0)]), strings.TrimSpace(text[at+1:]), at >= 0
}

func (f *problemFlags) addRole(text string) error {
	heading, word, _ := cutAssignment(text)
	role := format.Role(strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(word)))
	if role == "c" {
		role = format.RoleCost
	}
	switch {
	case heading == "":
		return errors.New("write it as HEADING=ROLE")
	case !role.Known():
		return fmt.Errorf("there is no role %q%s\nThe roles are %s", word, suggest(word, strings.Split(roleNames(), ", ")), roleNames())
	}
	f.reading.Roles = append(f.reading.Roles, format.As{Heading: heading, Role: role})
	return nil
}

func (f *problemFlags) addValue(text string) error {
	word, means, found := cutAssignment(text)
	if _, err := engine.ParseNumber(means); !found || err != nil && !strings.EqualFold(means, "x") {
		return errors.New("write it as TEXT=NUMBER, or as TEXT=x to forbid the route")
	}
	f.reading.Values = append(f.reading.Values, format.Value{Text: word, Means: means})
	return nil
}

func (f *problemFlags) setCosts(text string) error {
	ways := choice{among: []string{string(format.CostsTotal), string(format.CostsPerUnit), string(format.CostsDistance), string(format.CostsDistanceDemand)}}
	err := ways.Set(text)
	f.reading.Costs = format.Costs(ways.word)
	return err
}

func setAmount(amount **engine.Number) func(string) error {
	return func(text string) error {
		number, err := engine.ParseNumber(text)
		if *amount = &number; err != nil || number.Sign() < 0 {
			return errors.New("give a number that is not negative, such as 0.4")
		}
		return nil
	}
}

func (f *problemFlags) setChoiceCosts(text string) error {
	f.reading.ChoiceCosts = nil
	for part := range strings.SplitSeq(text, ",") {
		cost, err := engine.ParseNumber(strings.TrimSpace(part))
		if err != nil {
			return errors.New("give numbers with commas between them, such as 1,4,9")
		}
		f.reading.ChoiceCosts = append(f.reading.ChoiceCosts, cost)
	}
	return nil
}

func (f *problemFlags) setEncoding(name string) (err error) {
	if f.encoding.Encoding, err = htmlindex.Get(name); err != nil || f.encoding.Encoding == encoding.Replacement {
		return errors.New("give a web name, such as utf-8, windows-1250, windows-1251, iso-8859-7, shift_jis, gbk or euc-kr")
	}
	f.encoding.name = name
	return nil
}
