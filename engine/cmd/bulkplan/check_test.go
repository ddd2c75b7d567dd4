package main

import (
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	good := run(t, "", "solve", paper, "--json", "--top", "2", "--method", "ranking").out
	run(t, "", "check", paper, tempFile(t, "result.json", good)).exits(exitOK).prints("Plan 2 is feasible, and its value is 2.555556 (exactly 23/9)", "passed for 2 plans")
	run(t, `{"plans": [{"assignment": [2, 1, 2, 3], "exact": "54/22", "novel": 1}]}`, "check", paper, "-").exits(exitOK)
	for _, c := range [][3]string{
		{`"exact": "27/11"`, `"exact": "26/11"`, `"exact" "26/11", but its value is 27/11`},
		{`"exact": "27/11"`, `"exact": "1e999999999"`, "but its value is 27/11"},
		{`"value": 2.45`, `"value": 2.35`, `has "value" 2.35`},
		{`"bound": 2.45`, `"bound": 2.46`, "beats the bound"},
		{`"rank": 2`, `"rank": 3`, "has the rank 3"},
		{`"loads": [10, 15`, `"loads": [10, 14`, "a load of 14 at S2"},
		{`[2, 1, 2, 3]`, `[1, 1, 2, 3]`, "S1 ships 20"},
		{`[2, 1, 2, 3]`, `[2, 1, 3, 3]`, "the same as plan 1"},
		{`[2, 1, 2, 3]`, `[1, 3, 3, 2]`, "better than the plan before"},
		{`[2, 1, 2, 3]`, `[2, 1, 2]`, "has 3 entries"},
		{`[2, 1, 2, 3]`, `[2, 1, 2, 0]`, "D4 is left out, but must be served"},
		{`[2, 1, 2, 3]`, `[2, 1, 2, -1]`, "source -1"},
		{`[2, 1, 2, 3]`, `[2, 1, 2, "3"]`, "cannot hold a JSON string"},
		{`"exact": "7/2"`, `"exact": "3"`, "Visited plan 4"},
		{`"optimal"`, `"infeasible"`, "but the result has a plan"},
		{`"optimal"`, `"splendid"`, "not a status"},
		{`"plans"`, `"planes"`, "has no plan"},
		{`result/1`, `result/2`, "not known"},
	} {
		run(t, strings.Replace(good, c[0], c[1], 1), "check", paper, "-").exits(exitBadInput).complains(c[2])
	}
	run(t, "", "check", paper, paper).exits(exitBadInput).complains("a problem, not a result")
	run(t, `{"status": "infeasible", "plans": []}`, "check", paper, "-").exits(exitInfeasible).prints("nothing was checked")
}

func TestCheckKnowsThatAResultWasMaximised(t *testing.T) {
	result := run(t, depots, "solve", "-", "--maximize", "--top", "3", "--json").out
	run(t, depots, "check", "-", tempFile(t, "result.json", result)).exits(exitOK)
}
