//go:build !js

// Command bench times Bulkplan in Chromium and natively, against general solvers,
// and prints Markdown as it goes. It fails if their values disagree.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

// settings holds the flags.
type settings struct {
	rows, on, data, records, save              string
	quick, noPeers, peersOnly, cpsat, noNative bool
	seed                                       uint64
	seeds, workers                             int
	limit, peerLimit                           time.Duration
}

func main() {
	if err := run(parseFlags()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseFlags() (s settings) {
	flag.StringVar(&s.rows, "rows", "", "the rows to run, by `names` with commas (default all)")
	flag.StringVar(&s.on, "on", "", "`instances` in place of the rows' own, such as mixed:10x100,shapes:60,gap/c05100,hard/*.json@100")
	flag.StringVar(&s.data, "data", defaultDataFolder(), "the `folder` that holds gap/, location/ and hard/; without one their files are skipped")
	flag.StringVar(&s.records, "records", "", "a `file` that keeps the peers' results and the best plans of long runs, for later runs with the same -seed")
	flag.StringVar(&s.save, "save", "", "a `folder` for the instances that the row small lists, as JSON")
	flag.BoolVar(&s.quick, "quick", false, "small instances, and at most 10s for a peer")
	flag.BoolVar(&s.noPeers, "no-peers", false, "leave the other solvers out")
	flag.BoolVar(&s.noPeers, "no-highs", false, "the same as -no-peers")
	flag.BoolVar(&s.peersOnly, "peers-only", false, "only fill -records with the peers' results, which needs no quiet machine")
	flag.BoolVar(&s.cpsat, "cpsat", false, "compare with the faster of HiGHS and CP-SAT; make bench CPSAT=1 installs it and sets this")
	flag.BoolVar(&s.noNative, "no-native", false, "leave the native runs out of the rows that use the browser")
	flag.Uint64Var(&s.seed, "seed", 0, "the first seed (default a fresh one)")
	flag.IntVar(&s.seeds, "seeds", 1, "how many instances to make of each family and size")
	flag.IntVar(&s.workers, "workers", 0, "Bulkplan's workers (default one for each core)")
	flag.DurationVar(&s.limit, "limit", 0, "Bulkplan's time limit (default the row's)")
	flag.DurationVar(&s.peerLimit, "peer-limit", 0, "the peers' time limit (default the row's)")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, `Usage: make bench ARGS="flags"`)
		flag.PrintDefaults()
		fmt.Fprintln(os.Stderr, "\nRows, with their limits:")
		for _, r := range rows {
			fmt.Fprintf(os.Stderr, "  %-10s %5v  %s\n", r.name, r.limit, r.title)
		}
	}
	flag.Parse()
	if flag.NArg() > 0 || s.seeds < 1 || s.peersOnly && s.records == "" {
		flag.Usage()
		os.Exit(2)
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
	b, err := newBench(s)
	if err != nil {
		return err
	}
	defer b.close()
	fmt.Printf("Seed %d. %s on %s/%s, %d cores.\n", s.seed, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, part := range work {
		started := time.Now()
		if err := b.runRow(part); err != nil {
			return fmt.Errorf("row %s: %w", part.name, err)
		}
		fmt.Fprintf(os.Stderr, "\n(The row %s took %v.)\n", part.name, time.Since(started).Round(time.Second))
	}
	if b.browserVersion != "" {
		fmt.Printf("\nThe browser was %s.\n", b.browserVersion)
	}
	if len(b.disagreements) > 0 {
		return errors.New("values disagree:\n" + strings.Join(b.disagreements, "\n"))
	}
	if !s.peersOnly {
		fmt.Println("\nAll values and bounds agree.")
	}
	return nil
}

func (b *bench) runRow(part job) error {
	b.limit, b.peerLimit = part.limit, part.peerLimit
	fmt.Printf("\n### %s\n\n", part.title)
	if part.skipped != nil {
		fmt.Printf("Skipped for want of -data: %s.\n\n", strings.Join(part.skipped, ", "))
	}
	switch {
	case len(part.instances) == 0:
		return nil
	case b.peersOnly:
		return b.recordPeers(part.instances)
	default:
		return part.measure(b, part.instances)
	}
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
		next.limit, next.peerLimit = cmp.Or(s.limit, r.limit), cmp.Or(s.peerLimit, r.peerLimit)
		if s.noPeers || r.peerLimit == 0 {
			next.peerLimit = 0
		} else if s.quick {
			next.peerLimit = min(next.peerLimit, 10*time.Second)
		}
		if next.instances, next.skipped, err = load(names, s); err != nil {
			return nil, err
		}
		work = append(work, next)
	}
	return work, nil
}
