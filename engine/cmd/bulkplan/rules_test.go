package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

const everyRule = "../../format/testdata/v2/instance.json"

// manualExamples returns the problems that docs/rules.md shows.
func manualExamples(t *testing.T) (problems []string) {
	t.Helper()
	manual, err := os.ReadFile("../../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, example := range regexp.MustCompile("(?s)```json(.*?)```").FindAllStringSubmatch(string(manual), -1) {
		problems = append(problems, example[1])
	}
	return problems
}

func TestExamplesOfRulesInTheManual(t *testing.T) {
	examples := manualExamples(t)
	run(t, examples[0], "solve", "-").exits(exitOK).prints("Optimal: 33,", "C = 11 on routes + 10 in fixed charges + 12 in penalties", "1 destination left out: Cork")
	run(t, examples[0], "solve", "-", "--maximize").prints("C = 40 on routes - 38 in fixed charges - 0 in penalties")
	run(t, examples[1], "solve", "-").exits(exitOK).prints("Optimal: 536.305,")
}

func TestPlanShowsTheUseOfEveryRule(t *testing.T) {
	run(t, "", "solve", everyRule).exits(exitOK).prints(
		"Pinned: (left out) → Kiel", "most sources in use (2), must be open (Köln)", "2 sources in use. Not in use: Ulm", `
Source   Load  Least     Supply  Used        m³   Hours  Charge  Serves
Köln       23     20       30.5   75%  11 of 12  3 of 8     100  Bonn, Essen
Leipzig    10      0  unlimited          2 of 9  2 of 8    80.5  Jena
`, "\nNorth           33      34   97%  Köln, Leipzig\n")
	run(t, manualExamples(t)[0], "solve", "-", "--top", "9", "--method", "ranking", "--trace").exits(exitOK).prints("Cork to East", "not (left out) → Cork", "at 1 1 0")
}

func TestCheckHoldsWhatAResultStatesOfRules(t *testing.T) {
	good := run(t, "", "solve", everyRule, "--json").out
	run(t, good, "check", everyRule, "-").exits(exitOK)
	for _, c := range [][3]string{
		{`"in_use": [1, 2]`, `"in_use": [1]`, "other sources in use"},
		{`"left_out": [4]`, `"left_out": []`, "leaves out other destinations"},
		{`"charges": 180.5`, `"charges": 100`, "they come to 180.5"},
		{`"loads": [11, 2, 0]`, `"loads": [11, 3, 0]`, "in m³, has a load of 3 at Leipzig"},
		{`"load": 33`, `"load": 30`, "shared limit of North, whose sources ship 33"},
		{`[1, 1, 2, 0]`, `[1, 3, 2, 0]`, "Bonn and Essen must be together"},
	} {
		run(t, strings.Replace(good, c[0], c[1], 1), "check", everyRule, "-").exits(exitBadInput).complains(c[2])
	}
	problem := manualExamples(t)[0]
	maximised := run(t, problem, "solve", "-", "--maximize", "--top", "3", "--json").out
	run(t, problem, "check", "-", tempFile(t, "result.json", maximised)).exits(exitOK)
}

func TestExplainPricesSourcesAndLeavingOut(t *testing.T) {
	problem := manualExamples(t)[0]
	run(t, problem, "explain", "-").exits(exitOK).prints("East  Left out\n", "South   unused      33    59       +26", "     2     35        +2  open East")
	if o := run(t, problem, "explain", "-", "--price", "routes"); strings.Contains(o.out, "closed") {
		t.Errorf("sources were priced too:\n%s", o.out)
	}
	run(t, problem, "explain", "-", "--json").prints(
		`{"source":0,"destination":1,"infeasible":true}`,
		`{"source":3,"closed":{"status":"optimal","value":33,`,
		`{"count":2,"status":"optimal","value":35,"exact":"35","regret":{"value":2,"exact":"2"},"in_use":[1,3],"assignment":[1,1,3]}`)
	run(t, problem, "explain", "-", "--source", "South").prints("has no limit already")
}

func TestPricesThatAreNotProvenSaySo(t *testing.T) {
	p := &engine.Problem{Supply: engine.Ints(1, 1), Demand: engine.Ints(1), C: [][]engine.Number{engine.Ints(1), engine.Ints(4)}}
	best, _, _ := engine.Check(p, []int{0})
	other, _, _ := engine.Check(p, []int{1})
	r := report{problem: p}
	r.sourcePrices([]sourcePrice{{closed: &engine.Variant{Status: engine.Feasible, Plan: &other, Regret: engine.Int(3).Rat()}}, {}}, best)
	mentions(t, r.String(), "4?     ?       +3?  open S2", "stopped before proving")
}

func TestTooManyPupilsGetAFewLines(t *testing.T) {
	const clubs, pupils = 30, 1000
	var rows []string
	for club := range clubs {
		ranks := strings.Split(strings.Repeat("null,", pupils-1)+"null", ",")
		for pupil := range ranks {
			if rank := (club + pupil*7) % clubs; rank < 3 {
				ranks[pupil] = fmt.Sprint(rank + 1)
			}
		}
		rows = append(rows, "["+strings.Join(ranks, ",")+"]")
	}
	problem := fmt.Sprintf(`{"supply": [%s30], "demand": [%s1], "c": [%s]}`, strings.Repeat("30,", clubs-1), strings.Repeat("1,", pupils-1), strings.Join(rows, ","))
	o := run(t, problem, "solve", "-").exits(exitInfeasible).prints("The fewest destinations to leave out is 100. Add --max-unserved fewest")
	if lines := strings.Count(o.out, "\n"); lines > 15 {
		t.Errorf("%d lines:\n%s", lines, o.out)
	}
	run(t, problem, "solve", "-", "--json").prints("Leaving out 100 destinations allows a plan. [--max-unserved fewest]", `"leave_out_fewest": true`)
}

func TestConvertWarnsOfNumbersThatAnLPReaderRefuses(t *testing.T) {
	run(t, `{"supply": [2e21], "demand": [1e21], "c": [[1]]}`, "convert", "-", "--to", "lp").exits(exitOK).complains("warning:", "1e15 or more")
}

func TestVersionFallsBackOnTheCommit(t *testing.T) {
	commit := []debug.BuildSetting{{Key: "vcs.revision", Value: "57443fc0123456789abcdef"}, {Key: "vcs.modified", Value: "true"}}
	for want, build := range map[string]debug.BuildInfo{
		"v1.2.0":             {Main: debug.Module{Version: "v1.2.0"}, Settings: commit},
		"57443fc01234":       {Main: debug.Module{Version: "(devel)"}, Settings: commit[:1]},
		"57443fc01234+dirty": {Settings: commit},
		"(devel)":            {},
	} {
		if got := versionOf(&build); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
