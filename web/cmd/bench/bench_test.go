//go:build !js

package main

import (
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/web/internal/trial"
)

func ended(status, exact string, bound float64, seconds int) *trial.Outcome {
	outcome := &trial.Outcome{Status: status, Reports: []trial.Report{{At: time.Duration(seconds) * time.Second, Bound: bound}}}
	if value, ok := new(big.Rat).SetString(exact); ok {
		outcome.Exact, outcome.Reports[0].Planned = []string{exact}, true
		outcome.Reports[0].Value, _ = value.Float64()
	}
	return outcome
}

func byPeer(outcome *trial.Outcome) *trial.Outcome {
	outcome.Rounds = true
	return outcome
}

func TestDisagreementsAreFound(t *testing.T) {
	proven := ended("optimal", "10", 10, 1)
	for name, c := range map[string]struct {
		other           *trial.Outcome
		maximize, agree bool
	}{
		"the same proof":                 {ended("optimal", "10", 10, 1), false, true},
		"not run":                        {nil, false, true},
		"no plan yet":                    {ended("unknown", "", 8, 1), false, true},
		"a worse plan":                   {ended("feasible", "11", 9, 1), false, true},
		"a worse plan, maximizing":       {ended("feasible", "9", 11, 1), true, true},
		"a proof that is all but":        {ended("optimal", "10000000000000000001/1000000000000000000", 10, 1), false, false},
		"a peer's, within its tolerance": {byPeer(ended("optimal", "10.0000001", 10.0000001, 1)), false, true},
		"a peer's, a little better":      {byPeer(ended("optimal", "9.9999999999999", 10, 1)), false, false},
		"a better plan":                  {ended("feasible", "9", 8, 1), false, false},
		"a better plan, maximizing":      {ended("feasible", "11", 12, 1), true, false},
		"a bound past the optimum":       {ended("unknown", "", 10.5, 1), false, false},
		"infeasible":                     {ended("infeasible", "", 0, 1), false, false},
	} {
		if found := disagreements(map[string]*trial.Outcome{"a": proven, "b": c.other}, c.maximize); (found == nil) != c.agree {
			t.Errorf("%s: found %q", name, found)
		}
	}
}

func TestSummariesAdmitTimeLimits(t *testing.T) {
	one, four, cut := ended("optimal", "1", 1, 1), ended("optimal", "1", 1, 4), ended("feasible", "2", 1, 16)
	var lead, lag ratios
	for _, c := range [][2]string{
		{lead.add(four, one), "4×"},
		{lead.add(cut, one), "> 16×"},
		{lead.geometricMean(), "> 8×"},
		{lag.add(four, cut), "< 0.25×"},
		{peerOutcomes{cut, four}.fasterTime(), "4 s, CP-SAT"},
		{peerOutcomes{four, ended("feasible", "2", 1, 1)}.fasterTime(), "4 s, HiGHS"},
		{proofTime(cut), "> 16 s, gap 50%"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestPlanSkipsMissingFilesAndRefusesSlips(t *testing.T) {
	work, err := plan(settings{seed: 1, seeds: 1})
	if err != nil || len(work) != len(rows) {
		t.Fatalf("planned %d rows, with the error %v", len(work), err)
	}
	for _, part := range work {
		if len(part.instances)+len(part.skipped) < len(part.full) {
			t.Errorf("%s has %d instances and skips %q", part.name, len(part.instances), part.skipped)
		}
	}
	for _, slip := range []settings{{rows: "nonesuch"}, {on: "mixed:ten"}, {on: "nonesuch"}, {on: "shapes:3@many"}, {data: "nonesuch"}} {
		if _, err := plan(slip); err == nil {
			t.Errorf("%+v was accepted", slip)
		}
	}
}

// The peers' model and the engine share no code, so each checks the other.
func TestHiGHSAgreesUnderEveryRule(t *testing.T) {
	b, err := newBench(settings{records: filepath.Join(t.TempDir(), "records")})
	if err != nil {
		t.Fatal(err)
	}
	defer b.close()
	if _, err := b.source.NodeModule("highs/package.json"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	b.peerLimit = time.Minute
	instances, _, err := load([]string{"plants:3x8", "classes:6x20"}, settings{seed: 1, seeds: 1})
	if err != nil {
		t.Fatal(err)
	}
	for k := range 60 {
		p := shapes[k%len(shapes)].build(3, 12, uint64(k), true)
		p.Pin, p.Ban = []engine.Route{{Source: 0, Destination: k % 12}}, []engine.Route{{Source: 2, Destination: 3}}
		instances = append(instances, instance{name: p.Name, problem: p})
	}
	optimal := 0
	for _, in := range instances {
		peers, err := b.askPeers(in)
		if err != nil {
			t.Fatal(err)
		}
		result, err := engine.Solve(t.Context(), in.problem, engine.Options{})
		if err != nil || result.Status.String() != peers.highs.Status {
			t.Fatalf("%s is %s by HiGHS, and the engine gives %+v with the error %v", in.name, peers.highs.Status, result, err)
		}
		if result.Status == engine.Optimal {
			optimal++
			if math.Abs(result.Bound-peers.highs.Last().Value) > peerTolerance {
				t.Errorf("%s has the value %v, and by HiGHS %v", in.name, result.Bound, peers.highs.Last().Value)
			}
		}
	}
	if optimal < len(instances)/2 {
		t.Errorf("only %d of %d problems have a plan", optimal, len(instances))
	}
}

func TestRecordsServeOnlyWhatTheyKnow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "records")
	first, err := readRecords(path)
	for _, r := range []record{
		{"proven", "HiGHS", 10 * time.Second, ended("optimal", "1", 1, 4)},
		{"cut", "HiGHS", 10 * time.Second, ended("feasible", "2", 1, 10)},
	} {
		err = errors.Join(err, first.add(r))
	}
	again, readErr := readRecords(path)
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	for _, c := range []struct {
		key, solver string
		limit       time.Duration
		known       bool
	}{
		{"proven", "HiGHS", time.Hour, true}, {"proven", "CP-SAT", time.Second, false},
		{"cut", "HiGHS", 10 * time.Second, true}, {"cut", "HiGHS", 11 * time.Second, false}, {"other", "HiGHS", time.Second, false},
	} {
		if got := again.find(c.key, c.solver, c.limit); (got != nil) != c.known {
			t.Errorf("%+v gave %+v", c, got)
		}
	}
}
