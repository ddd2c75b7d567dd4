//go:build !js

// Command bench times Bulkplan's worker pool against HiGHS in one Chromium, and
// natively, and prints Markdown as it goes. It fails if their values disagree.
package main

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"
)

// settings holds the flags.
type settings struct {
	rows, on, data                string
	quick, noHiGHS, noNative      bool
	seed                          uint64
	seeds, workers                int
	limit, highsLimit, memoryTime time.Duration
}

func main() {
	if err := run(parseFlags()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseFlags() (s settings) {
	flag.StringVar(&s.rows, "rows", "", "the rows to run, by `names` with commas (default all)")
	flag.StringVar(&s.on, "on", "", "`instances` in place of the rows' own, such as mixed:10x100,c05100")
	flag.StringVar(&s.data, "data", defaultDataFolder(), "the `folder` of OR-Library files; without one they are skipped")
	flag.BoolVar(&s.quick, "quick", false, "small instances and limits of 10s: about two minutes")
	flag.BoolVar(&s.noHiGHS, "no-highs", false, "leave HiGHS out")
	flag.BoolVar(&s.noNative, "no-native", false, "leave the native runs out")
	flag.Uint64Var(&s.seed, "seed", 0, "the first seed (default a fresh one)")
	flag.IntVar(&s.seeds, "seeds", 1, "how many instances to make of each family and size")
	flag.IntVar(&s.workers, "workers", 0, "Bulkplan's workers (default one for each core)")
	flag.DurationVar(&s.limit, "limit", 0, "Bulkplan's time limit for a proof (default 60s)")
	flag.DurationVar(&s.highsLimit, "highs-limit", 0, "HiGHS's time limit (default 60s)")
	flag.DurationVar(&s.memoryTime, "memory-time", 5*time.Minute, "the length of the memory row's run")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, `Usage: make bench ARGS="flags"`)
		flag.PrintDefaults()
		fmt.Fprintln(os.Stderr, "\nRows:")
		for _, r := range rows {
			fmt.Fprintf(os.Stderr, "  %-10s %s\n", r.name, r.title)
		}
	}
	flag.Parse()
	if flag.NArg() > 0 || s.seeds < 1 {
		flag.Usage()
		os.Exit(2)
	}
	for _, limit := range []*time.Duration{&s.limit, &s.highsLimit} {
		if *limit <= 0 && s.quick {
			*limit = 10 * time.Second
		} else if *limit <= 0 {
			*limit = time.Minute
		}
	}
	if s.seed == 0 {
		s.seed = 1 + rand.Uint64N(999_999)
	}
	return s
}

func run(s settings) error {
	work, err := plan(s)
	if err != nil {
		return err
	}
	b := &bench{settings: s}
	defer b.close()
	if err := b.open(); err != nil {
		return err
	}
	started := time.Now()
	fmt.Printf("Seed %d. %s\n", s.seed, b.machine)
	for _, part := range work {
		fmt.Printf("\n### %s\n\n", part.title)
		if part.skipped != nil {
			fmt.Printf("Skipped for want of -data: %s.\n\n", strings.Join(part.skipped, ", "))
		}
		if len(part.instances) > 0 {
			if err := part.measure(b, part.instances); err != nil {
				return fmt.Errorf("row %s: %w", part.name, err)
			}
		}
	}
	if len(b.disagreements) > 0 {
		return errors.New("values disagree:\n" + strings.Join(b.disagreements, "\n"))
	}
	fmt.Printf("\nAll values and bounds agree. The run took %v.\n", time.Since(started).Round(time.Second))
	return nil
}

// job is a row with its instances.
type job struct {
	row
	instances []instance
	skipped   []string
}

// plan reads every instance first, so that a slip in a flag costs no waiting.
func plan(s settings) (work []job, err error) {
	chosen := rows
	if s.rows != "" {
		chosen = nil
		for name := range strings.SplitSeq(s.rows, ",") {
			k := slices.IndexFunc(rows, func(r row) bool { return r.name == name })
			if k < 0 {
				return nil, fmt.Errorf("there is no row %q: -help lists them", name)
			}
			chosen = append(chosen, rows[k])
		}
	}
	for _, r := range chosen {
		names := r.full
		switch {
		case s.on != "":
			names = strings.Split(s.on, ",")
		case s.quick && r.quick != nil:
			names = r.quick
		case s.quick && s.rows == "":
			continue
		}
		next := job{row: r}
		if next.instances, next.skipped, err = load(names, s); err != nil {
			return nil, err
		}
		work = append(work, next)
	}
	return work, nil
}
