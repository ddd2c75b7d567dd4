//go:build !js

package main

import (
	"math/big"
	"testing"
	"time"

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

func TestDisagreementsAreFound(t *testing.T) {
	proven := ended("optimal", "10", 10, 1)
	for name, c := range map[string]struct {
		other           *trial.Outcome
		maximize, agree bool
	}{
		"the same proof":            {ended("optimal", "10", 10, 1), false, true},
		"not run":                   {nil, false, true},
		"no plan yet":               {ended("unknown", "", 8, 1), false, true},
		"a worse plan":              {ended("feasible", "11", 9, 1), false, true},
		"a worse plan, maximizing":  {ended("feasible", "9", 11, 1), true, true},
		"a proof that is all but":   {ended("optimal", "10000000000000000001/1000000000000000000", 10, 1), false, false},
		"a better plan":             {ended("feasible", "9", 8, 1), false, false},
		"a better plan, maximizing": {ended("feasible", "11", 12, 1), true, false},
		"a bound past the optimum":  {ended("unknown", "", 10.5, 1), false, false},
		"infeasible":                {ended("infeasible", "", 0, 1), false, false},
	} {
		if found := disagreements(map[string]*trial.Outcome{"a": proven, "b": c.other}, c.maximize); (found == nil) != c.agree {
			t.Errorf("%s: found %q", name, found)
		}
	}
}

func TestSummariesAdmitTimeLimits(t *testing.T) {
	one, four, cut := ended("optimal", "1", 1, 1), ended("optimal", "1", 1, 4), ended("feasible", "2", 1, 16)
	var lead, lag ratios
	median := func(outcomes ...*trial.Outcome) string {
		var contests []contest
		for _, outcome := range outcomes {
			contests = append(contests, contest{highs: outcome})
		}
		return medianTime(contests, func(c contest) *trial.Outcome { return c.highs })
	}
	for _, c := range [][2]string{
		{lead.add(four, one), "4×"},
		{lead.add(cut, one), "> 16×"},
		{lead.geometricMean(), "> 8×"},
		{lag.add(four, cut), "< 0.25×"},
		{median(cut, one, four), "4 s"},
		{median(cut, four), "> 10 s"},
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
		if len(part.instances)+len(part.skipped) != len(part.full) {
			t.Errorf("%s has %d instances and skips %q", part.name, len(part.instances), part.skipped)
		}
	}
	for _, slip := range []settings{{rows: "nonesuch"}, {on: "mixed:ten"}, {on: "nonesuch"}, {data: "nonesuch"}} {
		if _, err := plan(slip); err == nil {
			t.Errorf("%+v was accepted", slip)
		}
	}
}
